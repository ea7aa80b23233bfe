"""Deflections, moments and shear forces in a plate."""

from functools import cached_property
from typing import TYPE_CHECKING

import numpy as np

from ..analyses.problem import Problem
from ..common import checks
from ..common.table import Table
from ..core import Array
from ..elements import plate
from ..inputs import places
from ..inputs.kinds import Numbers
from ..meshing.region import Batch, Region
from ..physics.plate import PlateBending
from ..physics.recovery import GaussField
from .result import Result

if TYPE_CHECKING:
    from ..models.plate import Plate

MOMENTS = ("mxx", "myy", "mxy", "m1", "m2")
SHEARS = ("vx", "vy")


class PlateResult(Result):
    """The solution of a `Plate`. Moments and shear forces are per length of the section that they act on.

    "mxx" bends the strips that run along x, and "myy" those along y. Both are positive where the plate sags, with
    tension on its −z face. "mxy" twists them, and "m1" and "m2" are the greatest and the least moment in any direction.
    As in a beam, the shear forces are the moments' slopes: vx = ∂mxx/∂x + ∂mxy/∂y, and vy = ∂myy/∂y + ∂mxy/∂x.
    The `method` "fe" reads the element that holds a point, and "averaged" interpolates the nodes' averages.
    """

    model: "Plate"
    problem: Problem[Region, PlateBending]

    @cached_property
    def moments(self) -> Table:
        """The moments at each node, averaged over the elements that meet there."""
        return self._at_nodes(MOMENTS)

    @cached_property
    def shears(self) -> Table:
        """The shear forces at each node, averaged over the elements that meet there."""
        return self._at_nodes(SHEARS)

    @cached_property
    def field(self) -> GaussField:
        """mxx, myy, mxy, vx and vy at the Gauss points. Read between them, an element's own values follow."""
        region = self.problem.geometry
        [batch] = region.batches
        xi, _ = batch.cell.rule()
        d = self.u[self.problem.numbering.of_nodes(batch.nodes)]
        return GaussField(region, [xi], [self.problem.elements.forces(batch, xi, d)])

    def locate(self, point: Numbers) -> tuple[int, Array]:
        """Return the element that holds a point, and the point's master coordinates ξ and η in it."""
        batch, xi = self._located(point)
        return int(batch.numbers[0]) + self.problem.geometry.first, xi[0]

    def deflection(self, point: Numbers) -> float:
        """Return w at a point, positive toward +z."""
        return self.value("uz", point)

    def displacement(self, point: Numbers) -> Array:
        """Return [w, θx, θy] at a point."""
        return np.array([self.value(name, point) for name in self.displacements])

    def moment(self, point: Numbers, method: str = "fe") -> Array:
        """Return [mxx, myy, mxy] at a point."""
        return forces_in(self, *self._located(point), method)[0, 0, :3]

    def shear(self, point: Numbers, method: str = "fe") -> Array:
        """Return [vx, vy] at a point."""
        return forces_in(self, *self._located(point), method)[0, 0, 3:]

    def stress(self, point: Numbers, method: str = "fe") -> Array:
        """Return [σxx, σyy, σxy] = 6·m/t² on the −z face at a point. The +z face has the opposite."""
        _, _, thickness = self.problem.elements.section(*self._located(point))
        return 6 * self.moment(point, method) / thickness[0, 0] ** 2

    def value(self, name: str, point: Numbers, method: str = "fe") -> float:
        """Return one number at a point: "uz", "rx", "ry", or a moment or a shear force by its name."""
        batch, xi = self._located(point)
        checks.option(name, "The name", [*self.displacements, *MOMENTS, *SHEARS])
        checks.option(method, "method", ["fe", "averaged"])
        if name in self.displacements:
            return float(batch.cell.N(xi)[0] @ self.displacements[name][batch.nodes[0]])
        return float(named(forces_in(self, batch, xi, method))[name][0, 0])

    def __repr__(self) -> str:
        w = self.displacements.uz
        moments = f"averaged moments from {self.moments.m2.min():.5g} to {self.moments.m1.max():.5g}"
        return f"Largest deflection {w[abs(w).argmax()]:.5g}, {moments}"

    def _at_nodes(self, names: tuple[str, ...]) -> Table:
        columns = named(self.field.at_nodes)
        return self._table("node", {name: columns[name] for name in names}, np.flatnonzero(self.problem.geometry.used))

    def _located(self, point: Numbers) -> tuple[Batch, Array]:
        return self.problem.geometry.locate(places.point(point, 2, "The point"))


def forces_in(result: PlateResult, batch: Batch, xi: Array, method: str) -> Array:
    """Return mxx, myy, mxy, vx and vy at master points of some elements, (element, point, 5)."""
    if checks.option(method, "method", ["fe", "averaged"]) == "averaged":
        return result.field.averaged(batch, xi)
    return result.field.inside(batch, xi)


def named(values: Array) -> dict[str, Array]:
    """Return moments and shear forces by their names, with the principal moments."""
    mxx, myy, mxy, vx, vy = np.moveaxis(values, -1, 0)
    m1, m2 = plate.principal(mxx, myy, mxy)
    return {"mxx": mxx, "myy": myy, "mxy": mxy, "m1": m1, "m2": m2, "vx": vx, "vy": vy}
