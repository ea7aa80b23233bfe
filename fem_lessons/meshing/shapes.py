"""Meshes of simple shapes. In the plane, `element` is "T3", "T6", "Q4", "Q8" or "Q9"."""

import math
from collections.abc import Callable, Sequence

import numpy as np

from ..common import checks
from ..core import Array, ModelError
from ..core.cells import BY_SHAPE, CELLS, Cell
from ..core.limits import MOST_UNKNOWNS, within_limit
from ..inputs.kinds import Number, Numbers, Rows
from ..inputs.properties import Property
from .counting import by_convention
from .mesh import Mesh, joined
from .subdivision import pattern

SIDES = ("left", "right", "bottom", "top", "back", "front")


@by_convention
def rectangle_mesh(width: float, height: float, nx: int, ny: int, element: str = "Q4") -> Mesh:
    """Return a rectangle with a corner at the origin, and the edges "left", "right", "bottom" and "top".

    >>> len(rectangle_mesh(4, 1, 8, 2, "T3").elements)
    32
    """
    size = [checks.positive(width, "width"), checks.positive(height, "height")]
    return _mapped([nx, ny], element, lambda unit: unit * size)


@by_convention
def box_mesh(width: float, height: float, depth: float, nx: int, ny: int, nz: int, element: str = "Hex8") -> Mesh:
    """Return a box with a corner at the origin. Its faces are named as a rectangle's, with "back" (z = 0) and "front".

    The `element` is a brick, "Hex8" or "Hex20", or a tetrahedron, "Tet4" or "Tet10", of which six fill each brick.

    >>> len(box_mesh(2, 1, 1, 2, 1, 1, "Tet4").elements)
    12
    """
    size = [checks.positive(width, "width"), checks.positive(height, "height"), checks.positive(depth, "depth")]
    return _mapped([nx, ny, nz], element, lambda unit: unit * size)


@by_convention
def patch_mesh(corners: Rows, nx: int, ny: int, element: str = "Q4", *, grading: Sequence[float] = (1, 1)) -> Mesh:
    """Return a four-sided patch, with the corners anticlockwise from the bottom left, and a rectangle's names.

    Four more points, the middles of the sides from the bottom on, make it curved. The elements grow by about
    the factors `grading` from left to right and from bottom to top.

    >>> patch_mesh([(0, 0), (48, 44), (48, 60), (0, 44)], 2, 2).nodes[4]
    array([24., 37.])
    """
    points = checks.array(corners, "corners")
    if points.shape not in ((4, 2), (8, 2)) or np.shape(grading) != (2,):
        raise ModelError("A patch needs four corners as [x, y], or eight points, and a grading for each direction.")
    cell = BY_SHAPE[2, len(points)]
    return _mapped([nx, ny], element, lambda unit: cell.N(2 * unit - 1) @ points, grading)


@by_convention
def ring_mesh(
    inner: Number | Numbers,
    outer: Number | Numbers,
    across: int,
    around: int,
    element: str = "Q4",
    *,
    angle: float = 90,
    grading: float = 1,
) -> Mesh:
    """Return a sector of a ring from the x axis to `angle` degrees, with the edges "inner", "outer", "start" and "end".

    Each radius may be a pair, the half-axes of an ellipse. The elements grow outward by about the factor `grading`.

    >>> ring_mesh(1, 2, 2, 4).nodes[0]
    array([1., 0.])
    """
    if any(checks.is_list(radius) and len(radius) != 2 for radius in (inner, outer)):
        raise ModelError("A radius is one number, or the two half-axes of an ellipse.")
    a = Property("inner", inner).by_element(2)
    b = Property("outer", outer).by_element(2)
    if (b <= a).any() or not 0 < checks.number(angle, "angle") < 360:
        raise ModelError("A ring's outer radius must be above its inner one, and its angle between 0 and 360 degrees.")

    def place(unit: Array) -> Array:
        half_axes = a + (b - a) * unit[:, :1]
        return half_axes * _circle(angle * unit[:, 1])

    return _mapped([across, around], element, place, (grading, 1), ("inner", "outer", "start", "end"))


