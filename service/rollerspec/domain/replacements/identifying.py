"""What a code or a set of measurements could be."""

import re
from typing import Annotated, get_args

from msgspec import Meta, Struct
from msgspec.structs import asdict, replace

from rollerspec.domain.browsing.parts import Dimension, describe
from rollerspec.domain.codes.discontinued import not_orderable
from rollerspec.domain.codes.index import index_of
from rollerspec.domain.codes.maker_names import MAKER_OF, maker_named
from rollerspec.domain.codes.other_makers import OtherCode
from rollerspec.domain.codes.reader import read_installed_code
from rollerspec.domain.codes.syntax import MAKER, any_of
from rollerspec.domain.codes.text import fold
from rollerspec.domain.model.catalog import Catalog, Entry
from rollerspec.domain.model.quantities import Family, Input, RatedFamily, SizeMm, WayOfACage
from rollerspec.domain.model.records import Measure, OtherPart
from rollerspec.domain.replacements.comparing import compare
from rollerspec.domain.replacements.shapes import MEASURE_NAMES, Shape, shape_of_ours, shape_of_theirs
from rollerspec.domain.text.notices import Notice, Unanswerable, info, warning
from rollerspec.domain.text.wording import say, sentences

_NOT_OF = {
    "flat_roller": ("mounting_height_mm", "hole_pitch_along_mm", "hole_pitch_across_mm"),
    "lm_roller": ("way", "roller_diameter_mm"),
}


class Measured(Input, frozen=True):
    """What was measured on the part. Specify as many dimensions as you can."""

    family: Annotated[RatedFamily, Meta(description="The product family.")]
    way: WayOfACage = None
    roller_diameter_mm: Annotated[SizeMm | None, Meta(description="The diameter of a cage's rollers.")] = None
    width_mm: Annotated[SizeMm | None, Meta(description="The overall width. For a V cage, the catalog's b.")] = None
    length_mm: Annotated[
        SizeMm | None, Meta(description="The overall length. For a cage, it goes into the order code.")
    ] = None
    height_mm: Annotated[SizeMm | None, Meta(description="The overall height. For a cage, its roller diameter.")] = None
    mounting_height_mm: Annotated[
        SizeMm | None, Meta(description="From the mounting surface to the top of the rollers.")
    ] = None
    hole_pitch_along_mm: Annotated[SizeMm | None, Meta(description="Between the bolt holes, along the travel.")] = None
    hole_pitch_across_mm: Annotated[SizeMm | None, Meta(description="Between the bolt holes, across the travel.")] = (
        None
    )


class IdentifiedPart(Struct, frozen=True):
    """A part that the code or the measurements could be."""

    maker: Annotated[str, Meta(description="Its manufacturer.")]
    designation: Annotated[str, Meta(description="The manufacturer's model number.")]
    family: Annotated[Family, Meta(description="The product family.")]
    dimensions: Annotated[list[Dimension], Meta(description="Its printed dimensions.")]
    source: Annotated[str, Meta(description="Where the dimensions come from.")]
    source_standing: Annotated[str, Meta(description="How far the source was checked.")]


class OldPart(Struct, frozen=True, kw_only=True):
    """What is to be replaced. A cage's length is apart from its shape, since it is ordered to length."""

    shape: Shape
    identified: list[IdentifiedPart]
    length_mm: float | None = None
    # The name of its tolerance class, and that band's upper and lower end in µm.
    tolerance: tuple[str, float, float] | None = None
    is_sealed: bool = False
    notices: list[Notice] = []


def without_cage_length(shape: Shape) -> Shape:
    if shape.family != "flat_roller":
        return shape
    return replace(shape, sizes_mm={measure: mm for measure, mm in shape.sizes_mm.items() if measure != "length"})


def _ours(entry: Entry, catalog: Catalog) -> IdentifiedPart:
    part = describe(entry, catalog)
    return IdentifiedPart(MAKER, part.model, part.family, part.dimensions, part.source, part.source_standing)


def _theirs(part: OtherPart, catalog: Catalog) -> IdentifiedPart:
    dimensions = [
        Dimension(
            row.symbol, say(MEASURE_NAMES[row.measure]) if row.measure else say("see the catalog drawing"), row.value_mm
        )
        for row in sorted(catalog.other_dimensions[part.maker, part.designation], key=lambda row: row.measure is None)
    ]
    source = catalog.sources[part.source]
    return IdentifiedPart(part.maker, part.designation, part.family, dimensions, source.citation, source.standing)


