"""The problem of a space frame, which has one more way of being a mechanism."""

from dataclasses import dataclass

import numpy as np

from ..core import Array, MechanismError, ModelError
from ..meshing.network import Network
from ..physics.space_members import SpaceMembers
from .problem import Problem


@dataclass(frozen=True, eq=False)
class SpaceProblem(Problem[Network, SpaceMembers]):
    stilled: Array  # the places in u of the rotations that no support holds, but that are held to stop a free spin

    @property
    def loose_rotations(self) -> Array:
        """Mark the rotations of the joints to which no member is attached but by a ball."""
        balls = self.elements.released.reshape(-1, 2, 6)[:, :, 3:].all(axis=2)
        attached = np.isin(self.stilled // 6, self.geometry.elements[~balls])
        return np.isin(np.arange(self.numbering.size), self.stilled[~attached])

    def mechanism(self, motion: Array) -> ModelError:
        """Members that lie on one straight line can spin about it, and then no node leaves its place."""
        d = self.elements.own_displacements(motion, self.numbering)
        twists = abs(d[:, 3])
        shift = abs(motion * self.numbering.translations).max()
        if not self.is_supported or shift >= 1e-6 * (twists * self.geometry.lengths).max():
            return super().mechanism(motion)
        spinning = np.flatnonzero(twists > 1e-6 * twists.max())
        listed = self.geometry.listed(spinning)
        moving = f"element {listed} can spin about its own axis"
        if len(spinning) > 1:
            moving = f"elements {listed} can spin about their own axis"
        cure = "Pins do not stop that: hold the rotation about that axis at one support, as in Pin(..., rx=0)."
        still = np.where(self.numbering.translations, 0.0, motion)
        return MechanismError(f"This model is a mechanism: {moving} without straining anything. {cure}", still)
