"""How well one part's dimensions agree with another's."""

from typing import Annotated, Literal, get_args

from msgspec import Meta, Struct

from rollerspec.domain.model.records import Measure
from rollerspec.domain.replacements.shapes import Shape

Fit = Literal["same_size", "same_mounting", "near"]
FITTING = ("same_size", "same_mounting")
# Ours: no dimension of a near part is further off than this share.
_NEAR = 0.25
_ROUNDING_MM = 1e-9
# A roller's diameter sets the table's height, so it must agree more closely than a caliper can tell.
_SAME_ROLLER_MM = 0.02
_MOUNTING: tuple[Measure, ...] = ("mounting_height", "body_width", "hole_pitch_along", "hole_pitch_across")


class Difference(Struct, frozen=True):
    """A dimension in which two parts differ."""

    dimension: Annotated[Measure, Meta(description="The dimension that differs.")]
    theirs_mm: Annotated[float | None, Meta(description="The old part's dimension. Null if it has no such dimension.")]
    ours_mm: Annotated[
        float | None, Meta(description="The THK part's dimension. Null if it has none, as when it has no holes.")
    ]


class Comparison(Struct, frozen=True):
    """`fit` is None for a part that is not even near. `distance` is the sum of the shares by which they differ."""

    fit: Fit | None
    distance: float
    differences: list[Difference]

    @property
    def rank(self) -> tuple[int, float]:
        return (*get_args(Fit), None).index(self.fit), self.distance


def compare(theirs: Shape, ours: Shape, tolerance_mm: float) -> Comparison:
    """Every difference between printed figures is listed. Measured ones agree within the tolerance."""
    compared = [m for m in get_args(Measure) if m in theirs.sizes_mm or (theirs.is_complete and m in ours.sizes_mm)]
    pairs = {measure: Difference(measure, theirs.size(measure), ours.size(measure)) for measure in compared}
    shares, apart = [], set()
    for measure, pair in pairs.items():
        if pair.theirs_mm is None or pair.ours_mm is None:
            shares.append(_NEAR)
            apart.add(measure)
        else:
            gap = abs(pair.ours_mm - pair.theirs_mm)
            shares.append(gap / max(pair.theirs_mm, pair.ours_mm))
            allowed_mm = min(tolerance_mm, _SAME_ROLLER_MM) if measure == "roller_diameter" else tolerance_mm
            if gap > allowed_mm + _ROUNDING_MM:
                apart.add(measure)
    listed = [
        pair for m, pair in pairs.items() if m in apart or (theirs.is_complete and pair.theirs_mm != pair.ours_mm)
    ]
    fit: Fit | None = None
    if not apart:
        fit = "same_size"
    elif _mounts_alike(theirs, ours, set(pairs), apart):
        fit = "same_mounting"
    elif max(shares) <= _NEAR:
        fit = "near"
    return Comparison(fit, sum(shares), listed)


def _mounts_alike(theirs: Shape, ours: Shape, compared: set[Measure], apart: set[Measure]) -> bool:
    """It needs the height that counts, and the holes that THK's block is bolted by or else its width, to be known."""
    if theirs.family != "lm_roller":
        return False
    needed: set[Measure] = {"mounting_height" if "mounting_height" in {*ours.sizes_mm, *compared} else "height"}
    needed |= {"hole_pitch_along", "hole_pitch_across"} if "hole_pitch_along" in ours.sizes_mm else {"width"}
    return needed <= compared and not apart & {*needed, *_MOUNTING}
