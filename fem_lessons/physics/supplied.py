"""Beam elements whose matrices the learner supplies."""

from dataclasses import dataclass

import numpy as np

from ..core import Array
from .bending import Bending
from .members import Fields


@dataclass(frozen=True, eq=False)
class Supplied(Bending):
    """Hermite elements with given matrices `k`."""

    k: Array

    def matrices(self) -> tuple[Array, Array]:
        return self.k, self.load_vectors()

    def recovered(self, d: Array, end_forces: Array, leaning: Array | float = 0.0) -> Fields:
        """Whatever k holds beyond bending, such as a foundation, acts as the cubic load with those nodal forces.

        An element that moves as a rigid body without force has no such load.
        """
        rigid = np.array([[[1, 0, 1, 0], [0, 1, h, 1]] for h in self.line.lengths])
        resists = abs(rigid @ self.k) > 1e-12 * rigid @ abs(self.k)
        grounded = resists.any(axis=(1, 2), keepdims=True)
        beyond_bending = self.k - self.integral(self.EI, derivative=2)
        forces = grounded * beyond_bending @ d[..., None]
        pushing = self.field(np.linalg.solve(self.integral(np.ones(1)), forces)[..., 0])
        loads = self.loads._replace(q=self.loads.q - pushing)
        return Bending(self.section, loads, self.EI).recovered(d, end_forces, leaning)
