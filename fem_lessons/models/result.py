"""What a static analysis returns."""

from functools import cached_property
from typing import TYPE_CHECKING, Any

import numpy as np

from ..core.arrays import Array, frozen
from ..core.errors import ModelError
from ..core.newton import Balance
from ..core.system import System
from . import hooks
from .loads import FORCE
from .table import Table

if TYPE_CHECKING:
    from .model import Model


class Result(hooks.Shown):
    """The solution `u` of a `model`, one value per degree of freedom, and all that follows from it."""

    _is_static = True  # false for a mode, a moment of a motion or a nonlinear state, which K·u = F does not describe
    _balance: Balance | None = None
    _factor = 1.0  # on the loads, in a nonlinear state

    def __init__(self, model: "Model", system: System, u: Array) -> None:
        self.model: Any = model
        self.u = frozen(u)
        self._system = system

    @property
    def K(self) -> Array:
        """The assembled stiffness matrix."""
        return self.model.K

    @property
    def F(self) -> Array:
        """The assembled load vector."""
        return self.model.F

    @cached_property
    def R(self) -> Array:
        """The force that the supports put on each degree of freedom."""
        return frozen(self._system.reactions(self._end_forces, self._system.P))

    @cached_property
    def displacements(self) -> Table:
        """The displacements by node, such as `displacements.ux[2]`."""
        return Table("node", dict(zip(self.model._directions, self.model._by_node(self.u).T, strict=True)))

    @cached_property
    def reactions(self) -> Table:
        """The reactions by node, such as `reactions.fx[0]`: zero on free nodes, spring supports included."""
        constraints, by_node = self._system.constraints, self.model._by_node
        supported = np.flatnonzero(by_node((constraints.weight != 1) | (constraints.springs > 0)).any(axis=1))
        names = [FORCE[name] for name in self.model._directions]
        return Table("node", dict(zip(names, by_node(self.R).T, strict=True)), supported)

    @property
    def strain_energy(self) -> float:
        """The energy stored in the elements and spring supports, ½·uᵀ·K·u."""
        self._need(self._balance is None, "½·uᵀ·K·u")
        return float(self.u @ (self._system.K @ self.u)) / 2

    @property
    def potential_energy(self) -> float:
        """The strain energy less the work of the loads, Π = ½·uᵀ·K·u − uᵀ·F."""
        return self.strain_energy - float(self.u @ self._system.F)

    def steps(self, *parts: str) -> Any:
        """Return the working that one would write on paper, or only the named parts, such as "assembly"."""
        self._need(self._is_static, "This working")
        return hooks.call("steps", self, *parts)

    def save(self, path: Any, rows: str = "nodes") -> None:
        """Write a file, of the kind that its name ends in.

        .html or .tex is the worked solution to print, .vtu is for ParaView, and .csv has `rows` of "nodes" or "elements".
        """
        hooks.call("save_result", self, path, rows)

    def __repr__(self) -> str:
        return f"Displacements\n{self.displacements!r}\nReactions\n{self.reactions!r}"

    def _need(self, holds: bool, what: str) -> None:
        if not holds:
            raise ModelError(f"{what} belongs to a linear static solution. Ask the analysis that this state came from.")

    def _adopt(self, balance: Balance) -> None:
        """Take forces and stresses from a nonlinear analysis, in place of k·d."""
        self._balance, self._end_forces = balance, [-block.f for block in balance.blocks]

    @cached_property
    def _end_forces(self) -> list[Array]:
        return [block.end_forces(self.u) for block in self._system.blocks]
