"""What trusses and frames share: straight members at any angle.

The members are laid end to end along one `Line`, so the code for bars and beams serves them as it is.
"""

from dataclasses import KW_ONLY, dataclass
from functools import cached_property
from typing import Any

import numpy as np

from ..core.arrays import Array, without_noise
from ..core.basis import Basis
from ..core.curve import Curve
from ..core.errors import ModelError, listing
from ..core.line import Line
from ..core.system import Block
from ..elements import member
from ..elements.rotation import combined, places_of, rotation
from . import inputs, places
from .buckling import Buckling
from .inputs import Property
from .loading import Loading, Stretch
from .loads import Distributed, takes_time
from .member_result import MemberResult
from .stretching import Stretching
from .structure import Structure
from .table import Table


@dataclass(frozen=True)
class Members:
    """Elements that act `along` and `across` their axis, in their own directions. The two do not interact."""

    along: Stretching
    across: Any

    def matrices(self) -> tuple[Array, Array]:
        (k, f), (k_across, f_across) = self.along.matrices(), self.across.matrices()
        return combined(k, k_across), combined(f, f_across)

    def interpolated(self, d: Array) -> dict[str, Array]:
        u, v = places_of(d.shape[1])
        return self.along.interpolated(d[:, u]) | self.across.interpolated(d[:, v])

    def recovered(self, d: Array, ends: Array) -> dict[str, Array]:
        u, v = places_of(d.shape[1])
        return self.along.recovered(d[:, u], ends[:, u]) | self.across.recovered(d[:, v], ends[:, v])


class SkeletonResult(MemberResult):
    """The solution of a `Truss`. Along a member, x runs from its first node, and y is x turned 90° anticlockwise."""

    _methods = ("fe", "recovered")
    _interpolated = ("v", "u", "theta")

    @cached_property
    def forces(self) -> Table:
        """`forces.N[e]` is the normal force at the start and at the end of member e. A frame also has V and M."""
        signs = np.array([-1, 1, -1, 1, -1, 1] if "rz" in self.model._directions else [-1, 0, 1, 0])
        start, end = np.split(self._local[1] * signs + 0.0, 2, axis=1)
        names = "NVM" if "rz" in self.model._directions else "N"
        return Table("element", {name: np.c_[start[:, i], end[:, i]] for i, name in enumerate(names)})

    def curve(self, quantity: str, method: str | None = None, *, element: int | None = None) -> Curve:
        """Return "N", "V", "M", or the local "u" and "v", along one `element`, or along all of them end to end."""
        whole, line = super().curve(quantity, method), self.model._line
        if element is None:
            return whole
        own = np.flatnonzero(line.element == inputs.index(element, len(line.lengths), "element", "The question"))
        return Curve(whole.breaks[own[0] : own[-1] + 2] - whole.breaks[own[0]], whole.values[own])

    def normal_force(self, x: Any, method: str = "recovered", side: str = "right", *, element: int) -> Any:
        """Return the normal force N at the distance x along an element, tension positive."""
        return self.curve("N", method, element=element)(x, side)

    @cached_property
    def _local(self) -> tuple[Array, Array]:
        T, ends = self.model._T, self._end_forces[0]
        if self._balance:  # the members have turned
            T = rotation(self._balance.state[0], 2)
        local = without_noise(np.einsum("eij,ej->ei", T, ends), 100 * np.einsum("eij,ej->ei", abs(T), abs(ends)))
        return np.einsum("eij,ej->ei", self.model._T, self.u[self.model._block.dofs]), local