@by_convention
def hole_mesh(
    size: float, radius: float, across: int, around: int, element: str = "Q4", *, grading: float | None = None
) -> Mesh:
    """Return the quarter 0 ≤ x, y ≤ size of a square plate with a hole at the origin.

    Its edges are "hole", "bottom", "right", "top" and "left". `around` must be even. Unless a `grading` is given,
    the elements grow with the distance from the centre.

    >>> sorted(hole_mesh(5, 1, 4, 4).groups)
    ['bottom', 'hole', 'left', 'right', 'top']
    """
    if checks.positive(radius, "radius") >= checks.positive(size, "size") or checks.whole(around, "around", 2) % 2:
        raise ModelError("The hole's radius must be below the plate's size, and `around` must be even.")

    growth = size / radius if grading is None else grading
    unit, elements, groups = _unit_grid([across, around], element, (growth, 1), ("hole", "rim", "bottom", "left"))
    ray = _circle(90 * unit[:, 1])
    on_hole = ray * radius
    on_rim = ray / ray.max(axis=1, keepdims=True) * size
    nodes = on_hole + (on_rim - on_hole) * unit[:, :1]
    right, top = np.split(groups.pop("rim"), 2)
    return joined(nodes, elements, groups | {"right": right, "top": top})


def _circle(degrees: Array) -> Array:
    angle = np.radians(degrees)
    return np.column_stack([np.cos(angle), np.sin(angle)]).round(15)


def _mapped(
    counts: list[int],
    element: str,
    place: Callable[[Array], Array],
    grading: Sequence[float] = (),
    names: Sequence[str] = SIDES,
) -> Mesh:
    """Mesh the unit square or cube, and move its nodes to their places."""
    unit, elements, groups = _unit_grid(counts, element, grading, names)
    return joined(place(unit), elements, groups)


def _unit_grid(
    counts: list[int], element: str, grading: Sequence[float], names: Sequence[str]
) -> tuple[Array, Array, dict[str, Array]]:
    """Return the nodes, elements and named sides of the unit square or cube."""
    dimension = len(counts)
    choices = [name for name, cell in CELLS.items() if cell.dimension == dimension]
    cell = CELLS[checks.option(element, "element", choices)]
    counts = [checks.whole(count, "A number of elements", 1, MOST_UNKNOWNS) for count in counts]
    shape = [cell.order * count + 1 for count in counts]
    within_limit(dimension * math.prod(shape))
    grid = np.arange(math.prod(shape)).reshape(shape)
    elements = _elements_on(grid, cell)
    used = np.bincount(elements.ravel()) > 0  # Q8 and Hex20 leave the centres out
    number = np.cumsum(used) - 1  # of the node at each point of the grid
    index = np.indices(shape).reshape(dimension, -1)
    unit = index.compress(used, axis=1).T / (np.array(shape) - 1)
    for axis, growth in enumerate(grading):
        if checks.positive(growth, "grading") != 1:  # corners are graded, and middle nodes stay in the middle
            even = np.linspace(0, 1, counts[axis] + 1)
            graded = (growth**even - 1) / (growth - 1)
            unit[:, axis] = np.interp(unit[:, axis], even, graded)
    groups = {name: number[side] for name, side in zip(names, _sides(grid, cell), strict=False)}
    return unit, number[elements], groups


def _corners(grid: Array, cell: Cell) -> Array:
    """Return the points of a grid that are corners of elements."""
    every_corner = slice(None, None, cell.order)
    return grid[(every_corner,) * grid.ndim]


def _elements_on(grid: Array, cell: Cell) -> Array:
    """Return the points of each element. Every box of the grid is filled with the same pattern of them."""
    box = BY_SHAPE[grid.ndim, 2**grid.ndim]
    steps = np.rint((pattern(box, cell, 1) + 1) / 2 * cell.order).astype(int)  # from the box's first corner
    strides = np.array(grid.strides) // grid.itemsize
    all_but_last = slice(0, -1)
    first_corners = _corners(grid, cell)[(all_but_last,) * grid.ndim]
    elements = first_corners.reshape(-1, 1, 1) + steps @ strides
    return elements.reshape(-1, len(cell.nodes))


def _sides(grid: Array, cell: Cell) -> list[Array]:
    """Return the two sides across each direction: in the plane as the ends of their edges, and in space as corners."""
    sides = []
    for axis in range(grid.ndim):
        for end in 0, -1:
            corners = _corners(grid, cell).take(end, axis)
            if grid.ndim == 2:
                sides.append(np.array([corners[:-1], corners[1:]]).T)
            else:
                sides.append(corners.ravel())
    return sides
