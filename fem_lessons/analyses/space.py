"""The problem of a space frame, which has one more way of being a mechanism."""

import numpy as np

from ..core import Array, MechanismError, ModelError
from ..meshing.network import Network
from ..physics.space_members import SpaceMembers
from .problem import Problem


class SpaceProblem(Problem[Network, SpaceMembers]):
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
