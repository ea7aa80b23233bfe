"""Plane and solid elastic elements: ε = B·d and σ = D·(ε − ε₀), for all elements at once."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from ..common import checks
from ..core import Array, Block, ModelError, assemble, mapping
from ..core.limits import MOST_IN_A_SOLID, MOST_IN_HEX20, within_limit
from ..core.quadrature import simplex_rule, six_point_rule
from ..elements import continuum, elasticity
from ..inputs.properties import Property
from ..meshing.region import Batch
from .family import Family
from .mesh_loading import MeshLoading
from .numbering import Numbering
from .recovery import GaussField
from .thermal import Restraint, no_alpha
from .volume import Volume

ENTRIES_AT_ONCE = 1_000_000  # of element matrices


class GaussPoints(NamedTuple):
    """The points `xi` at which a batch is integrated, with their weights, and B and dV in each element."""

    xi: Array
    weights: Array
    B: Array
    dV: Array


@dataclass(frozen=True, eq=False)
class Elasticity(Family):
    """The `state` is plane "stress", plane "strain", "axisymmetric" or "solid"."""

    volume: Volume
    loading: MeshLoading
    E: Property
    nu: Property
    rho: Property
    alpha: Property
    state: str
    integration: str

    @property
    def components(self) -> list[int]:
        """The places of this state's own strains and stresses among all six."""
        return elasticity.COMPONENTS[self.state]

    def blocks(self, numbering: Numbering) -> list[Block]:
        blocks = []
        for batch in self.volume.region.batches:
            k = self.stiffness(batch)
            f = self.loading.load_vectors(batch)
            if self.loading.rises:
                f += self._restraint(batch).f
            blocks.append(Block(batch.numbers, numbering.of_nodes(batch.nodes), k, f))
        return blocks

    def stiffness(self, batch: Batch) -> Array:
        """Return kᵉ of each element. B is several times as large, so it is made for some of them at a time."""
        count, nodes = batch.nodes.shape
        size = nodes * self.volume.region.dimension
        at_once = ENTRIES_AT_ONCE // size**2
        if count <= at_once:
            return self._integrated(batch)
        k = np.empty((count, size, size))
        for start in range(0, count, at_once):
            rows = np.arange(start, min(start + at_once, count))
            k[rows] = self._integrated(batch.only(rows))
        return k

    def _integrated(self, batch: Batch) -> Array:
        xi, _, B, dV = self.gauss_points(batch)
        return continuum.stiffness(B, self.D(batch, xi, B.shape[2]), dV)

    def masses(self, numbering: Numbering) -> list[Array] | None:
        if not self.rho.is_given:
            return None
        in_each_direction = np.eye(len(numbering.dofs))
        return [
            np.kron(self.volume.overlap(batch, self.rho), in_each_direction) for batch in self.volume.region.batches
        ]

    def restraint(self, numbering: Numbering) -> Restraint | None:
        if not self.loading.rises:
            return None
        pairs = [(numbering.of_nodes(batch.nodes), self._restraint(batch)) for batch in self.volume.region.batches]
        F = assemble(numbering.size, [(dofs, own.f) for dofs, own in pairs])
        return Restraint(F, sum(own.energy for _, own in pairs))

    def _restraint(self, batch: Batch) -> Restraint:
        """Return fᵉ = ∫ Bᵀ·D·ε₀ dV, from the stress in a body that cannot move at all."""
        xi, _, B, dV = self.gauss_points(batch)
        held = self.stress(batch, xi, np.zeros(B.shape[:3]))
        own = held if B.shape[2] == 6 else held[..., self.components]
        energy = -(held @ continuum.NORMAL * self.expansion(batch, xi) * dV).sum() / 2
        return Restraint(-continuum.internal_forces(B, own, dV), float(energy))

    def expansion(self, batch: Batch, xi: Array) -> Array:
        """Return α·ΔT at master points: the strain in every direction of a part that is free."""
        if not self.loading.rises:
            return np.zeros((1, 1))
        return self._expansions.inside(batch, xi)[..., 0]

    @cached_property
    def _expansions(self) -> GaussField:
        points = []
        values = []
        for batch in self.volume.region.batches:
            xi, weights = self.rule(batch)
            dT = np.sum([rise.at_gauss_points(self.volume, batch, xi, weights) for rise in self.loading.rises], axis=0)
            expansion = (self.volume.values(self.alpha, batch, xi) * dT)[..., None]
            if self.integration == "mean dilatation":  # the elements can follow no more than that part of it
                strains = expansion[..., None] * continuum.NORMAL[:, None]
                dV = self.volume.dV(batch, xi, weights)
                expansion = continuum.mean_dilatation(strains, dV, xi, _bends(batch))[..., 0, :]
            points.append(xi)
            values.append(expansion)
        return GaussField(self.volume.region, points, values)

    def rule(self, batch: Batch) -> tuple[Array, Array]:
        """Return the Gauss points and weights of the stiffness."""
        if self.volume.revolved and self.integration == "full":
            if batch.cell.name == "T3":  # the centroid alone would let the ring roll about it freely
                return simplex_rule(2, 2, True)
            if batch.cell.name == "T6":  # with the weight r, three points fail the patch test if a side is curved
                return six_point_rule()
        return batch.cell.rule(-1 if self.integration == "reduced" else 0)

    def gauss_points(self, batch: Batch) -> GaussPoints:
        xi, weights = self.rule(batch)
        mean = self.integration == "mean dilatation"
        B, det = self.B(batch, xi, 6 if mean else len(self.components))
        dV = det * weights * self.volume.width(batch, xi)
        if mean:
            B = continuum.mean_dilatation(B, dV, xi, linear=_bends(batch))
        return GaussPoints(xi, weights, B, dV)

    def B(self, batch: Batch, xi: Array, strains: int) -> tuple[Array, Array]:
        """Return B, for the state's own strains or all six, (element, point, strain, dof), and det J."""
        gradients, det = mapping.gradients(batch.cell, self.volume.region.nodes[batch.nodes], xi)
        B = continuum.strain_matrix(gradients, strains)
        if self.volume.revolved:
            r = self.volume.radii(batch, xi)
            B[:, :, continuum.HOOP] = continuum.hoop_row(batch.cell.N(xi), gradients, r, r <= self.volume.least_radius)
        return B, det

    def D(self, batch: Batch, xi: Array, strains: int) -> Array:
        """Return Hooke's law, for the state's own strains or all six."""
        E = self.volume.values(self.E, batch, xi)
        nu = self.volume.values(self.nu, batch, xi)
        return elasticity.hooke(E, nu, "solid" if strains == 6 else self.state)

    def strain(self, batch: Batch, xi: Array, d: Array) -> Array:
        """Return all six strains at master points, (element, point, 6)."""
        B, _ = self.B(batch, xi, 6)
        strain = np.einsum("epsd,ed->eps", B, d)
        if self.state == "stress":  # the plate is free to get thinner
            nu = self.volume.values(self.nu, batch, xi)
            strain[..., 2] = -nu / (1 - nu) * (strain[..., 0] + strain[..., 1])
            strain[..., 2] += (1 + nu) / (1 - nu) * self.expansion(batch, xi)
        return strain

    def stress(self, batch: Batch, xi: Array, strain: Array) -> Array:
        """Return all six stresses, from the state's own strains or all six."""
        count = strain.shape[-1]
        if self.loading.rises:
            strain = strain - self.free_strain(batch, xi, count)
        own = (self.D(batch, xi, count) @ strain[..., None])[..., 0]
        if count == 6:
            return own
        stress = np.zeros((*own.shape[:-1], 6))
        stress[..., self.components] = own
        if self.state == "strain":  # the neighbouring slices keep this one from getting thinner
            stress[..., 2] = self.volume.values(self.nu, batch, xi) * (stress[..., 0] + stress[..., 1])
            stress[..., 2] -= self.volume.values(self.E, batch, xi) * self.expansion(batch, xi)
        return stress

    def free_strain(self, batch: Batch, xi: Array, strains: int) -> Array:
        """Return ε₀, for the state's own strains or all six."""
        expansion = self.expansion(batch, xi)
        if strains == 6:
            return expansion[..., None] * continuum.NORMAL
        if self.state == "strain":  # what it cannot grow in z, it is squeezed out sideways
            expansion = (1 + self.volume.values(self.nu, batch, xi)) * expansion
        return expansion[..., None] * continuum.NORMAL[self.components]


