"""Results that vary along members."""

from functools import cached_property
from typing import Any, ClassVar

from ..core.arrays import Array
from ..core.curve import Curve
from ..core.system import Block, System
from . import inputs
from .result import Result


class MemberResult(Result):
    """A result whose quantities are curves along the model, each found in one of several ways.

    "fe" takes the shape functions at their word. "recovered" starts from each element's end forces k·d − f and
    follows equilibrium. "exact" is the true solution of the same structure, with no elements at all.
    """

    _methods: ClassVar[tuple[str, ...]] = ("fe", "recovered", "exact")
    _interpolated: ClassVar[tuple[str, ...]]  # the quantities that are "fe" unless asked otherwise

    def curve(self, quantity: str, method: str | None = None) -> Curve:
        """Return a quantity along the model, as a curve that can be called, plotted and asked for `max` and `min`."""
        method = method or ("fe" if quantity in self._interpolated else "recovered")
        if (quantity, method) not in self._curves:
            fields = self._fields(inputs.option(method, "method", self._methods))
            self._curves.update({(name, method): self.model._line.curve(values) for name, values in fields.items()})
            self._explain_missing(quantity)
            inputs.option(quantity, "quantity", list(fields))
        return self._curves[quantity, method]

    @cached_property
    def _curves(self) -> dict[tuple[str, str], Curve]:
        return {}

    def _explain_missing(self, quantity: str) -> None:
        """Raise an error if the model lacks an argument that this quantity needs."""

    def _fields(self, method: str) -> dict[str, Array]:
        member = self.model._member
        if method == "exact":
            return member.recovered(*self._exact)
        d = self.u[self._system.blocks[0].dofs]
        return member.interpolated(d) if method == "fe" else getattr(member, method)(d, self._end_forces[0])

    @cached_property
    def _exact(self) -> Any:
        """Solve once more with element matrices that are exact, and return the end displacements and end forces."""
        system, [block] = self._system, self._system.blocks
        block = Block(block.elements, block.dofs, *self.model._member.exact_matrices())
        u = self.model._displacements(System([block], system.P, system.constraints))
        return u[block.dofs], block.end_forces(u)
