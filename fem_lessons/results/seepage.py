"""The heads and discharges of a `Seepage` model."""

from functools import cached_property
from typing import TYPE_CHECKING

from ..common.table import Table
from ..core import Array
from ..inputs.kinds import Group, Numbers, Point
from .conduction import MeshConductionResult, Where

if TYPE_CHECKING:
    from ..models.seepage import Seepage


class SeepageResult(MeshConductionResult):
    """The solution of a `Seepage` model. Water that enters the ground counts as positive."""

    model: "Seepage"

    @property
    def heads(self) -> Array:
        """The hydraulic head at each node."""
        return self.u

    @cached_property
    def velocities(self) -> Table:
        """Darcy's velocity vx, vy (and vz) and its size v at each node, averaged over the elements that meet there."""
        return self._vectors("node", "v", self.field.at_nodes)

    def head(self, point: Numbers) -> float:
        """Return the hydraulic head at a point."""
        return self._value(point)

    def velocity(self, point: Numbers, method: str = "fe") -> Array:
        """Return Darcy's velocity −k·∇H at a point, by the `method` "fe" or "averaged"."""
        return self._flux(point, method)

    def discharge(self, at: Point | None = None, *, node: int | None = None, on: Group | None = None) -> float:
        """Return the volume of water per time that enters `on` a part of the boundary, or at a node."""
        return self._flow(Where(at, node, on))

    def __repr__(self) -> str:
        heads = self.u[self.problem.geometry.used]
        return f"Heads from {heads.min():.5g} to {heads.max():.5g}"
