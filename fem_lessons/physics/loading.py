"""Gathering a model's loads. Each load calls the method for its way of acting, and what a model cannot carry is refused."""

from collections.abc import Callable, Sequence
from functools import cached_property, partial
from typing import NamedTuple

import numpy as np

from ..common import checks
from ..common.functions import evaluate
from ..core import Array, Line, ModelError, listing, nearest
from ..core.curve import NEAR
from ..inputs.dofs import ACROSS, ALONG, RZ, UX, Dof
from ..inputs.loads import Distributed, Load, Pressure, Sizes, Spin, takes_time, varies_in_time
from ..inputs.properties import Property
from ..inputs.thermal import LackOfFit, TemperatureChange, Temperatures
from ..meshing.axis import Axis
from ..meshing.geometry import Geometry, LineGeometry, Span
from ..meshing.network import Network
from .numbering import Numbering
from .thermal import reference_of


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
        self.is_uniform = self.function is None and self.ends[0] == self.ends[1]
        self.moves = takes_time(q)

    @cached_property
    def name(self) -> str:
        return f"{self.dof.intensity} of {self.load}"

    def __call__(self, x: Array, t: Array | float = 0.0) -> Array:
        inside = (x >= self.start) & (x <= self.end)
        if self.function is None:
            first, last = self.ends
            if self.is_uniform:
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
    if isinstance(q, float) or not checks.is_list(q):
        size = checks.number(q, key, load)
        return size, size
    if len(q) != 2:
        raise ModelError(f"{key} of {load} has {len(q)} values. Give one number, [start, end], or a function of x.")
    return checks.number(q[0], key, load), checks.number(q[1], key, load)


class AlongLine:
    """A property as a function along the line, which is zero outside its span."""

    def __init__(self, given: Property, span: Span, geometry: LineGeometry) -> None:
        self.given = given._replace(first=geometry.first)
        self.start, self.end, self.origin = span
        self.starts = geometry.starts
        self.listed = None if given.is_function else self.given.by_element(geometry.element_count)

    def __call__(self, x: Array) -> Array:
        inside = (x >= self.start) & (x <= self.end)
        if self.listed is not None:
            return np.where(inside, self.listed[np.searchsorted(self.starts[1:-1], x)], 0.0)
        values = np.zeros(x.shape)
        if inside.any():
            values[inside] = self.given.along(x[inside] - self.origin)
        return values


class MemberLoads(NamedTuple):
    """The loads inside members, in one direction.

    `q` is the intensity, (piece, point). The point `forces` and `couples` act at the start of each piece.
    `strain` is the ε₀ or the curvature κ₀ that the members would take if they were free, if any.
    """

    q: Array
    forces: Array
    couples: Array
    strain: Array | None = None


