"""Which bearings take more load when another one stands higher."""

from collections.abc import Sequence

import numpy as np

from rollerspec.domain.slides.solver.contacts import Contacts, Mask
from rollerspec.domain.slides.solver.springs import Springs
from rollerspec.domain.slides.solver.stiffness import movement_under

# An ordinary squeeze. The contacts are so nearly linear that its size hardly matters.
_SQUEEZE_MM = 0.005
# An influence under this share of a bearing's own rate is rounding.
_ROUNDING = 1e-6
# An adjusted bearing keeps this share of its rate, so that every freedom stays held.
_TRACE = 1e-9


def adds_to_load(
    blocks: Sequence[int], contacts: Contacts, springs: Springs, rigidity: float, is_adjusted: Mask
) -> Mask:
    """(blocks, blocks): whether raising the second block adds to the load on the first.

    With every contact touching, dFᵢ/doⱼ = −kᵢ · bᵢᵀ K⁻¹ bⱼ · kⱼ. An adjusted bearing is set afterwards, so its k is 0.
    """
    rates = springs.response(np.full(springs.stiffness.shape, _SQUEEZE_MM)).rate[0]
    rates, own = rates * np.where(is_adjusted[contacts.owner], _TRACE, 1), contacts.starts[list(blocks)]
    pushes = rates * (np.arange(len(rates)) == own[:, None])  # (blocks, contacts) kN from raising each by 1 mm
    moved = movement_under(
        contacts.load_from(pushes), contacts, np.tile(rates, (len(own), 1)), np.full(len(own), rigidity)
    )
    return np.asarray(-contacts.relief_from(moved)[:, own].T > _ROUNDING)
