"""From the forces at the contacts to the loads that a bearing is rated by."""

import numpy as np
from msgspec import Struct
from numpy.typing import NDArray

from rollerspec.domain.slides.contacts import Array, Contacts
from rollerspec.domain.slides.mechanics import LINE_LOAD_EXPONENT


class BearingLoads(Struct, frozen=True):
    """A row for the table at rest and for each phase, and a column for each bearing. For a block all are equal."""

    reaction: Array
    equivalent: Array
    peak: Array


def as_even_loads(contacts: Contacts, forces: Array) -> Array:
    """L · q at each contact: the load that its bearing would carry if all of it were pressed so. √2 times for a V."""
    even: Array = forces / (contacts.shares * contacts.along)
    return even


def bearing_loads(contacts: Contacts, forces: Array) -> BearingLoads:
    """The equivalent load is L · (mean of q^4.5)^(1/4.5) of the worse row, and the peak is L · max q."""
    even = as_even_loads(contacts, forces)
    by_row = np.add.reduceat(even**LINE_LOAD_EXPONENT * contacts.shares, contacts.row_starts, axis=1)
    equivalent = np.maximum.reduceat(by_row, contacts.first_rows, axis=1) ** (1 / LINE_LOAD_EXPONENT)
    peak = np.maximum.reduceat(even, contacts.starts, axis=1)
    return BearingLoads(contacts.by_bearing(forces * contacts.along), np.minimum(equivalent, peak), peak)


def rows_of(contacts: Contacts, forces: Array, bearing: int) -> Array:
    """A cage's even loads by state, row and place along it."""
    even = as_even_loads(contacts, forces)[:, contacts.owner == bearing]
    return even.reshape(len(forces), 2 if contacts.seats[bearing].way == "v" else 1, -1)


def is_uneven(loads: BearingLoads, bearing: int) -> NDArray[np.bool]:
    """By state. The two rows of a V may differ and still each be even."""
    return loads.peak[:, bearing] > 1.0001 * loads.equivalent[:, bearing]
