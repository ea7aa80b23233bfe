"""The bars of a space truss, and the loads on any member in space."""

from dataclasses import dataclass

import numpy as np

from ..core import Array, Line
from ..elements.rotation import rotation
from ..inputs.dofs import ACROSS, ALONG, RX, RY, RZ, UX, UY, UZ
from ..meshing.network import Network
from .free_strain import stretched
from .loading import LineLoading, MemberLoads
from .members import Fields
from .rotated import Rotated, Swinging, linear_bars
from .section import Section


@dataclass(frozen=True, eq=False)
class SwingingInSpace(Swinging):
    """A bar swings along its y′ and along its z′ alike, with d = [v₁, w₁, v₂, w₂]. The loads along z′ act `sideways`."""

    sideways: MemberLoads

    def matrices(self) -> tuple[Array, Array]:
        return np.zeros((len(self.line.lengths), 4, 4)), self.load_vectors()

    def integral(self, weight: Array, derivative: int = 0) -> Array:
        return np.kron(super().integral(weight, derivative), np.eye(2))

    def load_vectors(self) -> Array:
        along_y = super().load_vectors()
        along_z = Swinging(self.section, self.sideways).load_vectors()
        return np.stack([along_y, along_z], axis=-1).reshape(-1, 4)

    def interpolated(self, d: Array) -> Fields:
        return {"v": self.field(d[:, 0::2]), "w": self.field(d[:, 1::2])}


def bars_in_space(section: Section, loading: LineLoading, network: Network) -> Rotated:
    T = rotation(network.directions, per_node=3)
    x, y, z = local_loads(loading, section.line, T[:, :3, :3])
    along = linear_bars(section, stretched(x, loading, section))
    return Rotated(section, along, SwingingInSpace(section, y, z), T)


def local_loads(loading: LineLoading, line: Line, axes: Array) -> list[MemberLoads]:
    """Return the forces along each of x′, y′ and z′, with the couples about that same axis."""
    given = [loading.inside(line, UX, RX), loading.inside(line, UY, RY), loading.inside(line, UZ, RZ)]
    cosines = axes[line.element]
    q = cosines @ np.stack([loads.q for loads in given], axis=1)
    q[:, 0] += loading.inside(line, ALONG).q
    q[:, 1] += loading.inside(line, ACROSS).q
    forces = np.einsum("pij,jp->ip", cosines, [loads.forces for loads in given])
    couples = np.einsum("pij,jp->ip", cosines, [loads.couples for loads in given])
    return [MemberLoads(q[:, axis], forces[axis], couples[axis]) for axis in range(3)]
