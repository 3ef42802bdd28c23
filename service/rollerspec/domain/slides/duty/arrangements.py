"""From a usual layout to its bearings."""

from collections.abc import Iterator, Sequence
from itertools import product

from msgspec import Struct
from msgspec.structs import asdict, replace

from rollerspec.domain.model.quantities import Way
from rollerspec.domain.slides.request import Arrangement, Role, RoleOptions, SlideBearing, SlideRequest
from rollerspec.domain.text.notices import Unanswerable
from rollerspec.domain.text.wording import listed, say, template

_RAILS, _PRELOADS = ("rail_width_mm", "rail_height_mm"), ("preload_percent", "preload_kn")
_FOR_ADJUSTED_BLOCKS = ("spring_pad", "adjusted_code", "preload_percent")
_BOX_WAY_ROLES: tuple[Role, ...] = ("main", "hold_down", "side")
# By kind: the dimensions that it needs, those that it may have, and its roles.
_KINDS: dict[str, tuple[tuple[str, ...], tuple[str, ...], tuple[Role, ...]]] = {
    "v_flat": (("length_mm",), (), ("flat", "v")),
    "two_v": (("length_mm",), (), ("v",)),
    "four_blocks": (("pitch_mm", *_RAILS), ("blocks_per_way", *_PRELOADS), ("main", "side")),
    "box_way": (("pitch_mm", *_RAILS), ("blocks_per_way", *_PRELOADS, "ledge_width_mm"), _BOX_WAY_ROLES),
    "box_way on cages": (("length_mm", *_RAILS), (*_PRELOADS, "ledge_width_mm"), _BOX_WAY_ROLES),
}
_DIMENSIONS = ("length_mm", "pitch_mm", *_RAILS, "blocks_per_way", *_PRELOADS, "ledge_width_mm")


class StatedBearing(Struct, frozen=True):
    """A bearing, and the place in the request to point at when it is refused."""

    bearing: SlideBearing
    pointer: str
    role: Role | None = None


def stated_bearings(request: SlideRequest) -> list[StatedBearing]:
    if request.arrangement is None:
        if not request.bearings:
            raise Unanswerable("missing_field", "/bearings", say("Specify an `arrangement`, or list the `bearings`."))
        return [StatedBearing(bearing, f"/bearings/{index}") for index, bearing in enumerate(request.bearings)]
    if request.bearings:
        raise Unanswerable("conflicting_fields", "/bearings", say("Specify an `arrangement` or `bearings`, not both."))
    arrangement = request.arrangement
    try:
        _refuse_wrong_dimensions(arrangement)
        _refuse_wrong_roles(arrangement)
    except Unanswerable as refusal:
        raise refusal.within("/arrangement") from None
    placed = _on_rails(arrangement) if arrangement.rail_width_mm else _v_ways(arrangement)
    return [_with_options(role, bearing, arrangement.roles or ()) for role, bearing in placed]


def _refuse_wrong_dimensions(arrangement: Arrangement) -> None:
    is_on_cages = arrangement.kind == "box_way" and arrangement.length_mm
    if is_on_cages and arrangement.pitch_mm:
        message = say("Specify `pitch_mm` for blocks or `length_mm` for cages, not both.")
        raise Unanswerable("conflicting_fields", "/length_mm", message)
    needed, optional, _ = _KINDS["box_way on cages" if is_on_cages else arrangement.kind]
    for name in _DIMENSIONS:
        is_given = getattr(arrangement, name) is not None
        if is_given and name not in needed + optional:
            message = say("This kind of arrangement does not use `{name}`. Remove it.", name=name)
            raise Unanswerable("not_applicable", f"/{name}", message)
        if not is_given and name in needed:
            raise Unanswerable("missing_field", f"/{name}", say("This kind of arrangement needs `{name}`.", name=name))
    rail_mm = arrangement.rail_width_mm or 0
    if rail_mm >= arrangement.span_mm:
        message = say("The two rails would interfere with each other. Make `span_mm` larger than `rail_width_mm`.")
        raise Unanswerable("conflicting_fields", "/span_mm", message)
    if (arrangement.ledge_width_mm or 0) > rail_mm:
        message = say("The ledge is the underside of the rail, so it cannot be wider than `rail_width_mm`.")
        raise Unanswerable("conflicting_fields", "/ledge_width_mm", message)
    refuse_two_preloads(arrangement)


def refuse_two_preloads(stated: Arrangement | SlideBearing) -> None:
    if stated.preload_kn is not None and stated.preload_percent is not None:
        message = say("Specify `preload_kn` or `preload_percent`, not both.")
        raise Unanswerable("conflicting_fields", "/preload_percent", message)


