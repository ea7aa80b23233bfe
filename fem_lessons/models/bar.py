"""The bar: −(EA·u′)′ = q."""

from functools import cached_property, partial
from typing import Any

import numpy as np

from ..common import Property, inputs
from ..core import Array, Balance
from ..elements import member
from .line_model import Slender
from .loads import Distributed, Force
from .materials import uniaxial
from .member_result import Comparable, Stretched
from .members import Stretching
from .nonlinear import NonlinearRun, follow
from .ordered import Ordered

GEOMETRIES = ("linear", "total", "stretched", "undeformed")


class BarResult(Stretched, Comparable):
    """The solution of a `Bar`. Its curves are "u", "strain", "N" and "stress".

    The methods below take a position x or an array of them, a `method` ("fe", "recovered" or "exact"), and the `side`
    ("left" or "right") to read at a jump.
    """

    _interpolated = ("u",)

    def displacement(self, x: Any, method: str = "fe") -> Any:
        """Return the displacement u at x."""
        return self.curve("u", method)(x)


class Bar(Ordered, Slender, kw_only=True):
    """A straight bar, loaded along its axis, with an element between each two `nodes`.

    Give `EA`, or `E` and `A`: each one number, one per element, or a function of x.
    For vibrations add the mass per length `rhoA`, or the density `rho` with `A`, or point `masses`.
    The `order` is one whole number or one per element, and the `basis` is "lagrange" or "hierarchic".
    A support or a mass between nodes adds a node, and a point load does not. Results and `replace` count that node.

    >>> from fem_lessons import Distributed, Fixed, Force
    >>> bar = Bar([0, 1, 2], EA=1, supports=[Fixed(0)], loads=[Distributed(qx=10), Force(fx=20, at=2)])
    >>> bar.solve().u.round(6)
    array([ 0., 35., 60.])
    """

    EA: Property | None = None

    _directions = ("ux",)
    _load_kinds = (Force, Distributed)
    _properties = ("EA", "E", "A", "rho", "rhoA")
    _Result = BarResult

    def solve_nonlinear(self, *, geometry: str | None = None, material: Any = None, **newton: Any) -> NonlinearRun:
        """Solve by Newton's method, with large strains, a nonlinear `material`, or both.

        The `geometry` is "linear" (ε = u′), or uses the Green strain ε = u′ + u′²/2 in one of three ways: "total"
        (total Lagrangian, from the energy), "stretched" (N = A·σ on a mesh stretched evenly to the current length),
        or "undeformed" (N = A·σ on the mesh as it was). Unless chosen, it is "linear" with a material, else "total".
        Crushed beyond its limit, a bar may find an equilibrium inside out, with 1 + u′ < 0: check the result.
        The material is `PowerLaw(p)`, `Plastic(...)` or a function σ(ε). A bar given by EA alone counts as having A = 1.

        Newton's keywords: `factors`, a number of equal load steps or a list of load factors, which multiply
        prescribed displacements too; `start`, "linear", "zero", a list or a function of x; `modified`, to keep each
        step's first tangent; `tolerance` on ‖Δu‖/‖u‖, 1e-6; `most_iterations` in a step, 50.
        Where plain Newton fails on a material, a line search takes over, with up to 300 iterations. `line_search=True`
        searches from the start, and `False` never. `PowerLaw` above 1 needs `True` to leave `start="zero"`.
        A run that fails raises `ConvergenceError`, which holds it as `run`.

        To pass a limit point, name one displacement to `control`, as (node, "ux"), and list the `displacements` that
        it shall take. The load factors are then found to suit.
        """
        inputs.need_numbers(self, "solve_nonlinear()")
        geometry = inputs.option(geometry or ("linear" if material else "total"), "geometry", GEOMETRIES)
        N_and_B = [self._member.basis(self._line.s, derivative) for derivative in (0, 1)]
        return follow(self, partial(self._balance, geometry, material, N_and_B), newton, material)

    @cached_property
    def _member(self) -> Stretching:
        return Stretching(self._line, self._loading("ux"), self._product("E", "A"), self._basis)

    def _balance(self, geometry: str, material: Any, N_and_B: Any, u: Array, factor: float, state: Any) -> Balance:
        """Return the elements' tangents and out-of-balance forces at u."""
        line, bar, d, (N, B) = self._line, self._member, u[self._dofs], N_and_B
        A = 1.0 if self.A is None else self._along("A")
        elongation = u[len(self.nodes) - 1] - u[0]
        stretch = 1 + elongation / np.ptp(self.nodes) if geometry == "stretched" else 1
        slope = line.interpolate(B, d) / stretch
        strain, rate = (slope, 1.0) if geometry == "linear" else (slope + slope**2 / 2, 1 + slope)  # ε and dε/du′
        stress, modulus, state = uniaxial(material, strain, bar.EA / A, state)
        force, tangent = A * stress, A * modulus * rate
        if geometry == "total":  # the force is the derivative of the energy with respect to u′
            force, tangent = force * rate, tangent * rate + force
        loads = self._block.f
        if geometry == "stretched":  # q acts on the current length
            loads = loads + (stretch - 1) * line.total(member.load(N, bar.loading.q, line.dx))
        k = line.total(member.stiffness(B, tangent / stretch, line.dx))
        f = factor * loads - line.total(member.load(B, force, line.dx))
        fields = {"u": line.interpolate(N, d), "strain": strain, "N": force, "stress": stress}
        fields |= {"plastic_strain": state[0]} if state else {}
        return Balance([self._block._replace(k=k, f=f)], fields, state)