@dataclass(frozen=True, eq=False, repr=False)
class Skeleton(Structure):
    nodes: Any
    elements: Any
    _: KW_ONLY
    EA: Property | None = None
    E: Property | None = None
    A: Property | None = None
    rho: Property | None = None
    rhoA: Property | None = None

    def buckle(self, count: int = 1) -> Buckling:
        """Return the lowest factors on the loads at which the structure buckles, and the shapes."""
        return Buckling(self, count)

    def _across(self, loading: Loading) -> Any:
        """Return the part of the elements that acts across their axes."""
        raise NotImplementedError

    def _prepare(self) -> None:
        nodes = inputs.array(self.nodes, "nodes")
        if nodes.ndim != 2 or nodes.shape[1] != 2:
            raise ModelError("nodes must list the [x, y] of each node, such as [[0, 0], [4, 0], [2, 3]].")
        self._set("nodes", nodes)
        self._set("elements", inputs.connectivity(self.elements, len(nodes)))
        if len(unused := np.setdiff1d(np.arange(len(nodes)), self.elements)):
            raise ModelError(f"No element touches node {listing(unused)}. Join it to the rest, or take it out.")
        for e in np.flatnonzero(self._lengths <= 1e-8 * self._lengths.sum())[:1]:
            raise ModelError(
                f"Element {e} has zero length: nodes {listing(self.elements[e])} lie at one place. Merge them."
            )
        _ = self._member

    @property
    def _node_count(self) -> int:
        return len(self.nodes)

    @cached_property
    def _chords(self) -> Array:
        return self.nodes[self.elements[:, 1]] - self.nodes[self.elements[:, 0]]

    @cached_property
    def _lengths(self) -> Array:
        return np.hypot(*self._chords.T)

    @cached_property
    def _starts(self) -> Array:
        """Where each member starts on the line, and where the last one ends."""
        return np.r_[0, np.cumsum(self._lengths)]

    @cached_property
    def _T(self) -> Array:
        return rotation(without_noise(self._chords / self._lengths[:, None], 1), len(self._directions))

    def _find(self, item: Any) -> Array:
        if self._on_member(item) is not None:
            return np.zeros(0, dtype=int)
        return places.node_at(self.nodes, np.ones(len(self.nodes), dtype=bool), self._place(item)[1], item)

    def _on_member(self, item: Any) -> float | None:
        """Return the place on the line of a point load that acts between two nodes."""
        if not isinstance(item, self._load_kinds) or not inputs.is_list(place := self._place(item)[1]):
            return None
        at, near = places.point(place, 2, "A place"), places.NEAR * np.ptp(self.nodes, axis=0).max()
        x, y = np.einsum("eij,ej->ie", self._T[:, :2, :2], at - self.nodes[self.elements[:, 0]])
        hit = np.flatnonzero((abs(y) <= near) & (x > 0) & (x < self._lengths))
        if not len(hit) or np.hypot(*(self.nodes - at).T).min() <= near:
            return None
        if len(hit) > 1:
            raise ModelError(f"{item} lies where elements {listing(hit)} cross. Put a node there, or move it.")
        return self._starts[hit[0]] + x[hit[0]]

    def _span(self, load: Distributed) -> tuple[float, float]:
        """Return the distances along its member between which a load acts."""
        if load.element is None or takes_time(load.qx) or takes_time(load.qy):
            raise ModelError(f"{load} must name its member, with element=, and may vary in time only through time=.")
        length = self._lengths.item(inputs.index(load.element, len(self.elements), "element", load))
        if load.over is None:
            return 0, length
        over = inputs.array(load.over, "over")
        if (
            over.shape != (2,)
            or not -places.NEAR <= over[0] / length < min(over[1] / length, 1)
            or over[1] > (1 + places.NEAR) * length
        ):
            raise ModelError(f"{load}: over=(from, to) are rising distances along the member, from 0 to {length:.7g}.")
        return max(over[0], 0), min(over[1], length)

    @cached_property
    def _stretches(self) -> dict[str, list[Stretch]]:
        found: dict[str, list[Stretch]] = {"ux": [], "uy": []}
        for load in self.loads:
            if isinstance(load, Distributed):
                span, origin = self._span(load), self._starts.item(int(load.element or 0))
                for name, q in ("qx", load.qx), ("qy", load.qy):
                    if type(q) is int and q == 0:
                        continue
                    q = (lambda x, q=q, origin=origin: q(x - origin)) if callable(q) else q
                    found["u" + name[1]].append(
                        Stretch.of(q, origin + span[0], origin + span[1], f"{name} on element {load.element}")
                    )
        return found

    @cached_property
    def _between_nodes(self) -> list[tuple[float, dict[str, float]]]:
        points = [(self._on_member(load), load) for load in self.loads if not isinstance(load, Distributed)]
        return [(x, self._components(load)) for x, load in points if x is not None]

    @cached_property
    def _line(self) -> Line:
        stretches = self._stretches["ux"] + self._stretches["uy"]
        cuts = [x for x, _ in self._between_nodes] + [x for s in stretches for x in (s.start, s.end)]
        cuts = sorted(set(cuts) - set(self._starts.tolist()))  # most loads end at nodes, and each cut takes a search
        return Line(self._starts, 6, cuts, [stretch for stretch in stretches if stretch.is_function])

    def _product(self, material: str, section: str) -> Array:
        """Return EA, EI or ρA on each piece of the line."""
        check = inputs.not_negative if material == "rho" else inputs.positive
        names = inputs.factors(self, material, section)
        return np.prod([inputs.per_element(getattr(self, n), n, len(self.elements), check) for n in names], axis=0)[
            self._line.element, None
        ]

    @cached_property
    def _member(self) -> Members:
        line = self._line
        x, y = (Loading.of(line, self._stretches[name], self._between_nodes, name) for name in ("ux", "uy"))
        c, s = self._T[line.element, 0, :2].T
        along = Loading(c[:, None] * x.q + s[:, None] * y.q, c * x.forces + s * y.forces, 0 * x.couples)
        across = Loading(c[:, None] * y.q - s[:, None] * x.q, c * y.forces - s * x.forces, x.couples)
        basis = Basis(line, np.ones(len(self.elements), dtype=int))
        return Members(Stretching(line, basis, self._product("E", "A"), along), self._across(across))

    @cached_property
    def _dofs(self) -> Array:
        count = len(self._directions)
        return (count * self.elements[:, :, None] + np.arange(count)).reshape(len(self.elements), -1)

    @cached_property
    def _block(self) -> Block:
        k, f = self._member.matrices()
        return Block(np.arange(len(k)), self._dofs, self._turned(k), np.einsum("eji,ej->ei", self._T, f))

    def _blocks(self) -> list[Block]:
        return [self._block]

    def _turned(self, local: Array) -> Array:
        """Return Tᵀ·k·T."""
        return self._T.mT @ local @ self._T

    def _consistent_masses(self) -> list[Array]:
        if self.rho is None and self.rhoA is None:
            return super()._consistent_masses()
        line, rhoA = self._line, self._product("rho", "A")
        parts = (
            line.total(member.mass(part.basis(line.s), rhoA, line.dx))
            for part in (self._member.along, self._member.across)
        )
        return [self._turned(combined(*parts))]

    def _geometric(self, N: Array) -> Array:
        """Return k_G = ∫ N·(v′)ᵀ·v′ dx: tension stiffens a member against turning, and compression softens it."""
        line = self._line
        k = line.total(member.stiffness(self._member.across.basis(line.s, 1), N, line.dx))
        return self._turned(combined(np.zeros((len(k), 2, 2)), k))
