"""The force diagrams of a truss or a frame, drawn on the structure."""

from dataclasses import replace
from functools import reduce
from operator import or_, truediv
from typing import NamedTuple

import numpy as np

from ...common.conventions import TENSION, moment_side
from ...core import Array, Curve
from ...models.truss import Truss
from ...results.frames import NetworkResult
from ..round_off import RoundOff
from ..vocabulary.look import GREY, INK, Style, force_colour, solid, tint
from ..vocabulary.numbers import cleaned, decimal
from ..vocabulary.skin import broken
from ..vocabulary.steady import steady
from ..vocabulary.touch import Probe
from ..vocabulary.units import Units
from ..vocabulary.views import Dots, Label, Mark, Panel, Picture, Shape
from .frame_labels import distances, on_member
from .frame_layout import Skeleton, extent_of, height_of, size_of
from .scene import Scene, draw
from .ties import with_ties

Sampled = list[tuple[Array, Array]]  # x and the values along each member
MOST_VALUES = 10  # written on a frame
MOST_BARS = 25  # of a truss in which every bar has its value


class Peak(NamedTuple):
    """The `value` `at` a distance along an `element`."""

    value: float
    at: float
    element: int
    is_level: bool


def on_structure(
    result: NetworkResult,
    quantities: dict[str, tuple[str, str]],
    method: str | None,
    units: Units,
    shape: bool,
    height: float | None,
) -> Picture:
    """Return the deflected `shape` and a diagram of each quantity: two in a row, or one if the structure is wide."""
    model = result.model
    assert isinstance(model, Skeleton)
    deflected = with_ties(draw(model, Scene(model, units, result.u, result)), model)
    panels = [_diagram(model, result, units, quantity, *about, method) for quantity, about in quantities.items()]
    if shape:
        if not np.ptp(model.nodes[:, 1]):  # the diagrams of a level beam are as wide as the beam
            xlim = extent_of(model)[0]
            panels = [replace(panel, xlim=xlim, margin=(deflected.margin[0], panel.margin[1])) for panel in panels]
        panels.insert(0, deflected)
    across = 1 if height_of(model) < 250 and len(panels) <= 2 else 2
    starts = range(0, len(panels), across)
    height = height or min(height_of(model) + 19, 520 / len(starts))
    pictures: list[Picture] = [replace(panel, height=height) for panel in panels]
    return reduce(truediv, [reduce(or_, pictures[start : start + across]) for start in starts])


def in_full(result: NetworkResult, quantity: str, name: str, kind: str) -> Panel:
    """Return a diagram as wide as the page, with the values at both ends of every member."""
    model = result.model
    assert isinstance(model, Skeleton)
    panel = _diagram(model, result, Units.of(""), quantity, name, kind, None, every_end=True)
    return replace(panel, height=height_of(model) + 70, margin=(60, 30))


def _diagram(
    model: Skeleton,
    result: NetworkResult,
    units: Units,
    quantity: str,
    name: str,
    kind: str,
    method: str | None,
    every_end: bool = False,
) -> Panel:
    """Draw a quantity at right angles to each member: M on the side that was chosen, the others toward local y."""
    network = model.problem.geometry
    factor = units.unit(kind)[0]
    round_off = RoundOff(result)
    curves = [round_off.curve(quantity, method, e + network.first) * factor for e in range(network.element_count)]
    sampled = [curve.points(16) for curve in curves]
    sampled = [(x, round_off.cleaned(quantity, y / factor) * factor) for x, y in sampled]
    peak = max(abs(y).max() for _, y in sampled)
    scale = 0.17 * size_of(model) / steady(f"diagram {quantity}", peak)
    side = moment_side(TENSION) if quantity == "M" else ""
    if side == TENSION:
        scale = -scale
    marks: list[Mark] = []
    for sign in 1, -1:
        of_one_sign = [(x, (sign * y).clip(0) * sign) for x, y in sampled]
        marks.append(Shape(*_outlines(model, of_one_sign, scale), tint(force_colour(sign), 0.22)))
    marks.append(Shape(*_outlines(model, sampled, scale), Style(GREY, 1.1), ghost=True))
    marks.append(Shape(*broken(network.nodes[network.elements]), Style(INK, 2)))
    if every_end:
        marks += _every_value(model, curves, sampled, peak, scale)
    else:
        marks += _extremes(model, curves, sampled, peak, scale, _at_clamps(model, sampled) if quantity == "M" else [])
    return Panel(
        marks,
        ylabel=units.axis(name, kind),
        remark=f"on the {side}" if side else "",
        axes=False,
        equal=True,
        margin=(34, 20),
        probes=lambda: [_probe(model, units.axis(quantity, kind), curves, peak, scale)],
    )