def from_measurements(measured: Measured, maker: str | None, tolerance_mm: float, catalog: Catalog) -> OldPart:
    for name in _NOT_OF[measured.family]:
        if getattr(measured, name) is not None:
            raise Unanswerable(
                "not_applicable", f"/measured/{name}", say("This family has no `{name}`. Remove it.", name=name)
            )
    stated = asdict(measured)
    sizes: dict[Measure, float] = {m: stated[f"{m}_mm"] for m in get_args(Measure) if stated.get(f"{m}_mm")}
    if measured.family == "flat_roller" and "height" in sizes:
        height = sizes.pop("height")
        if abs(sizes.setdefault("roller_diameter", height) - height) > 2 * tolerance_mm:
            message = say("A cage is as high as its rollers, so `height_mm` must agree with `roller_diameter_mm`.")
            raise Unanswerable("conflicting_fields", "/measured/height_mm", message)
    shape = without_cage_length(Shape(measured.family, measured.way, sizes, is_complete=False))
    if not shape.sizes_mm:
        alone = say("A cage cannot be identified by its length alone.") if sizes else None
        message = sentences(alone, say("Specify the width, and as many other dimensions as you can."))
        raise Unanswerable("missing_field", "/measured/width_mm", message)

    def agrees(other: Shape) -> bool:
        return shape.way in (None, other.way) and compare(shape, other, tolerance_mm).fit == "same_size"

    identified = [
        _ours(e, catalog) for e in catalog.entries_by_family[shape.family] if agrees(shape_of_ours(e, catalog))
    ]
    others = [part for part in catalog.content.other_parts if part.family == shape.family]
    identified += [_theirs(part, catalog) for part in others if agrees(shape_of_theirs(part, catalog))]
    length_mm = measured.length_mm if measured.family == "flat_roller" else None
    return OldPart(
        shape=shape, identified=[part for part in identified if maker in (None, part.maker)], length_mm=length_mm
    )


def from_code(typed: str, maker: str | None, catalog: Catalog) -> OldPart | None:
    others = index_of(catalog).other_makers
    makers = {MAKER, *others.makers}
    spellings = any_of(map(re.escape, makers | {name for name, whose in MAKER_OF.items() if whose in makers}))
    name = re.compile(rf"^ *({spellings})[ .:-]*|[ (]+({spellings})[ .)]*$")
    folded = fold(typed)
    named = {maker_named(before or after) for before, after in name.findall(folded)} | ({maker} if maker else set())
    if len(named) > 1:
        raise Unanswerable(
            "conflicting_fields",
            "/maker",
            say("The code belongs to a different maker than the one specified. Correct one of them."),
        )
    folded, maker = name.sub("", folded).strip(), next(iter(named), None)
    ours = read_installed_code(folded, catalog)
    is_ours = ours.status in ("valid", "incomplete") and maker in (None, MAKER)
    # An L after the length is THK's way of writing it.
    is_only_ours = is_ours and maker is None and folded.endswith("L")
    theirs = [] if is_only_ours else [code for code in others.read(folded) if maker in (None, code.part.maker)]
    identified = [_theirs(code.part, catalog) for code in theirs]
    if not (is_ours and ours.model):
        return _foreign(theirs[0], identified, catalog) if theirs else None
    entry, accuracy = catalog.entries[ours.model], ours.accuracy
    if entry.family == "accessory" and not entry.is_active:
        raise Unanswerable("discontinued", "/code", not_orderable(entry).message)
    if entry.family == "accessory":
        raise Unanswerable(
            "not_applicable", "/code", say("{model} is THK's own accessory. Order it as it is.", model=entry.model)
        )
    message = say("More than one maker uses this code, with the same dimensions. Specify `maker`.")
    return OldPart(
        shape=without_cage_length(shape_of_ours(entry, catalog)),
        identified=[_ours(entry, catalog), *identified],
        length_mm=ours.length_mm,
        tolerance=(accuracy.symbol, accuracy.upper_um, accuracy.lower_um) if accuracy and accuracy.symbol else None,
        is_sealed=" UU" in (ours.canonical or ""),
        notices=[warning("maker_unknown", message)] * bool(theirs)
        + [n for n in ours.notices if n.code == "accuracy_incomplete"],
    )


def _foreign(code: OtherCode, identified: list[IdentifiedPart], catalog: Catalog) -> OldPart:
    part, shape, band = code.part, shape_of_theirs(code.part, catalog), code.accuracy
    has_one_length = part.family == "flat_roller" and part.designation == part.stem
    return OldPart(
        shape=without_cage_length(shape),
        identified=identified,
        length_mm=code.length_mm or (shape.size("length") if has_one_length else None),
        tolerance=(band.symbol, band.upper_um, band.lower_um) if band else None,
        is_sealed=code.is_sealed,
        notices=[info("other_part_note", f"{part.maker} {part.designation}: {part.note}")] if part.note else [],
    )
