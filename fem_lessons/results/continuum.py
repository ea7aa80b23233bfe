"""Displacements, strains and stresses in a plane or solid model."""

from functools import cached_property
from typing import TYPE_CHECKING

import numpy as np

from ..analyses.problem import Problem
from ..common import checks
from ..common.table import Table
from ..core import Array
from ..elements import elasticity
from ..inputs import places
from ..inputs.kinds import Numbers
from ..meshing.region import Batch, Region
from ..physics.elasticity import Elasticity
from ..physics.recovery import GaussField, PointwiseField
from .result import Result

if TYPE_CHECKING:
    from ..models.continuum import Continuum

STRAINS = ["exx", "eyy", "ezz", "gyz", "gzx", "gxy"]


class ContinuumResult(Result):
    """The solution of a `Plane` or a `Solid`.

    The stresses are named "sxx", "syy", "sxy", "szz" (and "syz", "szx"), "von_mises", and the principal "s1", "s2"
    (and "s3"). After a plastic analysis there is also "plastic_strain". The `method` "fe" reads the element that holds
    a point, and "averaged" interpolates the nodes' averages.

    In a body of revolution x is radial, y axial and z round the ring, so "szz" is the hoop stress. There `stress` and
    `strain` have four entries: xx, yy, zz and xy.
    """

    model: "Continuum"
    problem: Problem[Region, Elasticity]

    @cached_property
    def stresses(self) -> Table:
        """The stresses at each node, averaged over the elements that meet there."""
        return self._table(
            "node", named(self, self.field.at_nodes), np.flatnonzero(self.problem.geometry.used), self._if_held
        )

    @cached_property
    def element_stresses(self) -> Table:
        """Each element's own stresses at its centre."""
        return self._table("element", named(self, self.field.at_centres), scale=self._if_held)

    @cached_property
    def _if_held(self) -> float:
        """The largest stress that the temperature would cause if the body could not move."""
        if not self.problem.loading.thermal:
            return 0.0
        elements = self.problem.elements
        largest = 0.0
        for batch in self.problem.geometry.batches:
            xi = elements.rule(batch)[0]
            held = elements.volume.values(elements.E, batch, xi) * elements.expansion(batch, xi)
            largest = max(largest, float(abs(held).max()))
        return largest * abs(self.solution.factor)

    @cached_property
    def field(self) -> GaussField:
        """The six stresses at the Gauss points, with the plastic strain as a seventh if there is one."""
        region = self.problem.geometry
        elements = self.problem.elements
        points = [elements.rule(batch)[0] for batch in region.batches]
        if self.solution.balance is not None:
            return GaussField(region, points, list(self.solution.balance.fields.values()))
        stresses = []
        for batch in region.batches:
            xi, _, B, _ = elements.gauss_points(batch)
            strain = np.einsum("epsd,ed->eps", B, self._d(batch))
            stresses.append(elements.stress(batch, xi, strain))
        if elements.volume.revolved and elements.integration == "full":
            return PointwiseField(region, points, stresses, self._own_stress)
        return GaussField(region, points, stresses)

    def _own_stress(self, batch: Batch, xi: Array) -> Array:
        elements = self.problem.elements
        strain = elements.strain(batch, xi, self._d(batch))
        inward = xi + 1e-12 * (batch.cell.centre - xi)  # on an edge between two materials, this element's counts
        return elements.stress(batch, inward, strain)

    def locate(self, point: Numbers) -> tuple[int, Array]:
        """Return the element that holds a point, and the point's master coordinates ξ, η (and ζ) in it."""
        batch, xi = self._located(point)
        return int(batch.numbers[0]) + self.problem.geometry.first, xi[0]

    def displacement(self, point: Numbers) -> Array:
        """Return the displacement vector at a point."""
        return self._moved(*self._located(point))

    def strain(self, point: Numbers) -> Array:
        """Return [εxx, εyy, γxy] at a point, or for a solid [εxx, εyy, εzz, γyz, γzx, γxy]."""
        batch, xi = self._located(point)
        elements = self.problem.elements
        return elements.strain(batch, xi, self._d(batch))[0, 0, elements.components]

    def stress(self, point: Numbers, method: str = "fe") -> Array:
        """Return [σxx, σyy, σxy] at a point, or for a solid [σxx, σyy, σzz, σyz, σzx, σxy]."""
        batch, xi = self._located(point)
        return stress_in(self, batch, xi, method)[0, 0, self.problem.elements.components]

    def value(self, name: str, point: Numbers, method: str = "fe") -> float:
        """Return one number at a point: a stress by its name, "ux", "uy" or "uz", or "exx", "eyy", "ezz" or "gxy"."""
        batch, xi = self._located(point)
        checks.option(method, "method", ["fe", "averaged"])
        values = dict(zip(self.displacements, self._moved(batch, xi), strict=True))
        if isinstance(name, str) and name in values:  # which needs no strain
            return float(values[name])
        strain = self.problem.elements.strain(batch, xi, self._d(batch))[0, 0]
        values |= dict(zip(STRAINS, strain, strict=True))
        if not (isinstance(name, str) and name in values):
            values |= named(self, stress_in(self, batch, xi, method)[0, 0])
        return float(values[checks.option(name, "The name", list(values))])

    def __repr__(self) -> str:
        peak = np.linalg.norm(self.problem.numbering.by_node(self.u), axis=1).max()
        return f"Largest displacement {peak:.5g}, largest averaged von Mises stress {self.stresses.von_mises.max():.5g}"

    def _located(self, point: Numbers) -> tuple[Batch, Array]:
        region = self.problem.geometry
        return region.locate(places.point(point, region.dimension, "The point"))

    def _moved(self, batch: Batch, xi: Array) -> Array:
        return batch.cell.N(xi)[0] @ self.problem.numbering.by_node(self.u)[batch.nodes[0]]

    def _d(self, batch: Batch) -> Array:
        return self.u[self.problem.numbering.of_nodes(batch.nodes)]


def stress_in(result: ContinuumResult, batch: Batch, xi: Array, method: str) -> Array:
    """Return all six stresses at master points of some elements, (element, point, stress)."""
    elements = result.problem.elements
    if checks.option(method, "method", ["fe", "averaged"]) == "averaged":
        return result.field.averaged(batch, xi)
    if elements.integration != "full":  # such elements know their stress at the Gauss points alone
        return result.field.inside(batch, xi)
    if elements.volume.revolved:  # its field is worked out point by point already
        return result.field.inside(batch, xi)
    d = result.u[result.problem.numbering.of_nodes(batch.nodes)]
    return elements.stress(batch, xi, elements.strain(batch, xi, d)[..., elements.components])


def named(result: ContinuumResult, values: Array) -> dict[str, Array]:
    """Return the components and measures of stresses by their names."""
    columns = elasticity.measures(values[..., :6], result.problem.geometry.dimension)
    if result.solution.balance is not None:
        columns["plastic_strain"] = np.maximum(values[..., 6], 0)
    return columns
