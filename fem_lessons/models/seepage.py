"""Water that seeps through the ground: ∇·(k·∇H) = 0."""

from collections.abc import Sequence
from typing import ClassVar

from ..analyses import conduction
from ..analyses.conduction import SEEPAGE, ConductionProblem
from ..analyses.solution import AnySolution
from ..common.checks import Check, number, positive
from ..common.record import Record
from ..inputs.conditions import Condition, Flux, Head, Source
from ..inputs.kinds import ByGroup, Varying
from ..meshing.region import Region
from ..physics.conduction import MeshConduction
from ..results.seepage import SeepageResult
from . import meshed
from .meshed import OnAMesh
from .model import built_once


class Seepage(OnAMesh, kw_only=True):
    """Steady flow through saturated ground, on a `mesh`, or on `nodes` and `elements` as a `Mesh` takes them.

    The permeability is `k`, or by direction `kx`, `ky` and `kz`, all given as for `Heat`. The `conditions` are `Head`,
    `Flux` and `Source`. A boundary without one is impermeable. In a plane, discharges are per unit of thickness.
    With `state="axisymmetric"`, as round a well, x is the radius and they are totals round the ring.

    >>> from fem_lessons import rectangle_mesh
    >>> layer = Seepage(rectangle_mesh(10, 2, 2, 1), k=3, conditions=[Head(5, on="left"), Head(0, on="right")])
    >>> round(layer.solve().discharge(on="left"), 6)
    3.0
    """

    k: Varying | ByGroup | None = None
    kx: Varying | ByGroup | None = None
    ky: Varying | ByGroup | None = None
    kz: Varying | ByGroup | None = None
    angle: Varying | ByGroup | None = None
    conditions: Sequence[Condition] = ()
    state: str = "plane"

    by_element: ClassVar[dict[str, Check]] = {**dict.fromkeys(["k", "kx", "ky", "kz"], positive), "angle": number}

    @built_once
    def problem(self) -> ConductionProblem[Region, MeshConduction]:
        region = self.mesh.region
        return conduction.on_a_mesh(region, meshed.properties_on(self, region), self.conditions, SEEPAGE, self.state)

    def result_of(self, solution: AnySolution) -> SeepageResult:
        return SeepageResult(self, solution)

    def _lists(self) -> dict[str, tuple[type[Record], ...]]:
        return {"conditions": (Head, Flux, Source)}
