"""A flat plate that bends under loads across it."""

from dataclasses import KW_ONLY
from typing import ClassVar, Self

from ..analyses.problem import Problem
from ..analyses.solution import AnySolution
from ..common.checks import Check, not_negative, number, positive
from ..common.features import need_numbers
from ..common.record import Converted, left_out
from ..core import Array
from ..inputs.dofs import RX, RY, UZ
from ..inputs.kinds import ByGroup, Rows, Varying
from ..inputs.loads import BodyForce, Couple, Distributed, Force, Pressure
from ..meshing.mesh import Elements, Mesh
from ..meshing.region import Region
from ..physics.numbering import Numbering
from ..physics.plate import PlateBending, check_mesh, plate_elements
from ..physics.plate_loading import PlateLoading
from ..physics.supporting import constrain
from ..results.plate import PlateResult
from . import meshed
from .model import built_once
from .structure import Structure


class Plate(Structure):
    """A Mindlin plate in the xy plane, on a `mesh` of Q4 elements. Its nodes deflect by uz, and turn by rx and ry.

    The rotations follow the right-hand rule, so in a thin plate rx = ∂w/∂y and ry = −∂w/∂x. `E`, `nu`, `thickness` and
    the density `rho` are given as for a `Plane`. The shear strain is that of "mitc4", which does not lock. To study
    why, the `integration` may be "full", which locks, or "reduced", whose one point leaves hourglass modes.

    The supports, with an edge that runs along y as the example:

    - Clamped: `Fixed(on="left")`.
    - Simply supported and soft, so free to twist: `Pin(on="left")`.
    - Simply supported and hard, as in thin-plate tables: `Pin(on="left", rx=0)`.
    - Symmetry: `Support(on="left", ry=0)`.
    - A column, on a node: `Pin((3, 2))`, or the spring `Support((3, 2), kz=1e5)`.

    A `Pressure` acts toward −z: everywhere, `on` a group of elements, or as a function of x and y. Other loads are
    positive toward +z: `Force(fz=...)` at any point, `Distributed(qz=...)` on a line, and `BodyForce(bz=...)`.

    >>> from fem_lessons import Fixed, rectangle_mesh
    >>> balcony = Plate(rectangle_mesh(2, 1, 4, 1), E=3e7, nu=0, thickness=0.2, supports=[Fixed(on="left")], loads=[Pressure(5)])
    >>> round(balcony.solve().value("vx", (0.25, 0.5)), 6)
    8.75
    """

    mesh: Converted[Mesh | None, Mesh] = left_out()
    _: KW_ONLY
    nodes: Converted[Rows | None, Array] = left_out()
    elements: Converted[Rows | None, Elements] = left_out()
    E: Varying | ByGroup
    nu: Varying | ByGroup
    thickness: Varying | ByGroup
    rho: Varying | ByGroup | None = None
    integration: str = "mitc4"

    load_kinds = (Force, Couple, Distributed, Pressure, BodyForce)
    by_element: ClassVar[dict[str, Check]] = {"E": positive, "nu": number, "thickness": positive, "rho": not_negative}

    @built_once
    def problem(self) -> Problem[Region, PlateBending]:
        region = self.mesh.region
        check_mesh(region)
        numbering = Numbering(region, (UZ, RX, RY))
        properties = meshed.properties_on(self, region)
        loading = PlateLoading(self.loads, numbering, region, properties["thickness"])
        elements = plate_elements(loading, properties, self.integration)
        return Problem(region, numbering, elements, loading, constrain(self.supports, numbering))

    def result_of(self, solution: AnySolution) -> PlateResult:
        return PlateResult(self, solution)

    def replace(self, **changes: object) -> Self:
        """Return a copy with some arguments changed."""
        return super().replace(**meshed.with_mesh(self.mesh, changes))

    def refined(self, parts: int) -> Self:
        """Return the same model with every edge divided into equal parts. The old nodes keep their numbers."""
        need_numbers(self, "refined()")
        return meshed.refined(self, self.mesh.region, parts)

    def _derived(self) -> tuple[str, ...]:
        return meshed.derived(self.mesh)

    def _prepare(self) -> None:
        self._set(**meshed.usual_form(self, self.mesh, self.nodes, self.elements))
