"""Any maker's part as the dimensions that decide whether it fits."""

from msgspec import Struct

from rollerspec.domain.model.catalog import Catalog, Entry
from rollerspec.domain.model.quantities import Family, Way
from rollerspec.domain.model.records import FlatRoller, LmRoller, Measure, OtherPart
from rollerspec.domain.text.wording import template

# THK's letters for what its records have no column for.
_BY_SYMBOL: dict[str, Measure] = {"l1": "hole_pitch_along", "B": "hole_pitch_across", "H": "hole_diameter"}
MEASURE_NAMES: dict[Measure, str] = {
    "roller_diameter": template("roller diameter"),
    "width": template("width"),
    "inner_width": template("inner width"),
    "body_width": template("body width"),
    "length": template("length"),
    "height": template("height"),
    "mounting_height": template("mounting height"),
    "hole_pitch_along": template("hole pitch along"),
    "hole_pitch_across": template("hole pitch across"),
    "hole_diameter": template("hole diameter"),
}


class Shape(Struct, frozen=True):
    """`is_complete` when a dimension that it lacks is one that the part has not, rather than one not measured."""

    family: Family
    way: Way | None
    sizes_mm: dict[Measure, float]
    is_complete: bool = True

    def size(self, measure: Measure) -> float | None:
        """A block without a shoulder is mounted on its back, and is as wide as its body."""
        if self.is_complete and measure not in self.sizes_mm:
            measure = _STANDS_IN.get(measure, measure)
        return self.sizes_mm.get(measure)


_STANDS_IN: dict[Measure, Measure] = {"mounting_height": "height", "body_width": "width"}


def shape_of_ours(entry: Entry, catalog: Catalog) -> Shape:
    record, printed = entry.record, catalog.dimension_values
    sizes: dict[Measure, float | None] = {"width": record.width_mm, "length": record.length_mm}
    if isinstance(record, FlatRoller):
        sizes |= {"roller_diameter": record.roller_diameter_mm, "inner_width": printed.get((entry.model, "b1"))}
    elif isinstance(record, LmRoller):
        sizes |= {"height": record.height_mm, "mounting_height": record.mounting_height_mm}
        sizes["body_width"] = None if record.body_width_mm == record.width_mm else record.body_width_mm
        sizes |= {measure: printed.get((entry.model, symbol)) for symbol, measure in _BY_SYMBOL.items()}
    return Shape(entry.family, entry.series.way, {measure: mm for measure, mm in sizes.items() if mm is not None})


def shape_of_theirs(part: OtherPart, catalog: Catalog) -> Shape:
    rows = catalog.other_dimensions[part.maker, part.designation]
    return Shape(part.family, part.way, {row.measure: row.value_mm for row in rows if row.measure})
