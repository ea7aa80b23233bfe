"""Supports, as a map from the unknowns that are left to all the degrees of freedom."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy import sparse

from .arrays import Array


@dataclass(frozen=True, eq=False)
class Constraints:
    """Supports, as u = known + weight·q[unknown], where q holds the unknowns that are left.

    A free degree of freedom has weight 1. A held one has weight 0 and the unknown −1. The two of an inclined roller
    share one unknown, with the weights cos α and sin α. Ties make Z a general matrix: see `TiedConstraints`.
    """

    unknown: Array
    weight: Array
    known: Array
    springs: Array  # stiffness to the ground, on each degree of freedom

    @classmethod
    def of(cls, weight: Array, known: Array, springs: Array, tied: Sequence[int] = ()) -> "Constraints":
        """Number the degrees of freedom that have a weight. Those that are `tied` share the unknown before them."""
        new = weight != 0
        for dof in tied:
            new[dof] = False
        unknown = new.cumsum() - 1
        unknown[weight == 0] = -1
        return cls(unknown, weight, known, springs)

    @cached_property
    def count(self) -> int:
        return int(self.unknown.max()) + 1

    @property
    def supported(self) -> Array:
        """Mark the degrees of freedom that get a reaction."""
        return (self.weight != 1) | (self.springs > 0)

    @property
    def tied(self) -> Array:
        """Mark the degrees of freedom that a tie names."""
        return np.zeros(len(self.known), dtype=bool)

    @property
    def following(self) -> Array:
        """Mark the degrees of freedom that a tie makes follow others."""
        return self.tied

    @property
    def places(self) -> Array:
        """The place in q of each degree of freedom: −1 if it is held, or follows others."""
        return self.unknown

    @cached_property
    def leading(self) -> Array:
        """The first degree of freedom of each unknown."""
        unknowns, first = np.unique(self.unknown, return_index=True)
        return first[unknowns >= 0]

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
        if self.count == 0:
            return np.zeros(q.shape[:-1] + self.weight.shape)
        return self.weight * q[..., self.unknown]

    def still_to_move(self, u: Array, factor: float) -> Array:
        """Return the change of u that brings it to `factor` times what is prescribed."""
        return np.where(self.weight == 0, factor * self.known - u, 0.0)

    def tie_forces(self, unbalanced: Array) -> Array:
        """Return the force that the ties put on each degree of freedom, from K·u − F or from a row of it at each time."""
        return np.zeros(unbalanced.shape)
