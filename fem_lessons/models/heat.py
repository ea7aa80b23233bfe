"""Heat conduction: −∇·(k·∇T) = s, along a line, in a plane or in a solid."""

from collections.abc import Sequence
from dataclasses import KW_ONLY, field
from typing import ClassVar, Self

import numpy as np

from ..analyses import conduction, motion, static, transient
from ..analyses.conduction import HEAT, ConductionProblem
from ..analyses.solution import AnySolution
from ..common import checks
from ..common.checks import Check, number, positive
from ..common.features import need_numbers
from ..common.record import Converted, Record, given, left_out
from ..core import Array, ModelError, counted, limits, listing, with_points
from ..core.curve import NEAR
from ..inputs.conditions import Condition, Convection, Flux, PointSource, Source, Temperature
from ..inputs.kinds import ByGroup, Numbers, Rows, Varying
from ..meshing.geometry import Geometry
from ..meshing.mesh import Mesh
from ..physics.family import Family
from ..physics.orders import basis_of
from ..results.heat import HeatResult, LineHeatResult, MeshHeatResult
from ..results.outcome import Outcome
from ..results.transient import Transient
from . import along_x, meshed
from .model import Model, built_once, properties_of

# The arguments that make no sense in one, two and three dimensions.
NOT_FOR = {
    1: ("thickness", "kx", "ky", "kz", "angle"),
    2: ("A", "order", "kz"),
    3: ("A", "order", "thickness", "angle"),
}


