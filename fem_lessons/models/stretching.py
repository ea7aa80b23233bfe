"""Members that stretch: from the section and the loads to element matrices, and back to the forces inside."""

from dataclasses import dataclass

import numpy as np

from ..core.arrays import Array
from ..core.basis import Basis
from ..core.line import Line
from ..elements import member, spring
from .loading import Loading


@dataclass(frozen=True)
class Stretching:
    """All elements of a line under axial load. EA is given at its Gauss points."""

    line: Line
    basis: Basis
    EA: Array
    loading: Loading

    def matrices(self) -> tuple[Array, Array]:
        """Return kᵉ and fᵉ of every element."""
        line = self.line
        k = member.stiffness(self.basis(line.s, 1), self.EA, line.dx)
        return line.total(k), self.loading.vectors(line, self.basis)

    def exact_matrices(self) -> tuple[Array, Array]:
        """Return the kᵉ and fᵉ that make no approximation, from the elongation ∫ N/EA dx."""
        line = self.line
        k = 1 / line.integral(1 / self.EA)
        first = -k * line.integral(self.normal_force(np.zeros(len(k))) / self.EA)  # N at the start, both ends held
        return spring.stiffness(k), np.stack([first, self.loading.resultant(line) - first], axis=1)

    def normal_force(self, first: Array) -> Array:
        """Return N along each element from its value at the start, by equilibrium: N′ = −q."""
        return self.line.running_integral(-self.loading.q, first, -self.loading.forces)

    def interpolated(self, d: Array) -> dict[str, Array]:
        """Return the fields that the shape functions give: u = N·d, ε = B·d."""
        u, strain = (self.line.interpolate(self.basis(self.line.s, n), d) for n in (0, 1))
        return {"u": u, "strain": strain, "N": self.EA * strain}

    def recovered(self, d: Array, end_forces: Array) -> dict[str, Array]:
        """Return the fields that follow from the end forces k·d − f by equilibrium and Hooke's law."""
        N = self.normal_force(-end_forces[:, 0])
        return {"u": self.line.running_integral(N / self.EA, d[:, 0]), "strain": N / self.EA, "N": N}
