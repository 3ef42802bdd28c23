"""Writes out how a bearing's loads came about. It computes no result of its own."""

from collections.abc import Iterator

from rollerspec.domain.results import CalculationStep
from rollerspec.domain.slides.loads import is_uneven
from rollerspec.domain.slides.trials import Trial

_BALANCE = "balance of a rigid table on Palmgren's contacts; not THK's method"


def load_steps_explained(trial: Trial, index: int) -> Iterator[CalculationStep]:
    part, loads, seat = trial.parts[index], trial.loads, trial.axis.bearings[index].seat
    if part.preload_kn:
        yield CalculationStep("Fv", "preload", f"{part.preload_kn:.7g}", part.preload_kn, "kN", "given")
    times = "√2 × " if seat.way == "v" else ""
    row = " of the worse row" if seat.way == "v" else ""
    uneven = is_uneven(loads, index)
    for number, state in enumerate([trial.axis.cycle.rest, *trial.axis.cycle.phases]):
        reaction, equivalent, peak = (float(a[number, index]) for a in (loads.reaction, loads.equivalent, loads.peak))
        yield CalculationStep(
            f"R ({state.name})", "its force on the table", f"{reaction:.7g}", reaction, "kN", _BALANCE
        )
        if seat.way is None or not reaction:
            continue
        scale = seat.length_mm * (2**0.5 if times else 1)
        factors = f"{'2^(1/2) × ' if times else ''}{seat.length_mm:.7g} × "
        if number:
            source = "estimated: the exponent is ours" if uneven[number] else "the load is even"
            formula = f"{times}L × (mean of q^4.5)^(1/4.5){row}"
            yield CalculationStep(
                f"P ({state.name})", formula, f"{factors}{equivalent / scale:.7g}", equivalent, "kN", source
            )
        formula = f"{times}L × max q{row}"
        yield CalculationStep(f"Ppeak ({state.name})", formula, f"{factors}{peak / scale:.7g}", peak, "kN", _BALANCE)
