"""What the raceways must meet, for one part as for a whole slide."""

from collections.abc import Iterator, Mapping

from rollerspec.domain.browsing.families import MountingFigures
from rollerspec.domain.model.catalog import Catalog
from rollerspec.domain.model.inputs import Conditions
from rollerspec.domain.model.quantities import Family
from rollerspec.domain.rating.factors import vickers_to_rockwell
from rollerspec.domain.text.notices import Notice, info
from rollerspec.domain.text.wording import say, unit_of


def least_hardness_hrc(conditions: Conditions, catalog: Catalog) -> float:
    if conditions.hardness_hv is not None:
        return vickers_to_rockwell(conditions.hardness_hv, catalog) or catalog.full_hardness_hrc
    return catalog.full_hardness_hrc if conditions.hardness_hrc is None else conditions.hardness_hrc


def raceway_notices(by_family: Mapping[Family, MountingFigures]) -> Iterator[Notice]:
    message = say(
        "Harden the raceways about {depth:mm} deep, and finish them to Ra {finish:um} or better.",
        depth=max(figures.hardened_depth_mm for figures in by_family.values()),
        finish=min(figures.max_roughness_um for figures in by_family.values()),
    )
    yield info("raceway_finish", message)
    if blocks := by_family.get("lm_roller"):
        message = say(
            "Mount each block parallel to its raceway: within {across:g} {unit} per 100 {unit} across the travel, and "
            "{along:g} {unit} per 100 {unit} along it.",
            across=blocks.max_cross_tilt_mm_per_m / 10,
            along=blocks.max_lengthwise_tilt_mm_per_m / 10,
            unit=unit_of("mm").symbol,
        )
        yield info("mounting_accuracy", message)
    if cages := by_family.get("flat_roller"):
        message = say(
            "Keep the tilt of the cages' raceways within {tilt:g} {unit} per 1,000 {unit}.",
            tilt=min(cages.max_cross_tilt_mm_per_m, cages.max_lengthwise_tilt_mm_per_m),
            unit=unit_of("mm").symbol,
        )
        yield info("mounting_accuracy", message)
