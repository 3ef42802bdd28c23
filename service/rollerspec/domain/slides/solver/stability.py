"""Which loads the contacts can balance at all. That does not depend on their sizes.

Since a contact only pushes, those loads fill a cone in the five freedoms. Each face of the cone is one way of tipping,
lifting or sliding, and a load is inside while n · load ≥ 0 for the normal n of every face.
"""

import numpy as np
from scipy.spatial import ConvexHull, QhullError

from rollerspec.domain.slides.solver.contacts import Array, Contacts, Mask

# A face of the hull is one of the cone's if it passes the origin this closely. Its corners are 1 away.
_THROUGH_ORIGIN = 1e-7
# A share of a load that is only rounding.
_ROUNDING = 1e-8


class Cone:
    """A load begins with Fy and Fz in kN, and the moments about the origin in kN·mm. Bending changes nothing here."""

    def __init__(self, contacts: Contacts) -> None:
        self._contacts = contacts
        held = _faces_around(-contacts.basis[contacts.is_end]) @ contacts.to_basis.T
        normals = np.vstack([held, contacts.unheld, -contacts.unheld])
        self._normals = normals / np.linalg.norm(normals, axis=1, keepdims=True)  # (faces, 5)

    def _depths(self, loads: Array) -> Array:
        """(loads, faces) kN: how far each load is inside each face, with rounding taken out."""
        scaled = self._contacts.scaled(loads)
        depths = scaled @ self._normals.T
        return np.where(np.abs(depths) > _ROUNDING * np.abs(scaled).max(axis=1, keepdims=True), depths, 0)

    def holds(self, loads: Array) -> Mask:
        """(loads,)"""
        return np.asarray((self._depths(loads) >= 0).all(axis=1))

    def room_for(self, loads: Array, added: Array) -> Array:
        """(loads,) how many times its row of `added` each load can take before it leaves the cone."""
        depths, losses = np.maximum(self._depths(loads), 0), -self._depths(added)
        times = np.divide(depths, losses, where=losses > 0, out=np.full(depths.shape, np.inf))
        room: Array = times.min(axis=1, initial=np.inf)
        return room

    def way_out(self, load: Array) -> Array:
        """(5,) how the table moves under one load that is outside: through the face that it is furthest past."""
        movement: Array = -self._normals[self._depths(load[None])[0].argmin()]
        return movement


def _faces_around(edges: Array) -> Array:
    """The inward normals, (faces, held), of the cone that `edges`, (count, held), span."""
    edges = np.unique(np.round(edges / np.linalg.norm(edges, axis=1, keepdims=True), 14), axis=0)
    if edges.shape[1] == 1:
        return edges if len(edges) == 1 else np.zeros((0, 1))
    corners = np.vstack([np.zeros(edges.shape[1]), edges])
    try:
        hull = ConvexHull(corners)
    except QhullError:  # Corners that are all but in line. Qhull then shakes them apart, in their last digits.
        hull = ConvexHull(corners, qhull_options="QJ")
    outward, offsets = hull.equations[:, :-1], hull.equations[:, -1]
    return np.unique(-outward[np.abs(offsets) < _THROUGH_ORIGIN], axis=0)
