"""Gathering a model's loads. Each load calls the method for its way of acting, and what a model cannot carry is refused."""

from collections.abc import Sequence
from functools import cached_property
from typing import NamedTuple

import numpy as np

from ..common import checks
from ..common.functions import evaluate
from ..core import Array, Line, ModelError, listing, nearest
from ..inputs.dofs import RZ, Dof
from ..inputs.loads import Distributed, Load, Pressure, Sizes, takes_time, varies_in_time
from ..meshing.geometry import Geometry, LineGeometry, Span
from .numbering import Numbering


class InnerLoad(NamedTuple):
    """A point load between two nodes: its place on the line, and its size in each direction."""

    x: float
    sizes: dict[Dof, float]


class SpreadLoad:
    """A distributed load in one direction, as a function along the line that is zero outside its span."""

    def __init__(self, load: Distributed, dof: Dof, q: object, span: Span) -> None:
        self.load = load
        self.dof = dof
        self.start, self.end, self.origin = span
        self.function = q if callable(q) else None
        self.ends = (0.0, 0.0) if callable(q) else _ends(q, dof.intensity, load)  # q at the start and at the end
        self.moves = takes_time(q)

    @cached_property
    def name(self) -> str:
        return f"{self.dof.intensity} of {self.load}"

    def __call__(self, x: Array, t: Array | float = 0.0) -> Array:
        inside = (x >= self.start) & (x <= self.end)
        if self.function is None:
            first, last = self.ends
            if first == last:
                return np.where(inside, first, 0.0)
            slope = (last - first) / (self.end - self.start)
            return np.where(inside, first + slope * (x - self.start), 0.0)
        if np.ndim(t) > 0 or self.moves:
            x, t, inside = np.broadcast_arrays(x, t, inside)
        values = np.zeros(x.shape)
        if not inside.any():
            return values
        if self.moves:
            times = np.asarray(t)[inside]
            values[inside] = evaluate(self.function, self.name, x[inside] - self.origin, times, symbols="xt")
        else:
            values[inside] = evaluate(self.function, self.name, x[inside] - self.origin)
        return values


def _ends(q: object, key: str, load: Load) -> tuple[float, float]:
    if not checks.is_list(q):
        size = checks.number(q, key, load)
        return size, size
    if len(q) != 2:
        raise ModelError(f"{key} of {load} has {len(q)} values. Give one number, [start, end], or a function of x.")
    return checks.number(q[0], key, load), checks.number(q[1], key, load)


class MemberLoads(NamedTuple):
    """The loads inside members, in one direction.

    `q` is the intensity, (piece, point). The point `forces` and `couples` act at the start of each piece.
    """

    q: Array
    forces: Array
    couples: Array


class Loading:
    """Takes loads on nodes. The loadings of lines and of meshes take more."""

    def __init__(self, loads: Sequence[Load], numbering: Numbering) -> None:
        self.numbering = numbering
        self.nodal = np.zeros(numbering.size)
        self.inner: list[InnerLoad] = []
        self.spread: list[SpreadLoad] = []
        self.timed = [load for load in loads if varies_in_time(load)]
        for load in loads:
            load.add_to(self)

    @property
    def geometry(self) -> Geometry:
        return self.numbering.geometry

    def add_at_point(self, load: Load, sizes: Sizes) -> None:
        self._add_to_nodes(self.geometry.nodes_under(load), self._point_sizes(load, sizes))

    def add_along(self, load: Distributed, sizes: Sizes) -> None:
        raise _not_taken(load)

    def add_on_faces(self, load: Load, sizes: Sizes) -> None:
        raise _not_taken(load)

    def add_pressure(self, load: Pressure) -> None:
        raise _not_taken(load)

    def add_in_volume(self, load: Load, sizes: Sizes) -> None:
        raise _not_taken(load)

    def _add_to_nodes(self, nodes: Array, sizes: dict[Dof, float]) -> None:
        for dof, size in sizes.items():
            self.nodal[self.numbering.at(nodes, dof)] += size

    def _point_sizes(self, load: Load, sizes: Sizes) -> dict[Dof, float]:
        dofs = self.numbering.dofs
        for dof in sizes:
            if dof not in dofs:
                raise _wrong_direction(load, dof.force, [own.force for own in dofs])
        return {dof: checks.number(size, dof.force, load) for dof, size in sizes.items()}


class LineLoading(Loading):
    """Also takes loads inside line elements: at a point, or distributed."""

    @property
    def geometry(self) -> LineGeometry:
        assert isinstance(self.numbering.geometry, LineGeometry)
        return self.numbering.geometry

    def add_at_point(self, load: Load, sizes: Sizes) -> None:
        nodes = self.geometry.find(load)
        if len(nodes):
            self._add_to_nodes(nodes, self._point_sizes(load, sizes))
        else:
            self.inner.append(InnerLoad(self.geometry.position(load), self._point_sizes(load, sizes)))

    def add_along(self, load: Distributed, sizes: Sizes) -> None:
        span = self.geometry.span(load)
        dofs = self.numbering.dofs
        for dof, q in sizes.items():
            if dof not in dofs:
                raise _wrong_direction(load, dof.intensity, [own.intensity for own in dofs if own.intensity])
            spread = SpreadLoad(load, dof, q, span)
            if span.end - span.start > self.geometry.gap:
                self.spread.append(spread)

    @property
    def cuts(self) -> set[float]:
        """The places on the line where a load starts, stops or acts."""
        return {load.x for load in self.inner} | {x for load in self.spread for x in (load.start, load.end)}

    def inside(self, line: Line, dof: Dof, turning: Dof = RZ) -> MemberLoads:
        """Return the loads inside the elements in one direction, with the couples that work on the `turning`."""
        q = np.zeros(line.x.shape)
        forces = np.zeros(len(line.x))
        couples = np.zeros(len(line.x))
        for point in self.inner:
            piece = nearest(line.breaks[:-1], point.x)
            forces[piece] += point.sizes.get(dof, 0)
            couples[piece] += point.sizes.get(turning, 0)
        for spread in self.spread:
            if spread.dof == dof:
                first, last = line.breaks.searchsorted((spread.start, spread.end)).tolist()
                pieces = slice(max(first - 1, 0), last)  # not the whole line, as a frame has a load on every beam
                q[pieces] += spread(line.x[pieces])
        return MemberLoads(q, forces, couples)


def _not_taken(load: Load) -> ModelError:
    return ModelError(f"This model cannot carry {load}. Give loads on its nodes that stand for it.")


def _wrong_direction(load: Load, key: str, carried: list[str]) -> ModelError:
    return ModelError(f"{load} has {key}, but this model carries only {listing(carried)}. Check the direction.")