class Heat(Model):
    """Conduction along a line, whose `nodes` are values of x, or on a plane or solid mesh, under `conditions`.

    A mesh stands in the place of the nodes, or is given by `nodes` and `elements` as a `Mesh` takes them.
    The conductivity `k` is one number, one per element, a function of position, or on a mesh a value for each of its
    groups, as {"brick": 0.8, "wool": 0.04}. So are the area `A` of a line and the `thickness` of a plane, both 1 if
    not given, and the density `rho` and specific heat `c` for transient runs. Where k differs by direction, give `kx`,
    `ky` and in a solid `kz`. In a plane, `angle` turns these directions, in degrees.
    The elements of a line may have any `order`, and a condition between two nodes adds a node.
    With `state="axisymmetric"` a plane mesh is half the section of a body of revolution: x is the radius and y the
    axis. Heat flows and point sources are then totals round the ring.

    >>> wall = Heat([0, 1, 2], k=[1, 10], conditions=[Temperature(0, at=0), Temperature(11, at=2)])
    >>> wall.solve().temperatures.round(6)
    array([ 0., 10., 11.])
    """

    nodes: Converted[Numbers | Rows | Mesh | None, Array] = left_out()
    elements: Converted[Rows | None, Array] = left_out()
    _: KW_ONLY
    mesh: Mesh | None = None
    k: Varying | ByGroup | None = None
    kx: Varying | ByGroup | None = None
    ky: Varying | ByGroup | None = None
    kz: Varying | ByGroup | None = None
    angle: Varying | ByGroup | None = None
    A: Varying | None = None
    thickness: Varying | ByGroup | None = None
    rho: Varying | ByGroup | None = None
    c: Varying | ByGroup | None = None
    order: int | Numbers = 1
    conditions: Sequence[Condition] = ()
    state: str = "plane"
    supports: tuple[()] = field(default=(), init=False)
    loads: tuple[()] = field(default=(), init=False)

    by_element: ClassVar[dict[str, Check]] = {
        **dict.fromkeys(["k", "kx", "ky", "kz", "A", "thickness", "rho", "c", "order"], positive),
        "angle": number,
    }

    @built_once
    def problem(self) -> ConductionProblem[Geometry, Family]:
        if self.mesh is not None:
            region = self.mesh.region
            return conduction.on_a_mesh(region, meshed.properties_on(self, region), self.conditions, HEAT, self.state)
        axis = along_x.axis_of(self, self.nodes, "line")
        functions = basis_of(self.order, "lagrange", axis)
        return conduction.along_a_line(axis, functions, properties_of(self), self.conditions, HEAT)

    def result_of(self, solution: AnySolution) -> HeatResult:
        return LineHeatResult(self, solution) if self.mesh is None else MeshHeatResult(self, solution)

    def transient(
        self,
        dt: float,
        steps: int,
        *,
        T0: Varying | HeatResult | None = None,
        theta: float = 1,
        capacity: str = "consistent",
    ) -> Transient:
        """Return the temperatures over so many `steps` of length `dt`, by the θ method.

        `T0` is the temperature at the start: one number, one per node, a function of position, or a result.
        A prescribed temperature holds from the start. `theta` is 0 for forward Euler, 0.5 for Crank–Nicolson and 1 for
        backward Euler. The `capacity` is "consistent" or "lumped".
        """
        self._need_capacity("transient()")
        method = transient.theta_method(self.problem, motion.times(dt, steps, self.problem), theta, capacity)
        return Transient(self, method, self._start(T0), capacity)

    def capacity_matrix(self, capacity: str = "consistent") -> Array:
        """Return the assembled capacity matrix C, "consistent" or "lumped", before any row is struck out."""
        self._need_capacity("capacity_matrix()")
        matrices = transient.capacities(self.problem, capacity)
        return limits.dense(self.problem.system.matrix(matrices, np.zeros(self.problem.numbering.size)))

    def replace(self, **changes: object) -> Self:
        """Return a copy with some arguments changed."""
        return super().replace(**meshed.with_mesh(self.mesh, changes))

    def refined(self, parts: int) -> Self:
        """Return the same model with every element of a line, or every edge of a mesh, divided into equal parts."""
        need_numbers(self, "refined()")
        if self.mesh is None:
            return along_x.refined(self, parts)
        return meshed.refined(self, self.mesh.region, parts)

    def _start(self, T0: object) -> Array:
        """Return the temperature of each degree of freedom at the start of a transient run."""
        problem = self.problem
        if isinstance(T0, HeatResult):
            return self._start_from(T0)
        if T0 is None or isinstance(T0, Outcome):
            kinds = "a number, one per node, a function of position, or a heat result such as run.at(-1)"
            raise ModelError(f"transient() needs the temperature at the start. Give T0= as {kinds}.")
        if not checks.is_list(T0):
            return problem.vector(T0, "T0")
        values = checks.array(T0, "T0")
        if values.shape == (problem.numbering.size,):
            return values
        if values.shape != (len(self.nodes),):
            raise ModelError(
                f"T0 has {counted(values.size, 'value')}. Give one for each of the {len(self.nodes)} nodes."
            )
        return problem.vector(lambda x: np.interp(x, self.nodes, values), "T0")  # for the nodes inside elements too

    def _start_from(self, result: HeatResult) -> Array:
        nodes = result.model.nodes
        if self.mesh is None and nodes.ndim == 1:
            return self.problem.vector(result.temperature, "T0")
        if nodes.shape != self.nodes.shape or abs(nodes - self.nodes).max() > NEAR * np.ptp(nodes):
            raise ModelError("T0 is a result on another mesh. Solve it on this one, or give a function of position.")
        return result.temperatures

    def _need_capacity(self, what: str) -> None:
        need_numbers(self, what)
        if self.rho is None or self.c is None:
            raise ModelError(f"{what} needs the capacity for heat. Give the density rho= and the specific heat c=.")

    def _lists(self) -> dict[str, tuple[type[Record], ...]]:
        return {"conditions": (Temperature, Flux, Convection, Source, PointSource)}

    def _derived(self) -> tuple[str, ...]:
        return ("elements",) if self.mesh is None and "problem" in vars(self) else meshed.derived(self.mesh)

    def _prepare(self) -> None:
        typed: object = self.nodes
        if isinstance(typed, Mesh) and self.mesh is None:
            self._set(mesh=typed, nodes=None)
        if self.mesh is not None or self.elements is not None:
            self._set(**meshed.usual_form(self, self.mesh, self.nodes, self.elements))
        else:
            self._prepare_a_line()
        dimension = 1 if self.mesh is None else self.mesh.region.dimension
        misfits = [f"{name}=" for name in NOT_FOR[dimension] if name in given(self)]
        if misfits:
            shape = {1: "along a line", 2: "in a plane", 3: "in a solid"}[dimension]
            raise ModelError(f"Conduction {shape} takes no {listing(misfits)}. Leave that out.")

    def _prepare_a_line(self) -> None:
        if self.nodes is None or checks.array(self.nodes, "nodes").ndim != 1:
            raise ModelError("Give the x of each node of a line, or a mesh, or both nodes= and elements=.")
        if self.state != "plane":
            cure = "Along a radius, give the area of each ring instead: A=lambda r: 2 * np.pi * r."
            raise ModelError(f"state= is for a mesh. {cure}")
        if self.k is None:
            raise ModelError("The conductivity is missing. Give k=.")
        axis = along_x.axis_of(self, self.nodes, "line")
        self._set(**along_x.on_nodes(self, axis, along_x.with_needed_nodes(self, axis)))

    def _check(self, problem: object) -> None:
        if self.mesh is None:
            self._set(elements=along_x.elements_between(self.nodes, self.numbered_from))


def reference(model: Heat) -> LineHeatResult:
    """Return the true solution along a line: elements of order 9 are halved until the temperature stops changing."""
    breaks = [x for factor in model.problem.loading.factors for x in (factor.start, factor.end)]
    finer = along_x.with_nodes(model, with_points(model.nodes, breaks, 1e-9 * np.ptp(model.nodes))).replace(order=9)
    for _ in range(22):
        result = LineHeatResult(finer, static.solve(finer.problem))
        own = result.curve("T", "fe").values
        gap = result.problem.elements.line.total(abs(result.curve("T", "recovered").values - own).max(axis=1))
        rough = gap > 1e-10 * np.ptp(own) + 1e-13 * abs(own).max()
        if not rough.any() or len(rough) > 2000:
            break
        middles = (finer.nodes[:-1] + finer.nodes[1:]) / 2
        finer = along_x.with_nodes(finer, np.union1d(finer.nodes, middles[rough]))
    return result
