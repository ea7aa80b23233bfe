"""Plane and solid bodies."""

from dataclasses import KW_ONLY
from typing import ClassVar, Self, Unpack

from ..analyses.nonlinear import NewtonKeywords
from ..analyses.problem import Problem
from ..analyses.solution import AnySolution
from ..common import checks
from ..common.checks import Check, not_negative, number, positive
from ..common.features import need_numbers
from ..common.record import Converted, given, left_out
from ..core import Array, ModelError
from ..inputs.dofs import UX, UY, UZ, Dof
from ..inputs.kinds import ByGroup, Rows, Varying
from ..inputs.loads import BodyForce, Force, Pressure, Spin, Traction
from ..inputs.materials import Plastic
from ..inputs.thermal import TemperatureChange
from ..meshing.mesh import Elements, Mesh
from ..meshing.region import Region
from ..physics.elasticity import Elasticity, elastic_elements
from ..physics.mesh_loading import MeshLoading
from ..physics.numbering import Numbering
from ..physics.plastic_flow import PlasticFlow
from ..physics.revolution import axis_supports, check_no_links
from ..physics.supporting import constrain
from ..physics.volume import Volume
from ..results.continuum import ContinuumResult
from ..results.nonlinear import NonlinearRun, follow
from . import meshed
from .model import built_once
from .structure import Structure


class Continuum(Structure):
    """What a `Plane` and a `Solid` share."""

    mesh: Converted[Mesh | None, Mesh] = left_out()
    _: KW_ONLY
    nodes: Converted[Rows | None, Array] = left_out()
    elements: Converted[Rows | None, Elements] = left_out()
    E: Varying | ByGroup
    nu: Varying | ByGroup
    rho: Varying | ByGroup | None = None
    integration: str = "full"
    alpha: Varying | ByGroup | None = None

    dofs: ClassVar[tuple[Dof, ...]]
    load_kinds = (Force, Traction, Pressure, BodyForce, Spin, TemperatureChange)
    by_element: ClassVar[dict[str, Check]] = {"E": positive, "nu": number, "rho": not_negative, "alpha": number}

    @built_once
    def problem(self) -> Problem[Region, Elasticity]:
        region = self.mesh.region
        if region.dimension != len(self.dofs):
            raise ModelError(f"These nodes have {region.dimension} coordinates. A Plane needs two, and a Solid three.")
        numbering = Numbering(region, self.dofs)
        properties = meshed.properties_on(self, region)
        if self._state() == "axisymmetric":
            volume = Volume.of_revolution(region, "thickness" in given(self))
            check_no_links(self.ties)
        else:
            volume = Volume.of(region, properties.get("thickness"))
        loading = MeshLoading(self.loads, numbering, volume, properties["rho"])
        elements = elastic_elements(loading, properties, self._state(), self.integration)
        supports = [*self.supports, *axis_supports(volume, self.supports, self.loads)]
        return Problem(region, numbering, elements, loading, constrain(supports, numbering))

    def result_of(self, solution: AnySolution) -> ContinuumResult:
        return ContinuumResult(self, solution)

    def replace(self, **changes: object) -> Self:
        """Return a copy with some arguments changed."""
        return super().replace(**meshed.with_mesh(self.mesh, changes))

    def refined(self, parts: int) -> Self:
        """Return the same model with every edge divided into equal parts.

        The old nodes keep their numbers. Forces and springs `on` an edge stay on these, so their sum is the same.
        New nodes lie on the old edges: to come closer to a curved boundary, make a finer mesh of the shape.
        """
        need_numbers(self, "refined()")
        return meshed.refined(self, self.mesh.region, parts)

    def solve_nonlinear(
        self, *, material: Plastic | None = None, **newton: Unpack[NewtonKeywords]
    ) -> NonlinearRun[ContinuumResult]:
        """Solve for a `Plastic` von Mises material, with the keywords of `Bar.solve_nonlinear`.

        The model is a solid, or its state is "strain" or "axisymmetric".
        Plastic flow keeps the volume, so the elements use their mean dilatation (B̄), which does not lock.
        A part that bends needs Q8, Q9 or Hex20, or several layers: one layer of the other elements is far too soft.
        """
        need_numbers(self, "solve_nonlinear()")
        if not isinstance(material, Plastic) or self._state() == "stress":
            raise ModelError(
                'This is for plane strain and solids: give state="strain" and material=Plastic(...). '
                'A body of revolution keeps state="axisymmetric".'
            )
        model = self.replace(integration="mean dilatation")
        return follow(model, PlasticFlow(model.problem.elements, model.problem.numbering, material), newton, material)

    def _state(self) -> str:
        return "solid"

    def _derived(self) -> tuple[str, ...]:
        return meshed.derived(self.mesh)

    def _prepare(self) -> None:
        self._set(**meshed.usual_form(self, self.mesh, self.nodes, self.elements))


class Plane(Continuum, kw_only=True):
    """A body in plane "stress" or plane "strain", on a `mesh`, or on `nodes` and `elements` as a `Mesh` takes them.

    `E`, `nu`, `thickness`, the density `rho` and the expansion per degree `alpha` are each one number, one per element,
    a function of x and y, or a value for each group of the mesh, as {"steel": 2e5, "glass": 7e4}.
    The `integration` is "full", "reduced" (one Gauss point fewer in each direction) or "mean dilatation".

    With `state="axisymmetric"` the mesh is half the section of a body of revolution: x is the radius and y the axis.
    It has no thickness, and may `Spin`. Forces, springs, masses and reactions are totals round the ring.
    Nodes on the axis stay on it, and "szz" is the hoop stress.

    >>> from fem_lessons import Support, Traction, rectangle_mesh
    >>> held = [Support(on="left", ux=0), Support((0, 0), uy=0)]
    >>> plate = Plane(rectangle_mesh(1, 1, 2, 2), E=1000, nu=0.3, supports=held, loads=[Traction(tx=10, on="right")])
    >>> plate.solve().displacement((1, 1)).round(6)
    array([ 0.01 , -0.003])
    """

    state: str = "stress"
    thickness: Varying | ByGroup = 1

    dofs = (UX, UY)
    by_element: ClassVar[dict[str, Check]] = Continuum.by_element | {"thickness": positive}

    def _state(self) -> str:
        return checks.option(self.state, "state", ["stress", "strain", "axisymmetric"])


class Solid(Continuum):
    """A body in space, of tetrahedra or bricks. The arguments are those of `Plane`, without state and thickness.

    >>> from fem_lessons import Fixed, Pressure, box_mesh
    >>> block = Solid(box_mesh(1, 1, 1, 1, 1, 1), E=100, nu=0, supports=[Fixed(on="bottom")], loads=[Pressure(5, on="top")])
    >>> round(block.solve().value("uy", (1, 1, 1)), 6)
    -0.05
    """

    dofs = (UX, UY, UZ)
