"""Making new elements out of old ones: smaller, of higher order, or of another shape."""

from collections.abc import Callable
from itertools import permutations
from typing import NamedTuple

import numpy as np

from ..common import checks
from ..core import Array, ModelError
from ..core.cells import CELLS, Cell
from ..core.limits import within_limit
from .region import Batch, Region

IN_A_BOX = {2: 2, 3: 6}  # so many triangles or tetrahedra
QUADRATIC = {"T3": "T6", "Q4": "Q9", "Tet4": "Tet10", "Hex8": "Hex20"}


class Division(NamedTuple):
    """The makings of a new mesh, counted from 0, and the old element that is the `parent` of each new one."""

    nodes: Array
    elements: Array | list[list[int]]
    groups: dict[str, Array]
    parent: Array


def divided(region: Region, parts: object) -> Division:
    """Divide every edge into equal parts."""
    return _Divider(region, checks.whole(parts, "The number of parts", 1), lambda cell: cell).division()


def raised(region: Region) -> Division:
    """Make every element quadratic."""
    return _Divider(region, 1, lambda cell: CELLS[QUADRATIC[cell.linear.name]]).division()


def pattern(cell: Cell, into: Cell, parts: int) -> Array:
    """Return the master coordinates of the nodes of each new element inside an old one, (new element, node, ξ)."""
    d = cell.dimension
    origins = np.indices((parts,) * d).reshape(d, -1).T[:, None]
    if into.simplex:  # a walk along the edges of a cube, one direction after another, outlines a simplex
        steps = [np.vstack([np.zeros(d), np.eye(d)[list(order)]]) for order in permutations(range(d))]
        corners = np.concatenate([origins + np.cumsum(walk, axis=0) for walk in steps]) / parts
    else:
        corners = (origins + (into.linear.nodes + 1) / 2) / parts
    if cell.simplex:  # those with x ≥ y ≥ z fill a simplex, which is sheared onto the master
        corners = corners[(np.diff(corners.mean(axis=1), axis=1) < 0).all(axis=1)]
        corners[..., :-1] -= corners[..., 1:].copy()
    else:
        corners = 2 * corners - 1
    if into.simplex:
        inverted = np.linalg.det(corners[:, 1:] - corners[:, :1]) < 0
        # Only this swap keeps a tetrahedron's inner diagonal, so that refining again makes no slivers.
        swapped = [2, 1, 0, 3] if d == 3 else into.linear.mirrored
        corners[inverted] = corners[inverted][:, swapped]
    return into.linear.N(into.nodes) @ corners


class _Divider:
    """Neighbours must agree on the new nodes between them. So each node gets a fingerprint: the random marks of its
    element's corners, mixed as they are interpolated at that node.
    """

    def __init__(self, region: Region, parts: int, into: Callable[[Cell], Cell]) -> None:
        self.region = region
        self.parts = parts
        self.into = into
        within_limit(int(region.dimension * sum(map(self._new_nodes, region.batches))))
        self.patterns = [pattern(batch.cell, into(batch.cell), parts) for batch in region.batches]
        pairs = zip(region.batches, self.patterns, strict=True)
        self.prints = [self._fingerprints(batch.cell, batch.nodes, xi) for batch, xi in pairs]
        old = region.marks * np.uint64((2 * parts) ** 3)
        for batch in region.batches:
            old[batch.nodes] = self._fingerprints(batch.cell, batch.nodes, batch.cell.nodes[None])
        everyone = np.concatenate([old, *(prints.ravel() for prints in self.prints)])
        self.keys, self.first_seen = np.unique(everyone, return_index=True)
        self.numbers = np.argsort(np.argsort(self.first_seen))  # in the order in which they are met: old ones first

    def division(self) -> Division:
        region = self.region
        points = [region.nodes]
        parents = []
        for batch, xi in zip(region.batches, self.patterns, strict=True):
            points.append(region.positions(batch, xi.reshape(-1, region.dimension)).reshape(-1, region.dimension))
            parents.append(np.repeat(batch.numbers, len(xi)))
        nodes = np.vstack(points)[np.sort(self.first_seen)]
        parent = np.concatenate(parents)
        groups = {name: self._group(name, group) for name, group in region.groups.items()}
        if len(self.prints) == 1:
            return Division(nodes, self._numbered(self.prints[0]), groups, parent)
        rows = [row for prints in self.prints for row in self._numbered(prints).tolist()]
        order = np.argsort(parent, kind="stable")  # that of the old elements, to which lists of properties refer
        return Division(nodes, [rows[i] for i in order], groups, parent[order])

    def _new_nodes(self, batch: Batch) -> float:
        """Return about how many nodes a batch will have."""
        dimension = batch.cell.dimension
        boxes = len(batch.nodes) / (IN_A_BOX[dimension] if batch.cell.simplex else 1)
        return boxes * (self.into(batch.cell).order * self.parts) ** dimension

    def _fingerprints(self, cell: Cell, elements: Array, xi: Array) -> Array:
        weights = np.rint(cell.linear.N(xi) * (2 * self.parts) ** 3).astype(np.uint64)
        marks = self.region.marks[elements[:, : weights.shape[-1]]]
        return np.einsum("snc,ec->esn", weights, marks).reshape(-1, xi.shape[1])

    def _numbered(self, prints: Array) -> Array:
        return self.numbers[np.searchsorted(self.keys, prints)]

    def _group(self, name: str, group: Array) -> Array:
        if group.shape[1] == 1:
            return self._with_nodes_between(group)
        if group.shape[1] < self.region.dimension:  # edges of a solid
            side = CELLS["L2"]
            corners = group
        else:
            faces = self.region.faces(group)
            if not faces:
                return group
            side = faces[0].cell.linear
            corners = np.vstack([batch.corners for batch in faces])
        prints = self._fingerprints(side, corners, pattern(side, side, self.parts))
        if not np.isin(prints, self.keys, kind="sort").all():
            raise ModelError(f"The group {name!r} holds a pair of nodes that is no edge of the mesh. Mend the group.")
        return self._numbered(prints)

    def _with_nodes_between(self, group: Array) -> Array:
        """Add to a list of nodes the new ones whose place depends on no other corners."""
        nodes = [group.ravel()]
        for batch, xi, prints in zip(self.region.batches, self.patterns, self.prints, strict=True):
            depends = abs(batch.cell.linear.N(xi)) > 1e-9
            outside = ~np.isin(batch.corners, group)
            between = ~np.einsum("snc,ec->esn", depends, outside).reshape(prints.shape)
            nodes.append(self._numbered(prints[between]))
        return np.unique(np.concatenate(nodes))
