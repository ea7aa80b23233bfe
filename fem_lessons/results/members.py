"""Results that vary along members.

A quantity is read at a position x or an array of them, by a `method`, and at a jump on the `side` "left" or "right".
"""

from functools import cached_property
from typing import ClassVar

from ..analyses.problem import Problem
from ..common import checks
from ..core import Array, Curve, ModelError
from ..core.curve import Positions, Reading
from ..meshing.geometry import LineGeometry
from ..meshing.network import Network
from ..physics.members import Fields, LineFamily, whole_block
from .result import ForcesResult, Result


class MemberResult(Result):
    """A result whose quantities are curves along the model, each found in one of several ways.

    "fe" takes the shape functions at their word. "recovered" starts from each element's end forces k·d − f and
    follows equilibrium. "exact" is the true solution of the same structure, with no elements at all.
    In a nonlinear state the curves are the elements' own, by any method.
    """

    problem: Problem[LineGeometry, LineFamily]

    methods: ClassVar[tuple[str, ...]] = ("fe", "recovered")
    interpolated: ClassVar[tuple[str, ...]]  # the unknown function, and what else is "fe" unless asked otherwise

    def curve(self, quantity: str, method: str | None = None, *, element: int | None = None) -> Curve:
        """Return a quantity along the model or one `element`, as a curve to call, to plot, or to ask for `max` and `min`."""
        usual = "fe" if quantity in self.interpolated else "recovered"
        method = checks.option(method or usual, "method", self.methods)
        if method not in self._curves:
            self._curves[method] = self._found_by(method)
        curves = self._curves[method]
        if quantity == "stress" and "N" in curves and not self.problem.elements.section.has("A"):
            raise ModelError("A stress needs the area. Give the model E= and A= in place of EA=.")
        return self._part(curves[checks.option(quantity, "quantity", list(curves))], element)

    @cached_property
    def local(self) -> tuple[Array, Array]:
        """The displacements d and the end forces k·d − f of every element, in its own directions."""
        d = self.u[self.problem.numbering.locations]
        if self.solution.balance is not None:
            return d, self.solution.end_forces[0]
        k, f = self.problem.elements.matrices()  # not the blocks, which may be sorted by the order of their elements
        return d, whole_block(self.problem.numbering, k, f).end_forces(self.u)

    @cached_property
    def _curves(self) -> dict[str, dict[str, Curve]]:
        return {}

    def _found_by(self, method: str) -> dict[str, Curve]:
        if method == "exact":
            self.solution.check_static("The exact curve")
            return self._exact_curves()
        if self.solution.balance is not None:
            return curves_of(self.problem.elements, self.solution.balance.fields)
        return curves_of(self.problem.elements, self._fields(method))

    def _fields(self, method: str) -> Fields:
        d, end_forces = self.local
        if method == "fe":
            return self.problem.elements.interpolated(d)
        return self.problem.elements.recovered(d, end_forces)

    def _exact_curves(self) -> dict[str, Curve]:
        raise NotImplementedError  # a result that lists the method "exact" says how

    def _read(self, quantity: str, x: Positions, method: str, side: str, element: int | None) -> Reading:
        if element is None and isinstance(self.problem.geometry, Network):
            raise ModelError("Here x runs along one member, from its first node. Name the member with element=.")
        return self.curve(quantity, method, element=element)(x, side)

    def _part(self, curve: Curve, element: int | None) -> Curve:
        """Return the part of a curve that belongs to an element, or without one the whole."""
        if element is None:
            return curve
        geometry = self.problem.geometry
        index = geometry.element(element)
        first, last = curve.breaks.searchsorted(geometry.starts[index : index + 2])
        return Curve(curve.breaks[first : last + 1] - curve.breaks[first], curve.values[first:last])


def curves_of(elements: LineFamily, fields: Fields) -> dict[str, Curve]:
    """Return fields at the Gauss points as curves, with σ = N/A where the area is known."""
    if "N" in fields and "stress" not in fields and elements.section.has("A"):
        fields = fields | {"stress": fields["N"] / elements.section.values("A")}
    return {name: elements.line.curve(values) for name, values in fields.items()}


class AxialResult(MemberResult, ForcesResult):
    """What is read along members that stretch. With an `element`, x counts from its first node."""

    def normal_force(
        self, x: Positions, method: str = "recovered", side: str = "right", *, element: int | None = None
    ) -> Reading:
        """Return the normal force N at x, tension positive."""
        return self._read("N", x, method, side, element)

    def strain(
        self, x: Positions, method: str = "recovered", side: str = "right", *, element: int | None = None
    ) -> Reading:
        """Return the strain ε of the axis at x."""
        return self._read("strain", x, method, side, element)


class BendingResult(MemberResult, ForcesResult):
    """What is read along members that bend. With an `element`, x counts from its first node."""

    def rotation(self, x: Positions, method: str = "fe", side: str = "right", *, element: int | None = None) -> Reading:
        """Return the rotation θ at x, anticlockwise positive."""
        return self._read("theta", x, method, side, element)

    def shear(
        self, x: Positions, method: str = "recovered", side: str = "right", *, element: int | None = None
    ) -> Reading:
        """Return the shear force V = dM/dx at x."""
        return self._read("V", x, method, side, element)

    def moment(
        self, x: Positions, method: str = "recovered", side: str = "right", *, element: int | None = None
    ) -> Reading:
        """Return the bending moment M at x: positive if it sags, and so stretches the side y < 0.

        It is recovered from the end forces by equilibrium. The `method` "fe" gives EI·B·d instead.
        """
        return self._read("M", x, method, side, element)

    def stress(
        self, x: Positions, y: Positions, method: str = "recovered", side: str = "right", *, element: int | None = None
    ) -> Reading:
        """Return the normal stress σ = N/A − M·y/I in the section at x, at the height y above its centroid."""
        section = self.problem.elements.section
        if not section.has("I"):
            raise ModelError("A stress needs the second moment of area. Give the model E= and I= in place of EI=.")
        height = checks.array(y, "y") if checks.is_list(y) else checks.number(y, "y")
        M = self.moment(x, method, side, element=element)
        I = self._part(section.line.curve(section.values("I")), element)(x, side)
        axial = self._read("stress", x, method, side, element) if "N" in self.forces else 0.0
        try:
            return axial - M / I * height
        except ValueError:
            raise ModelError("x and y differ in length. Give one x and many y, or as many of each.") from None


def shear_and_moment(ends: Array) -> dict[str, Array]:
    """Return V and M at the start and the end, from end forces that count upward and anticlockwise."""
    return {"V": ends[:, [0, 2]] * [1, -1], "M": ends[:, [1, 3]] * [-1, 1]}
