"""Plate elements of four nodes: moments m = D·κ and shear forces v = −k·G·t·γ, each per length."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from ..common import checks
from ..core import Array, Block, ModelError, mapping
from ..elements import continuum, elasticity, plate
from ..inputs.properties import Property
from ..meshing.region import Batch, Region
from .elasticity import poisson_of_a_sheet
from .family import Family
from .numbering import Numbering
from .plate_loading import PlateLoading
from .volume import Volume


@dataclass(frozen=True, eq=False)
class PlateBending(Family):
    """The `integration` says where the shear strain is read. The `area` is the mesh, with a thickness of 1."""

    area: Volume
    loading: PlateLoading
    E: Property
    nu: Property
    thickness: Property
    rho: Property
    integration: str

    def blocks(self, numbering: Numbering) -> list[Block]:
        [batch] = self.area.region.batches
        k = self.bending_stiffness(batch) + self.shear_stiffness(batch)
        return [Block(batch.numbers, numbering.of_nodes(batch.nodes), k, self.loading.load_vectors(batch))]

    def bending_stiffness(self, batch: Batch) -> Array:
        xi, weights = batch.cell.rule()
        return continuum.stiffness(self.B_bending(batch, xi), self.D(batch, xi), self.area.dV(batch, xi, weights))

    def shear_stiffness(self, batch: Batch) -> Array:
        xi, weights = self.shear_rule(batch)
        rigidity = self.kGt(batch, xi)[..., None, None] * np.eye(2)
        return continuum.stiffness(self.B_shear(batch, xi), rigidity, self.area.dV(batch, xi, weights))

    def shear_rule(self, batch: Batch) -> tuple[Array, Array]:
        return batch.cell.rule(-1 if self.integration == "reduced" else 0)

    def B_bending(self, batch: Batch, xi: Array) -> Array:
        gradients, _ = mapping.gradients(batch.cell, self.area.region.nodes[batch.nodes], xi)
        return plate.curvature_matrix(gradients)

    def B_shear(self, batch: Batch, xi: Array) -> Array:
        if self.integration == "full":
            return self._plain_B_shear(batch, xi)
        if self.integration == "reduced":
            return self._plain_B_shear(batch, np.zeros(xi.shape))
        X = self.area.region.nodes[batch.nodes]
        tied = mapping.jacobian(batch.cell, X, plate.TYING_POINTS) @ self._plain_B_shear(batch, plate.TYING_POINTS)
        return plate.tied_shear_matrix(tied, mapping.jacobian(batch.cell, X, xi), xi)

    def _plain_B_shear(self, batch: Batch, xi: Array) -> Array:
        gradients, _ = mapping.gradients(batch.cell, self.area.region.nodes[batch.nodes], xi)
        return plate.shear_matrix(batch.cell.N(xi), gradients)

    def D(self, batch: Batch, xi: Array) -> Array:
        """Return the matrix of m = D·κ: Hooke's law for plane stress, times t³/12."""
        E, nu, thickness = self.section(batch, xi)
        return elasticity.hooke(E * thickness**3 / 12, nu, "stress")

    def kGt(self, batch: Batch, xi: Array) -> Array:
        return plate.shear_rigidity(*self.section(batch, xi))

    def section(self, batch: Batch, xi: Array) -> list[Array]:
        """Return E, ν and the thickness at master points."""
        return [self.area.values(given, batch, xi) for given in (self.E, self.nu, self.thickness)]

    def forces(self, batch: Batch, xi: Array, d: Array) -> Array:
        """Return mxx, myy, mxy, vx and vy at master points, (element, point, 5)."""
        curvature = self.B_bending(batch, xi) @ d[:, None, :, None]
        shear_strain = self.B_shear(batch, xi) @ d[:, None, :, None]
        moments = (self.D(batch, xi) @ curvature)[..., 0]
        shears = -self.kGt(batch, xi)[..., None] * shear_strain[..., 0]  # so that v = dm/dx, as in a beam
        return np.concatenate([moments, shears], axis=-1)

    def masses(self, numbering: Numbering) -> list[Array] | None:
        """The deflection moves a mass ρ·t per area, and each rotation turns ρ·t³/12."""
        if not self.rho.is_given:
            return None
        [batch] = self.area.region.batches
        t = self.thickness
        moving = self.area.overlap(batch, self.rho, t)
        turning = self.area.overlap(batch, self.rho, t, t, t) / 12
        return [np.kron(moving, np.diag([1, 0, 0])) + np.kron(turning, np.diag([0, 1, 1]))]

    def evened(self) -> list[Array] | None:
        """A thin element is far stiffer in shear than in bending. Here the two count alike."""
        [batch] = self.area.region.batches
        bending = self.bending_stiffness(batch)
        shear = self.shear_stiffness(batch)
        ratio = _on_rotations(bending) / _on_rotations(shear)
        return [bending + ratio[:, None, None] * shear]


def _on_rotations(k: Array) -> Array:
    diagonal = k.diagonal(axis1=1, axis2=2).reshape(len(k), -1, 3)
    return diagonal[..., [plate.THETA_X, plate.THETA_Y]].sum(axis=(1, 2))


def check_mesh(region: Region) -> None:
    if region.dimension != 2:
        raise ModelError("These nodes have three coordinates. A Plate lies in the xy plane: give each as [x, y].")
    for batch in region.batches:
        if batch.cell.name != "Q4":
            fault = f"Element {batch.numbers[0] + region.first} is a {batch.cell.name}"
            cure = 'Mesh it with "Q4" alone. In Gmsh, recombine all triangles and keep order 1.'
            raise ModelError(f"{fault}, but a Plate takes only quadrilaterals of four nodes. {cure}")


def plate_elements(loading: PlateLoading, properties: Mapping[str, Property], integration: object) -> PlateBending:
    """Return the elements for a learner's arguments, which are checked here."""
    area = loading.area
    integration = checks.option(integration, "integration", ["mitc4", "full", "reduced"])
    nu = properties["nu"]._replace(check=poisson_of_a_sheet)
    for given in properties["E"], nu, properties["thickness"]:
        area.check(given)
    if properties["rho"].is_given:
        area.check(properties["rho"])
    return PlateBending(area, loading, properties["E"], nu, properties["thickness"], properties["rho"], integration)
