"""A part as it would be ordered and mounted: with its class, fixtures, pad and preload."""

from functools import cached_property

from msgspec import Struct
from msgspec.structs import astuple

from rollerspec.domain.browsing.parts import hole_pattern_mm
from rollerspec.domain.codes.discontinued import not_orderable, still_rated
from rollerspec.domain.codes.results import canonical_form
from rollerspec.domain.model.catalog import Catalog, Entry
from rollerspec.domain.model.formulas import cage_length_mm, dynamic_rating_at, is_under
from rollerspec.domain.model.records import Accessory, FlatRoller, LmRoller
from rollerspec.domain.rating.limits import check_temperature
from rollerspec.domain.sizing.compatibility import FIXTURES_A_BLOCK, fit_notices
from rollerspec.domain.sizing.layout import cage_mass_g, cage_notices
from rollerspec.domain.sizing.scope import size_notices
from rollerspec.domain.slides.answer import Outline
from rollerspec.domain.slides.duty.cases import longest_stroke_of
from rollerspec.domain.slides.duty.stated_parts import refuse_misfits, stated_models, stated_symbol
from rollerspec.domain.slides.duty.stock import in_steps, in_stock
from rollerspec.domain.slides.request import SlideBearing, SlideRequest
from rollerspec.domain.slides.solver.springs import block_stiffness, roller_stiffness
from rollerspec.domain.text.notices import Notice, Unanswerable, as_info, error
from rollerspec.domain.text.wording import say

OWN_CLAMPS = "none"


class MountedPart(Struct, frozen=True, eq=False):
    """Equal only to itself, and so quick to look up; `PartRack` makes each once."""

    entry: Entry
    record: FlatRoller | LmRoller
    code: str
    # A cage that cannot be made so long has its own error, and is otherwise judged by its model.
    readable_code: str
    symbol: str
    cage_mm: int | None
    # Of one row of its rollers.
    stiffness: float
    # C, at the length of the table's way.
    rating_kn: float
    preload_kn: float
    # Of C, where the preload is not a stated one.
    tried_percent: float | None
    pad: Accessory | None
    fixture: Accessory | None
    outline: Outline
    own_mass_g: float
    # With its fixtures.
    mass_g: float
    notices: list[Notice]

    @property
    def pad_compliance(self) -> float:
        return 1 / self.pad.spring_constant_kn_per_mm if self.pad and self.pad.spring_constant_kn_per_mm else 0.0


