"""The accuracy class of each plane of blocks."""

from collections.abc import Container, Sequence
from itertools import chain

from rollerspec.domain.slides.analysis.analyser import Analyser
from rollerspec.domain.slides.analysis.assembly import Parts
from rollerspec.domain.slides.analysis.heights import HeightTrial, band_um, grades, precision_grade
from rollerspec.domain.slides.analysis.loading import PAST
from rollerspec.domain.slides.analysis.nominal import LoadedAssembly
from rollerspec.domain.slides.assessment import height_ratios
from rollerspec.domain.slides.duty.problem import SlideProblem


def open_planes(problem: SlideProblem) -> list[list[int]]:
    """Those whose class is to be chosen. A plane of adjusted blocks needs none."""
    slots = problem.slots
    return [
        plane
        for plane in problem.planes
        if all(slots[index].rack.symbol is None for index in plane)
        and any(slots[index].is_fixed_block for index in plane)
    ]


def starting_symbols(problem: SlideProblem) -> list[str]:
    """By bearing. One without a stated class takes that of another block on its plane."""
    symbols = dict.fromkeys(chain(*open_planes(problem)), precision_grade(problem))
    for plane in problem.planes:
        racks = {index: problem.slots[index].rack for index in plane}
        stated = [rack.symbol for rack in racks.values() if rack.family == "lm_roller" and rack.symbol is not None]
        for index, rack in racks.items():
            symbols.setdefault(index, next(iter(stated), "") if rack.symbol is None else rack.symbol)
    return [symbols[index] for index in range(len(problem.slots))]


def in_class(problem: SlideProblem, parts: Parts, bearings: Container[int], symbol: str) -> Parts:
    return tuple(
        slot.rack.part(part.entry.model, symbol, part.tried_percent) if index in bearings and slot.way is None else part
        for index, (slot, part) in enumerate(zip(problem.slots, parts, strict=True))
    )


def coarsest_that_holds(analyser: Analyser, loaded: LoadedAssembly, plane: Sequence[int]) -> str | None:
    """A trial raises the blocks of one plane, so each plane's class can be settled on its own."""
    problem, symbols = loaded.problem, grades(loaded.problem)
    fixed = [index for index in plane if problem.slots[index].is_fixed_block]
    groups = [[HeightTrial(i, band_um(problem, symbol), problem.height_error_um) for i in fixed] for symbol in symbols]
    ratios = height_ratios(analyser, loaded, groups)
    return next((symbol for symbol, ratio in zip(symbols, ratios, strict=True) if ratio <= PAST), None)


def in_coarsest_classes(analyser: Analyser, loaded: LoadedAssembly) -> Parts:
    problem, parts = loaded.problem, loaded.parts
    for plane in open_planes(problem):
        symbol = coarsest_that_holds(analyser, loaded, plane)
        parts = in_class(problem, parts, plane, precision_grade(problem) if symbol is None else symbol)
    return parts
