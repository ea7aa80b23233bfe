"""The loads at which a truss or a frame buckles."""

from dataclasses import replace
from typing import TYPE_CHECKING, cast

from ..analyses import buckling, static
from ..analyses.links import refuse_links
from ..analyses.problem import Problem
from ..common import checks
from ..core import Array, ModelError, frozen, limits
from ..inputs.loads import scaled
from ..meshing.network import Network
from ..physics.rotated import Rotated
from ..physics.second_order import second_order
from .outcome import Kind, Solvable
from .states import States

if TYPE_CHECKING:
    from ..models.frame import Frame
    from ..models.truss import Truss
    from ..show.vocabulary.views import Steps


class Buckling(States[Kind]):
    """The positive load `factors`, ascending, and the `shapes`, one row each, with a largest displacement of 1.

    There are fewer than asked for if the model has no more, and none if nothing in it is compressed.
    """

    model: "Truss | Frame"

    def __init__(self, model: Solvable[Kind], count: int) -> None:
        super().__init__(model)
        self._found = buckling.solve(self.model.problem, count, self.model.ties)
        self.factors = frozen(self._found.factors)
        self.shapes = frozen(self._found.shapes)

    @property
    def KG(self) -> Array:
        """The assembled geometric stiffness matrix, for the loads at factor 1."""
        return limits.dense(self._found.KG)

    def at(self, mode: int) -> Kind:
        """Return a buckling shape, counted from 0, as a result: to draw it, or to read its curves."""
        return self._snapshot(self._shape(mode))

    def imperfect(self, factor: float, amplitude: float, mode: int = 0) -> Kind:
        """Return the result under `factor` times the loads, if the structure starts out as `amplitude` times a shape.

        Its displacements count from that crooked start, and its forces are in equilibrium on the bent members.
        N and V act along and across each member as it was drawn, so that dM/dx = V + N·v′.
        """
        refuse_links(self.model.ties, "imperfect()")
        crooked = checks.number(amplitude, "amplitude") * self._shape(mode)
        factor = checks.number(factor, "factor")
        lowest = self.factors[0]
        if not 0 <= factor < lowest * (1 - 1e-9):
            raise ModelError(f"The factor {factor:g} has no stable equilibrium. Stay from 0 to below {lowest:.5g}.")
        loaded = self.model.replace(loads=[scaled(load, factor) for load in self.model.loads])
        solution = static.solve(self._second_order(loaded.problem, factor, crooked))
        return cast(Solvable[Kind], loaded).result_of(replace(solution, static=False))

    def steps(self) -> "Steps":
        """Return the eigenproblem written out."""
        from ..show.steps.modal import buckling_steps

        return buckling_steps(self, self._found.KG)

    def __repr__(self) -> str:
        factors = ", ".join(f"{factor:.5g}" for factor in self.factors)
        if len(self.factors) > 1:
            return f"Buckling at load factors {factors}"
        if len(self.factors) == 1:
            return f"Buckling at load factor {factors}"
        return "This model does not buckle under these loads: no member that is free to bend or swing is compressed enough."

    def _shape(self, mode: int) -> Array:
        if not len(self.factors):
            raise ModelError(f"{self} Reverse the loads, or divide the members into more elements.")
        return self.shapes[checks.index(mode, len(self.factors), "mode", "The question")]

    def _second_order(
        self, linear: Problem[Network, Rotated], factor: float, crooked: Array
    ) -> Problem[Network, Rotated]:
        members = linear.elements
        N = factor * self.model.problem.elements.line.curve(self._found.N)(members.line.x)
        start = members.to_local(crooked[linear.numbering.locations])
        bent = second_order(members, N, start)
        constraints = replace(linear.constraints, known=factor * linear.constraints.known)
        return replace(linear, elements=bent, constraints=constraints)
