"""Master elements: their nodes in Gmsh's order, their shape functions, and their Gauss rules."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cache, cached_property, lru_cache
from itertools import product

import numpy as np

from .arrays import Array, frozen
from .quadrature import box_rule, simplex_rule, tetrahedron_rule

FEW_POINTS = 100  # up to which a table of values is kept


def monomials(xi: Array, powers: Array) -> Array:
    """Return ξᵃ·ηᵇ for each row (a, b) of powers, along the last axis."""
    raised = np.ones((*xi.shape, powers.max() + 1))  # 1, ξ, ξ², … by products, which are far quicker than **
    for power in range(1, raised.shape[-1]):
        raised[..., power] = raised[..., power - 1] * xi
    terms = raised[..., 0, powers[..., 0]]
    for direction in range(1, xi.shape[-1]):
        terms *= raised[..., direction, powers[..., direction]]
    return terms


@cache
def _lowest_powers(dimension: int, highest: int, count: int) -> Array:
    """Return the powers of the `count` monomials of least degree, with none above the `highest` in any direction."""
    every = product(range(highest + 1), repeat=dimension)
    by_degree = sorted(every, key=sum)
    return frozen(np.array(by_degree[:count]))


def _tabulated(function: Callable[[Array], Array], xi: Array) -> Array:
    """Return function(xi). The same few Gauss points and nodes are asked for again and again, so their values are kept."""
    if not 0 < xi.size <= FEW_POINTS * xi.shape[-1]:
        return function(xi)
    return _table(function, xi.shape, xi.astype(float).tobytes()).copy()


@lru_cache(maxsize=128)
def _table(function: Callable[[Array], Array], shape: tuple[int, ...], points: bytes) -> Array:
    return function(np.frombuffer(points).reshape(shape))


@dataclass(frozen=True, eq=False)
class Cell:
    """A box runs from −1 to 1, and a simplex from 0 to 1. The nodes of each of its `faces` go round it outward."""

    name: str
    nodes: Array
    simplex: bool
    order: int
    faces: Array

    @property
    def dimension(self) -> int:
        return self.nodes.shape[1]

    @cached_property
    def centre(self) -> Array:
        """The middle of the cell, as a list of one point."""
        return frozen(self.nodes.mean(axis=0)[None])

    @property
    def linear(self) -> "Cell":
        """The cell with the corners alone."""
        corners = self.dimension + 1 if self.simplex else 2**self.dimension
        return BY_SHAPE[self.dimension, corners]

    @cached_property
    def edges(self) -> Array:
        """The nodes of each edge: its two ends, and then its middle if it has one."""
        if self.dimension < 3:
            return self.faces
        face = BY_SHAPE[2, self.faces.shape[1]]
        of_faces = self.faces[:, face.edges].reshape(-1, self.order + 1)
        return frozen(of_faces[of_faces[:, 0] < of_faces[:, 1]])  # two faces pass each edge, in opposite directions

    @cached_property
    def powers(self) -> Array:
        """The monomials that the shape functions are made of: the lowest, as many as there are nodes."""
        if self.name == "Hex20":  # without nodes on its faces, it has no term with two squares, such as ξ²·η²
            every = _lowest_powers(3, 2, 27)
            return frozen(every[(every == 2).sum(axis=1) <= 1])
        return _lowest_powers(self.dimension, self.order, len(self.nodes))

    @cached_property
    def _coefficients(self) -> Array:
        """The nodal conditions solved: Nᵢ is 1 at node i and 0 at the others."""
        return np.linalg.inv(monomials(self.nodes, self.powers)).round(12)

    @cached_property
    def _lowered(self) -> Array:
        """The powers that are left by a derivative in each direction, (direction, monomial, direction)."""
        return np.maximum(self.powers - np.eye(self.dimension, dtype=int)[:, None], 0)

    def N(self, xi: Array) -> Array:
        """Return the shape functions at master points, (..., node)."""
        return _tabulated(self._N, xi)

    def dN(self, xi: Array) -> Array:
        """Return their derivatives with respect to ξ, η, ζ, (..., direction, node)."""
        return _tabulated(self._dN, xi)

    def _N(self, xi: Array) -> Array:
        return monomials(xi, self.powers) @ self._coefficients

    def _dN(self, xi: Array) -> Array:
        slopes = self.powers.T * monomials(xi, self._lowered)
        in_rows = slopes.reshape(-1, len(self.nodes))  # one long product is quicker than many short ones
        return (in_rows @ self._coefficients).reshape(slopes.shape)

    def rule(self, extra: int = 0) -> tuple[Array, Array]:
        """Return the usual points and weights for the stiffness, or with so many `extra` points in each direction."""
        if self.name == "Tet10" and extra <= 0:  # four points do for straight edges, but curved ones need eight
            return tetrahedron_rule(8 if extra == 0 else 4)
        if self.simplex:
            count = max(self.order + extra, 1)
            three_point = self.order == 2 and extra == 0
            return simplex_rule(self.dimension, count, three_point)
        return box_rule(self.dimension, self.order + 1 + extra)

    def fit(self, points: Array, xi: Array) -> Array:
        """Return the matrix that takes values at Gauss `points` to `xi`, by the polynomial through them."""
        return monomials(xi, self._powers_through(points)) @ _tabulated(self._coefficients_through, points)

    def _powers_through(self, points: Array) -> Array:
        if self.name == "Tet10":  # its strain is linear
            return self.linear.powers
        per_direction = int(np.ceil(len(points) ** (1 / self.dimension) - 1e-9))
        return _lowest_powers(self.dimension, per_direction - 1, len(points))

    def _coefficients_through(self, points: Array) -> Array:
        terms = monomials(points, self._powers_through(points))
        if len(points) > terms.shape[1]:  # then it passes as near to them as it can
            return np.linalg.pinv(terms)
        return np.linalg.inv(terms)

    def outside(self, xi: Array) -> Array:
        """Return how far master points lie outside the cell: negative inside."""
        if self.simplex:
            return np.maximum(-xi.min(axis=-1), xi.sum(axis=-1) - 1)
        return abs(xi).max(axis=-1) - 1

    @cached_property
    def mirrored(self) -> Array:
        """The node order that turns the element inside out: ξ and η change places."""
        swapped = self.nodes[:, [1, 0, 2][: self.dimension]]
        distances = abs(swapped[:, None] - self.nodes).sum(axis=2)
        return distances.argmin(axis=1)


_SQUARE = [(-1, -1), (1, -1), (1, 1), (-1, 1), (0, -1), (1, 0), (0, 1), (-1, 0), (0, 0)]
_TRIANGLE = [(0, 0), (1, 0), (0, 1), (0.5, 0), (0.5, 0.5), (0, 0.5)]
_SQUARE_EDGES = np.array([(0, 1, 4), (1, 2, 5), (2, 3, 6), (3, 0, 7)])
_TRIANGLE_EDGES = np.array([(0, 1, 3), (1, 2, 4), (2, 0, 5)])
_BRICK_FACES = [(0, 3, 2, 1), (4, 5, 6, 7), (0, 1, 5, 4), (1, 2, 6, 5), (2, 3, 7, 6), (3, 0, 4, 7)]
CELLS = {
    name: Cell(name, np.array(nodes, dtype=float), simplex, order, np.array(faces))
    for name, nodes, simplex, order, faces in [
        ("L2", [[-1], [1]], False, 1, []),
        ("L3", [[-1], [1], [0]], False, 2, []),
        ("T3", _TRIANGLE[:3], True, 1, _TRIANGLE_EDGES[:, :2]),
        ("T6", _TRIANGLE, True, 2, _TRIANGLE_EDGES),
        ("Q4", _SQUARE[:4], False, 1, _SQUARE_EDGES[:, :2]),
        ("Q8", _SQUARE[:8], False, 2, _SQUARE_EDGES),
        ("Q9", _SQUARE, False, 2, _SQUARE_EDGES),
        ("Tet4", np.eye(4)[:, 1:], True, 1, [(0, 2, 1), (0, 1, 3), (1, 2, 3), (0, 3, 2)]),
        ("Hex8", [(*corner, z) for z in (-1, 1) for corner in _SQUARE[:4]], False, 1, _BRICK_FACES),
    ]
}


def _with_middles(name: str, linear: Cell, edges: list[tuple[int, int]]) -> Cell:
    """Return a solid with one more node in the middle of each of these edges, in their order."""
    nodes = np.vstack([linear.nodes, linear.nodes[edges].mean(axis=1)])
    middle = {frozenset(edge): node for node, edge in enumerate(edges, len(linear.nodes))}
    faces = []
    for corners in linear.faces:
        sides = zip(corners, np.roll(corners, -1), strict=True)
        faces.append([*corners, *(middle[frozenset(side)] for side in sides)])
    return Cell(name, nodes, linear.simplex, 2, np.array(faces))


_TETRAHEDRON_EDGES = [(0, 1), (1, 2), (0, 2), (0, 3), (2, 3), (1, 3)]
_BRICK_EDGES = [(0, 1), (0, 3), (0, 4), (1, 2), (1, 5), (2, 3), (2, 6), (3, 7), (4, 5), (4, 7), (5, 6), (6, 7)]
CELLS["Tet10"] = _with_middles("Tet10", CELLS["Tet4"], _TETRAHEDRON_EDGES)
CELLS["Hex20"] = _with_middles("Hex20", CELLS["Hex8"], _BRICK_EDGES)
BY_SHAPE = {(cell.dimension, len(cell.nodes)): cell for cell in CELLS.values()}
