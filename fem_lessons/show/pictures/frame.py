"""A truss or a frame as a picture, and its force diagrams drawn on the structure."""

from dataclasses import replace
from functools import reduce
from operator import or_, truediv
from typing import Any

import numpy as np

from ...core import Array, shapes
from ...elements.rotation import places_of
from ..round_off import RoundOff
from ..vocabulary import symbols
from ..vocabulary.look import BLUE, GREY, INK, OUTLINE, PALE, RED, Style, element_colour, force_colour, solid, tint
from ..vocabulary.numbers import decimal
from ..vocabulary.skin import broken
from ..vocabulary.steady import steady
from ..vocabulary.views import Dots, Label, Mark, Panel, Picture, Shape, Span
from .mesh import magnified
from .sketches import Scene, magnification

MOST_LABELLED = 25  # members


def draw(scene: Scene) -> Panel:
    model, bends = scene.model, "rz" in scene.model._directions
    factor = 0.0
    smooth = 21 if len(model.elements) <= 6 else 9  # long members need more points to look curved
    s = _stations(model, smooth if bends and scene.u is not None else 2)
    points, nodes = _points(model, s), model.nodes
    marks: list[Mark] = []
    if scene.u is not None:
        moves = _moves(model, scene.u, s.shape[1])
        true_scale = scene.result is not None and scene.result._new_axes is not None
        factor = (
            1.0
            if true_scale
            else magnification(0.11 * _size(model) / steady("displacement", np.linalg.norm(moves, axis=-1).max()))
        )
        marks.append(Shape(*broken(points[:, [0, -1]]), Style(PALE, 1.2, (4, 3))))
        points, nodes = points + factor * moves, nodes + factor * model._by_node(scene.u)[:, :2]
    marks += _supports(model, nodes) + (_support_notes(scene) if scene.u is None else [])
    if scene.result is not None and not bends:
        marks += _coloured(scene, points)
    else:
        marks.append(
            Shape(
                *broken(points),
                Style(INK if scene.u is None else BLUE, 3 if len(s) <= 60 else 1.5),
                ghost=scene.u is not None,
            )
        )
    if scene.highlight is not None:
        marks.append(Shape(*broken(points[[scene.highlight]]), Style(element_colour(scene.highlight), 5)))
    marks += _joints(model, nodes, points) + _loads(scene, nodes, points)
    if scene.u is None and len(s) <= MOST_LABELLED:
        away = np.sign(nodes - nodes.mean(axis=0))
        away[model._by_node(model._point_loads)[:, 0] != 0, 1] = -1  # a level force has its words above
        away[(model._by_node(model._constraints.weight) != 1).any(axis=1), 1] = 1  # a support takes the room below
        marks += [
            Label(x, y, str(n), INK, (away[n, 0] or 1, away[n, 1] or 1), size=12, optional=len(nodes) > 9)
            for n, (x, y) in enumerate(nodes)
        ]
        for e, (x, y) in enumerate(points.mean(axis=1)):
            marks.append(
                Label(x, y, f"({e})", element_colour(e), tuple(-model._T[e, 1, :2].round(1)), size=12, optional=True)
            )
    return Panel(
        marks,
        ylabel=magnified(factor),
        extent=None if factor in (0, 1) else _extent(model),
        axes=False,
        equal=True,
        margin=(52, 58),
        height=_height(model) + 19 * bool(factor),
    )


def on_structure(
    scene: Scene, quantities: dict[str, tuple[str, str]], method: str | None, shape: bool, height: float | None
) -> Picture:
    """Return the deflected shape and a diagram of each quantity: two in a row, or one if the structure is wide."""
    panels = [draw(scene)] * shape + [
        _diagram(scene, quantity, *about, method) for quantity, about in quantities.items()
    ]
    across = 1 if _height(scene.model) < 250 and len(panels) <= 2 else 2
    if shape and not np.ptp(scene.model.nodes[:, 1]):  # the diagrams of a level beam are as wide as the beam
        panels[1:] = [
            replace(panel, xlim=_extent(scene.model)[0], margin=(panels[0].margin[0], panel.margin[1]))
            for panel in panels[1:]
        ]
    rows = [panels[i : i + across] for i in range(0, len(panels), across)]
    height = height or min(_height(scene.model) + 19, 520 / len(rows))
    return reduce(truediv, [reduce(or_, [replace(panel, height=height) for panel in row]) for row in rows])


