"""The member of a space frame: a bar, a shaft and two beams, which do not interact in the member's own axes.

Its d′ is [u, v, w, θx, θy, θz] at the start, and then the same at the end.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from ..core import Array, Block
from ..core.basis import Basis
from ..elements.space import transformation
from .axial import Axial
from .bending import Bending
from .free_strain import bent, stretched
from .loading import LineLoading, MemberLoads
from .members import Fields, LineFamily, Member
from .numbering import Numbering
from .rotated import linear_bars
from .section import Section
from .space_bars import local_loads
from .thermal import Restraint


class Part(NamedTuple):
    """One way of deforming: its `places` in d′, the `signs` that its own d has there, and the `names` of its fields."""

    places: Array
    signs: Array
    names: dict[str, str]


BAR = Part(np.array([0, 6]), np.ones(2), {"u": "u", "strain": "strain", "N": "N"})
SHAFT = Part(np.array([3, 9]), np.ones(2), {"u": "theta_x", "N": "Mx"})
BEAM_XY = Part(np.array([1, 5, 7, 11]), np.ones(4), {"v": "v", "theta": "theta_z", "V": "Vy", "M": "Mz"})
# A positive θy turns x′ away from z′, so the slope of w is −θy.
BEAM_XZ = Part(np.array([2, 4, 8, 10]), np.array([1, -1, 1, -1]), {"v": "w", "theta": "theta_y", "V": "Vz", "M": "My"})
PARTS = (BAR, SHAFT, BEAM_XY, BEAM_XZ)


@dataclass(frozen=True, eq=False)
class SpaceMembers(LineFamily):
    """The shaft is a bar with θx for u and GJ for EA. `axes` holds each member's direction cosines Λ.

    `released` marks the entries of d′ that do not follow their node. `own` gives the place in u of those that are
    unknowns of their own, and is −1 elsewhere. One that is released without a place stays zero.
    """

    bar: Axial
    shaft: Axial
    beam_xy: Bending
    beam_xz: Bending
    axes: Array
    released: Array
    own: Array

    @property
    def members(self) -> tuple[Member, ...]:
        return self.bar, self.shaft, self.beam_xy, self.beam_xz

    @cached_property
    def T(self) -> Array:
        return transformation(self.axes, vectors=4)

    def matrices(self) -> tuple[Array, Array]:
        parts = [member.matrices() for member in self.members]
        return joined_matrices([k for k, _ in parts]), joined_vectors([f for _, f in parts])

    def mass(self, per_length: Array) -> Array:
        """A section that twists has the inertia ρ·(Iy + Iz), whatever its J is."""
        polar = per_length * (self.beam_xy.EI + self.beam_xz.EI) / self.bar.EA
        weights = [per_length, polar, per_length, per_length]
        return joined_matrices([member.mass(weight) for member, weight in zip(self.members, weights, strict=True)])

    def own_restraint(self) -> Restraint | None:
        f = np.zeros((len(self.axes), 12))
        energies = []
        for member, part in zip(self.members, PARTS, strict=True):
            restraint = member.own_restraint()
            if restraint is not None:
                f[:, part.places] = part.signs * restraint.f
                energies.append(restraint.energy)
        return Restraint(f, sum(energies)) if energies else None

    def as_blocks(self, k: Array, f: Array, numbering: Numbering) -> list[Block]:
        blocks = []
        for elements, extra, T in self._batches:
            locations = np.hstack([numbering.locations[elements], extra])
            blocks.append(Block(elements, locations, _turned(k, elements, T), np.einsum("eji,ej->ei", T, f[elements])))
        return blocks

    def evened(self) -> list[Array]:
        bar, shaft, beam_xy, beam_xz = (member.matrices()[0] for member in self.members)
        h = self.line.lengths[:, None, None]
        even = [k / k[:, :1, :1] for k in (bar, shaft, beam_xy, beam_xz)]
        even[1] = even[1] * h**2  # a twist counts as a displacement of θx·h
        k = joined_matrices(even)
        return [_turned(k, elements, T) for elements, _, T in self._batches]

    def own_displacements(self, u: Array, numbering: Numbering) -> Array:
        """Return d′ of every member."""
        d = np.einsum("eij,ej->ei", self.T, u[numbering.locations])
        d[self.released] = 0
        has_own = self.own >= 0
        d[has_own] = u[self.own[has_own]]
        return d

    def interpolated(self, d: Array) -> Fields:
        pairs = zip(self.members, PARTS, strict=True)
        return _named([member.interpolated(share(d, part)) for member, part in pairs])

    def recovered(self, d: Array, end_forces: Array) -> Fields:
        pairs = zip(self.members, PARTS, strict=True)
        return _named([member.recovered(share(d, part), share(end_forces, part)) for member, part in pairs])

    @cached_property
    def _batches(self) -> list[tuple[Array, Array, Array]]:
        """The members that have equally many unknowns of their own, with the places of these, and T with their columns."""
        if not self.released.any():
            return [(np.arange(len(self.T)), self.own[:, :0], self.T)]
        has_own = self.own >= 0
        counts = has_own.sum(axis=1)
        batches = []
        for count in np.unique(counts).tolist():
            elements = np.flatnonzero(counts == count)
            entries = np.nonzero(has_own[elements])[1].reshape(len(elements), count)
            following = self.T[elements] * ~self.released[elements, :, None]
            T = np.concatenate([following, np.eye(12)[entries].mT], axis=2)
            batches.append((elements, np.take_along_axis(self.own[elements], entries, axis=1), T))
        return batches


def members_in_space(section: Section, loading: LineLoading, axes: Array, released: Array, own: Array) -> SpaceMembers:
    """Give each of the four parts its stiffness, and its share of the loads."""
    x, y, z = local_loads(loading, section.line, axes)
    none = np.zeros(len(x.forces))
    stretching = stretched(MemberLoads(x.q, x.forces, none), loading, section)
    twisting = MemberLoads(np.zeros(x.q.shape), x.couples, none)
    in_xy = bent(MemberLoads(y.q, y.forces, z.couples), loading, section)
    in_xz = MemberLoads(z.q, z.forces, -y.couples)
    bar = linear_bars(section, stretching)
    shaft = Axial(section, twisting, Basis(np.ones(len(axes), dtype=int)), section.product("G", "J"))
    beam_xy = Bending(section, in_xy, section.product("E", "Iz"))
    beam_xz = Bending(section, in_xz, section.product("E", "Iy"))
    return SpaceMembers(section, bar, shaft, beam_xy, beam_xz, axes, released, own)


def joined_matrices(matrices: Sequence[Array]) -> Array:
    """Put the matrices of the four parts into one of 12 × 12."""
    whole = np.zeros((len(matrices[0]), 12, 12))
    for matrix, part in zip(matrices, PARTS, strict=True):
        whole[:, part.places[:, None], part.places] = np.outer(part.signs, part.signs) * matrix
    return whole


def joined_vectors(vectors: Sequence[Array]) -> Array:
    whole = np.zeros((len(vectors[0]), 12))
    for vector, part in zip(vectors, PARTS, strict=True):
        whole[:, part.places] = part.signs * vector
    return whole


def share(vectors: Array, part: Part) -> Array:
    """Return one part's own displacements or end forces, out of the twelve."""
    return part.signs * vectors[:, part.places]


def _turned(k: Array, elements: Array, T: Array) -> Array:
    """Return Tᵀ·k′·T of some elements. If that is all of them, their matrices need no copy."""
    own = k if len(elements) == len(k) else k[elements]
    return T.mT @ own @ T


def _named(by_part: Sequence[Fields]) -> Fields:
    fields = {}
    for own, part in zip(by_part, PARTS, strict=True):
        fields.update({name: own[key] for key, name in part.names.items()})
    fields["theta_y"] = -fields["theta_y"]  # the beam gave the slope of w
    return fields
