"""The bar: −(EA·u′)′ = q."""

from dataclasses import dataclass
from functools import cached_property, partial
from typing import Any

from ..core.arrays import Array
from ..core.errors import ModelError
from ..core.system import System
from . import inputs
from .inputs import Property
from .large_strain import GEOMETRIES, bar_balance
from .loads import Distributed, Force
from .member_result import MemberResult
from .nonlinear import NonlinearRun, follow
from .ordered import Ordered
from .slender import Slender
from .stretching import Stretching
from .table import Table


class BarResult(MemberResult):
    """The solution of a `Bar`. Its curves are "u", "strain", "N" and "stress".

    The methods below take a position x or an array of them, a `method` ("fe", "recovered" or "exact"), and the `side`
    ("left" or "right") to read at a jump.
    """

    _interpolated = ("u",)

    @cached_property
    def forces(self) -> Table:
        """`forces.N[e]` is the normal force at the start and at the end of element e, from k·d − f."""
        return Table("element", {"N": self._local[1][:, :2] * [-1, 1] + 0.0})

    def displacement(self, x: Any, method: str = "fe") -> Any:
        """Return the displacement u at x."""
        return self.curve("u", method)(x)

    def normal_force(self, x: Any, method: str = "recovered", side: str = "right") -> Any:
        """Return the normal force N at x, tension positive."""
        return self.curve("N", method)(x, side)

    def strain(self, x: Any, method: str = "recovered", side: str = "right") -> Any:
        """Return the strain ε at x."""
        return self.curve("strain", method)(x, side)

    def stress(self, x: Any, method: str = "recovered", side: str = "right") -> Any:
        """Return the stress σ = N/A at x."""
        return self.curve("stress", method)(x, side)

    def _fields(self, method: str) -> dict[str, Array]:
        fields = super()._fields(method)
        if self.model.A is not None and "stress" not in fields:
            fields["stress"] = fields["N"] / self.model._along("A", self.model._line)
        return fields

    def _explain_missing(self, quantity: str) -> None:
        if quantity == "stress" and self.model.A is None:
            raise ModelError("A stress needs the area. Give the bar E= and A= in place of EA=.")


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class Bar(Ordered, Slender):
    """A straight bar, loaded along its axis, with an element between each two `nodes`.

    Give `EA`, or `E` and `A`: each one number, one per element, or a function of x.
    For vibrations add the mass per length `rhoA`, or the density `rho` with `A`, or point `masses`.
    The `order` is one whole number or one per element, and the `basis` is "lagrange" or "hierarchic".
    A support between nodes adds a node. A point load does not.

    >>> from fem_lessons import Distributed, Fixed, Force
    >>> bar = Bar([0, 1, 2], EA=1, supports=[Fixed(0)], loads=[Distributed(qx=10), Force(fx=20, at=2)])
    >>> bar.solve().u.round(6)
    array([ 0., 35., 60.])
    """

    EA: Property | None = None

    _directions = ("ux",)
    _load_kinds = (Force, Distributed)
    _properties = ("EA", "E", "A", "rho", "rhoA")
    _placed = ("supports", "masses", "loads")

    def solve_nonlinear(self, *, geometry: str | None = None, material: Any = None, **newton: Any) -> NonlinearRun:
        """Solve by Newton's method, with large strains, a nonlinear `material`, or both.

        The `geometry` is "linear" (ε = u′), or uses the Green strain ε = u′ + u′²/2 in one of three ways: "total"
        (total Lagrangian, from the energy), "stretched" (N = A·σ on a mesh stretched evenly to the current length),
        or "fixed" (N = A·σ on the undeformed mesh). Unless chosen, it is "linear" with a material and "total" without.
        The material is `PowerLaw(p)`, `Plastic(...)` or a function σ(ε). A bar given by EA alone counts as having A = 1.

        Newton's keywords: `factors`, a number of equal load steps or a list of load factors; `start`, "linear", "zero",
        a list or a function of x; `modified`, to keep each step's first tangent; `tolerance` on ‖Δu‖/‖u‖, 1e-6;
        `most_iterations` in a step, 50. A run that fails raises `ConvergenceError`, which holds it as `run`.
        """
        geometry = inputs.option(geometry or ("linear" if material else "total"), "geometry", GEOMETRIES)
        return follow(self, partial(bar_balance, self, geometry, material), material, **newton)

    @cached_property
    def _member(self) -> Stretching:
        return Stretching(self._line, self._basis, self._product("E", "A", self._line), self._loading(self._line))

    def _result(self, system: System, u: Array) -> BarResult:
        return BarResult(self, system, u)
