"""Numbers as people read them."""

from decimal import ROUND_FLOOR, Context, Decimal
from typing import NamedTuple

_THREE_DIGITS_DOWN = Context(prec=3, rounding=ROUND_FLOOR)


class Beside(NamedTuple):
    """A figure for a message that also shows the limit which it misses."""

    value: float
    limit: float


def figure(value: float) -> str:
    """A number as a message shows it.

    >>> figure(15988.09), figure(4.549584)
    ('15,988', '4.55')
    """
    return f"{value:,.0f}" if abs(value) >= 1000 else f"{value:.4g}"


def figure_beside(value: float, limit: float) -> str:
    """A number with enough digits to tell it from the limit that it misses.

    >>> figure_beside(2.99996, 3)
    '2.99996'
    """
    shown = figure(value)
    return f"{value:,.12g}" if shown == figure(limit) else shown


def at_least(value: float) -> str:
    """A life or a safety, rounded down to three digits so that it never shows more than there is. So does the page.

    >>> at_least(19_999.9), at_least(6.9996), at_least(0.7 * 3)
    ('19,900', '6.99', '2.1')
    """
    without_binary_noise = Decimal(f"{value:.12g}")
    return figure(float(_THREE_DIGITS_DOWN.plus(without_binary_noise)))
