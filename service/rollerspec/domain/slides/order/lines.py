"""The parts to order."""

from collections import Counter
from collections.abc import Sequence

from rollerspec.domain.browsing.parts import describe
from rollerspec.domain.codes.reader import read_code
from rollerspec.domain.model.catalog import Catalog, Entry, grouped
from rollerspec.domain.model.records import Accessory, FlatRoller
from rollerspec.domain.sizing.compatibility import FIXTURES_A_BLOCK
from rollerspec.domain.sizing.layout import joint_plates
from rollerspec.domain.slides.answer import OrderLine
from rollerspec.domain.slides.duty.mounting import MountedPart
from rollerspec.domain.text.notices import Notice, as_info, info
from rollerspec.domain.text.wording import say


def order_for(parts: Sequence[MountedPart], catalog: Catalog) -> list[OrderLine]:
    lines = [_bearing_line(same, catalog) for same in grouped(parts, lambda part: part.code).values()]
    for pad, count in Counter(part.pad for part in parts if part.pad).items():
        lines.append(_accessory_line(pad, count, catalog))
    for fixture, blocks in Counter(part.fixture for part in parts if part.fixture).items():
        lines.append(_accessory_line(fixture, FIXTURES_A_BLOCK * blocks, catalog))
    return lines


def _bearing_line(same: list[MountedPart], catalog: Catalog) -> OrderLine:
    part, count = same[0], len(same)
    plates = count * joint_plates(part.record, part.cage_mm or 0) if isinstance(part.record, FlatRoller) else 0
    notices = [
        *(one for one in read_code(part.code, catalog).notices if one.code != "length_not_unit_multiple"),
        *(notice for one in same for notice in one.notices if notice.code != "discontinued"),
    ]
    if plates:
        message = say(
            "Joining the cage units takes joint plates ({count} in all). The catalog asks only for the overall length, "
            "so confirm that they come with the cage.",
            count=plates,
        )
        notices.append(info("joint_plates_unconfirmed", message))
    return _line(part.code, part.entry, count, plates, count * part.own_mass_g, notices, catalog)


def _accessory_line(accessory: Accessory, count: int, catalog: Catalog) -> OrderLine:
    mass_g = accessory.mass_g and count * accessory.mass_g
    notices = read_code(accessory.model, catalog).notices
    return _line(accessory.model, catalog.entries[accessory.model], count, 0, mass_g, notices, catalog)


def _line(
    code: str, entry: Entry, count: int, plates: int, mass_g: float | None, notices: list[Notice], catalog: Catalog
) -> OrderLine:
    part = describe(entry, catalog)
    # The catalog's warnings about a part are for its buyer, and do not bear on the design.
    printed = [as_info(one) for one in part.notices if one.severity == "warning" and one.code != "discontinued"]
    return OrderLine(
        code=code,
        quantity=count,
        kind=part.kind,
        quantity_inferred=part.kind == "fixture",
        joint_plates=plates,
        mass_g=mass_g,
        maker=part.maker,
        description=part.description,
        notices=list(dict.fromkeys([*notices, *printed])),
    )
