"""The one procedure: element matrices in, assembled and supported equations out."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np
from scipy import sparse

from .arrays import Array, without_noise


class Block(NamedTuple):
    """A batch of elements of one kind."""

    elements: Array  # their numbers in the model
    dofs: Array  # the location arrays, (element, local dof)
    k: Array  # (element, local dof, local dof)
    f: Array  # (element, local dof)

    def end_forces(self, u: Array) -> Array:
        """Return k·d − f, the forces that the nodes put on each element."""
        terms = self.k * u[self.dofs][:, None, :]
        return without_noise(terms.sum(axis=2) - self.f, abs(terms).sum(axis=2) + abs(self.f))


@dataclass(frozen=True, eq=False)
class Constraints:
    """Supports, as u = known + weight·q[unknown], where q holds the unknowns that are left.

    A free degree of freedom has weight 1. A held one has weight 0 and the unknown −1. The two of an inclined roller
    share one unknown, with the weights cos α and sin α.
    """

    unknown: Array
    weight: Array
    known: Array
    springs: Array  # stiffness to the ground, on each degree of freedom

    @classmethod
    def of(cls, weight: Array, known: Array, springs: Array, tied: Sequence[int] = ()) -> "Constraints":
        """Number the degrees of freedom that have a weight. Those that are `tied` share the unknown before them."""
        new = weight != 0
        new[list(tied)] = False
        return cls(np.where(weight != 0, np.cumsum(new) - 1, -1), weight, known, springs)

    @cached_property
    def count(self) -> int:
        return int(self.unknown.max()) + 1

    @property
    def supported(self) -> Array:
        """Mark the degrees of freedom that get a reaction."""
        return (self.weight != 1) | (self.springs > 0)

    @cached_property
    def basis(self) -> sparse.csr_array:
        """The matrix Z of u = known + Z·q."""
        free = np.flatnonzero(self.unknown >= 0)
        return sparse.csr_array((self.weight[free], (free, self.unknown[free])), shape=(len(self.known), self.count))

    def reduce(self, forces: Array) -> Array:
        """Return Zᵀ·forces: strike out the rows that are held."""
        return np.bincount(self.unknown + 1, self.weight * forces, self.count + 1)[1:]

    def unknowns_of(self, u: Array) -> Array:
        """Return the q of a motion u = Z·q. A value where a support holds is left out."""
        return self.reduce(u)

    def expand(self, q: Array) -> Array:
        """Return Z·q: the unknowns back in their places, along the last axis, with zeros where held."""
        return self.weight * q[..., self.unknown] if self.count else np.zeros(q.shape[:-1] + self.weight.shape)


@dataclass(frozen=True, eq=False)
class Matrix:
    """A global matrix kept as what it is, a sum of element matrices. Entries at location −1 are struck out."""

    size: int
    parts: Sequence[tuple[Array, Array]]  # (location arrays, element matrices) of each batch

    @classmethod
    def of(cls, full: Array) -> "Matrix":
        return cls(len(full), [(np.arange(len(full))[None], full[None])])

    def __add__(self, other: "Matrix") -> "Matrix":
        return Matrix(self.size, [*self.parts, *other.parts])

    def __mul__(self, factor: float) -> "Matrix":
        return Matrix(self.size, [(at, factor * k) for at, k in self.parts])

    def __matmul__(self, u: Array) -> Array:
        padded = np.concatenate([u, [0.0]])
        return assemble(self.size, [(at, np.einsum("eij,ej->ei", k, padded[at])) for at, k in self.parts])

    def diagonal(self) -> Array:
        # Two degrees of freedom of one element may share an unknown, as on an inclined roller.
        return assemble(self.size, [(at, (k * (at[:, :, None] == at[:, None])).sum(axis=2)) for at, k in self.parts])

    def plain_diagonal(self) -> Array:
        """Return the sum of the elements' diagonals, which is the diagonal unless two of their entries share a row."""
        return assemble(self.size, [(at, np.einsum("eii->ei", k)) for at, k in self.parts])

    def reduced(self, constraints: Constraints) -> "Matrix":
        """Return Zᵀ·K·Z: strike out the rows and columns that are held."""
        parts = []
        inclined = ((constraints.weight != 1) & (constraints.unknown >= 0)).any()
        for dofs, k in self.parts:
            if inclined:
                weight = constraints.weight[dofs]
                k = k * weight[:, :, None] * weight[:, None, :]
            parts.append((constraints.unknown[dofs], k))
        return Matrix(constraints.count, parts)

    def sparse(self) -> sparse.csr_array:
        """Add every entry of every element matrix to the row and column that its location array names."""
        total = sparse.csr_array((self.size + 1, self.size + 1))
        for at, k in self.parts:
            at = (at + 1).astype(np.int32)
            rows, columns = np.broadcast_arrays(at[:, :, None], at[:, None, :])
            total += sparse.csr_array((k.ravel(), (rows.ravel(), columns.ravel())), shape=total.shape)
        return total[1:, 1:]

    def dense(self) -> Array:
        """The same sum as a full array, for small models."""
        n = self.size + 1
        places = [((at[:, :, None] + 1) * n + at[:, None, :] + 1, k) for at, k in self.parts]
        total, size = assemble(n * n, places), assemble(n * n, [(at, abs(k)) for at, k in places])
        return without_noise(total, size).reshape(n, n)[1:, 1:]


def assemble(size: int, parts: Sequence[tuple[Array, Array]]) -> Array:
    """Add element vectors into a global one, each entry at its location."""
    total = np.zeros(size + 1)
    for at, values in parts:
        total += np.bincount(at.ravel() + 1, values.ravel(), size + 1)
    return total[1:]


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
        return self.constraints.reduce(self.F - self.K @ known if known.any() else self.F)

    def matrix(self, by_block: Sequence[Array], diagonal: Array) -> Matrix:
        """Return the sum of element matrices, one array for each block, and of terms on single degrees of freedom."""
        parts = [(block.dofs, k) for block, k in zip(self.blocks, by_block, strict=True)]
        if len(single := np.flatnonzero(diagonal)):
            parts.append((single[:, None], diagonal[single, None, None]))
        return Matrix(len(self.P), parts)

    def stiffness(self, by_block: Sequence[Array]) -> Matrix:
        """Return the sum of element stiffness matrices and of the spring supports."""
        return self.matrix(by_block, self.constraints.springs)

    def reactions(self, end_forces: Sequence[tuple[Array, Array]], P: Array) -> Array:
        """Return R = K·u − F at the supports, summed as what the elements ask of a node less the load on it.

        Each batch of `end_forces` comes after its location arrays.
        """
        R = assemble(len(P), end_forces) - P
        size = assemble(len(P), [(dofs, abs(forces)) for dofs, forces in end_forces])
        return np.where(self.constraints.supported, without_noise(R, size), 0.0)
