"""A state of a problem: its displacements, and the forces that follow from them."""

from dataclasses import dataclass
from functools import cached_property
from typing import Generic

from ..core import Array, Balance, ModelError, frozen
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
        blocks = self.problem.blocks if self.balance is None else self.balance.blocks
        forces = [(block.dofs, ends) for block, ends in zip(blocks, self.end_forces, strict=True)]
        system = self.problem.system
        return frozen(system.reactions(forces, self.factor * system.P))

    def check_static(self, what: str) -> None:
        if not self.static:
            raise only_static(what)


AnySolution = Solution[Geometry, Family]


def only_static(what: str) -> ModelError:
    return ModelError(f"{what} belongs to a linear static solution. Ask the analysis that this state came from.")