def _diagram(scene: Scene, quantity: str, name: str, kind: str, method: str | None) -> Panel:
    """Draw a quantity at right angles to each member: M on the side that it stretches, the others toward local y."""
    model, factor = scene.model, scene.units.unit(kind)[0]
    round_off = RoundOff(scene.result)
    curves = [round_off.curve(quantity, method, e) * factor for e in range(len(model.elements))]
    sampled = [curve.points(16) for curve in curves]
    sampled = [(x, round_off.cleaned(quantity, y / factor) * factor) for x, y in sampled]
    peak = max(abs(y).max() for _, y in sampled)
    scale = 0.17 * _size(model) / steady(f"diagram {quantity}", peak) * (-1 if quantity == "M" else 1)

    def place(e: int, x: Any, y: Any) -> Array:
        return model.nodes[model.elements[e, 0]] + np.c_[x, scale * np.asarray(y)] @ model._T[e, :2, :2]

    marks: list[Mark] = []
    for sign in 1, -1:
        areas = [
            place(e, np.r_[x[0], x, x[-1]], np.r_[0, (sign * y).clip(0) * sign, 0]) for e, (x, y) in enumerate(sampled)
        ]
        marks.append(Shape(*broken(areas), tint(force_colour(sign), 0.22)))
    outlines = [place(e, np.r_[x[0], x, x[-1]], np.r_[0, y, 0]) for e, (x, y) in enumerate(sampled)]
    marks += [
        Shape(*broken(outlines), Style(GREY, 1.1), ghost=True),
        Shape(*broken(model.nodes[model.elements]), Style(INK, 2)),
    ]
    marks += _extremes(curves, sampled, peak, place, np.sign(scale), model)
    return Panel(marks, ylabel=scene.units.axis(name, kind), axes=False, equal=True, margin=(34, 20))


def _extremes(curves: list[Any], sampled: list[Any], peak: float, place: Any, side: float, model: Any) -> list[Mark]:
    """Write each member's largest and smallest value, the greatest first, unless a neighbour has just done so."""
    found = []
    for e in np.argsort([-abs(y).max() for _, y in sampled], kind="stable")[:12]:
        x, y = sampled[e]
        level = np.ptp(y) <= 1e-6 * peak
        found += [(value, at, e) for value, at in ([(y[0], x[-1] / 2)] if level else [curves[e].max, curves[e].min])]
    written: list[tuple[str, Array]] = []
    marks: list[Mark] = []
    for value, at, e in sorted(found, key=lambda entry: -round(abs(entry[0]) / (peak or 1), 9)):
        words, [point] = decimal(value, 4), place(e, [at], [value])
        base = place(e, [at], [0])[0]
        if abs(value) > 0.03 * peak > 0 and not any(
            words == other and np.linalg.norm(base - near) < 0.3 * _size(model) for other, near in written
        ):
            toward = (side * np.sign(value) * model._T[e, 1, :2]).round(1)
            marks.append(
                Label(point[0], point[1], words, force_colour(value), tuple(toward), size=12, optional=len(written) > 1)
            )
            written.append((words, base))
    return marks[:10]


def _coloured(scene: Scene, points: Array) -> list[Mark]:
    """Draw a truss with tension in blue and compression in red, each bar as thick as its force."""
    N = RoundOff(scene.result).cleaned("N", scene.result.forces.N.mean(axis=1))
    grade = np.sign(N) * np.ceil(8 * abs(N) / steady("normal force", abs(N).max()) - 1e-9)
    marks: list[Mark] = [
        Shape(*broken(points[grade == g]), Style(force_colour(g), 1 + 0.7 * abs(g))) for g in np.unique(grade)
    ]
    marks += [
        Shape(points[0, 0, 0], points[0, 0, 1], Style(force_colour(sign), 3), label=name)
        for name, sign in (("tension", 1), ("compression", -1))
    ]
    for e in np.argsort(-abs(N).round(9), kind="stable")[: MOST_LABELLED if len(N) <= MOST_LABELLED else 2]:
        x, y = points[e].mean(axis=0)
        normal = scene.model._T[e, 1, :2].round(1)
        marks.append(
            Label(
                x,
                y,
                decimal(N[e], 3),
                force_colour(N[e]),
                tuple(normal * (np.sign(normal[1]) or 1)),
                size=11.5,
                optional=True,
            )
        )
    return marks


