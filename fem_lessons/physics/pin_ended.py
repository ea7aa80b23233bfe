"""Pin-ended bars among the beams of a frame: the members with EI = 0."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ..core import Array, ModelError, shapes
from ..inputs.dofs import RZ
from ..inputs.supports import Support
from ..meshing.network import Network
from .bending import Bending
from .hinging import clamped_nodes
from .loading import LineLoading
from .members import Fields
from .numbering import Numbering


@dataclass(frozen=True, eq=False)
class BeamsAndBars(Bending):
    """Where EI = 0 a member stays straight, as in a truss: its shape functions are linear in v₁ and v₂, and ignore θ.

    Its stiffness, loads, mass and geometric stiffness all follow from these.
    """

    def basis(self, s: Array, derivative: int = 0) -> Array:
        N = super().basis(s, derivative)
        straight = np.zeros(N.shape)
        if derivative < 2:
            straight[..., [0, 2]] = shapes.lagrange(1, s, self.line.h, derivative)
        return np.where(self.EI[..., None] == 0, straight, N)

    def curvature(self, M: Array) -> Array:
        return M / np.where(self.EI == 0, np.inf, self.EI) + self.free_strain

    def recovered(self, d: Array, end_forces: Array, leaning: Array | float = 0.0) -> Fields:
        """A load across a bar gives it the V and M of a simply supported beam. Without an EI, its sag is not known."""
        fields = super().recovered(d, end_forces, leaning)
        fields["v"] = np.where(self.EI == 0, self.field(d), fields["v"])
        fields["theta"] = np.where(self.EI == 0, self.field(d, 1), fields["theta"])
        return fields


def idle_rotations(bars: Array, numbering: Numbering, supports: Sequence[Support]) -> Array:
    """Return the places in u of the rotations of nodes that only bars reach. Nothing turns with them."""
    network = numbering.geometry
    assert isinstance(network, Network)
    nodes = set(network.elements[bars].ravel().tolist())
    nodes -= set(network.elements[~bars].ravel().tolist())
    nodes -= clamped_nodes(supports, network)
    return numbering.at(np.array(sorted(nodes), dtype=int), RZ)


def check_no_couples(loading: LineLoading) -> None:
    """Refuse a couple on an idle rotation, since holding that would carry the couple away unseen."""
    idle = loading.numbering.idle
    loaded = idle[loading.nodal[idle] != 0]
    if len(loaded):
        node = loaded[0] // 3 + loading.geometry.first
        fault = f"A couple acts on node {node}, which only pin-ended bars reach, so it would spin as a mechanism."
        raise ModelError(f"{fault} Give one of these members an EI, or move the couple.")
