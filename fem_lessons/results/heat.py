"""The temperatures and heat flows of a `Heat` model."""

from functools import cached_property
from typing import TYPE_CHECKING

from ..analyses.conduction import ConductionProblem
from ..common import checks
from ..common.table import Table
from ..core import Array, Curve
from ..core.curve import Positions, Reading
from ..inputs.kinds import Function, Group, Point
from ..meshing.axis import Axis
from ..meshing.region import Region
from ..physics.conduction import LineConduction, MeshConduction
from ..physics.members import Fields
from .accuracy import error_norm
from .conduction import ConductionResult, MeshConductionResult, Where
from .members import MemberResult

if TYPE_CHECKING:
    from ..models.heat import Heat


class HeatResult(ConductionResult):
    """The solution of a `Heat` model. Heat that enters the body counts as positive, and a flux is positive along x, y, z.

    Along a line it has the curves "T", "flux" and "flow", which is the flux times the area.
    On a mesh it has the tables `fluxes` and `element_fluxes`.
    """

    model: "Heat"

    @property
    def temperatures(self) -> Array:
        """The temperature of each node."""
        return self.u[: self.problem.geometry.node_count]

    @property
    def heat_flows(self) -> Array:
        """The heat that enters at each node whose temperature is prescribed, K·T − F, and zero at the others."""
        return self.R[: self.problem.geometry.node_count]

    def temperature(self, point: Positions, method: str = "fe") -> Reading:
        """Return the temperature at x, or at a point of a mesh."""
        raise NotImplementedError

    def flux(self, point: Positions, method: str | None = None, side: str = "right") -> Reading:
        """Return the heat flux q = −k·∇T at x, or its vector at a point of a mesh.

        Along a line the `method` is "recovered", "fe" or "exact", and on a mesh "fe" or "averaged".
        """
        raise NotImplementedError

    def heat_flow(self, at: Point | None = None, *, node: int | None = None, on: Group | None = None) -> float:
        """Return the heat that enters `at` an end or a `node`, or `on` a part of the boundary, whatever its condition."""
        return self._flow(Where(at, node, on))

    def __repr__(self) -> str:
        T = self.temperatures[self.problem.geometry.used]
        return f"Temperatures from {T.min():.5g} to {T.max():.5g}"


class LineHeatResult(HeatResult, MemberResult):
    problem: ConductionProblem[Axis, LineConduction]

    methods = ("fe", "recovered", "exact")
    interpolated = ("T",)

    def temperature(self, point: Positions, method: str = "fe") -> Reading:
        return self.curve("T", method)(point)

    def flux(self, point: Positions, method: str | None = None, side: str = "right") -> Reading:
        return self.curve("flux", method)(point, side)

    def error(self, norm: str = "L2", exact: Function | None = None) -> float:
        """Return the size of the error e of T, against the exact curve or a function `exact` of x.

        The `norm` "L2" is √∫e² dx, and the norm "energy" is √∫kA·e′² dx.
        """
        elements = self.problem.elements
        return error_norm(self, norm, exact, elements.k * elements.A, derivatives=1)

    def _fields(self, method: str) -> Fields:
        # While heat is being stored, the flow cannot be followed from the ends of an element.
        return super()._fields(method if self.solution.static else "fe")

    def _exact_curves(self) -> dict[str, Curve]:
        from ..models.heat import reference

        true = reference(self.model)
        return {name: true.curve(name) for name in ("T", "flux", "flow")}


class MeshHeatResult(HeatResult, MeshConductionResult):
    problem: ConductionProblem[Region, MeshConduction]

    @cached_property
    def fluxes(self) -> Table:
        """The flux qx, qy (and qz) and its size q at each node, averaged over the elements that meet there."""
        return self._vectors("node", "q", self.field.at_nodes)

    @cached_property
    def element_fluxes(self) -> Table:
        """Each element's own flux at its centre."""
        return self._vectors("element", "q", self.field.at_centres)

    def temperature(self, point: Positions, method: str = "fe") -> Reading:
        checks.option(method, "method", ["fe"])
        return self._value(point)

    def flux(self, point: Positions, method: str | None = None, side: str = "right") -> Reading:
        return self._flux(point, method or "fe")