def _refuse_wrong_roles(arrangement: Arrangement) -> None:
    roles, seen = _KINDS[arrangement.kind][2], set()
    for index, options in enumerate(arrangement.roles or ()):
        if options.role not in roles:
            message = say("This kind of arrangement has only the roles {roles}.", roles=listed(roles))
            raise Unanswerable("not_applicable", f"/roles/{index}/role", message)
        if options.role in seen:
            message = say("This role is specified twice. Combine its options.")
            raise Unanswerable("conflicting_fields", f"/roles/{index}/role", message)
        for name in _FOR_ADJUSTED_BLOCKS:
            value = getattr(options, name)
            if value is not None and value is not False and options.role not in ("hold_down", "side"):
                message = say("This role has no adjustable bearing. Remove `{name}`.", name=name)
                raise Unanswerable("not_applicable", f"/roles/{index}/{name}", message)
        if options.adjusted_code is not None and options.code is None:
            raise Unanswerable("missing_field", f"/roles/{index}/code", say("Specify {name} as well.", name="code"))
        seen.add(options.role)


def _v_ways(arrangement: Arrangement) -> Iterator[tuple[Role, SlideBearing]]:
    ways: list[tuple[str, Way]] = [(say("left V"), "v"), (say("right V"), "v")]
    if arrangement.kind == "v_flat":
        ways = [(say("flat"), "flat"), ("V", "v")]
    for (name, way), side in zip(ways, (1, -1), strict=True):
        y_mm = side * arrangement.span_mm / 2
        yield way, SlideBearing(name, family="flat_roller", way=way, y_mm=y_mm, length_mm=arrangement.length_mm)


def _on_rails(arrangement: Arrangement) -> Iterator[tuple[Role, SlideBearing]]:
    span, pitch, count = arrangement.span_mm, arrangement.pitch_mm or 0, arrangement.blocks_per_way or 2
    rail, height = arrangement.rail_width_mm or 0, arrangement.rail_height_mm or 0
    ledge = arrangement.ledge_width_mm or rail / 2
    along, ends = [pitch / 2 - pitch * place / (count - 1) for place in range(count)], [pitch / 2, -pitch / 2]
    fixed = SlideBearing(family="lm_roller")
    if arrangement.length_mm:
        fixed = SlideBearing(family="flat_roller", way="flat", length_mm=arrangement.length_mm)
        along = ends = [0.0]
    adjusted = replace(
        fixed, adjusted=True, preload_kn=arrangement.preload_kn, preload_percent=arrangement.preload_percent
    )

    def row(
        role: Role, name: str, block: SlideBearing, xs: list[float], ys: list[float]
    ) -> Iterator[tuple[Role, SlideBearing]]:
        for number, (y_mm, x_mm) in enumerate(product(ys, xs), start=1):
            yield role, replace(block, name=say(name, number=number), x_mm=x_mm, y_mm=y_mm, group=role)

    yield from row(
        "main", template("main {number}"), replace(fixed, raceway_width_mm=rail), along, [span / 2, -span / 2]
    )
    if arrangement.kind == "box_way":
        hold_down = replace(adjusted, pushes="down", z_mm=-height, raceway_width_mm=ledge)
        under_ledge = (span + rail - ledge) / 2
        yield from row("hold_down", template("hold-down {number}"), hold_down, along, [under_ledge, -under_ledge])
    # Both side guides run on one rail, so that heat cannot change their preload much.
    outer = replace(fixed, pushes="left", z_mm=-height / 2, raceway_width_mm=height)
    inner = replace(adjusted, pushes="right", z_mm=-height / 2, raceway_width_mm=height)
    yield from row("side", template("outer side {number}"), outer, ends, [(span + rail) / 2])
    yield from row("side", template("inner side {number}"), inner, ends, [(span - rail) / 2])


def _with_options(role: Role, bearing: SlideBearing, roles: Sequence[RoleOptions]) -> StatedBearing:
    for index, options in enumerate(roles):
        if options.role == role:
            stated = {k: v for k, v in asdict(options).items() if k not in ("role", *_FOR_ADJUSTED_BLOCKS)}
            if bearing.adjusted:
                stated |= {"spring_pad": options.spring_pad, "code": options.adjusted_code or options.code}
            if bearing.adjusted and options.preload_percent is not None:
                stated |= {"preload_percent": options.preload_percent, "preload_kn": None}
            return StatedBearing(replace(bearing, **stated), f"/arrangement/roles/{index}", role)
    return StatedBearing(bearing, "/arrangement", role)
