"""Writes out how a bearing's loads came about. It computes no result of its own."""

from collections.abc import Iterator

import numpy as np
from msgspec.structs import replace

from rollerspec.domain.model.inputs import LoadStep
from rollerspec.domain.rating.results import CalculationStep
from rollerspec.domain.slides.analysis.nominal import LoadedAssembly
from rollerspec.domain.slides.answer import AsBuilt
from rollerspec.domain.text.wording import say, template

_BALANCE = template("static equilibrium of the table on Palmgren's contacts; not THK's method")


def load_steps_explained(
    loaded: LoadedAssembly, index: int, load_steps: list[LoadStep], as_built: AsBuilt | None
) -> Iterator[CalculationStep]:
    part, cycle, loads = loaded.parts[index], loaded.problem.cycle, loaded.mechanics.loads
    if part.preload_kn:
        yield _plain(
            "Fv", say("preload"), part.preload_kn, say("specified") if part.tried_percent is None else say("chosen")
        )
    for number in range(len(cycle.phases) + 1):
        name = cycle.name_of(number)
        shares = cycle.shares[number - 1] if number else np.eye(1, len(cycle.pull_kn))[0]
        acting = np.flatnonzero(shares)
        reaction = float(shares @ loads.reaction[:, index])
        yield _plain(f"R ({name})", say("its force on the table"), reaction, say(_BALANCE))
        if not reaction or (len(acting) == 1 and not part.cage_mm):
            continue
        if number:
            step_kn, is_uneven = (
                load_steps[number - 1].load_kn,
                bool(loads.is_uneven(index)[acting].any()),
            )
            if len(acting) > 1:
                step = _plain(f"P ({name})", say("10/3-power mean over the loads that move"), step_kn, say(_BALANCE))
            else:
                source = say("estimated: the exponent is rollerspec's") if is_uneven else say("the load is uniform")
                step = _along_cage(f"P ({name})", say("L × (mean of q^4.5)^(1/4.5)"), step_kn, source, loaded, index)
            yield replace(step, estimated=is_uneven)
        peak_kn = float(loads.peak[acting, index].max())
        if part.cage_mm:
            yield _along_cage(f"Ppeak ({name})", "L × max q", peak_kn, say(_BALANCE), loaded, index)
        else:
            yield _plain(f"Ppeak ({name})", say("maximum load"), peak_kn, say(_BALANCE))
    if as_built is not None and loaded.problem.fixed_blocks:
        source = say("height tolerances of the blocks and their mounting surfaces; not THK's method")
        yield replace(
            _plain(say("Pm (with tolerances)"), say("highest mean load"), as_built.mean_kn, source), estimated=True
        )
        yield replace(
            _plain(say("Pmax (with tolerances)"), say("maximum load"), as_built.max_kn, source), estimated=True
        )


def with_its_true_source(step: CalculationStep, has_load_cases: bool) -> CalculationStep:
    """The evaluator takes the maximum load and the motion as specified, but a slide has calculated them."""
    if step.symbol == "Lh" and has_load_cases:
        source = say("THK's formula, for the longest stroke at the cycle rate that gives the travel of all load cases")
        return replace(step, source=source)
    return replace(step, source=say(_BALANCE)) if step.symbol == "Pmax" else step


def _plain(symbol: str, meaning: str, load_kn: float, source: str) -> CalculationStep:
    return CalculationStep(symbol, meaning, f"{load_kn:.7g}", load_kn, "kN", source)


def _along_cage(
    symbol: str, formula: str, load_kn: float, source: str, loaded: LoadedAssembly, index: int
) -> CalculationStep:
    patch = loaded.problem.slots[index].patch
    numbers = f"{patch.length_mm:.7g} × {load_kn / patch.length_mm:.7g}"
    if patch.is_v:
        formula = say("√2 × {formula} of the more heavily loaded row", formula=formula)
        numbers = f"2^(1/2) × {patch.length_mm:.7g} × {load_kn / (patch.length_mm * 2**0.5):.7g}"
    return CalculationStep(symbol, formula, numbers, load_kn, "kN", source)