class PartRack:
    """The parts that could go in a place. Bearings that are stated alike share one."""

    def __init__(self, stated: SlideBearing, request: SlideRequest, catalog: Catalog, stocked: set[str]) -> None:
        self._stated, self._catalog = stated, catalog
        self._temperature_c = request.conditions.temperature_c if request.conditions else None
        self._stroke_mm = longest_stroke_of(request) or 0
        self._code, entries = stated_models(stated, catalog)
        if self._code is None:
            entries = in_stock(entries, stocked)
        self._step_mm = request.length_step_mm
        self.models = {entry.model: entry for entry in entries}
        self.family, self.way = entries[0].family, entries[0].series.way
        refuse_misfits(stated, self.way, request)
        # None where the class is left to be chosen.
        self.symbol = stated_symbol(stated, self._code, entries[0], catalog)
        self._fixture_series = _stated_fixture(stated.fixture, catalog)
        self._made: dict[tuple[str, str, float | None], MountedPart] = {}

    def part(self, model: str, symbol: str, percent: float | None = None) -> MountedPart:
        """`percent` of C takes the place of any stated preload."""
        key = model, symbol, percent
        if key not in self._made:
            self._made[key] = self._mount(self.models[model], symbol, percent)
        return self._made[key]

    @cached_property
    def largest_outline(self) -> Outline:
        outlines = [astuple(self.part(model, self.symbol or "").outline) for model in self.models]
        return Outline(*map(max, zip(*outlines, strict=True)))

    def _mount(self, entry: Entry, symbol: str, percent: float | None) -> MountedPart:
        stated, record, cage_mm, pad, fixture = self._stated, entry.record, None, None, None
        notices = size_notices(entry, stated.max_width_mm, stated.max_height_mm)
        if isinstance(record, FlatRoller):
            way_mm, unit_mm = stated.length_mm or 0, record.unit_length_mm
            cage_mm = self._cage_mm(way_mm, notices)
            notices += [notice for notice in cage_notices(record, cage_mm) if notice.severity != "info"]
            stiffness = roller_stiffness(record.rollers_per_row * way_mm / unit_mm, record.roller_length_mm)
            rating_kn = dynamic_rating_at(record.dynamic_rating_kn, way_mm, unit_mm)
            length_mm, mass_g = float(cage_mm), cage_mass_g(record, cage_mm)
            raceway_mm = record.width_mm + (self._catalog.families["flat_roller"].guide_clearance_mm or 0)
        else:
            assert isinstance(record, LmRoller)
            stiffness, rating_kn = block_stiffness(record.height_mm, record.static_rating_kn), record.dynamic_rating_kn
            pad = self._pad(record, notices) if stated.spring_pad else None
            fixture = self._fixture(record, notices)
            length_mm, mass_g = record.length_mm + FIXTURES_A_BLOCK * self._length_of(fixture), record.mass_g
            raceway_mm = record.body_width_mm
        if stated.raceway_width_mm is not None and is_under(stated.raceway_width_mm, raceway_mm):
            message = say(
                "{model} needs a raceway {needed:mm} wide, and this one is {width:mm} wide. Widen it, or use a "
                "narrower part.",
                model=entry.model,
                needed=raceway_mm,
                width=stated.raceway_width_mm,
            )
            notices.append(error("raceway_too_narrow", message))
        if percent is None:
            preload_kn = stated.preload_kn or (stated.preload_percent or 0) / 100 * rating_kn
        else:
            preload_kn = percent / 100 * rating_kn
        code = self._code_of(entry, symbol, cage_mm)
        return MountedPart(
            entry=entry,
            record=record,
            code=code,
            readable_code=code if (cage_mm or 0) <= (entry.max_length_mm or 0) else entry.model,
            symbol=symbol,
            cage_mm=cage_mm,
            stiffness=stiffness,
            rating_kn=rating_kn,
            preload_kn=preload_kn,
            tried_percent=percent,
            pad=pad,
            fixture=fixture,
            outline=Outline(length_mm, record.width_mm, record.height_mm),
            own_mass_g=mass_g,
            mass_g=mass_g + FIXTURES_A_BLOCK * ((fixture and fixture.mass_g) or 0),
            notices=notices,
        )

    def _code_of(self, entry: Entry, symbol: str, cage_mm: int | None) -> str:
        if self._code is not None and self._code.accuracy is None:
            return self._code.input  # A grade without its class, which the slide's checks report.
        is_sealed = self._code is not None and " UU" in (self._code.canonical or "")
        return canonical_form(entry.model, is_sealed, symbol, cage_mm)

    def _cage_mm(self, way_mm: float, notices: list[Notice]) -> int:
        needed = cage_length_mm(way_mm, self._stroke_mm)
        given = self._code.length_mm if self._code else None
        if given is not None and given < needed:
            message = say(
                "A guideway of {way:mm} and a stroke of {stroke:mm} need a longer cage than the code's -{given}L. "
                "Order -{needed}L.",
                way=way_mm,
                stroke=self._stroke_mm,
                given=given,
                needed=needed,
            )
            notices.append(error("cage_too_short", message))
        return given or in_steps(needed, self._step_mm, self.models.values())

    def _pad(self, block: LmRoller, notices: list[Notice]) -> Accessory | None:
        for accessory in self._catalog.accessories_by_size.get(block.body_width_mm, ()):
            if self._catalog.series[accessory.series].kind == "spring_pad":
                return self._checked(accessory, block, notices)
        message = say(
            "There is no spring pad for the {width:mm} body of {model}.", width=block.body_width_mm, model=block.model
        )
        notices.append(error("accessory_size_mismatch", message))
        return None

    def _fixture(self, block: LmRoller, notices: list[Notice]) -> Accessory | None:
        catalog, series = self._catalog, self._fixture_series
        of_its_size = catalog.accessories_by_size.get(block.body_width_mm, ())
        if series == OWN_CLAMPS or (series is None and hole_pattern_mm(block.model, catalog)):
            return None
        if series is None:
            # A block without bolt holes needs fixtures. The plain ones have no wiper, and so no heat limit.
            fitting = [one for one in of_its_size if (block.series, one.series) in catalog.fixture_series]
            fitting.sort(key=lambda one: (bool(one.status), catalog.series[one.series].temperature_limit_c is not None))
            return self._checked(fitting[0], block, notices) if fitting else None
        for accessory in of_its_size:
            if accessory.series == series:
                return self._checked(accessory, block, notices)
        message = say(
            "There is no {series} fixture for the {width:mm} body of {model}.",
            series=series,
            width=block.body_width_mm,
            model=block.model,
        )
        notices.append(error("accessory_size_mismatch", message))
        return None

    def _checked(self, accessory: Accessory, block: LmRoller, notices: list[Notice]) -> Accessory:
        # A pad that is not listed for this block is still of its size.
        notices += [n if n.severity == "error" else as_info(n) for n in fit_notices(accessory, [block], self._catalog)]
        if not (entry := self._catalog.entries[accessory.model]).is_active:
            notices.append(not_orderable(entry) if self._code is None else still_rated(entry))
        check_temperature(accessory.model, self._catalog.series[accessory.series], self._temperature_c, notices)
        return accessory

    def _length_of(self, fixture: Accessory | None) -> float:
        """One with a wiper is L1 + E long."""
        return (
            0.0 if fixture is None else fixture.length_mm + self._catalog.dimension_values.get((fixture.model, "E"), 0)
        )


def _stated_fixture(typed: str | None, catalog: Catalog) -> str | None:
    if typed is None:
        return None
    if typed.strip().lower() == OWN_CLAMPS:
        return OWN_CLAMPS
    series = catalog.find_series(typed, "accessory", "/fixture")
    if series.kind != "fixture":
        message = say("{series} is not a fixture. For a spring pad, set `spring_pad`.", series=series.series)
        raise Unanswerable("not_applicable", "/fixture", message)
    return series.series
