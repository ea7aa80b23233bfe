"""The bar: −(EA·u′)′ = q."""

from dataclasses import KW_ONLY
from typing import ClassVar, Self, Unpack

from ..analyses.nonlinear import NewtonKeywords
from ..analyses.problem import Problem
from ..analyses.solution import AnySolution
from ..common import checks
from ..common.checks import Check, not_negative, number, positive
from ..common.features import need_numbers
from ..common.record import Converted
from ..core import Array
from ..inputs.dofs import UX
from ..inputs.kinds import Numbers, Varying
from ..inputs.loads import Distributed, Force
from ..inputs.materials import Material
from ..inputs.thermal import LackOfFit, TemperatureChange
from ..meshing.axis import Axis
from ..physics.axial import Axial
from ..physics.free_strain import stretched
from ..physics.loading import LineLoading
from ..physics.nonlinear_members import NonlinearBar
from ..physics.orders import basis_of, numbering_of
from ..physics.section import Section
from ..physics.supporting import constrain
from ..results.bar import BarResult
from ..results.nonlinear import NonlinearRun, follow
from . import along_x
from .model import built_once, properties_of
from .structure import Structure

GEOMETRIES = ("linear", "total", "stretched", "undeformed")


class Bar(Structure):
    """A straight bar, loaded along its axis, with an element between each two `nodes`.

    Give `EA`, or `E` and `A`: each one number, one per element, or a function of x.
    For vibrations add the mass per length `rhoA`, or the density `rho` with `A`, or point `masses`.
    A `TemperatureChange` needs the expansion per degree, `alpha`.
    The `order` is one whole number or one per element, and the `basis` is "lagrange" or "hierarchic".
    A support or a mass between nodes adds a node, and a point load does not. Results and `replace` count that node.

    >>> from fem_lessons import Distributed, Fixed, Force
    >>> bar = Bar([0, 1, 2], EA=1, supports=[Fixed(0)], loads=[Distributed(qx=10), Force(fx=20, at=2)])
    >>> bar.solve().u.round(6)
    array([ 0., 35., 60.])
    """

    nodes: Converted[Numbers, Array]
    _: KW_ONLY
    E: Varying | None = None
    A: Varying | None = None
    rho: Varying | None = None
    rhoA: Varying | None = None
    order: int | Numbers = 1
    basis: str = "lagrange"
    EA: Varying | None = None
    alpha: Varying | None = None

    load_kinds = (Force, Distributed, TemperatureChange, LackOfFit)
    by_element: ClassVar[dict[str, Check]] = {
        "EA": positive,
        "E": positive,
        "A": positive,
        "rho": not_negative,
        "rhoA": not_negative,
        "alpha": number,
        "order": positive,
    }

    @built_once
    def problem(self) -> Problem[Axis, Axial]:
        axis = along_x.axis_of(self, self.nodes)
        functions = basis_of(self.order, self.basis, axis)
        numbering = numbering_of(functions, axis, UX)
        loading = LineLoading(self.loads, numbering)
        points = functions.highest + 3  # under a linear load the exact solution is a cubic
        section = Section(properties_of(self), loading, points)
        loads = stretched(loading.inside(section.line, UX), loading, section)
        elements = Axial(section, loads, functions, section.product("E", "A"))
        return Problem(axis, numbering, elements, loading, constrain(self.supports, numbering))

    def result_of(self, solution: AnySolution) -> BarResult:
        return BarResult(self, solution)

    @property
    def elements(self) -> Array:
        """The two nodes of each element."""
        return along_x.elements_between(self.nodes, self.numbered_from)

    def refined(self, parts: int) -> Self:
        """Return the same model with every element divided into equal parts."""
        return along_x.refined(self, parts)

    def solve_nonlinear(
        self, *, geometry: str | None = None, material: Material | None = None, **newton: Unpack[NewtonKeywords]
    ) -> NonlinearRun[BarResult]:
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
        need_numbers(self, "solve_nonlinear()")
        usual = "total" if material is None else "linear"
        geometry = checks.option(geometry or usual, "geometry", GEOMETRIES)
        elements = NonlinearBar(self.problem.elements, self.problem.numbering, geometry, material)
        return follow(self, elements, newton, material)

    def _prepare(self) -> None:
        """Put a node under every support and mass."""
        axis = along_x.axis_of(self, self.nodes)
        self._set(**along_x.on_nodes(self, axis, along_x.with_needed_nodes(self, axis)))
