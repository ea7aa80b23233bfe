"""What all line elements share: from the section and the loads to element matrices, and back to the fields inside."""

from abc import abstractmethod
from dataclasses import dataclass

import numpy as np

from ..core import Array, Block, Line, assemble, shapes
from ..elements import member
from .family import Family
from .loading import MemberLoads
from .numbering import Numbering
from .section import Section
from .thermal import Restraint

Fields = dict[str, Array]  # quantities by their names, at the Gauss points of the line


@dataclass(frozen=True, eq=False)
class LineFamily(Family):
    """Elements that lie end to end on a line. Their matrices and fields are in their own directions."""

    section: Section

    @property
    def line(self) -> Line:
        return self.section.line

    @abstractmethod
    def matrices(self) -> tuple[Array, Array]:
        """Return kᵉ and fᵉ of every element."""

    @abstractmethod
    def mass(self, per_length: Array) -> Array:
        """Return mᵉ = ∫ Nᵀ·ρA·N dx of every element."""

    @abstractmethod
    def interpolated(self, d: Array) -> Fields:
        """Return the fields that the shape functions give."""

    def recovered(self, d: Array, end_forces: Array) -> Fields:
        """Return the fields that follow from the end forces k·d − f by equilibrium."""
        return self.interpolated(d)

    def blocks(self, numbering: Numbering) -> list[Block]:
        k, f = self.matrices()
        return self.as_blocks(k, f, numbering)

    def masses(self, numbering: Numbering) -> list[Array] | None:
        if not self.section.has("rho") and not self.section.has("rhoA"):
            return None
        m = self.mass(self.section.product("rho", "A"))
        return [block.k for block in self.as_blocks(m, np.zeros(m.shape[:2]), numbering)]

    def own_restraint(self) -> Restraint | None:
        """Return the part of each fᵉ that comes from a free strain, if there is one."""
        return None

    def restraint(self, numbering: Numbering) -> Restraint | None:
        own = self.own_restraint()
        if own is None:
            return None
        blocks = self.as_blocks(np.zeros((*own.f.shape, own.f.shape[1])), own.f, numbering)
        return Restraint(assemble(numbering.size, [(block.dofs, block.f) for block in blocks]), own.energy)

    def as_blocks(self, k: Array, f: Array, numbering: Numbering) -> list[Block]:
        """Return matrices and vectors ready for assembly: in global directions, with their location arrays."""
        return [whole_block(numbering, k, f)]


@dataclass(frozen=True, eq=False)
class Member(LineFamily):
    """Elements that act in one direction, along their axis or across it, with the `loads` in that direction."""

    loads: MemberLoads

    def basis(self, s: Array, derivative: int = 0) -> Array:
        """Return the shape functions N, or a derivative. They are linear unless a family has its own."""
        return shapes.lagrange(1, s, self.line.h, derivative)

    def integral(self, weight: Array, derivative: int = 0) -> Array:
        """Return ∫ Bᵀ·weight·B dx of every element, where B is that derivative of the shape functions."""
        B = self.basis(self.line.s, derivative)
        return self.line.total(member.stiffness(B, weight, self.line.dx))

    def mass(self, per_length: Array) -> Array:
        return self.integral(per_length)

    def load_vectors(self) -> Array:
        """Return fᵉ = ∫ Nᵀ·q dx + Σ Nᵀ·P + Σ N′ᵀ·C of every element: the nodal forces that do the same work."""
        line = self.line
        f = member.load(self.basis(line.s), self.loads.q, line.dx)
        if self.loads.forces.any():
            f += self.basis(line.start)[:, 0] * self.loads.forces[:, None]
        if self.loads.couples.any():
            f += self.basis(line.start, 1)[:, 0] * self.loads.couples[:, None]
        return line.total(f)

    @property
    def free_strain(self) -> Array | float:
        return 0.0 if self.loads.strain is None else self.loads.strain

    def _restraint(self, rigidity: Array, derivative: int) -> Restraint | None:
        """Return fᵉ = ∫ Bᵀ·rigidity·ε₀ dx, where B is that derivative of the shape functions."""
        if self.loads.strain is None:
            return None
        line = self.line
        force = rigidity * self.loads.strain
        f = line.total(member.load(self.basis(line.s, derivative), force, line.dx))
        return Restraint(f, float((force * self.loads.strain * line.dx).sum()) / 2)

    def all_loads(self) -> Array:
        """Return fᵉ of the loads and of any free strain."""
        restraint = self.own_restraint()
        if restraint is None:
            return self.load_vectors()
        return self.load_vectors() + restraint.f

    def field(self, d: Array, derivative: int = 0) -> Array:
        """Return N·d, or a derivative of it."""
        return self.line.interpolate(self.basis(self.line.s, derivative), d)


def whole_block(numbering: Numbering, k: Array, f: Array) -> Block:
    """Return all the elements of a line as one block."""
    return Block(np.arange(len(k)), numbering.locations, k, f)
