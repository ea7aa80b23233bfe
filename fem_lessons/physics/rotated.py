"""Members at any angle: a bar along the axis and a beam across it, turned into the global directions."""

from dataclasses import dataclass, field

import numpy as np

from ..core import Array, Block
from ..core.basis import Basis
from ..elements.rotation import combined, places_of
from ..inputs.dofs import ACROSS, ALONG, UX, UY
from ..meshing.network import Network
from .axial import Axial
from .bending import Bending
from .free_strain import bent, stretched
from .loading import LineLoading, MemberLoads
from .members import Fields, LineFamily, Member
from .numbering import Numbering
from .section import Section
from .thermal import Restraint


@dataclass(frozen=True, eq=False)
class Swinging(Member):
    """Across its axis a bar has no stiffness. It stays straight, and hands its loads to its two nodes."""

    def matrices(self) -> tuple[Array, Array]:
        return np.zeros((len(self.line.lengths), 2, 2)), self.load_vectors()

    def interpolated(self, d: Array) -> Fields:
        return {"v": self.field(d)}


@dataclass(frozen=True, eq=False)
class Rotated(LineFamily):
    """What happens `along` a member and `across` it does not interact. T turns d into a member's own directions.

    The springs of any semi-rigid `joints` are a second block, after that of the members.
    """

    along: Axial
    across: Member
    T: Array
    joints: Block | None = field(default=None, kw_only=True)

    @property
    def bars(self) -> Array:
        """Mark the members that are pin-ended and stay straight."""
        if isinstance(self.across, Bending):
            return self.across.EI[self.line.first, 0] == 0
        return np.ones(len(self.T), dtype=bool)

    def blocks(self, numbering: Numbering) -> list[Block]:
        members = super().blocks(numbering)
        return members if self.joints is None else [*members, self.joints]

    def masses(self, numbering: Numbering) -> list[Array] | None:
        members = super().masses(numbering)
        if members is None or self.joints is None:
            return members
        return [*members, np.zeros(self.joints.k.shape)]

    def matrices(self) -> tuple[Array, Array]:
        k_along, f_along = self.along.matrices()
        k_across, f_across = self.across.matrices()
        return combined(k_along, k_across), combined(f_along, f_across)

    def mass(self, per_length: Array) -> Array:
        return combined(self.along.mass(per_length), self.across.mass(per_length))

    def own_restraint(self) -> Restraint | None:
        along = self.along.own_restraint()
        across = self.across.own_restraint()
        if along is None and across is None:
            return None
        along = along or Restraint(np.zeros((len(self.T), 2)), 0)
        across = across or Restraint(np.zeros((len(self.T), self.T.shape[1] - 2)), 0)
        return Restraint(combined(along.f, across.f), along.energy + across.energy)

    def geometric(self, N: Array) -> Array:
        """Return k_G = ∫ v′ᵀ·N·v′ dx: tension stiffens a member against turning, and compression softens it."""
        nothing_along = np.zeros((len(self.T), 2, 2))
        return combined(nothing_along, self.across.integral(N, derivative=1))

    def as_blocks(self, k: Array, f: Array, numbering: Numbering) -> list[Block]:
        return super().as_blocks(self.T.mT @ k @ self.T, np.einsum("eji,ej->ei", self.T, f), numbering)

    def to_local(self, d: Array) -> Array:
        """Return T·d: the elements' displacements or forces in their own directions."""
        return np.einsum("eij,ej->ei", self.T, d)

    def evened(self) -> list[Array] | None:
        if not isinstance(self.across, Bending):
            return None
        along = self.along.matrices()[0]
        across = self.across.matrices()[0]
        bending = np.where(self.bars, 1.0, across[:, 0, 0])
        k = combined(along / along[:, :1, :1], across / bending[:, None, None])
        members = [self.T.mT @ k @ self.T]
        if self.joints is None:
            return members
        lengths = self.line.lengths[self.joints.elements, None, None]
        return [*members, lengths**2 * self.joints.k / self.joints.k[:, :1, :1]]

    def interpolated(self, d: Array) -> Fields:
        u, v = places_of(d.shape[1])
        return self.along.interpolated(d[:, u]) | self.across.interpolated(d[:, v])

    def recovered(self, d: Array, end_forces: Array) -> Fields:
        u, v = places_of(d.shape[1])
        return self.along.recovered(d[:, u], end_forces[:, u]) | self.across.recovered(d[:, v], end_forces[:, v])


def own_loads(loading: LineLoading, section: Section, network: Network) -> tuple[MemberLoads, MemberLoads]:
    """Return the loads along the members and across them, from those in x and y and those in their own axes."""
    x = loading.inside(section.line, UX)
    y = loading.inside(section.line, UY)
    c, s = network.directions[section.line.element].T
    no_couples = np.zeros(len(c))
    along = MemberLoads(c[:, None] * x.q + s[:, None] * y.q, c * x.forces + s * y.forces, no_couples)
    across = MemberLoads(c[:, None] * y.q - s[:, None] * x.q, c * y.forces - s * x.forces, x.couples)
    if any(load.dof in (ALONG, ACROSS) for load in loading.spread):
        along = along._replace(q=along.q + loading.inside(section.line, ALONG).q)
        across = across._replace(q=across.q + loading.inside(section.line, ACROSS).q)
    return stretched(along, loading, section), bent(across, loading, section)


def linear_bars(section: Section, loads: MemberLoads) -> Axial:
    orders = np.ones(len(section.line.lengths), dtype=int)
    return Axial(section, loads, Basis(orders), section.product("E", "A"))
