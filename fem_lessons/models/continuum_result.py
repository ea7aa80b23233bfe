"""Displacements, strains and stresses in a plane or solid model."""

from functools import cached_property
from typing import Any

import numpy as np

from ..common import Table, inputs, places
from ..core import Array, assemble, mapping
from ..elements import continuum, elasticity
from .mesh import Batch
from .result import Result


class ContinuumResult(Result):
    """The solution of a `Plane` or a `Solid`.

    The stresses are named "sxx", "syy", "sxy", "szz" (and "syz", "szx"), "von_mises", and the principal "s1", "s2"
    (and "s3"). After a plastic analysis there is also "plastic_strain". The `method` "fe" reads the element that holds
    a point, and "averaged" interpolates the nodes' averages.
    """

    @cached_property
    def stresses(self) -> Table:
        """The stresses at each node, averaged over the elements that meet there."""
        return Table("node", self._named(self._averaged), np.flatnonzero(self.model.mesh._used))

    @cached_property
    def element_stresses(self) -> Table:
        """Each element's own stresses at its centre."""
        batches = self.model.mesh._batches
        centres = np.vstack([self._inside(batch, batch.cell.nodes.mean(axis=0)[None])[:, 0] for batch in batches])
        return Table("element", self._named(centres[np.argsort(np.concatenate([b.numbers for b in batches]))]))

    def locate(self, point: Any) -> tuple[int, Array]:
        """Return the element that holds a point, and the point's master coordinates ξ, η (and ζ) in it."""
        batch, xi = self._located(point)
        return int(batch.numbers[0]), xi[0]

    def displacement(self, point: Any) -> Array:
        """Return the displacement vector at a point."""
        batch, xi = self._located(point)
        return batch.cell.N(xi)[0] @ self.model._by_node(self.u)[batch.nodes[0]]

    def strain(self, point: Any) -> Array:
        """Return [εxx, εyy, γxy] at a point, or for a solid [εxx, εyy, εzz, γyz, γzx, γxy]."""
        return self._strain(*self._located(point))[self._own]

    def stress(self, point: Any, method: str = "fe") -> Array:
        """Return [σxx, σyy, σxy] at a point, or for a solid [σxx, σyy, σzz, σyz, σzx, σxy]."""
        return self._stress(*self._located(point), method)[self._own]

    def value(self, name: str, point: Any, method: str = "fe") -> float:
        """Return one number at a point: a stress by its name, "ux", "uy" or "uz", or "exx", "eyy", "ezz" or "gxy"."""
        batch, xi = self._located(point)
        values = dict(zip(self.model._directions, self.displacement(point), strict=True))
        values |= dict(zip(["exx", "eyy", "ezz", "gyz", "gzx", "gxy"], self._strain(batch, xi), strict=True))
        values |= self._named(self._stress(batch, xi, method))
        return float(values[inputs.option(name, "The name", list(values))])

    def __repr__(self) -> str:
        peak = np.linalg.norm(self.model._by_node(self.u), axis=1).max()
        return f"Largest displacement {peak:.5g}, largest averaged von Mises stress {self.stresses.von_mises.max():.5g}"

    @property
    def _own(self) -> list[int]:
        return list(range(6)) if self.model._state == "solid" else continuum.IN_PLANE

    def _named(self, values: Array) -> dict[str, Array]:
        plastic = {"plastic_strain": np.maximum(values[..., 6], 0)} if self._balance else {}
        return elasticity.measures(values[..., :6], len(self.model._directions)) | plastic

    def _located(self, point: Any) -> tuple[Batch, Array]:
        """Return the element that holds a point as a batch of one, and the master point."""
        return self.model.mesh._locate(places.point(point, len(self.model._directions), "The point"))

    def _strain(self, batch: Batch, xi: Array) -> Array:
        gradients = mapping.gradients(batch.cell, self.model.nodes[batch.nodes], xi)[0]
        strain = continuum.strain_matrix(gradients, 6)[0, 0] @ self.u[self.model._dofs_of(batch.nodes)[0]]
        if self.model._state == "stress":  # the plate is free to get thinner
            nu = self.model._property("nu", batch, xi)[0, 0]
            strain[2] = -nu / (1 - nu) * (strain[0] + strain[1])
        return strain

    def _stress(self, batch: Batch, xi: Array, method: str) -> Array:
        if inputs.option(method, "method", ["fe", "averaged"]) == "averaged":
            return batch.cell.N(xi)[0] @ self._averaged[batch.nodes[0]]
        if self.model.integration != "full":  # such elements know their stress at the Gauss points alone
            return self._inside(batch, xi)[0, 0]
        E, nu = (self.model._property(name, batch, xi) for name in ("E", "nu"))
        return self._hooke(self._strain(batch, xi)[self._own], E, nu)[0, 0]

    def _hooke(self, strain: Array, E: Array, nu: Array) -> Array:
        """Return all six stresses."""
        state = "solid" if strain.shape[-1] == 6 else self.model._state
        stress = (elasticity.hooke(E, nu, state) @ strain[..., None])[..., 0]
        if state == "solid":
            return stress
        sxx, syy, sxy = np.moveaxis(stress, -1, 0)
        return np.stack([sxx, syy, nu * (sxx + syy) * (state == "strain"), 0 * sxx, 0 * sxx, sxy], axis=-1)

    @cached_property
    def _at_gauss_points(self) -> list[Array]:
        """The six stresses in each batch, (element, point, 6), with the plastic strain as a seventh if there is one."""
        if self._balance:
            return self._balance.fields["stress"]
        parts = zip(map(self.model._strain_matrix, self.model.mesh._batches), self._system.blocks, strict=True)
        return [self._hooke(np.einsum("epsd,ed->eps", B, self.u[block.dofs]), E, nu) for (B, _, E, nu), block in parts]

    def _inside(self, batch: Batch, xi: Array) -> Array:
        """Return elements' own stresses at master points, by the polynomial through their Gauss points."""
        batches = zip(self.model.mesh._batches, self._at_gauss_points, strict=True)
        whole, values = next(pair for pair in batches if pair[0].cell is batch.cell)
        return batch.cell.fit(self.model._rule(batch)[0], xi) @ values[np.searchsorted(whole.numbers, batch.numbers)]

    @cached_property
    def _averaged(self) -> Array:
        count = self.model._node_count
        own = [(batch.nodes, self._inside(batch, batch.cell.nodes)) for batch in self.model.mesh._batches]
        meeting = assemble(count, [(nodes, np.ones(nodes.shape)) for nodes, _ in own]).clip(1)
        sums = [assemble(count, [(nodes, values[..., i]) for nodes, values in own]) for i in range(own[0][1].shape[-1])]
        return np.transpose(sums / meeting)