def _probe(model: Skeleton, name: str, curves: list[Curve], peak: float, scale: float) -> Probe:
    """Return the values to point at: on each member, and on the curve beside it."""
    shares = np.linspace(1e-9, 1 - 1e-9, 41 if len(curves) <= 30 else 3)
    points = []
    values = []
    for e, curve in enumerate(curves):
        along = shares * model.problem.geometry.lengths[e]
        sizes = cleaned(curve(along), peak)
        points += [_beside(model, e, along, scale * sizes), _beside(model, e, along, 0 * sizes)]
        values += [sizes, sizes]
    x, y = np.vstack(points).T
    return Probe(name, x, y, np.concatenate(values))


def _beside(model: Skeleton, element: int, along: Array | float, across: Array | float) -> Array:
    """Return points that are given in a member's own directions, in x and y."""
    network = model.problem.geometry
    start = network.nodes[network.elements[element, 0]]
    return start + np.c_[along, across] @ model.problem.elements.T[element, :2, :2]


def _outlines(model: Skeleton, sampled: Sampled, scale: float) -> tuple[Array, Array]:
    """Return each member's curve, brought down to the member at both ends."""
    return broken(
        [_beside(model, e, np.r_[x[0], x, x[-1]], scale * np.r_[0, y, 0]) for e, (x, y) in enumerate(sampled)]
    )


def _every_value(model: Skeleton, curves: list[Curve], sampled: Sampled, peak: float, scale: float) -> list[Mark]:
    """Write the values at the ends of each member, leaning towards its middle, and its extremes between them."""
    network = model.problem.geometry
    marks: list[Mark] = []
    for e, (x, y) in enumerate(sampled):
        length = x[-1]
        if np.ptp(y) <= 1e-6 * peak:
            marks.append(on_member(network.nodes[network.elements], e, decimal(y[0], 4), force_colour(y[0]), False))
            continue
        places = [(y[0], 0.0, 1), (y[-1], length, -1)]
        for value, at in curves[e].max, curves[e].min:
            if min(abs(value - y[0]), abs(value - y[-1])) > 1e-6 * peak:
                places.append((value, at, 0))
        along, across = model.problem.elements.T[e, :2, :2]
        for value, at, inward in places:
            if abs(value) <= 1e-9 * peak:
                continue
            [point] = _beside(model, e, at, scale * value)
            toward = tuple((np.sign(scale * value) * across + 0.8 * inward * along).round(1))
            marks.append(Label(point[0], point[1], decimal(value, 4), force_colour(value), toward, size=12))
            marks.append(Dots(point[0], point[1], solid(force_colour(value)), 2.2))
    return marks


def _at_clamps(model: Skeleton, sampled: Sampled) -> list[Peak]:
    """Return the moments at the ends that a support keeps from turning."""
    network = model.problem.geometry
    is_clamped = model.problem.numbering.by_node(model.problem.constraints.weight)[:, -1] == 0
    found = []
    for e, end in np.argwhere(is_clamped[network.elements]).tolist():
        x, y = sampled[e]
        index = -1 if end else 0
        if np.ptp(y) > 1e-6 * abs(y).max():  # a level stretch has its value in the middle
            found.append(Peak(y[index], x[index], e, False))
    return found


