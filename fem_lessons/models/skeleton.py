"""What trusses and frames share: straight members at any angle.

The members are laid end to end along one `Line`, so the code for bars and beams serves them as it is.
"""

from dataclasses import KW_ONLY
from functools import cached_property
from typing import Any, ClassVar

import numpy as np

from ..common import Property, inputs, places
from ..core import Array, Basis, ModelError, listing, without_noise
from ..elements.rotation import rotation
from .buckling import Buckling
from .line_model import Slender
from .loading import Loading
from .loads import Distributed, takes_time
from .member_result import Stretched
from .members import Members, Stretching


class SkeletonResult(Stretched):
    """The solution of a `Truss`. Along an `element`, x runs from its first node, and y is x turned 90° anticlockwise.

    Its curves are "N", "strain", "stress" and the local "u" and "v": along one element, or along all end to end.
    """

    _methods = ("fe", "recovered")
    _interpolated = ("v", "u", "theta")

    def displacement(self, x: Any, method: str = "fe", *, element: Any = None) -> Array:
        """Return the displacement [ux, uy] at x along an `element`, in global directions."""
        local = np.stack([self._read(name, x, method, "right", element) for name in "uv"], axis=-1)
        return local @ self.model._T[int(element), :2, :2]

    @property
    def _new_axes(self) -> Array | None:
        """The direction of each member, if the analysis has let them turn."""
        return self._balance.state[0] if self._balance else None

    @cached_property
    def _local(self) -> tuple[Array, Array]:
        T, ends = self.model._T if self._new_axes is None else rotation(self._new_axes, 2), self._end_forces[0]
        local = without_noise(np.einsum("eij,ej->ei", T, ends), 100 * np.einsum("eij,ej->ei", abs(T), abs(ends)))
        return self._in_own_directions(self.u), local

    def _in_own_directions(self, u: Array) -> Array:
        return np.einsum("eij,ej->ei", self.model._T, u[self.model._dofs])


class Skeleton(Slender):
    """A kind of model supplies `_across(loading)`, the part of its elements that acts across their axes."""

    elements: Any
    _: KW_ONLY
    EA: Property | None = None

    _across: ClassVar[Any]

    def buckle(self, count: int = 1) -> Buckling:
        """Return the lowest factors on the loads at which the structure buckles, and the shapes.

        A factor multiplies prescribed displacements too.
        """
        return Buckling(self, count)

    def _prepare(self) -> None:
        nodes = inputs.array(self.nodes, "nodes")
        if nodes.ndim != 2 or nodes.shape[1] != 2:
            raise ModelError("nodes must list the [x, y] of each node, such as [[0, 0], [4, 0], [2, 3]].")
        self._set(nodes=nodes, elements=inputs.connectivity(self.elements, len(nodes)))
        for e in np.flatnonzero(self._lengths <= 1e-8 * self._lengths.sum())[:1]:
            ends = listing(self.elements[e])
            raise ModelError(f"Element {e} has zero length: nodes {ends} lie at one place. Merge them.")
        for name in self._properties:
            if callable(getattr(self, name)):
                raise ModelError(f"{name} is a function. In a truss or frame give one number, or one per element.")
        _ = self._member

    @cached_property
    def _chords(self) -> Array:
        return self.nodes[self.elements[:, 1]] - self.nodes[self.elements[:, 0]]

    @cached_property
    def _lengths(self) -> Array:
        return np.hypot(*self._chords.T)

    @cached_property
    def _starts(self) -> Array:
        return np.r_[0, np.cumsum(self._lengths)]

    @cached_property
    def _T(self) -> Array:
        return rotation(without_noise(self._chords / self._lengths[:, None], 1), len(self._directions))

    def _turned(self, local: Array) -> Array:
        """Return Tᵀ·k·T of matrices, or Tᵀ·f of vectors."""
        return self._T.mT @ local @ self._T if local.ndim == 3 else np.einsum("eji,ej->ei", self._T, local)

    @cached_property
    def _member(self) -> Members:
        x, y = self._loading("ux"), self._loading("uy")
        c, s = self._T[self._line.element, 0, :2].T
        along = Loading(c[:, None] * x.q + s[:, None] * y.q, c * x.forces + s * y.forces, 0 * x.couples)
        across = Loading(c[:, None] * y.q - s[:, None] * x.q, c * y.forces - s * x.forces, x.couples)
        linear = Basis(self._line, np.ones(len(self.elements), dtype=int))
        return Members(Stretching(self._line, along, self._product("E", "A"), linear), self._across(across))

    def _find(self, item: Any) -> Array:
        if self._position(item) is not None:
            return np.zeros(0, dtype=int)
        return places.node_at(self.nodes, np.ones(len(self.nodes), dtype=bool), places.named(item)[1], item)

    def _position(self, item: Any) -> float | None:
        """Return the place on the line of a point load that acts between two nodes."""
        if not isinstance(item, self._load_kinds) or not inputs.is_list(place := places.named(item)[1]):
            return None
        at, near = places.point(place, 2, "A place"), places.NEAR * np.ptp(self.nodes, axis=0).max()
        x, y = np.einsum("eij,ej->ie", self._T[:, :2, :2], at - self.nodes[self.elements[:, 0]])
        hit = np.flatnonzero((abs(y) <= near) & (x > 0) & (x < self._lengths))
        if not len(hit) or np.hypot(*(self.nodes - at).T).min() <= near:
            return None
        if len(hit) > 1:
            raise ModelError(f"{item} lies where elements {listing(hit)} cross. Put a node there, or move it.")
        return self._starts[hit[0]] + x[hit[0]]

    def _span(self, load: Distributed) -> tuple[float, float, float]:
        if load.element is None or takes_time(load.qx) or takes_time(load.qy):
            raise ModelError(f"{load} must name its member, with element=, and may vary in time only through time=.")
        element = inputs.index(load.element, len(self.elements), "element", load)
        origin, length = self._starts.item(element), self._lengths.item(element)
        over = [0, length] if load.over is None else inputs.array(load.over, "over").ravel().tolist()
        slack = places.NEAR * length
        if len(over) != 2 or not -slack <= over[0] < min(over[1], length) or over[1] > length + slack:
            raise ModelError(f"{load}: over=(from, to) are rising distances along the member, from 0 to {length:.7g}.")
        return origin + max(over[0], 0), origin + min(over[1], length), origin
