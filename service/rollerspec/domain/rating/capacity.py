"""What a part can bear in its duty: by THK's formulas at the defaults, and at the cautious values."""

import math
from collections.abc import Iterable

from msgspec import Struct
from msgspec.structs import replace

from rollerspec.domain.model.formulas import LIFE_EXPONENT, life_hours, life_km, rating_for_life
from rollerspec.domain.model.inputs import Motion, Requirements
from rollerspec.domain.model.records import Accessory
from rollerspec.domain.rating.cautions import Caution
from rollerspec.domain.rating.factors import Factors
from rollerspec.domain.rating.ratings import Ratings


class RatedLoads(Struct, frozen=True, gc=False):
    mean_kn: float
    peak_kn: float
    # The mean load that does the same damage as counting each short stroke as two block lengths.
    short_stroke_kn: float


class Bearable(Struct, frozen=True, gc=False):
    """The figures that set the permissible loads, and the cautions that lower each of those loads."""

    dynamic_kn: float
    static_kn: float
    load_factor: float
    reliability: float
    # 0 where no life is required, and None where no static safety factor is.
    required_km: float
    least_safety: float | None
    # None without a motion.
    km_an_hour: float | None
    on_life: tuple[Caution, ...] = ()
    on_safety: tuple[Caution, ...] = ()
    on_rating: tuple[Caution, ...] = ()

    def life_km(self, mean_kn: float) -> float:
        return self.reliability * life_km(self.dynamic_kn / self.load_factor, mean_kn) if mean_kn else math.inf

    @property
    def load_for_life(self) -> float:
        if not self.required_km:
            return math.inf
        return self.dynamic_kn / (rating_for_life(self.required_km / self.reliability, 1) * self.load_factor)

    def safety(self, peak_kn: float) -> float:
        return self.static_kn / peak_kn if peak_kn else math.inf

    def load_for_safety(self, factor: float | None) -> float:
        return self.static_kn / factor if factor else math.inf


class Capacity(Struct, frozen=True, gc=False):
    """A part in its duty, before any load is put on it."""

    ratings: Ratings
    factors: Factors
    requirements: Requirements
    motion: Motion | None
    # The top of the reference range for the lower limit of fs. A stated minimum has none.
    top_safety: float | None
    stated: Bearable
    cautious: Bearable
    # Two block lengths over the stroke, and at least 1.
    stroke_factor: float = 1.0
    pad: Accessory | None = None

    def rated_loads(self, mean_kn: float, peak_kn: float) -> RatedLoads:
        return RatedLoads(mean_kn, peak_kn, mean_kn * self.stroke_factor ** (1 / LIFE_EXPONENT))

    def hours(self, km: float) -> float | None:
        return life_hours(km, self.motion.stroke_mm, self.motion.cycles_per_min) if self.motion else None

    def without_cautions(self) -> "Capacity":
        return replace(self, cautious=self.stated)


def capacity_of(
    ratings: Ratings,
    factors: Factors,
    requirements: Requirements,
    motion: Motion | None,
    safety_range: tuple[float | None, float | None],
    cautions: Iterable[Caution],
    stroke_factor: float = 1.0,
    pad: Accessory | None = None,
) -> Capacity:
    least_safety, top_safety = safety_range
    stated = Bearable(
        ratings.adjusted_dynamic_kn,
        ratings.adjusted_static_kn,
        factors.load.value,
        factors.reliability.value,
        requirements.life_km(motion),
        least_safety,
        motion.km_in(1) if motion else None,
    )
    # Where nothing is required there is no pass to protect, but a short life is still worth a warning.
    tried = [one for one in cautions if one.notice and (one.least_life_h or requirements.stated)]
    cautious = _at_cautious_values(stated, requirements, top_safety, tried) if tried else stated
    return Capacity(ratings, factors, requirements, motion, top_safety, stated, cautious, stroke_factor, pad)


def _at_cautious_values(
    stated: Bearable, requirements: Requirements, top_safety: float | None, cautions: Iterable[Caution]
) -> Bearable:
    dynamic_kn, static_kn, load_factor = stated.dynamic_kn, stated.static_kn, stated.load_factor
    least_safety, hours = top_safety or stated.least_safety, requirements.min_life_h or 0
    km_an_hour, on_life, on_safety, on_rating = stated.km_an_hour or 0, [], [], []
    for one in cautions:
        dynamic_kn, static_kn, km_an_hour = dynamic_kn * one.dynamic, static_kn * one.static, km_an_hour * one.travel
        load_factor, hours = max(load_factor, one.load_factor), max(hours, one.least_life_h)
        if one.dynamic < 1:
            on_rating.append(one)
        if one.dynamic < 1 or one.load_factor > stated.load_factor or one.travel > 1 or one.least_life_h:
            on_life.append(one)
        # A minimum that the caller chose replaces the reference range, with impact or without.
        raises_safety = top_safety is not None and one.least_safety > top_safety
        if raises_safety:
            least_safety = one.least_safety
        if one.static < 1 or raises_safety:
            on_safety.append(one)
    return Bearable(
        dynamic_kn,
        static_kn,
        load_factor,
        stated.reliability,
        max(requirements.min_life_km or 0, hours * km_an_hour),
        least_safety and max(least_safety, 1),
        km_an_hour or None,
        tuple(on_life),
        tuple(on_safety),
        tuple(on_rating),
    )
