"""One catalog revision in memory, indexed for the questions that requests ask."""

import re
from collections import defaultdict
from collections.abc import Callable, Iterable
from typing import Annotated, TypeVar, get_args

from msgspec import Meta, Struct

from rollerspec.domain.model.quantities import MAX_CAGE_MM, Family, Vibration
from rollerspec.domain.model.records import Accessory, CatalogContent, FlatRoller, LmRoller, Series
from rollerspec.domain.text.notices import Unanswerable
from rollerspec.domain.text.wording import listed, quoted, say

T = TypeVar("T")
K = TypeVar("K")


class Accuracy(Struct, frozen=True, gc=False):
    """An accuracy grade. The tolerance is of roller diameter (Flat Roller) or mounting height (LM Roller)."""

    symbol: Annotated[str | None, Meta(description="The classification symbol. Null for normal grade.")]
    grade: Annotated[str, Meta(description="The accuracy grade, such as precision.")]
    upper_um: Annotated[float, Meta(description="The upper limit of the tolerance.")]
    lower_um: Annotated[float, Meta(description="The lower limit of the tolerance.")]
    spread_um: Annotated[
        float | None, Meta(description="The largest difference between the rollers of one cage, where THK prints one.")
    ]


class Entry(Struct, frozen=True, gc=False):
    """A part with its series and source resolved."""

    model: str
    family: Family
    series: Series
    record: FlatRoller | LmRoller | Accessory
    citation: str
    max_length_mm: int | None

    @property
    def is_active(self) -> bool:
        return self.record.status != "discontinued"

    @property
    def successor(self) -> str | None:
        return self.record.successor


def natural_order(name: str) -> list[str | float]:
    """
    >>> sorted(["FT10054", "FT5038"], key=natural_order)
    ['FT5038', 'FT10054']
    """
    pieces = re.split(r"([0-9]+(?:\.[0-9]+)?)", name)
    return [float(piece) if index % 2 else piece for index, piece in enumerate(pieces)]


def grouped(items: Iterable[T], key: Callable[[T], K]) -> dict[K, list[T]]:
    groups: defaultdict[K, list[T]] = defaultdict(list)
    for item in items:
        groups[key(item)].append(item)
    return dict(groups)


def _longest_cage(record: FlatRoller | LmRoller | Accessory) -> int | None:
    if not isinstance(record, FlatRoller):
        return None
    return int(record.unit_length_mm) if record.joining == "none" else MAX_CAGE_MM


class Catalog:
    """Read-only once built, so one instance serves every request. Tables must be sorted by their keys."""

    def __init__(self, revision: str, content: CatalogContent) -> None:
        self.revision = revision
        self.content = content
        self.sources = {row.source: row for row in content.sources}
        self.families = {row.family: row for row in content.families}
        self.series = {row.series: row for row in content.series}
        self.custom_part_series = {row.family: row for row in content.series if row.limits_custom_parts}
        self._index_parts()
        self._index_accuracies()
        self.other_dimensions = grouped(content.other_dimensions, lambda row: (row.maker, row.designation))
        self.load_factors = sorted(content.load_factors, key=lambda row: get_args(Vibration).index(row.vibration))
        self.load_factor_by_vibration = {row.vibration: row for row in content.load_factors}
        self.reliability_factors = {row.reliability_percent: row for row in content.reliability_factors}
        self.safety_bands = {(row.machine, row.shock): row for row in content.safety_bands}
        self.hardness_axis = [row.hardness_hrc for row in content.hardness_curve]
        # The softest raceway at which the factor is highest.
        self.full_hardness_hrc = max(content.hardness_curve, key=lambda point: point.factor).hardness_hrc
        self.temperature_axis = [row.temperature_c for row in content.temperature_curve]
        self.vickers_axis = [row.hardness_hv for row in content.hardness_conversion]

    def _index_parts(self) -> None:
        content = self.content
        entries = []
        for record in content.parts:
            series, citation = self.series[record.series], self.sources[record.source].citation
            entries.append(Entry(record.model, series.family, series, record, citation, _longest_cage(record)))
        entries.sort(key=lambda entry: (get_args(Family).index(entry.family), natural_order(entry.model)))
        self.entries = {entry.model: entry for entry in entries}
        self.entries_by_family = grouped(entries, lambda entry: entry.family)
        self.active_by_family = {
            family: [e for e in entries if e.family == family and e.is_active] for family in get_args(Family)
        }
        self.coarsest_cage = max(content.flat_rollers, key=lambda cage: cage.pitch_mm)
        self.coarsest_block = max(content.lm_rollers, key=lambda block: block.height_mm)
        self.dimension_symbols = grouped(
            sorted(content.dimension_symbols, key=lambda row: row.position), lambda row: row.series
        )
        self.dimension_values = {(row.model, row.symbol): row.value_mm for row in content.dimension_values}
        self.part_notices = grouped(content.part_notices, lambda row: row.model)
        self.accessories_by_size = grouped(
            sorted(content.accessories, key=lambda row: row.status is not None), lambda row: row.size_mm
        )  # The active ones first.
        self.fixture_series = {(row.roller_series, row.fixture_series) for row in content.series_fixtures}
        self.listed_pairs = {(pair.v_model, pair.flat_model) for pair in content.v_flat_pairs}
        # Those that can be ordered.
        self.partners: dict[str, list[str]] = {}
        for pair in content.v_flat_pairs:
            for model, partner in (pair.v_model, pair.flat_model), (pair.flat_model, pair.v_model):
                if self.entries[partner].is_active:
                    self.partners.setdefault(model, []).append(partner)

    def _index_accuracies(self) -> None:
        self.accuracies: dict[Family, dict[str, Accuracy]] = {family: {} for family in get_args(Family)}
        for row in sorted(self.content.accuracy_classes, key=lambda row: natural_order(row.symbol)):
            self.accuracies[row.family][row.symbol] = Accuracy(
                row.symbol or None, row.grade, row.upper_um, row.lower_um, row.spread_um
            )

    def accessories_for(self, roller: LmRoller) -> list[str]:
        """The fixtures and listed pads that fit it and can be ordered."""
        same_size = self.accessories_by_size.get(roller.body_width_mm, ())
        return [item.model for item in same_size if item.status is None and self.is_listed_for(item, roller)]

    def is_listed_for(self, accessory: Accessory, roller: LmRoller) -> bool:
        """Whether the catalog puts this fixture series, or this pad, with the roller. Size is checked apart."""
        return accessory.supported_roller == roller.model or (roller.series, accessory.series) in self.fixture_series

    def find_series(self, typed: str, family: Family | None, pointer: str) -> Series:
        known = [name for name, row in self.series.items() if family in (None, row.family)]
        name = typed.strip().upper()
        if name not in known:
            message = say(
                "{typed} is not a series that can be used here. Use one of {known}.",
                typed=quoted(typed),
                known=listed(known, 20),
            )
            raise Unanswerable("unknown_series", pointer, message)
        return self.series[name]