def _joints(model: Any, nodes: Array, points: Array) -> list[Mark]:
    if "rz" not in model._directions:
        marks: list[Mark] = [Dots(nodes[:, 0], nodes[:, 1], OUTLINE, 4 if len(nodes) <= 40 else 2)]
    else:
        marks = [Dots(nodes[:, 0], nodes[:, 1], solid(INK), 2.4)] if len(nodes) <= 60 else []
        for hinge in model.hinges:
            [node], aside = model._find(hinge), np.zeros(2)
            if hinge.element is not None:
                aside = 10 * model._T[hinge.element, 0, :2] * (1 if model.elements[hinge.element, 0] == node else -1)
            marks.append(Dots(nodes[node, 0], nodes[node, 1], Style(INK, 1.8, fill=OUTLINE.fill), 5, aside))
    for item in model.masses:
        x, y = nodes[model._find(item)[0]]
        marks += symbols.mass(x, y, radius=8)
    return marks


def _supports(model: Any, nodes: Array) -> list[Mark]:
    constraints = model._constraints
    weight, springs = model._by_node(constraints.weight), model._by_node(constraints.springs)
    marks: list[Mark] = []
    for node in np.flatnonzero(((weight != 1) | (springs > 0)).any(axis=1)).tolist():
        x, y = nodes[node]
        slide, ground = weight[node, :2], _ground(model, node)
        clamped = weight.shape[1] == 3 and weight[node, 2] == 0
        if not slide.any():
            marks += symbols.wall(x, y, ground, 16) if clamped else symbols.pin(x, y, ground, 2)
        elif any(ground):
            marks += symbols.roller(x, y, ground, 2)
        if clamped and slide.any():
            marks.append(symbols.box(x, y, -6, -6, 6, 6, solid(INK)))
        for axis, direction in enumerate([(np.sign(x - nodes[:, 0].mean()) or -1, 0), (0, -1)]):
            marks += symbols.ground_spring(x, y, direction) if springs[node, axis] else []
        marks += symbols.coil(x, y) if springs[node, 2:].any() else []
    return marks


def _support_notes(scene: Scene) -> list[Mark]:
    """Write what a support's symbol cannot show: a settlement, or a spring's stiffness."""
    model, constraints = scene.model, scene.model._constraints
    known, springs = model._by_node(constraints.known), model._by_node(constraints.springs)
    marks: list[Mark] = []
    for node in np.flatnonzero(known.any(axis=1) | springs.any(axis=1)):
        notes = [
            *zip(["u", "v", "θ"], known[node], ["displacement", "displacement", "angle"], strict=False),
            *zip(["kx", "ky", "kθ"], springs[node], ["per length", "per length", "per angle"], strict=False),
        ]
        words = ", ".join(f"{name} = {scene.units.value(value, kind)}" for name, value, kind in notes if value)
        (x, y), inward = model.nodes[node], np.sign(model.nodes[:, 0].mean() - model.nodes[node, 0]) or 1
        marks.append(Label(x, y, words, INK, (inward, 0), (16 * inward, -20), 12, optional=len(marks) > 3))
    return marks


def _spokes(model: Any, node: int) -> Array:
    """Return the vector from a node to the far end of each of its members."""
    members = model.elements[(model.elements == node).any(axis=1)]
    return (model.nodes[members] - model.nodes[node]).sum(axis=1)


def _ground(model: Any, node: int) -> Span:
    """Return the direction from a node to the ground that it stands on, or (0, 0) if it is free to move."""
    weight = model._by_node(model._constraints.weight)[node]
    if (weight[:2] == 1).all():
        return 0, 0
    x, y = -_spokes(model, node).sum(axis=0)
    if not weight[:2].any():
        if abs(y) >= 0.5 * abs(x):
            return 0, np.sign(y) or -1
        return (np.sign(x), 0) if len(weight) == 3 and weight[2] == 0 else (0, -1)
    across, up = weight[1], -weight[0]  # at right angles to the slide
    outward = x or model.nodes[node, 0] - model.nodes[:, 0].mean() or -1
    return (-across, -up) if (up > 0 if up else across * outward < 0) else (across, up)


def _is_better_opposite(model: Any, node: int, side: Array) -> bool:
    """Tell whether an arrow on this side of a node would cover its support, while the other side is clear."""
    if side @ _ground(model, node) <= 0.7:
        return False
    spokes = _spokes(model, node)
    return bool((-spokes @ side < 0.97 * np.linalg.norm(spokes, axis=1)).all())


