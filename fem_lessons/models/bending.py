"""Members that bend: from the section and the loads to element matrices, and back to the forces inside."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from ..core import shapes
from ..core.arrays import Array
from ..core.line import Line
from ..elements import member
from .loading import Loading

SECTION_SIGNS = np.array([1, -1, -1, 1])  # turn the end forces k·d − f into V and M at the start, V and M at the end


@dataclass(frozen=True)
class Bending:
    """All elements of a line under transverse load, each with d = [v₁, θ₁, v₂, θ₂]. EI is given at the Gauss points."""

    line: Line
    EI: Array
    loading: Loading
    compliance: Any = 0.0  # 1/κGA, if the sections may shear

    def basis(self, s: Array, derivative: int = 0) -> Array:
        return shapes.hermite(s, self.line.h, derivative)

    def matrices(self) -> tuple[Array, Array]:
        """Return kᵉ and fᵉ of every element."""
        line = self.line
        k = member.stiffness(self.basis(line.s, 2), self.EI, line.dx)
        return line.total(k), self.loading.vectors(line, self.basis)

    def exact_matrices(self) -> tuple[Array, Array]:
        """Return the kᵉ and fᵉ that make no approximation, from the end rotations that the curvature M/EI causes."""
        line, zero = self.line, np.zeros(len(self.line.lengths))
        V, M = self.section_forces(zero, zero)  # as if each element were a cantilever, free at its start
        b = shapes.lagrange(1, line.s, line.h)  # how the two end moments spread along the element
        flexibility = line.total(member.stiffness(b, 1 / self.EI, line.dx))
        rotations = line.total(member.load(b, M / self.EI, line.dx))
        db = shapes.lagrange(1, line.s, line.h, 1)  # and how their shear force does
        flexibility += line.total(member.stiffness(db, self.compliance, line.dx))
        rotations += line.total(member.load(db, V * self.compliance, line.dx))
        # A·d are the end rotations against the chord.
        A = np.array([[-1, 0, 1, 0], [1, 0, -1, 0]]) / line.lengths[:, None, None] + [[0, -1, 0, 0], [0, 0, 0, 1]]
        spread = A.mT @ np.linalg.inv(flexibility)
        clamp = [zero, zero, -self.loading.resultant(line), line.integral(V) - line.total(self.loading.couples)]
        return spread @ A, (spread @ rotations[..., None])[..., 0] - np.stack(clamp, axis=1)

    def section_forces(self, V: Array, M: Array) -> tuple[Array, Array]:
        """Return V and M along each element from their values at the start, by equilibrium: V′ = q and M′ = V."""
        V = self.line.running_integral(self.loading.q, V, self.loading.forces)
        return V, self.line.running_integral(V, M, -self.loading.couples)

    def interpolated(self, d: Array) -> dict[str, Array]:
        """Return the fields that the shape functions give: v = N·d, M = EI·v″, V = M′."""
        v, theta, curvature = (self.line.interpolate(self.basis(self.line.s, n), d) for n in (0, 1, 2))
        return {"v": v, "theta": theta, "V": self.line.derivative(self.EI * curvature), "M": self.EI * curvature}

    def recovered(self, d: Array, end_forces: Array) -> dict[str, Array]:
        """Return the fields that follow from the end forces k·d − f by equilibrium and v″ = M/EI."""
        V, M = self.section_forces(end_forces[:, 0], -end_forces[:, 1])
        theta = self.line.running_integral(M / self.EI, d[:, 1])
        return {"v": self.line.running_integral(theta - V * self.compliance, d[:, 0]), "theta": theta, "V": V, "M": M}

    def smoothed(self, d: Array, end_forces: Array) -> dict[str, Array]:
        """Return M as the Hermite cubic through its values and its slopes V at the ends of each element."""
        ends = (end_forces * SECTION_SIGNS)[:, [1, 0, 3, 2]]
        M, V = (self.line.interpolate(self.basis(self.line.s, n), ends) for n in (0, 1))
        return self.interpolated(d) | {"V": V, "M": M}
