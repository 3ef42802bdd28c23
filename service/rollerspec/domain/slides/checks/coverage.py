"""What a slide's verdict leaves out."""

from collections.abc import Iterator

from rollerspec.domain.slides.duty.problem import SlideProblem
from rollerspec.domain.wording import say


def not_covered(problem: SlideProblem) -> Iterator[str]:
    yield say("The strength of the table, the bed and the bolts.")
    yield say("The drive, its brake and its end stops.")
    if problem.slideways:
        yield say("The surface pressure and the wear of the plain ways.")
