"""A bar as a picture: its depth follows the section, and stripes painted on it show where it stretches."""

from collections.abc import Callable
from typing import Any

import numpy as np

from ..core.arrays import Array
from . import symbols
from .look import BODY, GREEN, GREY, INK, OUTLINE, PALE, RED, Style, element_colour, force_colour, tint
from .numbers import cleaned, decimal
from .sketches import Scene
from .steady import steady
from .views import Dots, Label, Mark, Panel, Shape

DEPTH = 17  # half of the greatest depth, in pixels
STRETCH = 0.16  # of the length: the largest displacement as drawn


def draw(scene: Scene) -> Panel:
    model, line = scene.model, scene.model._line
    nodes, length = model.nodes, np.ptp(model.nodes)
    section = line.curve(model._member.EA if model.A is None else model._along("A", line))
    x, area = section.points(60)
    depth = 2 + (DEPTH - 2) * area / steady("section", area.max())
    shift = _shift(scene)
    moved, moved_nodes = x + shift(x), nodes + shift(nodes)
    marks: list[Mark] = []
    if scene.u is not None:
        marks.append(_outline(x, depth, Style(PALE, 1, (4, 3))))
    marks.append(_outline(moved, depth, tint(BODY.fill, 1)))
    if scene.result is not None:
        signs = np.sign(cleaned(scene.result.curve("N", "fe")((x[:-1] + x[1:]) / 2)))
        edges = np.r_[0, np.flatnonzero(np.diff(signs)) + 1, len(signs)]
        marks += [
            _outline(moved[a : b + 1], depth[a : b + 1], tint(force_colour(signs[a]), 0.25))
            for a, b in zip(edges, edges[1:], strict=False)
        ]
    if scene.highlight is not None:
        inside = (x >= nodes[scene.highlight]) & (x <= nodes[scene.highlight + 1])
        marks.append(_outline(moved[inside], depth[inside], tint(element_colour(scene.highlight), 0.45)))
    if scene.u is not None:
        stripes = np.linspace(nodes[0], nodes[-1], 25)
        marks.append(_uprights(stripes + shift(stripes), np.interp(stripes, x, depth), Style(GREY, 0.6)))
    marks.append(_outline(moved, depth, Style(INK, 1.4), ghost=True))
    if len(nodes) <= 65:
        marks.append(_uprights(moved_nodes, np.interp(nodes, x, depth), Style(INK, 1.2)))
        marks.append(Dots(moved_nodes, 0, OUTLINE, 3.5 if len(nodes) <= 33 else 2))
    if len(nodes) <= 17:
        marks += [
            Label(at, 0, str(n), GREY, (0, -1), (0, -DEPTH - 6), 11.5, optional=True)
            for n, at in enumerate(moved_nodes)
        ]
    if scene.u is None and len(nodes) <= 9:
        for a, b in zip(nodes, nodes[1:], strict=False):
            marks += symbols.dimension(a, b, 0, scene.units.value(b - a, "length"), -DEPTH - 30)
    marks += _supports(scene, moved_nodes) + _loads(scene, shift)
    reach = STRETCH * length * (scene.u is not None)
    extent = (
        nodes[0] - reach * (not model._constraints.unknown[0] < 0 or model._constraints.known[0] < 0),
        nodes[-1] + reach,
    )
    return Panel(
        marks, extent=(extent, (0, 0)), ylim=(-1, 1), axes=False, margin=(14, 0), height=150 if scene.u is None else 140
    )


def _shift(scene: Scene) -> Callable[[Any], Any]:
    """Return how far each point is moved in the picture, as a function of x."""
    model = scene.model
    if scene.u is None:
        return lambda x: 0 * x
    u = model._line.curve(model._member.interpolated(scene.u[model._system.blocks[0].dofs])["u"])
    scale = STRETCH * np.ptp(model.nodes) / steady("displacement", abs(u.points()[1]).max())
    return lambda x: scale * u(x)


def _outline(x: Array, depth: Array, style: Style, ghost: bool = False) -> Shape:
    up = np.r_[depth, -depth[::-1], depth[0]]
    return Shape(np.r_[x, x[::-1], x[0]], 0, style, np.c_[0 * up, up], ghost=ghost)


