"""Which bearings take more load when another one stands higher."""

import numpy as np

from rollerspec.domain.slides.solver.beam import MODE_STIFFNESS
from rollerspec.domain.slides.solver.contacts import Contacts, Mask
from rollerspec.domain.slides.solver.springs import Springs

# An ordinary squeeze. The contacts are so nearly linear that its size hardly matters.
_SQUEEZE_MM = 0.005
# An influence under this share of a bearing's own rate is rounding.
_ROUNDING = 1e-6


def adds_to_load(contacts: Contacts, springs: Springs, rigidity: float, is_adjusted: Mask) -> Mask:
    """(patches, patches): whether raising the second block adds to the load on the first.

    With every contact touching, dFᵢ/doⱼ = −kᵢ · bᵢᵀ K⁻¹ bⱼ · kⱼ. An adjusted bearing is set afterwards, so its k is 0.
    """
    rates = springs.response(np.full(springs.stiffness.shape, _SQUEEZE_MM)).rate[0] * ~is_adjusted[contacts.owner]
    of_the_table = np.diag([0] * contacts.held + [rigidity * MODE_STIFFNESS] * contacts.beam.modes)
    pulls = rates[:, None] * contacts.coupling  # (contacts, freedoms)
    stiffness = contacts.coupling.T @ pulls + of_the_table
    own = pulls[contacts.starts]
    influence = -own @ np.linalg.pinv(stiffness, rcond=1e-10, hermitian=True) @ own.T
    return np.asarray(influence > _ROUNDING * rates[contacts.starts, None])
