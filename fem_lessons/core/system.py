"""The one procedure: element matrices in, assembled and supported equations out."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from .arrays import Array, without_noise
from .constraints import Constraints
from .matrix import Matrix, assemble


class Block(NamedTuple):
    """A batch of elements of one kind."""

    elements: Array  # their numbers in the model
    dofs: Array  # the location arrays, (element, local dof)
    k: Array  # (element, local dof, local dof)
    f: Array  # (element, local dof)

    def end_forces(self, u: Array) -> Array:
        """Return k·d − f, the forces that the nodes put on each element."""
        terms = self.k * u[self.dofs][:, None, :]
        size = abs(terms).sum(axis=2) + abs(self.f)
        return without_noise(terms.sum(axis=2) - self.f, size)


@dataclass(frozen=True, eq=False)
class System:
    """K·u = F + R: the elements, the loads `P` that act on nodes, and the supports that bring the reactions R."""

    blocks: Sequence[Block]
    P: Array
    constraints: Constraints

    @cached_property
    def K(self) -> Matrix:
        return self.stiffness([block.k for block in self.blocks])

    @cached_property
    def supported_K(self) -> Matrix:
        """K with the rows and columns of the supports struck out."""
        return self.K.reduced(self.constraints)

    @cached_property
    def F(self) -> Array:
        return self.P + assemble(len(self.P), [(block.dofs, block.f) for block in self.blocks])

    @cached_property
    def right_side(self) -> Array:
        """The loads on the unknowns, with prescribed displacements carried over from the left side."""
        known = self.constraints.known
        if known.any():
            return self.constraints.reduce(self.F - self.K @ known)
        return self.constraints.reduce(self.F)

    def matrix(self, by_block: Sequence[Array], diagonal: Array) -> Matrix:
        """Return the sum of element matrices, one array for each block, and of terms on single degrees of freedom."""
        parts = [(block.dofs, k) for block, k in zip(self.blocks, by_block, strict=True)]
        [single] = diagonal.nonzero()
        if len(single) > 0:
            parts.append((single[:, None], diagonal[single, None, None]))
        return Matrix(len(self.P), parts)

    def stiffness(self, by_block: Sequence[Array]) -> Matrix:
        """Return the sum of element stiffness matrices and of the spring supports."""
        return self.matrix(by_block, self.constraints.springs)

    def unbalanced(self, end_forces: Sequence[tuple[Array, Array]], P: Array) -> Array:
        """Return what supports and ties must supply: what the elements ask of each node, less the load on it.

        Each batch of `end_forces` comes after its location arrays.
        """
        asked = assemble(len(P), end_forces) - P
        size = assemble(len(P), [(dofs, abs(forces)) for dofs, forces in end_forces])
        return without_noise(asked, size)
