"""The loads on a mesh: on its edges or faces, and throughout its volume."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ..common import checks
from ..core import Array, ModelError, assemble
from ..elements import continuum
from ..inputs.dofs import Dof
from ..inputs.loads import Load, Pressure, Sizes, Spin
from ..inputs.properties import Property
from ..inputs.thermal import TemperatureChange, Temperatures
from ..meshing.region import Batch
from .loading import Loading
from .numbering import Numbering
from .thermal import Rise
from .volume import Volume


class FieldLoad(NamedTuple):
    """A load per area or per volume, with a number or a function for each degree of freedom of a node.

    A pressure has one, `along_normal`.
    """

    load: Load
    parts: list[Property]
    along_normal: bool = False

    def at(self, points: Array, normals: Array | None = None) -> Array:
        """Return the load's vector at points. A pressure needs the outward `normals` there, of any length."""
        values = np.stack([part.at(points) for part in self.parts], axis=-1)
        if not self.along_normal:
            return values
        assert normals is not None
        return -values * normals / np.linalg.norm(normals, axis=-1, keepdims=True).clip(1e-300)


class MeshLoading(Loading):
    """Loads on edges or faces become loads on their nodes. Those `in_volume` go into the elements' fᵉ."""

    def __init__(self, loads: Sequence[Load], numbering: Numbering, volume: Volume, rho: Property) -> None:
        self.volume = volume
        self.rho = rho
        self.omega_squared = 0.0
        self.on_faces: list[tuple[FieldLoad, list[Batch]]] = []
        self.in_volume: list[FieldLoad] = []
        self.rises: list[Rise] = []
        super().__init__(loads, numbering)

    def add_on_faces(self, load: Load, sizes: Sizes) -> None:
        faces = self.volume.region.faces_under(load)
        self._integrate(FieldLoad(load, self._parts(load, sizes, "t")), faces)

    def add_pressure(self, load: Pressure) -> None:
        faces = self.volume.region.faces_under(load, outer=True)  # an inner edge has no side to push on
        pressure = Property("The pressure", load.p, checks.number)
        self._integrate(FieldLoad(load, [pressure], along_normal=True), faces)

    def add_in_volume(self, load: Load, sizes: Sizes) -> None:
        self.in_volume.append(FieldLoad(load, self._parts(load, sizes, "b")))

    def add_spin(self, load: Spin) -> None:
        if not self.volume.revolved:
            cure = 'Give a Plane state="axisymmetric", or write ρ·ω²·r as a BodyForce.'
            raise ModelError(f"{load} is for a body of revolution. {cure}")
        if not self.rho.is_given:
            raise ModelError(f"{load} needs the density. Give the model rho=: steel has 7850 kg/m³, or 7.85e-9 t/mm³.")
        self.omega_squared += checks.number(load.omega, "omega", load) ** 2

    def add_temperature(self, load: TemperatureChange) -> None:
        self.thermal.append(load)
        self.rises.append(Rise(load, self.volume.region))
        self.volume.check(self.rises[-1].given)
        if isinstance(load.dT, Temperatures):
            heat_is_revolved = getattr(load.dT.model, "state", None) == "axisymmetric"
            if heat_is_revolved != self.volume.revolved:
                fault = "Of this model and the Heat model that warms it, only one is a body of revolution."
                raise ModelError(f'{fault} Give state="axisymmetric" to both, or to neither.')

    def load_vectors(self, batch: Batch) -> Array:
        """Return fᵉ = ∫ Nᵀ·b dV of each element."""
        f = np.zeros((len(batch.nodes), batch.nodes.shape[1] * len(self.numbering.dofs)))
        for load in self.in_volume:
            for points in self.volume.points(batch, 1, load.parts):
                b = load.at(self.volume.region.positions(points.batch, points.xi))
                dV = self.volume.dV(points.batch, points.xi, points.weights)
                np.add.at(f, points.rows, continuum.load(points.N, b * dV[..., None]))
        if self.omega_squared:
            self._add_spin_to(f, batch)
        return f

    def _add_spin_to(self, f: Array, batch: Batch) -> None:
        for points in self.volume.points(batch, 1, [self.rho]):
            rho = self.volume.values(self.rho, points.batch, points.xi)
            outward = rho * self.omega_squared * self.volume.radii(points.batch, points.xi)
            dV = self.volume.dV(points.batch, points.xi, points.weights)
            np.add.at(f[:, ::2], points.rows, continuum.load(points.N, (outward * dV)[..., None]))

    def _integrate(self, load: FieldLoad, faces: list[Batch]) -> None:
        """Add ∫ Nᵀ·t dA to the loads on the nodes."""
        self.volume.check_area(faces, load.load)
        self.on_faces.append((load, faces))
        shares = []
        for batch in faces:
            for points in self.volume.points(batch, 2, load.parts):
                normals = self.volume.normals(points.batch, points.xi, points.weights)
                dA = np.linalg.norm(normals, axis=-1, keepdims=True)
                t = load.at(self.volume.region.positions(points.batch, points.xi), normals)
                shares.append((self.numbering.of_nodes(points.batch.nodes), continuum.load(points.N, t * dA)))
        self.nodal += assemble(self.numbering.size, shares)

    def _parts(self, load: Load, sizes: Sizes, letter: str) -> list[Property]:
        dofs = self.numbering.dofs
        if any(dof not in dofs for dof in sizes):
            raise ModelError(f"{load} acts in z, out of the plane. Check the direction, or use a Solid.")
        return [Property(_key(letter, dof), sizes.get(dof, 0), checks.number) for dof in dofs]


def _key(letter: str, dof: Dof) -> str:
    """Return the name of a load's component, such as tx."""
    return letter if dof.axis is None else letter + "xyz"[dof.axis]
