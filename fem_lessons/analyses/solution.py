"""A state of a problem: its displacements, and the forces that follow from them."""

from dataclasses import dataclass
from functools import cached_property
from typing import Generic

import numpy as np

from ..core import Array, Balance, ModelError, frozen, without_noise
from ..meshing.geometry import Geometry
from ..physics.family import Family
from .problem import E, G, Problem


@dataclass(frozen=True, eq=False)
class Solution(Generic[G, E]):
    """It is not `static` if K·u = F does not describe it: a mode, a moment of a motion, or a nonlinear state."""

    problem: Problem[G, E]
    u: Array
    static: bool = True
    known_R: Array | None = None  # the reactions, if inertia has a share in them
    balance: Balance | None = None  # of a nonlinear state, whose forces and stresses are not k·d
    factor: float = 1.0  # on the loads, in such a state
    known_unbalanced: Array | None = None  # K·u − F with the inertia, from which the forces of ties follow

    @cached_property
    def end_forces(self) -> list[Array]:
        """k·d − f of each block: the forces that the nodes put on the elements, in global directions."""
        if self.balance is not None:
            return [-block.f for block in self.balance.blocks]
        return [block.end_forces(self.u) for block in self.problem.blocks]

    @cached_property
    def R(self) -> Array:
        """R = K·u − F: the force that the supports put on each degree of freedom."""
        if self.known_R is not None:
            return frozen(self.known_R)
        constraints = self.problem.constraints
        R = without_noise(self._from_outside - self.tie_forces, 100 * abs(self.tie_forces))
        return frozen(np.where(constraints.supported, R, 0.0))

    @cached_property
    def tie_forces(self) -> Array:
        """−Cᵀ·λ: the force that the ties put on each degree of freedom."""
        return frozen(self.problem.constraints.tie_forces(self.unbalanced))

    @property
    def unbalanced(self) -> Array:
        """K·u − F, with the spring supports in K: what rigid supports and ties supply together."""
        if self.known_unbalanced is not None:
            return self.known_unbalanced
        return self._from_outside + self.problem.constraints.springs * self.u

    @cached_property
    def _from_outside(self) -> Array:
        blocks = self.problem.blocks if self.balance is None else self.balance.blocks
        forces = [(block.dofs, ends) for block, ends in zip(blocks, self.end_forces, strict=True)]
        system = self.problem.system
        return system.unbalanced(forces, self.factor * system.P)

    def check_static(self, what: str) -> None:
        if not self.static:
            raise only_static(what)


AnySolution = Solution[Geometry, Family]


def only_static(what: str) -> ModelError:
    return ModelError(f"{what} belongs to a linear static solution. Ask the analysis that this state came from.")
