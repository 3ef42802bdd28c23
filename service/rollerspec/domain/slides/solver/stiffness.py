"""How far the table moves under a small added load, when each contact acts as a spring of a known rate.

This solves K · u = f, with the K of `energy.py`. A few unknowns reach along the whole table: its rigid freedoms, and
any screws. The many freedoms of its bending each reach only the next station, so they form a band. That band is solved
first, in a time that grows only in proportion to the table's length.
"""

import numpy as np
from scipy.linalg import solveh_banded

from rollerspec.domain.slides.solver.beam import A_SPAN
from rollerspec.domain.slides.solver.contacts import Array, Contacts


def movement_under(
    load: Array, contacts: Contacts, rates: Array, rigidity: Array, screws: tuple[Array, Array] | None = None
) -> Array:
    """(cases, freedoms), as `load` is. `rates` is (cases, contacts) in kN/mm, and `rigidity` is (cases,).

    `screws` are how much each squeezes each contact, (contacts, screws), and its own rate, (cases, screws) in kN/mm.
    """
    held = contacts.held
    whole = contacts.basis if screws is None else np.hstack([contacts.basis, -screws[0]])  # (contacts, wide)
    cases, wide = len(load), whole.shape[1]
    stiffness = (rates @ (whole[:, :, None] * whole[:, None, :]).reshape(len(whole), -1)).reshape(cases, wide, wide)
    on_whole = np.zeros((cases, wide, 1))
    on_whole[:, :held, 0] = load[:, :held]
    if screws is not None:
        stiffness[:, range(held, wide), range(held, wide)] += screws[1]
    if contacts.bending is None:
        return np.asarray(np.linalg.solve(stiffness, on_whole)[:, :held, 0], float)

    pushes = (whole[:, :, None] * rates.T[:, None, :]).reshape(len(whole), -1)
    coupling = (contacts.bending.transposed @ pushes).reshape(-1, wide, cases).transpose(2, 0, 1)
    band = contacts.bending.band(rates) + rigidity[:, None, None] * contacts.beam.band
    # How the table would bend under its load, and under each wide freedom, if all of those were held.
    bent = _solved_in_a_band(band, np.concatenate([load[:, held:, None], coupling], axis=2))
    taken_up = coupling.transpose(0, 2, 1) @ bent  # (cases, wide, 1 + wide)
    moved = np.linalg.solve(stiffness - taken_up[:, :, 1:], on_whole - taken_up[:, :, :1])
    return np.hstack([moved[:, :held, 0], (bent[:, :, :1] - bent[:, :, 1:] @ moved)[:, :, 0]])


def _solved_in_a_band(band: Array, loads: Array) -> Array:
    """The cases are laid end to end, as one long band."""
    solved: Array = solveh_banded(
        band.reshape(-1, A_SPAN).T, loads.reshape(-1, loads.shape[2]), lower=True, check_finite=False
    )
    return solved.reshape(loads.shape)
