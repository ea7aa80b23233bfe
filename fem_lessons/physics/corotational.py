"""A frame with large rotations at a given u, for Newton's method. Its strains stay small, and its loads keep their direction."""

from dataclasses import replace

import numpy as np

from ..core import Array, Balance, shapes
from ..core.newton import Memory
from ..elements import corotation
from ..elements.corotation import Chords
from ..elements.rotation import places_of
from ..meshing.network import Network
from .bending import Bending
from .loading import MemberLoads
from .members import Fields, whole_block
from .numbering import Numbering
from .rotated import Rotated, Swinging


class Corotational:
    def __init__(self, members: Rotated, network: Network, numbering: Numbering) -> None:
        assert isinstance(members.across, Bending)
        self.members = members
        self.beams = members.across
        self.network = network
        self.numbering = numbering
        line = members.line
        self.EA = members.along.EA[line.first, 0]
        self.EI = self.beams.EI[line.first, 0]
        self.free_strain = line.integral(np.zeros(1) + members.along.free_strain) / network.lengths
        self.shares = self._shares()
        self.couples = self._work_of_couples()
        self.moments_across = self._end_moments(self.beams.loads)
        self.moments_along = self._end_moments(members.along.loads)

    def __call__(self, u: Array, factor: float, memory: Memory) -> Balance:
        chords = self.chords(u)
        p, D = corotation.basic_forces(chords, self.network.lengths, self.EA, self.EI, factor * self.free_strain)
        p_loads, D_loads = corotation.work_of_loads(chords, self.moments_across, self.moments_along)
        p -= factor * (p_loads + self.couples)
        D -= factor * D_loads
        internal, k = corotation.forces_and_tangent(chords, p, D)
        f = factor * self.shares - internal
        blocks = [whole_block(self.numbering, k, f)]
        joints = self.members.joints
        if joints is not None:
            blocks.append(joints._replace(f=-joints.end_forces(u)))
        return Balance(blocks, {}, axes=chords.direction)

    def chords(self, u: Array) -> Chords:
        return corotation.chords_of(self.network.chords, u[self.numbering.locations], self.EI == 0)

    def moves(self, u: Array, s: Array, element: Array) -> Array:
        """Return [ux, uy] at the shares `s` of the way along each `element`, as (row, point, xy)."""
        chords = self.chords(u)
        L = self.network.lengths[element, None]
        aside = shapes.hermite(s, L)[..., [1, 3]] @ chords.bend[element, :, None]
        normal = chords.direction[element][:, ::-1] * [-1, 1]
        d = u[self.numbering.locations[element]]
        ends = np.stack([d[:, 0:2], d[:, 3:5]], axis=1)
        return shapes.lagrange(1, s, L) @ ends + aside * normal[:, None, :]

    def fields(self, u: Array, end_forces: Array, factor: float) -> Fields:
        """Return N, V and M in the axes of the chords, by equilibrium, and u and v in those of the members at rest."""
        line = self.members.line
        chords = self.chords(u)
        along, across = self._turned(chords.turn, factor)
        axial, transverse = places_of(6)
        d = np.zeros((len(self.EI), 4))
        d[:, [1, 3]] = chords.bend
        slope = self.beams.field(d, 1)
        fields = replace(self.members.along, loads=along).recovered(d[:, [0, 2]], end_forces[:, axial])
        fields |= replace(self.beams, loads=across).recovered(d, end_forces[:, transverse], fields["N"] * slope)
        # That took the lever of V to be L, and it is l. The end moment says how much is missing.
        missing = end_forces[:, 5] - line.curve(fields["M"])(line.nodes[1:], "left")
        fields["M"] = fields["M"] + missing[line.element, None] * line.s
        own = self.moves(u, line.s, line.element) @ self.members.T[line.element, :2, :2].mT
        return fields | {"u": own[..., 0], "v": own[..., 1], "theta": chords.turn[line.element, None] + slope}

    def _turned(self, turn: Array, factor: float) -> tuple[MemberLoads, MemberLoads]:
        """Return the loads along and across chords that have turned under them."""
        x = self.members.along.loads
        y = self.beams.loads
        c = factor * np.cos(turn)[self.members.line.element]
        s = factor * np.sin(turn)[self.members.line.element]
        strain = None if x.strain is None else factor * x.strain
        along = MemberLoads(c[:, None] * x.q + s[:, None] * y.q, c * x.forces + s * y.forces, x.couples, strain)
        across = MemberLoads(c[:, None] * y.q - s[:, None] * x.q, c * y.forces - s * x.forces, factor * y.couples)
        return along, across

    def _shares(self) -> Array:
        """Return what the forces inside each element put on its nodes if it stays straight, in global directions."""
        across = Swinging(self.members.section, _forces_of(self.beams.loads)).load_vectors()
        own = np.zeros((len(across), 6))
        own[:, [0, 3]] = self.members.along.load_vectors()
        own[:, [1, 4]] = across
        return np.einsum("eji,ej->ei", self.members.T, own)

    def _end_moments(self, loads: MemberLoads) -> Array:
        """Return the moments in fᵉ, were these forces to act across the element."""
        return replace(self.beams, loads=_forces_of(loads)).load_vectors()[:, [1, 3]]

    def _work_of_couples(self) -> Array:
        """Return the work of the couples inside each element, and of a gradient, per unit of [e, φ₁, φ₂, α]."""
        loads = self.beams.loads
        f = replace(self.beams, loads=loads._replace(q=0 * loads.q, forces=0 * loads.forces)).all_loads()
        return np.column_stack([np.zeros(len(f)), f[:, [1, 3]], self.members.line.total(loads.couples)])


def _forces_of(loads: MemberLoads) -> MemberLoads:
    return MemberLoads(loads.q, loads.forces, 0 * loads.couples)