def _uprights(x: Array, depth: Array, style: Style) -> Shape:
    up = (depth[:, None] * [-1, 1, np.nan]).ravel()
    return Shape(np.repeat(x, 3), 0, style, np.c_[0 * up, up])


def _supports(scene: Scene, x: Array) -> list[Mark]:
    constraints, units = scene.model._constraints, scene.units
    marks: list[Mark] = []
    for node in np.flatnonzero(((constraints.unknown < 0) | (constraints.springs > 0))[: len(x)]):
        side = 1 if node == len(x) - 1 else -1
        inner = 0 < node < len(x) - 1
        if constraints.unknown[node] >= 0:
            marks += symbols.ground_spring(
                x[node], 0, (side, 0), (0, -(DEPTH + 7) * inner), 22 if side > 0 and not inner else 36
            )
            words = f"k = {units.value(constraints.springs[node], 'per length')}"
        else:
            marks += (
                [m for up in (1, -1) for m in symbols.wall(x[node], 0, (0, up), 9, (0, up * DEPTH))]
                if inner
                else symbols.wall(x[node], 0, (side, 0), DEPTH + 7)
            )
            words = f"u = {units.value(constraints.known[node], 'displacement')}" if constraints.known[node] else ""
        if scene.result is None:
            marks.append(Label(x[node], 0, words, INK, (0, 1), (0, DEPTH + 8), 12))
        elif R := cleaned(scene.result.R)[node]:
            marks += symbols.arrow(
                x[node],
                0,
                (np.sign(R), 0),
                34,
                f"R = {units.value(R, 'force')}",
                GREEN,
                offset=(0, -DEPTH - 29),
                toward=(0, -1),
            )
    return marks


def _loads(scene: Scene, shift: Callable[[Any], Any]) -> list[Mark]:
    model, units = scene.model, scene.units
    marks: list[Mark] = []
    places = model.nodes[0] + np.ptp(model.nodes) * (np.arange(18) + 0.5) / 18
    rows = [places[(places > s.start) & (places < s.end)].tolist() or [(s.start + s.end) / 2] for s in model._stretches]
    q = model._line.curve(model._member.loading.q)
    at = np.unique(np.concatenate([[], *rows]))
    values = q(at)
    full = steady("intensity", abs(values).max(initial=0))
    for x, value in zip(at + shift(at), values, strict=True):
        if value:
            size = 7 + 19 * abs(value) / full
            marks += symbols.arrow(
                x, 0, (np.sign(value), 0), size, offset=(-np.sign(value) * size / 2, DEPTH + 8), head=6
            )
    for stretch in model._stretches:
        ends = stretch(np.array([stretch.start, stretch.end])) if not stretch.is_function else None
        if ends is None or ends.any():
            words = (
                "q(x)"
                if ends is None
                else "q = "
                + f"{decimal(ends[0], 4)} to " * bool(ends[0] != ends[1])
                + units.value(ends[1], "per length")
            )
            marks.append(Label((stretch.start + stretch.end) / 2, 0, words, RED, (0, 1), (0, DEPTH + 12)))
    forces = [(x, P) for x, P in zip(model.nodes, model._point_loads, strict=False) if P]
    forces += [(x, sizes["ux"]) for x, sizes in model._between_nodes if sizes.get("ux")]
    full = steady("force", max((abs(P) for _, P in forces), default=0))
    for x, P in forces:
        size, lift = 16 + 26 * abs(P) / full, DEPTH + 26
        at = x + shift(x)
        marks.append(Shape(at, 0, Style(RED, 1.2), [(0, 0), (0, lift)]))
        inward = (x == model.nodes[-1] and P > 0) or (x == model.nodes[0] and P < 0)  # so that it stays on the page
        marks += symbols.arrow(
            at,
            0,
            (np.sign(P), 0),
            size,
            units.value(abs(P), "force") * (len(forces) <= 8),
            offset=(0, lift),
            pushing=inward and scene.u is None,
        )
    return marks
