"""What lies unseen over a sketch until it is pointed at: a glow on each element, and each degree of freedom."""

from html import escape

import numpy as np

from ...core import Array
from ...inputs.dofs import Dof
from ...meshing.region import Region
from ..pictures.spots import Parts
from ..render.axes import Axes
from ..render.drawing import Drawing, text_width
from ..vocabulary import symbols
from ..vocabulary.look import INK, PAPER
from ..vocabulary.touch import Spot
from .wiring import GLOW, Wiring

ARROW = 30  # its length, in pixels
RADIUS = 17  # of a rotation's arrow
TAG = "#ffd866"  # behind a name, in both themes
TAG_INK = "#111111"


def overlay(parts: Parts, axes: Axes, drawing: Drawing, wiring: Wiring, prefix: str) -> str:
    """Return the SVG to lay over one panel of a drawing."""
    problem = parts.model.problem
    numbering = problem.numbering
    first = problem.geometry.first
    breadth = None if isinstance(problem.geometry, Region) else parts.breadth
    courses = [_pixels(parts.course(e), axes) for e in range(len(wiring.locations))]
    svg = [_element(course, breadth, f"{prefix}e{e}", e + first) for e, course in enumerate(courses)]
    places: list[Array] = []
    for node in range(problem.geometry.node_count):
        [place] = _pixels([parts[f"node {node + first}"]], axes)
        own = range(len(places), len(places) + len(numbering.dofs))
        places += [place] * len(own)
        classes = " ".join(f"{prefix}d{dof}" for dof in own)
        svg.append(f'<circle class="{classes}" cx="{place[0]:.0f}" cy="{place[1]:.0f}" r="11" fill-opacity="0"/>')
    for dof in range(numbering.nodal_size, numbering.size):
        places.append(_inner_place(parts, dof, wiring, courses))
    directions = _directions(parts)
    kinds = [*numbering.dofs * problem.geometry.node_count, *numbering.inner]
    for dof, (place, kind, name) in enumerate(zip(places, kinds, wiring.names, strict=True)):
        shape = _dof(place, kind, name, directions, drawing, is_inner=dof >= numbering.nodal_size)
        svg.append(f'<g class="{prefix}d{dof}" opacity="0" pointer-events="none">{shape}</g>')
    return "".join(svg)


def _directions(parts: Parts) -> Array:
    """Return the ways in which x, y and any z run on the page. A solid may have been turned, so its nodes tell."""
    geometry = parts.model.problem.geometry
    if not isinstance(geometry, Region) or geometry.dimension == 2:
        return np.array([(1, 0), (0, 1), (-0.7, -0.7)])  # a plate's z points at the viewer
    page = np.array([parts[f"node {node + geometry.first}"][:2] for node in range(geometry.node_count)])
    directions = np.linalg.lstsq(geometry.nodes - geometry.nodes[0], page - page[0])[0]
    directions[np.linalg.norm(directions, axis=1) < 1e-6] = (-1, -1)  # seen end on
    return directions / np.linalg.norm(directions, axis=1, keepdims=True)


def _pixels(spots: list[Spot], axes: Axes) -> Array:
    x, y, offsets = zip(*spots, strict=True)
    return axes.pixels(np.array(x), np.array(y)) + np.multiply(offsets, (1, -1))


def _path(points: Array) -> str:
    return "M" + " ".join(f"{x:.0f} {y:.0f}" for x, y in points)


def _element(course: Array, breadth: float | None, name: str, number: int) -> str:
    """Return a band of this `breadth` along a course, or with none the area inside it."""
    path = _path(course)
    if breadth is None:
        shape = f'<path d="{path}z" fill="{GLOW}" stroke="{GLOW}" stroke-width="5"/>'
    else:  # the second line is wider, to be easy to point at
        shape = f'<path d="{path}" fill="none" stroke="{GLOW}" stroke-width="{breadth:g}"/>'
        shape += f'<path d="{path}" fill="none" stroke="transparent" stroke-width="{breadth + 16:g}"/>'
    return f'<g class="{name}" opacity="0" tabindex="0" aria-label="element {number}">{shape}</g>'


def _inner_place(parts: Parts, dof: int, wiring: Wiring, courses: list[Array]) -> Array:
    """Return where to show a degree of freedom that one element has to itself."""
    numbering = parts.model.problem.numbering
    element = next(e for e, dofs in enumerate(wiring.locations) if dof in dofs)
    course = courses[element]
    if numbering.releases:  # beside the hinge
        share = 0.85 if numbering.releases[dof - numbering.nodal_size].end else 0.15
    else:
        inner = [other for other in wiring.locations[element] if other >= numbering.nodal_size]
        share = (inner.index(dof) + 1) / (len(inner) + 1)
    return np.array([np.interp(share, np.linspace(0, 1, len(course)), along) for along in course.T])


def _dof(place: Array, kind: Dof, name: str, directions: Array, drawing: Drawing, is_inner: bool) -> str:
    """Return an arrow in the positive direction, or a ring for a quantity that has none, and its name."""
    angles = np.linspace(0, 2 * np.pi, 17)
    if kind.turns:
        angles = np.linspace(-0.9, 3.6, 14)
        lines = _with_head(RADIUS * np.c_[np.cos(angles), np.sin(angles)])
        beside = np.array([-RADIUS - 13, RADIUS + 4])
        if is_inner:  # clear of the arrows of the hinge's node
            beside = np.array([0, -RADIUS - 10])
    elif kind.axis is None:
        lines = [8 * np.c_[np.cos(angles), np.sin(angles)]]
        beside = np.array([0, 22])
    else:
        direction = directions[kind.axis]
        lines = _with_head(np.outer([0, ARROW], direction))
        beside = direction * (ARROW + 15)
    path = "".join(_path(place + line * (1, -1)) for line in lines)
    return (
        f'<path d="{path}" fill="none" stroke="{PAPER}" stroke-width="6" stroke-linecap="round"/>'
        f'<path d="{path}" fill="none" stroke="{INK}" stroke-width="2.4" stroke-linecap="round"/>'
    ) + _tag(place + beside * (1, -1), name, drawing)


def _with_head(line: Array) -> list[Array]:
    across, up = line[-1] - line[-2]
    return [line, line[-1] + symbols.turned([(-7, 4), (0, 0), (-7, -4)], (across, up))]


def _tag(centre: Array, name: str, drawing: Drawing) -> str:
    half = text_width(name) / 2 + 5
    x = np.clip(centre[0], half, drawing.width - half)
    y = np.clip(centre[1], 9, drawing.height - 9)
    return (
        f'<rect x="{x - half:.0f}" y="{y - 9:.0f}" width="{2 * half:.0f}" height="18" rx="5" fill="{TAG}"/>'
        f'<text x="{x:.0f}" y="{y + 4:.0f}" font-size="13" fill="{TAG_INK}" text-anchor="middle">{escape(name)}</text>'
    )
