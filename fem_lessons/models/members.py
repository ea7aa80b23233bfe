"""Members that stretch or bend: from the section and the loads to element matrices, and back to the forces inside."""

from dataclasses import dataclass
from typing import Any, NamedTuple

from ..core import Array, Basis, Line, shapes
from ..elements import member
from ..elements.rotation import combined, places_of
from .loading import Loading


@dataclass(frozen=True)
class Member:
    """All elements of a line, with the loads inside them. Properties and fields are values at the Gauss points."""

    line: Line
    loading: Loading

    def basis(self, s: Array, derivative: int = 0) -> Array:
        """Return the shape functions, or a derivative. They are linear unless a kind of member has its own."""
        return shapes.lagrange(1, s, self.line.h, derivative)

    def matrix(self, weight: Array, derivative: int = 0) -> Array:
        """Return ∫ Bᵀ·weight·B dx of every element, where B is that derivative of the shape functions."""
        return self.line.total(member.stiffness(self.basis(self.line.s, derivative), weight, self.line.dx))

    def loads(self) -> Array:
        """Return fᵉ = ∫ Nᵀ·q dx + Σ Nᵀ·P + Σ N′ᵀ·C of every element: the nodal forces that do the same work."""
        f = member.load(self.basis(self.line.s), self.loading.q, self.line.dx)
        for derivative, sizes in enumerate([self.loading.forces, self.loading.couples]):
            if sizes.any():
                f += self.basis(self.line.start, derivative)[:, 0] * sizes[:, None]
        return self.line.total(f)

    def field(self, d: Array, derivative: int = 0) -> Array:
        """Return N·d, or a derivative of it."""
        return self.line.interpolate(self.basis(self.line.s, derivative), d)


@dataclass(frozen=True)
class Stretching(Member):
    """Elements under axial load, of any order."""

    EA: Array
    functions: Basis

    def basis(self, s: Array, derivative: int = 0) -> Array:
        return self.functions(s, derivative)

    def matrices(self) -> tuple[Array, Array]:
        """Return kᵉ = ∫ N′ᵀ·EA·N′ dx and fᵉ of every element."""
        return self.matrix(self.EA, 1), self.loads()

    def interpolated(self, d: Array) -> dict[str, Array]:
        """Return the fields that the shape functions give: u = N·d, ε = B·d."""
        strain = self.field(d, 1)
        return {"u": self.field(d), "strain": strain, "N": self.EA * strain}

    def recovered(self, d: Array, end_forces: Array) -> dict[str, Array]:
        """Return the fields that follow from the end forces k·d − f by equilibrium, N′ = −q, and Hooke's law."""
        N = self.line.running_integral(-self.loading.q, -end_forces[:, 0], -self.loading.forces)
        return {"u": self.line.running_integral(N / self.EA, d[:, 0]), "strain": N / self.EA, "N": N}


@dataclass(frozen=True)
class Bending(Member):
    """Elements under transverse load, each with d = [v₁, θ₁, v₂, θ₂]."""

    EI: Array
    compliance: Any = 0.0  # 1/κGA, if the sections may shear

    def basis(self, s: Array, derivative: int = 0) -> Array:
        return shapes.hermite(s, self.line.h, derivative)

    def matrices(self) -> tuple[Array, Array]:
        """Return kᵉ = ∫ N″ᵀ·EI·N″ dx and fᵉ of every element."""
        return self.matrix(self.EI, 2), self.loads()

    def interpolated(self, d: Array) -> dict[str, Array]:
        """Return the fields that the shape functions give: v = N·d, M = EI·v″, V = M′."""
        M = self.EI * self.field(d, 2)
        return {"v": self.field(d), "theta": self.field(d, 1), "V": self.line.derivative(M), "M": M}

    def recovered(self, d: Array, end_forces: Array) -> dict[str, Array]:
        """Return the fields that follow from the end forces k·d − f by V′ = q, M′ = V + N·v′ and v″ = M/EI."""
        V = self.line.running_integral(self.loading.q, end_forces[:, 0], self.loading.forces)
        M = self.line.running_integral(V + self.loading.leaning, -end_forces[:, 1], -self.loading.couples)
        theta = self.line.running_integral(M / self.EI, d[:, 1])
        return {"v": self.line.running_integral(theta - V * self.compliance, d[:, 0]), "theta": theta, "V": V, "M": M}

    def smoothed(self, d: Array, end_forces: Array) -> dict[str, Array]:
        """Return M as the Hermite cubic through its values and its slopes V at the ends of each element."""
        ends = end_forces[:, [1, 0, 3, 2]] * [-1, 1, 1, -1]
        hermite = Bending(self.line, self.loading, self.EI)
        return self.interpolated(d) | {"V": hermite.field(ends, 1), "M": hermite.field(ends)}


class Members(NamedTuple):
    """Elements that act `along` and `across` their axis, in their own directions. The two do not interact."""

    along: Stretching
    across: Any

    def matrices(self) -> tuple[Array, ...]:
        return tuple(map(combined, self.along.matrices(), self.across.matrices()))

    def matrix(self, weight: Array) -> Array:
        return combined(self.along.matrix(weight), self.across.matrix(weight))

    def interpolated(self, d: Array) -> dict[str, Array]:
        u, v = places_of(d.shape[1])
        return self.along.interpolated(d[:, u]) | self.across.interpolated(d[:, v])

    def recovered(self, d: Array, ends: Array) -> dict[str, Array]:
        u, v = places_of(d.shape[1])
        return self.along.recovered(d[:, u], ends[:, u]) | self.across.recovered(d[:, v], ends[:, v])
