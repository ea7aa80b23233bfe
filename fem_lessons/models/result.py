"""What a static analysis returns."""

from functools import cached_property
from typing import Any

import numpy as np

from ..common import Table, hooks
from ..core import Array, Balance, ModelError, frozen
from .loads import FORCE

SECTION = {"ux": "N", "uy": "V", "rz": "M"}  # the force inside a member that goes with each of its own directions
SIGNS = {"N": [-1, 1], "V": [1, -1], "M": [-1, 1]}  # from the end forces k·d − f to these, at the start and the end


class Outcome(hooks.Shown):
    """What any analysis of a `model` returns."""

    model: Any

    @property
    def K(self) -> Array:
        """The assembled stiffness matrix."""
        return self.model.K


class Result(Outcome):
    """The solution `u` of a `model`, one value per degree of freedom, and all that follows from it.

    It is not `static` if K·u = F does not describe it: a mode, a moment of a motion, or a nonlinear state.
    """

    _balance: Balance | None = None  # of a nonlinear state, whose forces and stresses are not k·d
    _factor = 1.0  # on the loads, in such a state

    def __init__(self, model: Any, u: Array, R: Array | None = None, static: bool = True) -> None:
        self.model, self.u, self._system, self._is_static = model, frozen(u), model._system, static
        if R is not None:
            self.R = frozen(R)

    @property
    def F(self) -> Array:
        """The assembled load vector, times the load factor in a nonlinear state."""
        return frozen(self._factor * self.model.F)

    @cached_property
    def R(self) -> Array:
        """The force that the supports put on each degree of freedom."""
        parts = zip([block.dofs for block in (self._balance or self._system).blocks], self._end_forces, strict=True)
        return frozen(self._system.reactions(list(parts), self._factor * self._system.P))

    @cached_property
    def displacements(self) -> Table:
        """The displacements by node, such as `displacements.ux[2]`."""
        return Table("node", dict(zip(self.model._directions, self.model._by_node(self.u).T, strict=True)))

    @cached_property
    def reactions(self) -> Table:
        """The reactions by node, such as `reactions.fx[0]`: zero on free nodes, spring supports included."""
        by_node = self.model._by_node
        supported = np.flatnonzero(by_node(self._system.constraints.supported).any(axis=1))
        names = [FORCE[name] for name in self.model._directions]
        return Table("node", dict(zip(names, by_node(self.R).T, strict=True)), supported)

    @property
    def strain_energy(self) -> float:
        """The energy stored in the elements and spring supports, ½·uᵀ·K·u."""
        self._need(self._balance is None, "½·uᵀ·K·u")
        return float(self.u @ (self.model._system.K @ self.u)) / 2

    @property
    def potential_energy(self) -> float:
        """The strain energy less the work of the loads, Π = ½·uᵀ·K·u − uᵀ·F."""
        return self.strain_energy - float(self.u @ self.model._system.F)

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

    @cached_property
    def _end_forces(self) -> list[Array]:
        if self._balance:
            return [-block.f for block in self._balance.blocks]
        return [block.end_forces(self.u) for block in self._system.blocks]

    @cached_property
    def _local(self) -> tuple[Array, Array]:
        """The displacements d and the end forces k·d − f of every element, in its own directions."""
        block = self.model._block
        return self.u[block.dofs], self._end_forces[0] if self._balance else block.end_forces(self.u)


class ElementForces(Result):
    """The result of a model whose elements each join two nodes."""

    @cached_property
    def forces(self) -> Table:
        """`forces.N[e]` is the normal force at the start and at the end of element e. Members that bend have V and M."""
        directions, ends = self.model._directions, self._local[1]
        names = [name for name in directions if name == "ux" or "rz" in directions]
        places = {SECTION[name]: [i, i + len(directions)] for i, name in enumerate(names)}
        return Table("element", {force: ends[:, at] * SIGNS[force] + 0.0 for force, at in places.items()})
