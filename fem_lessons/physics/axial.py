"""Members that stretch: ε = u′, N = EA·(ε − ε₀), and N′ = −q."""

from dataclasses import dataclass

from ..core import Array
from .members import Fields
from .orders import AnyOrder
from .thermal import Restraint


@dataclass(frozen=True, eq=False)
class Axial(AnyOrder):
    EA: Array

    def matrices(self) -> tuple[Array, Array]:
        """Return kᵉ = ∫ N′ᵀ·EA·N′ dx and fᵉ of every element."""
        return self.integral(self.EA, derivative=1), self.all_loads()

    def own_restraint(self) -> Restraint | None:
        return self._restraint(self.EA, derivative=1)

    def interpolated(self, d: Array) -> Fields:
        """Return the fields that the shape functions give: u = N·d, ε = B·d."""
        strain = self.field(d, 1)
        return {"u": self.field(d), "strain": strain, "N": self.EA * (strain - self.free_strain)}

    def recovered(self, d: Array, end_forces: Array) -> Fields:
        """Return the fields that follow from the end forces k·d − f by equilibrium, N′ = −q, and Hooke's law."""
        N = self.line.running_integral(-self.loads.q, -end_forces[:, 0], -self.loads.forces)
        strain = N / self.EA + self.free_strain
        u = self.line.running_integral(strain, d[:, 0])
        return {"u": u, "strain": strain, "N": N}