def _loads(scene: Scene, nodes: Array, points: Array) -> list[Mark]:
    model, units = scene.model, scene.units

    def at(x: float) -> Array:
        e = min(int(np.searchsorted(model._starts, x, "right")) - 1, len(points) - 1)
        shares = np.linspace(0, 1, points.shape[1])
        return np.array([np.interp((x - model._starts[e]) / model._lengths[e], shares, c) for c in points[e].T])

    marks: list[Mark] = []
    stretches = [(model._directions.index(stretch.direction), stretch) for stretch in model._stretches]
    counts = [max(2, round(14 * (s.end - s.start) / _size(model)) + 1) for _, s in stretches]
    samples = [
        np.linspace(s.start, s.end, count).clip(s.start + 1e-9 * s.end, s.end * (1 - 1e-9))
        for (_, s), count in zip(stretches, counts, strict=True)
    ]
    sizes = [stretch(x) for (_, stretch), x in zip(stretches, samples, strict=True)]
    full = steady("intensity", max((abs(q).max() for q in sizes), default=0))
    said: set[str] = set()
    for (axis, stretch), places, q in zip(stretches[:60], samples, sizes, strict=False):
        ends = [0, 0] if callable(stretch.q) else np.abs(stretch.q)
        words = units.value(abs(q).max(), "per length")
        if ends[0] != ends[1]:
            words = f"{decimal(ends[0], 4)} to {units.value(ends[1], 'per length')}"
        longest = np.flatnonzero(abs(q) >= 0.99 * abs(q).max())
        for i in np.flatnonzero(abs(q) > 0.02 * full):
            direction = np.sign(q[i]) * np.eye(2)[axis]
            label = words * bool(words not in said and i == longest[len(longest) // 2])
            x, y = at(places[i])
            marks += symbols.arrow(
                x,
                y,
                tuple(direction),
                6 + 18 * abs(q[i]) / full,
                label,
                offset=tuple(-3 * direction),
                pushing=True,
                head=6,
            )
            said.add(label)
    loads: list[Any] = [(n, nodes[n], P) for n, P in enumerate(model._by_node(model._point_loads)) if P.any()]
    loads += [
        (None, at(x), np.array([sizes.get(name, 0) for name in model._directions])) for x, sizes in model._between_nodes
    ]
    full = steady("force", max((abs(P[:2]).max() for *_, P in loads), default=0))
    for node, (x, y), P in loads:
        for axis in np.flatnonzero(P[:2]).tolist():
            direction = np.sign(P[axis]) * np.eye(2)[axis]
            outward = direction @ ((x, y) - nodes.mean(axis=0)) > 1e-9 * _size(model)
            side = direction * (1 if outward else -1)
            if node is not None and _is_better_opposite(model, node, side):
                side, outward = -side, not outward
            words = units.value(abs(P[axis]), "force") * (len(loads) <= 8)
            length = 18 + 18 * abs(P[axis]) / full
            marks += symbols.arrow(
                x, y, tuple(direction), length, words * axis, offset=tuple(4 * side), pushing=not outward
            )
            if words and not axis:  # centred on a short level arrow, the words would lie on the structure
                marks.append(Label(x, y, words, RED, (0, 1), (27 * side[0], 2)))
        marks += symbols.couple(x, y, P[2], units.value(abs(P[2]), "moment")) if P[2:].any() else []
    return marks


def _stations(model: Any, count: int) -> Array:
    return model._starts[:-1, None] + model._lengths[:, None] * np.linspace(0, 1, count)


def _points(model: Any, stations: Array) -> Array:
    return model.nodes[model.elements[:, :1]] + (stations - stations[:, :1])[..., None] * model._T[:, None, 0, :2]


def _moves(model: Any, u: Array, count: int) -> Array:
    """Return the displacements at evenly spaced points of each member, (element, point, xy), from its shape functions."""
    d, h = model._T @ u[model._dofs, None], model._lengths[:, None]
    s, (along, across) = np.linspace(0, 1, count) + 0 * h, places_of(d.shape[1])
    linear = shapes.lagrange(1, s, h)
    sideways = shapes.hermite(s, h) if len(across) == 4 else linear
    return np.concatenate([linear @ d[:, along], sideways @ d[:, across]], axis=-1) @ model._T[:, :2, :2]


def _extent(model: Any) -> Any:
    """Return bounds that hold still however the structure moves: the margin takes the rest of the movement."""
    low, high = model.nodes.min(axis=0) - 0.05 * _size(model), model.nodes.max(axis=0) + 0.05 * _size(model)
    return (low[0], high[0]), (low[1], high[1])


def _size(model: Any) -> float:
    return float(np.ptp(model.nodes, axis=0).max())


def _height(model: Any) -> float:
    width, height = np.ptp(model.nodes, axis=0)
    return 190 if height < 0.1 * width else 240 if height < 0.3 * width else 320
