"""Results that vary along members."""

from collections.abc import Callable
from functools import cached_property, partial
from typing import Any, ClassVar

import numpy as np

from ..core.arrays import Array
from ..core.curve import Curve
from ..core.line import Line
from ..core.system import Block, System
from . import inputs
from .result import Result


class MemberResult(Result):
    """A result whose quantities are curves along the model, each found in one of several ways.

    "fe" takes the shape functions at their word. "recovered" starts from each element's end forces k·d − f and
    follows equilibrium. "exact" is the true solution of the same structure, with no elements at all.
    """

    _methods: tuple[str, ...] = ("fe", "recovered", "exact")
    _interpolated: ClassVar[tuple[str, ...]]  # the unknown function, and what else is "fe" unless asked otherwise

    def curve(self, quantity: str, method: str | None = None) -> Curve:
        """Return a quantity along the model, as a curve that can be called, plotted and asked for `max` and `min`."""
        method = inputs.option(
            method or ("fe" if quantity in self._interpolated else "recovered"), "method", self._methods
        )
        if method not in self._curves:
            self._curves[method] = {name: self.model._line.curve(at) for name, at in self._fields(method).items()}
        self._explain_missing(quantity)
        return self._curves[method][inputs.option(quantity, "quantity", list(self._curves[method]))]

    def error(self, norm: str = "L2", exact: Callable[[Any], Any] | None = None) -> float:
        """Return the size of the error e of the unknown function, against the exact curve or a function `exact` of x.

        The `norm` "L2" is √∫e² dx. The norm "energy" is √∫EA·e′² dx, or √∫EI·e″² dx, or √∫|a|·e′² dx.
        """
        found = self.curve(self._interpolated[0], "fe")
        if exact is None:
            true: Any = self.curve(self._interpolated[0], "exact")
            line = Line(np.union1d(found.breaks, true.breaks), 20)
        else:
            true = partial(inputs.evaluate, exact, "the exact solution")
            line = Line(found.breaks, 20, functions=[true])
        error = true(line.x) - found(line.x)
        if inputs.option(norm, "norm", ["L2", "energy"]) == "energy":
            for _ in self.model._directions:  # a beam's energy holds the second derivative
                error = line.derivative(error) * (line.dx.sum(axis=1, keepdims=True) > 1e3 * line.gap)
            member = self.model._member
            rigidity = next(getattr(member, name) for name in ("EA", "EI", "a") if hasattr(member, name))
            error = error * np.sqrt(abs(self.model._line.curve(rigidity)(line.x)))
        return float(np.sqrt(line.integral(error**2).sum()))

    @cached_property
    def _curves(self) -> dict[str, dict[str, Curve]]:
        return {}

    def _explain_missing(self, quantity: str) -> None:
        """Raise an error if the model lacks an argument that this quantity needs."""

    def _fields(self, method: str) -> dict[str, Array]:
        member = self.model._member
        self._need(self._is_static or method != "exact", "The exact curve")
        if self._balance:
            return self._balance.fields
        if method == "fe":
            return member.interpolated(self._local[0])
        return member.recovered(*self._exact) if method == "exact" else getattr(member, method)(*self._local)

    @cached_property
    def _local(self) -> tuple[Array, Array]:
        """The displacements d and the end forces k·d − f of every element."""
        block = self.model._block
        return self.u[block.dofs], self._end_forces[0] if self._balance else block.end_forces(self.u)

    @cached_property
    def _exact(self) -> tuple[Array, Array]:
        """The same, from solving once more with element matrices that are exact."""
        model = self.model.replace(order=1) if np.any(np.not_equal(getattr(self.model, "order", 1), 1)) else self.model
        block = Block(model._block.elements, model._block.dofs, *model._member.exact_matrices())
        u = model._displacements(System([block], model._point_loads, model._constraints))
        return u[block.dofs], block.end_forces(u)
