"""Members that bend: κ = v″, M = EI·(κ − κ₀), M′ = V and V′ = q."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from ..core import Array, Line, shapes
from .members import Fields, Member
from .numbering import Numbering
from .thermal import Restraint


@dataclass(frozen=True, eq=False)
class Bending(Member):
    """Hermite elements, each with d = [v₁, θ₁, v₂, θ₂]."""

    EI: Array

    @property
    def compliance(self) -> Array | float:
        """How far the sections shear under a unit shear force: here they do not."""
        return 0.0

    def basis(self, s: Array, derivative: int = 0) -> Array:
        return shapes.hermite(s, self.line.h, derivative)

    def matrices(self) -> tuple[Array, Array]:
        """Return kᵉ = ∫ N″ᵀ·EI·N″ dx and fᵉ of every element."""
        return self.integral(self.EI, derivative=2), self.all_loads()

    def own_restraint(self) -> Restraint | None:
        return self._restraint(self.EI, derivative=2)

    def interpolated(self, d: Array) -> Fields:
        """Return the fields that the shape functions give: v = N·d, M = EI·v″, V = M′."""
        M = self.EI * (self.field(d, 2) - self.free_strain)
        return {"v": self.field(d), "theta": self.field(d, 1), "V": self.line.derivative(M), "M": M}

    def curvature(self, M: Array) -> Array:
        return M / self.EI + self.free_strain

    def recovered(self, d: Array, end_forces: Array, leaning: Array | float = 0.0) -> Fields:
        """Return the fields that follow from the end forces k·d − f by V′ = q, M′ = V and v″ = M/EI + κ₀.

        In a second-order analysis the normal force adds the `leaning` N·v′ to M′.
        """
        line = self.line
        V = line.running_integral(self.loads.q, end_forces[:, 0], self.loads.forces)
        M = line.running_integral(V + leaning, -end_forces[:, 1], -self.loads.couples)
        theta = line.running_integral(self.curvature(M), d[:, 1])
        v = line.running_integral(theta - V * self.compliance, d[:, 0])
        return {"v": v, "theta": theta, "V": V, "M": M}

    def smoothed(self, d: Array, end_forces: Array) -> Fields:
        """Return M as the Hermite cubic through its values and its slopes V at the ends of each element."""
        ends = end_forces[:, [1, 0, 3, 2]] * [-1, 1, 1, -1]
        line = self.line
        M = line.interpolate(shapes.hermite(line.s, line.h), ends)
        V = line.interpolate(shapes.hermite(line.s, line.h, 1), ends)
        return self.interpolated(d) | {"V": V, "M": M}

    def through(self, function: Callable[[Array], Array], numbering: Numbering) -> Array:
        """Return the u that has the values and the slopes of a function at the nodes."""
        line = Line(self.line.nodes, 12, functions=[function])
        slope = line.curve(line.derivative(function(line.x)))
        start = line.nodes[:-1]
        end = line.nodes[1:]
        u = np.zeros(numbering.size)
        u[numbering.locations] = np.column_stack([function(start), slope(start), function(end), slope(end, "left")])
        return u