class Loading:
    """Takes loads on nodes. The loadings of lines and of meshes take more."""

    def __init__(self, loads: Sequence[Load], numbering: Numbering) -> None:
        self.numbering = numbering
        self.nodal = np.zeros(numbering.size)
        self.inner: list[InnerLoad] = []
        self.spread: list[SpreadLoad] = []
        self.factors: list[AlongLine] = []  # what else varies along a line
        self.thermal: list[Load] = []  # the changes of temperature and lacks of fit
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

    def add_on_line(self, load: Distributed, sizes: Sizes) -> None:
        raise ModelError(f"{load}: on= names a line of a Plate. Along members give over= or element=.")

    def add_on_faces(self, load: Load, sizes: Sizes) -> None:
        raise _not_taken(load)

    def add_pressure(self, load: Pressure) -> None:
        raise _not_taken(load)

    def add_in_volume(self, load: Load, sizes: Sizes) -> None:
        raise _not_taken(load)

    def add_spin(self, load: Spin) -> None:
        raise _not_taken(load)

    def add_temperature(self, load: TemperatureChange) -> None:
        raise _not_taken(load)

    def add_lack_of_fit(self, load: LackOfFit) -> None:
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
    """Also takes loads inside line elements: at a point, distributed, or from temperature."""

    def __init__(self, loads: Sequence[Load], numbering: Numbering) -> None:
        self.rises: list[AlongLine] = []
        self.gradients: list[AlongLine] = []
        self.misfits: list[AlongLine] = []  # as strains
        self._kinks: list[float] = []
        super().__init__(loads, numbering)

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
        geometry = self.geometry
        span = geometry.span(load)
        dofs = self.numbering.dofs
        if isinstance(geometry, Network):
            dofs = (*dofs, ALONG, ACROSS)
        for dof, q in sizes.items():
            if dof not in dofs:
                raise _wrong_direction(load, dof.intensity, [own.intensity for own in dofs if own.intensity])
            spread = SpreadLoad(load, dof, q, span)
            if span.end - span.start > geometry.gap:
                self.spread.append(spread)

    def add_temperature(self, load: TemperatureChange) -> None:
        self.thermal.append(load)
        reference = reference_of(load)
        if not checks.is_zero(load.dT):
            if UX not in self.numbering.dofs:
                cure = "Give it a gradient alone, and for dT use a Bar or a Frame."
                raise ModelError(f"{load} would lengthen the beam, but a Beam only bends. {cure}")
            rise = self._computed(load.dT, reference, load) if isinstance(load.dT, Temperatures) else load.dT
            self.rises.append(self._factor("dT", rise, load))
        if not checks.is_zero(load.gradient):
            if RZ not in self.numbering.dofs:
                raise ModelError(f"{load} has a gradient, but these members do not bend. Use a Beam or a Frame.")
            self.gradients.append(self._factor("gradient", load.gradient, load))

    def add_lack_of_fit(self, load: LackOfFit) -> None:
        self.thermal.append(load)
        span = self.geometry.span(load)
        if span.end - span.start <= self.geometry.gap:
            raise ModelError(f"{load} has no length to spread over. Name an element, or a stretch.")
        strain = checks.number(load.excess, "excess", load) / (span.end - span.start)
        self.misfits.append(self._factor("excess", strain, load))

    @property
    def cuts(self) -> set[float]:
        """The places on the line where a load starts, stops or acts."""
        spanning: list[SpreadLoad | AlongLine] = [*self.spread, *self.factors]
        return {
            *self._kinks,
            *(load.x for load in self.inner),
            *(x for load in spanning for x in (load.start, load.end)),
        }

    @property
    def functions(self) -> list[Callable[[Array], Array]]:
        """The loads that a learner gave as functions."""
        spread = [load for load in self.spread if load.function is not None]
        return [*spread, *(factor for factor in self.factors if factor.given.is_function)]

    def _factor(self, key: str, value: object, load: TemperatureChange | LackOfFit) -> AlongLine:
        geometry = self.geometry
        if load.element is None and load.over is None and not callable(value):
            span = Span(float(geometry.starts[0]), float(geometry.starts[-1]), 0)
        else:
            span = geometry.span(load)
        factor = AlongLine(Property(f"{key} of {load}", value, checks.number), span, geometry)
        self.factors.append(factor)
        return factor

    def _computed(self, heat: Temperatures, reference: float, load: TemperatureChange) -> Callable[[Array], Array]:
        """Return the rise that a heat result along the same x gives."""
        geometry = self.geometry
        nodes = heat.model.nodes
        if not isinstance(geometry, Axis) or nodes.ndim != 1:
            cure = "Give dT as a number, one per element, or a function."
            raise ModelError(f"A heat result loads a Bar along the same x, or a body on the same mesh. {cure}")
        span = geometry.span(load)
        slack = NEAR * np.ptp(nodes)
        if span.start < nodes[0] - slack or span.end > nodes[-1] + slack:
            fault = f"The heat result runs from x = {nodes[0]:g} to {nodes[-1]:g}, and so misses a part of the bar."
            raise ModelError(f"{fault} Solve it for the whole length, or give over=.")
        self._kinks += nodes[(nodes > span.start) & (nodes < span.end)].tolist()
        return partial(_above, heat, reference)

    def inside(self, line: Line, dof: Dof, turning: Dof = RZ) -> MemberLoads:
        """Return the loads inside the elements in one direction, with the couples that work on the `turning`."""
        q = np.zeros(line.x.shape)
        forces = np.zeros(len(line.x))
        couples = np.zeros(len(line.x))
        for point in self.inner:
            piece = nearest(line.breaks[:-1], point.x)
            forces[piece] += point.sizes.get(dof, 0)
            couples[piece] += point.sizes.get(turning, 0)
        spreads = [spread for spread in self.spread if spread.dof == dof]
        middles = (line.breaks[:-1] + line.breaks[1:]) / 2
        covered = middles.searchsorted([(spread.start, spread.end) for spread in spreads]).tolist()
        for spread, (first, last) in zip(spreads, covered, strict=True):
            pieces = slice(first, last)  # not the whole line, as a frame has a load on every beam
            q[pieces] += spread.ends[0] if spread.is_uniform else spread(line.x[pieces])
        return MemberLoads(q, forces, couples)


def _above(heat: Temperatures, reference: float, x: Array) -> Array:
    return heat.temperature(x) - reference


def _not_taken(load: Load) -> ModelError:
    return ModelError(f"This model cannot carry {load}. Give loads on its nodes that stand for it.")


def _wrong_direction(load: Load, key: str, carried: list[str]) -> ModelError:
    return ModelError(f"{load} has {key}, but this model carries only {listing(carried)}. Check the direction.")
