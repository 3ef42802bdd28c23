"""What a slide's verdict leaves out."""

from collections.abc import Iterator

from rollerspec.domain.slides.duty.problem import SlideProblem
from rollerspec.domain.text.wording import say


def not_covered(problem: SlideProblem) -> Iterator[str]:
    yield say("The strength of the table, the bed and the bolts.")
    yield say("The drive, its brake and its end stops.")
    yield say("Deformation of the bed, which is taken as rigid.")
    if problem.bends:
        yield say("Sideways bending of the table, and distortion of its cross-section.")
    else:
        yield say("Bending and twisting of the table, which is taken as rigid.")
    yield say("Vibration and resonance, beyond the load factor fW.")
    yield say("Space for bolts, pads and adjusters, and between bearings that push in different directions.")
    if problem.slideways:
        yield say("The wear of the plain ways, and their friction in the stability figures.")
    if any(sum(bool(mass.removable) for mass in phase.acting.masses) > 3 for phase in problem.cycle.phases):
        yield say("Running with several removable masses on and several off. Specify a load case for that.")
