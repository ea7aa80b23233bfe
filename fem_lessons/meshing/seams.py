"""Warning of elements that touch without sharing their nodes: twin nodes, and nodes that hang on another's side.

Both sides of such a seam belong to the boundary, so the search is for a point of the boundary on another part of it.
"""

import warnings
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from ..core import Array
from ..core.cells import BY_SHAPE, Cell

TOUCHING = 1e-3  # a gap, as a share of the shortest edge of the two elements
FEW_PAIRS = 60_000  # of points and boxes, which are quicker to compare than to divide further


class Sides(NamedTuple):
    """Edges or faces of the boundary, with the cell, the number and the nodes of the element of each."""

    cell: Cell
    nodes: Array
    elements: Array
    element_nodes: Array


class Boundary(NamedTuple):
    """The nodes of a mesh and the middles of its outer sides, each with its element and how near counts as touching."""

    points: Array
    elements: Array
    reach: Array
    sides: list[Array]  # for each kind of side, its points: the nodes, and last the middle


def warn_if_unjoined(nodes: Array, all_sides: list[Sides], numbered_from: int) -> None:
    boundary = _boundary(nodes, all_sides)
    for sides, members in zip(all_sides, boundary.sides, strict=True):
        corners = sides.cell.linear.faces.shape[1]
        seam = _first_seam(boundary, members, corners)
        if seam is not None:
            point, middle = seam
            first, second = sorted(boundary.elements[[point, middle]] + numbered_from)
            where = ", ".join(f"{c:g}" for c in boundary.points[point])
            warnings.warn(
                f"Elements {first} and {second} touch at ({where}) without sharing their nodes, "
                "so the mesh can open there. If a slit or a crack is meant, all is well. "
                "If not, give both sides the same nodes: in Gmsh, join the parts with Coherence or "
                "BooleanFragments before meshing, and in Abaqus merge them.",
                stacklevel=6,
            )
            return


def _boundary(nodes: Array, all_sides: list[Sides]) -> Boundary:
    points = [nodes]
    members = []
    for sides in all_sides:
        face = BY_SHAPE[sides.cell.dimension - 1, sides.nodes.shape[1]]
        middles = sum(map(len, points)) + np.arange(len(sides.nodes))
        members.append(np.column_stack([sides.nodes, middles]))
        points.append(face.N(face.nodes.mean(axis=0)) @ nodes[sides.nodes])
    count = sum(map(len, points))
    elements = np.full(count, -1)  # for the nodes inside
    reach = np.full(count, np.inf)
    for sides, own in zip(all_sides, members, strict=True):
        elements[own] = sides.elements[:, None]
        np.minimum.at(reach, own.ravel(), np.repeat(TOUCHING * _shortest_edges(nodes, sides), own.shape[1]))
    return Boundary(np.vstack(points), elements, reach, members)


def _shortest_edges(nodes: Array, sides: Sides) -> Array:
    """Return the shortest edge of each side's element, leaving out those that have collapsed."""
    faces = sides.cell.linear.faces
    ends = np.column_stack([faces.ravel(), np.roll(faces, 1, axis=1).ravel()])
    start, end = np.array(sorted({(min(pair), max(pair)) for pair in ends.tolist()})).T
    X = nodes.T[:, sides.element_nodes.T]
    squares = ((X[:, start] - X[:, end]) ** 2).sum(axis=0)
    return np.sqrt(np.where(squares > 0, squares, np.inf).min(axis=0))


def _first_seam(boundary: Boundary, members: Array, corners: int) -> tuple[int, int] | None:
    """Return a point that lies on a side to which it does not belong, and the middle of that side."""
    points = np.ascontiguousarray(boundary.points.T)
    middles = members[:, -1]
    X = points.take(members.T, axis=1)
    low = X.min(axis=1) - boundary.reach[middles]
    high = X.max(axis=1) + boundary.reach[middles]
    outer = np.flatnonzero(boundary.elements >= 0)
    for point, side in _in_boxes(points, outer, low, high, np.arange(len(members))):
        foreign = (members[side] != point[:, None]).all(axis=1)
        point = point[foreign]
        side = side[foreign]
        if len(point):
            gap = _distances(boundary.points[members[side]] - boundary.points[point, None], corners)
            touching = np.flatnonzero(gap <= np.minimum(boundary.reach[point], boundary.reach[middles[side]]))
            if len(touching):
                return int(point[touching[0]]), int(middles[side[touching[0]]])
    return None


def _in_boxes(points: Array, chosen: Array, low: Array, high: Array, boxes: Array) -> Iterator[tuple[Array, Array]]:
    """Yield the pairs of a chosen point and a box that holds it, halving the points until few pairs are left to try."""
    own = points.take(chosen, axis=1)
    least = own.min(axis=1, keepdims=True)
    most = own.max(axis=1, keepdims=True)
    near = ((low <= most) & (high >= least)).all(axis=0)
    low = low.compress(near, axis=1)
    high = high.compress(near, axis=1)
    boxes = boxes[near]
    if len(chosen) * len(boxes) <= FEW_PAIRS or len(chosen) == 1:
        inside = ((low[:, :, None] <= own[:, None]) & (own[:, None] <= high[:, :, None])).all(axis=0)
        box, point = np.divmod(np.flatnonzero(inside), len(chosen))
        yield chosen[point], boxes[box]
        return
    half = len(chosen) // 2
    order = chosen[np.argpartition(own[np.argmax(most - least)], half)]
    yield from _in_boxes(points, order[:half], low, high, boxes)
    yield from _in_boxes(points, order[half:], low, high, boxes)


def _distances(sides: Array, corners: int) -> Array:
    """Return about how far each side (side, point, x) is from the origin, as flat pieces that meet in its middle."""
    middle = sides[:, -1:]
    a = sides[:, :corners] - middle
    if corners == 2:
        along = (-_dot(middle, a) / _nonzero(_dot(a, a))).clip(0, 1)
        nearest = middle + along * a
    else:
        if sides.shape[1] > corners + 1:  # the way round a curved face passes the middles of its edges too
            a = np.stack([a, sides[:, corners:-1] - middle], axis=2).reshape(len(sides), -1, 3)
        b = np.roll(a, 1, axis=1)
        det = _nonzero(_dot(a, a) * _dot(b, b) - _dot(a, b) ** 2)
        along_a = ((_dot(middle, b) * _dot(a, b) - _dot(middle, a) * _dot(b, b)) / det).clip(0)
        along_b = ((_dot(middle, a) * _dot(a, b) - _dot(middle, b) * _dot(a, a)) / det).clip(0)
        nearest = middle + (along_a * a + along_b * b) / np.maximum(along_a + along_b, 1)
    return np.sqrt(_dot(nearest, nearest).min(axis=(1, 2)))


def _dot(a: Array, b: Array) -> Array:
    return np.einsum("...x,...x->...", a, b)[..., None]


def _nonzero(divisor: Array) -> Array:
    """A piece that has collapsed counts as the middle alone."""
    return np.where(divisor > 0, divisor, np.inf)