def _extremes(
    model: Skeleton, curves: list[Curve], sampled: Sampled, peak: float, scale: float, clamps: list[Peak]
) -> list[Mark]:
    """Write each member's largest and smallest value, the greatest first, unless a neighbour has just done so."""
    if not peak > 0:
        return []
    network = model.problem.geometry
    ends = network.nodes[network.elements]
    is_truss = isinstance(model, Truss)
    reach = 0.3 * size_of(model)
    written: list[tuple[str, Array]] = []
    marks: list[Mark] = []
    for value, at, e, is_level in _peaks(model, curves, sampled, peak) + clamps:
        words = decimal(value, 4)
        colour = force_colour(value)
        if is_level and is_truss:  # each bar gets its own, since the bands of a truss lie over each other
            marks.append(on_member(ends, e, words, colour))
            continue
        [base] = _beside(model, e, at, 0)
        repeated = any(words == other and np.linalg.norm(base - near) < reach for other, near in written)
        if repeated or abs(value) <= 0.03 * peak or len(written) == MOST_VALUES:
            continue
        point = _beside(model, e, at, scale * value)
        x, y = point[0]
        optional = len(written) > 1
        written.append((words, base))
        to_others = distances(point, np.delete(ends, e, axis=0)).min(initial=np.inf)
        if is_level and to_others < 1.5 * abs(scale * value) + 0.1 * size_of(model):  # it could pass for theirs
            marks.append(on_member(ends, e, words, colour))
            continue
        toward = (np.sign(scale) * np.sign(value) * model.problem.elements.T[e, 1, :2]).round(1)
        marks.append(Label(x, y, words, colour, tuple(toward), size=12, optional=optional))
        if not is_level:
            marks.append(Dots(x, y, solid(colour), 2.2))
    return marks


def _peaks(model: Skeleton, curves: list[Curve], sampled: Sampled, peak: float) -> list[Peak]:
    """Return the extremes of the members that carry most, the greatest first."""
    shares = np.array([abs(y).max() for _, y in sampled]) / peak  # rounded, so that round-off breaks no tie
    most = MOST_BARS if isinstance(model, Truss) and len(curves) <= MOST_BARS else 12
    found = []
    for e in np.argsort(-shares.round(9), kind="stable")[:most].tolist():
        x, y = sampled[e]
        if np.ptp(y) <= 1e-6 * peak:
            found.append(Peak(y[0], x[-1] / 2, e, True))
            continue
        for value, at in curves[e].max, curves[e].min:
            if not _is_passed_through(model, sampled, e, at, 1e-6 * peak):
                found.append(Peak(value, at, e, False))
    return sorted(found, key=lambda entry: -round(abs(entry.value) / peak, 9))


def _is_passed_through(model: Skeleton, sampled: Sampled, element: int, at: float, tolerance: float) -> bool:
    """Tell whether a place is a node within a straight member, where the curve just goes on rising or falling."""
    network = model.problem.geometry
    share = at / network.lengths[element]
    end = round(share)
    if abs(share - end) > 1e-6:
        return False
    members, their_ends = np.nonzero(network.elements == network.elements[element, end])
    if len(members) != 2:
        return False
    cosine = network.directions[members[0]] @ network.directions[members[1]]
    if abs(cosine) < 1 - 1e-6:
        return False
    at_node = []
    beside_it = []
    for member, its_end in zip(members, their_ends, strict=True):
        sizes = abs(sampled[member][1])  # since a member that is listed backwards has the other sign of M
        from_node = sizes[::-1] if its_end else sizes
        at_node.append(from_node[0])
        beside_it.append(from_node[1] - from_node[0])
    return bool(abs(at_node[0] - at_node[1]) <= tolerance and min(beside_it) < 0 < max(beside_it))
