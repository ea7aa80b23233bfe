"""Timoshenko's members, whose sections shear as they bend: v′ = θ + γ."""

from dataclasses import dataclass

import numpy as np

from ..core import Array, shapes
from ..elements import member
from .bending import Bending
from .members import Fields

V_ONLY = [1, 0]  # picks v out of a node's v and θ
THETA_ONLY = [0, 1]


@dataclass(frozen=True, eq=False)
class Shearing(Bending):
    """Elements in which v and θ are each linear. If `reduced`, they take the shear strain at the middle alone."""

    kGA: Array
    reduced: bool

    @property
    def compliance(self) -> Array:
        return 1 / self.kGA

    def basis(self, s: Array, derivative: int = 0) -> Array:
        """Return the rows that give v, the rotation θ, or the curvature θ′."""
        if derivative == 0:
            return np.kron(shapes.lagrange(1, s, self.line.h), V_ONLY)
        return np.kron(shapes.lagrange(1, s, self.line.h, derivative - 1), THETA_ONLY)

    def shear(self) -> Array:
        """Return the rows that give γ = v′ − θ."""
        s = np.full(self.line.s.shape, 0.5) if self.reduced else self.line.s
        slope = np.kron(shapes.lagrange(1, s, self.line.h, 1), V_ONLY)
        return slope - self.basis(s, 1)

    def matrices(self) -> tuple[Array, Array]:
        bending, f = super().matrices()
        shearing = self.line.total(member.stiffness(self.shear(), self.kGA, self.line.dx))
        return bending + shearing, f

    def interpolated(self, d: Array) -> Fields:
        V = -self.kGA * self.line.interpolate(self.shear(), d)
        return super().interpolated(d) | {"V": V}
