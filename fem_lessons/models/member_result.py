"""Results that vary along members.

A quantity is read at a position x or an array of them, by a `method`, and at a jump on the `side` "left" or "right".
"""

from collections.abc import Callable
from functools import cached_property
from typing import Any

from ..common import hooks, inputs
from ..core import Curve, ModelError
from .result import ElementForces, Result


class MemberResult(Result):
    """A result whose quantities are curves along the model, each found in one of several ways.

    "fe" takes the shape functions at their word. "recovered" starts from each element's end forces k·d − f and
    follows equilibrium. "exact" is the true solution of the same structure, with no elements at all.
    In a nonlinear state the curves are the elements' own, by any method.
    """

    _methods: tuple[str, ...] = ("fe", "recovered", "exact")
    _interpolated: tuple[str, ...]  # the unknown function, and what else is "fe" unless asked otherwise

    def curve(self, quantity: str, method: str | None = None, *, element: int | None = None) -> Curve:
        """Return a quantity along the model or one `element`, as a curve to call, to plot, or to ask for `max` and `min`."""
        method = method or ("fe" if quantity in self._interpolated else "recovered")
        if inputs.option(method, "method", self._methods) not in self._curves:
            self._curves[method] = self._found_by(method)
        if quantity == "stress" and "N" in self._curves[method] and self.model.A is None:
            raise ModelError("A stress needs the area. Give the model E= and A= in place of EA=.")
        return self._of(self._curves[method][inputs.option(quantity, "quantity", list(self._curves[method]))], element)

    def _of(self, curve: Curve, element: int | None) -> Curve:
        """Return the part of a curve that belongs to an element, or without one the whole."""
        if element is None:
            return curve
        element = inputs.index(element, len(self.model.elements), "element", "The question")
        first, last = curve.breaks.searchsorted(self.model._starts[element : element + 2])
        return Curve(curve.breaks[first : last + 1] - curve.breaks[first], curve.values[first:last])

    def _read(self, quantity: str, x: Any, method: str, side: str, element: int | None) -> Any:
        if element is None and self.model.nodes.ndim == 2:
            raise ModelError("Here x runs along one member, from its first node. Name the member with element=.")
        return self.curve(quantity, method, element=element)(x, side)

    @cached_property
    def _curves(self) -> dict[str, dict[str, Curve]]:
        return {}

    @cached_property
    def _member(self) -> Any:
        return self.model._member

    def _found_by(self, method: str) -> dict[str, Curve]:
        model = self.model
        if method == "exact":
            self._need(self._is_static, "The exact curve")
            return hooks.call("exact_curves", model)
        if self._balance:
            return model._curves_of(self._balance.fields)
        d, end_forces = self._local
        fields = self._member.interpolated(d) if method == "fe" else getattr(self._member, method)(d, end_forces)
        return model._curves_of(fields)


class Comparable(MemberResult):
    """A result along the x axis, whose true solution can be known."""

    def error(self, norm: str = "L2", exact: Callable[[Any], Any] | None = None) -> float:
        """Return the size of the error e of the unknown function, against the exact curve or a function `exact` of x.

        The `norm` "L2" is √∫e² dx. The norm "energy" is √∫EA·e′² dx, or √∫EI·e″² dx, or √∫|a|·e′² dx.
        A beam that shears has √∫(ΔM²/EI + ΔV²/κGA) dx, from the errors of M and V.
        """
        return hooks.call("error_norm", self, norm, exact)


class Stretched(MemberResult, ElementForces):
    """What is read along members that stretch. With an `element`, x counts from its first node."""

    def normal_force(self, x: Any, method: str = "recovered", side: str = "right", *, element: Any = None) -> Any:
        """Return the normal force N at x, tension positive."""
        return self._read("N", x, method, side, element)

    def strain(self, x: Any, method: str = "recovered", side: str = "right", *, element: Any = None) -> Any:
        """Return the strain ε of the axis at x."""
        return self._read("strain", x, method, side, element)

    def stress(self, x: Any, method: str = "recovered", side: str = "right", *, element: Any = None) -> Any:
        """Return the stress σ = N/A at x. With large strains it is the σ of the material law, which differs."""
        return self._read("stress", x, method, side, element)


class Bent(MemberResult, ElementForces):
    """What is read along members that bend. With an `element`, x counts from its first node."""

    def rotation(self, x: Any, method: str = "fe", side: str = "right", *, element: Any = None) -> Any:
        """Return the rotation θ at x, anticlockwise positive."""
        return self._read("theta", x, method, side, element)

    def shear(self, x: Any, method: str = "recovered", side: str = "right", *, element: Any = None) -> Any:
        """Return the shear force V = dM/dx at x."""
        return self._read("V", x, method, side, element)

    def moment(self, x: Any, method: str = "recovered", side: str = "right", *, element: Any = None) -> Any:
        """Return the bending moment M at x: positive if it sags, and so stretches the side y < 0."""
        return self._read("M", x, method, side, element)

    def stress(self, x: Any, y: Any, method: str = "recovered", side: str = "right", *, element: Any = None) -> Any:
        """Return the normal stress σ = N/A − M·y/I in the section at x, at the height y above its centroid."""
        if self.model.I is None:
            raise ModelError("A stress needs the second moment of area. Give the model E= and I= in place of EI=.")
        y = inputs.array(y, "y") if inputs.is_list(y) else inputs.number(y, "y")
        slope = -self.moment(x, method, side, element=element)
        slope /= self._of(self.model._line.curve(self.model._along("I")), element)(x, side)
        axial = self._read("stress", x, method, side, element) if "ux" in self.model._directions else 0.0
        try:
            return axial + slope * y
        except ValueError:
            raise ModelError("x and y differ in length. Give one x and many y, or as many of each.") from None