def _bends(batch: Batch) -> bool:
    """Tell whether elements can afford a dilatation that is linear, not constant."""
    return batch.cell.name in ("Q8", "Q9", "Hex20")


def elastic_elements(
    loading: MeshLoading, properties: Mapping[str, Property], state: str, integration: object
) -> Elasticity:
    """Return the elements for a learner's arguments, which are checked here."""
    volume = loading.volume
    if state == "solid":
        within_limit(volume.region.nodes.size, MOST_IN_A_SOLID, "the limit for a solid")
        if any(batch.cell.name == "Hex20" for batch in volume.region.batches):
            within_limit(volume.region.nodes.size, MOST_IN_HEX20, "the limit for 20-node bricks")
    integration = checks.option(integration, "integration", ["full", "reduced", "mean dilatation"])
    constant_strain = any(batch.cell.name in ("T3", "Tet4") for batch in volume.region.batches)
    if integration == "mean dilatation" and (state == "stress" or constant_strain):
        fault = "Mean dilatation, which plastic flow needs, is for plane strain and solids, also of revolution."
        raise ModelError(
            f"{fault} It cannot help T3 or Tet4 elements: they lock. Use quadrilaterals, bricks, T6 or Tet10."
        )
    nu = properties["nu"]._replace(check=poisson_of_a_sheet if state == "stress" else poisson)
    volume.check(properties["E"])
    volume.check(nu)
    for name in "rho", "alpha":
        if properties[name].is_given:
            volume.check(properties[name])
    if loading.rises and not properties["alpha"].is_given:
        raise no_alpha(loading.rises[0].load)
    return Elasticity(volume, loading, properties["E"], nu, properties["rho"], properties["alpha"], state, integration)


def poisson(value: object, name: str) -> float:
    nu = checks.number(value, name)
    if not -1 < nu < 0.5:
        raise ModelError(f"Poisson's ratio {name} is {nu:g}. It must lie above −1 and below 0.5; steel has 0.3.")
    return nu


def poisson_of_a_sheet(value: object, name: str) -> float:
    """A sheet can get thinner, so it may keep its volume."""
    return 0.5 if checks.number(value, name) == 0.5 else poisson(value, name)
