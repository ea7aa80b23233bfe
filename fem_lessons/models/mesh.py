"""A mesh of plane or solid elements, with named groups."""

from collections.abc import Mapping
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from ..common import Record, hooks, inputs, overlaps
from ..core import Array, ModelError, counted, frozen, listing, mapping
from ..core.cells import BY_SHAPE, Cell


class Batch(NamedTuple):
    """The elements of one kind: their numbers, and their nodes."""

    cell: Cell
    numbers: Array
    nodes: Array


class Mesh(Record, hooks.Shown):
    """`nodes` as [x, y] or [x, y, z], and `elements` as lists of node numbers in Gmsh's order, of any mix of kinds.

    Plane elements have 3, 4, 6, 8 or 9 nodes, and solid ones 4 or 8. Clockwise ones are turned round.
    `groups` gives names to lists of nodes, or to lists of edges or faces, each given by its corners.
    A list of nodes stands for all that lies between them: it takes a traction on each edge or face of the boundary
    whose corners it holds, and gains the new nodes between its own when the mesh is refined.
    Elements are joined only by the nodes that they share. If they touch elsewhere, as along a slit, there is a warning.

    >>> Mesh([[0, 0], [1, 0], [1, 1], [0, 1]], [[0, 1, 2, 3]]).refined(2).nodes.shape
    (9, 2)
    """

    nodes: Any
    elements: Any
    groups: Any = None

    def __post_init__(self) -> None:
        self._prepare()
        overlaps.check_neighbours(self)

    @classmethod
    def _joined(cls, nodes: Array, elements: Array | list[list[int]], groups: Mapping[str, Array]) -> "Mesh":
        """Return a mesh that was made with all its nodes shared, which saves the search for seams."""
        mesh = object.__new__(cls)
        mesh._set(nodes=nodes, elements=elements, groups=groups)
        mesh._prepare()
        overlaps.check_neighbours(mesh, joined=True)
        return mesh

    def _prepare(self) -> None:
        nodes = inputs.array(self.nodes, "nodes")
        if nodes.shape[1:] not in [(2,), (3,)] or not (inputs.is_list(self.elements) and len(self.elements)):
            raise ModelError("A mesh needs nodes as [x, y] or [x, y, z], and a list of elements, such as [[0, 1, 2]].")
        inputs.within_limit(nodes.size)
        if not isinstance(named := self.groups or {}, Mapping):
            raise ModelError('groups must be a dictionary, such as {"left": [0, 3]}.')
        groups = {str(name): inputs.node_lists(named[name], len(nodes), f"Group {name!r}, entry") for name in named}
        self._set(nodes=nodes, groups=groups)
        if len(self._batches) == 1:
            self._set(elements=frozen(self._batches[0].nodes))
        else:
            rows = {e: row for b in self._batches for e, row in zip(b.numbers.tolist(), b.nodes.tolist(), strict=True)}
            self._set(elements=tuple(tuple(rows[e]) for e in range(len(rows))))

    def __repr__(self) -> str:
        elements = counted(len(self.elements), "element")
        return f"Mesh of {elements} on {len(self.nodes):,} nodes, with the groups {list(self.groups)}"

    def refined(self, parts: int) -> "Mesh":
        """Return the mesh with every edge divided into equal parts. The old nodes keep their numbers.

        New nodes lie on the old edges, so a polygon that stands for a circle comes no closer to it.
        """
        return hooks.call("divided_mesh", self, parts)[0]

    def quadratic(self) -> "Mesh":
        """Return the plane mesh with 6-node triangles and 9-node quadrilaterals.

        Elements and old nodes keep their numbers, and straight edges stay straight.
        """
        return hooks.call("quadratic_mesh", self)

    @cached_property
    def _batches(self) -> list[Batch]:
        dimension, elements = self.nodes.shape[1], self.elements
        alike = isinstance(elements, np.ndarray) and elements.ndim == 2
        lengths = elements.shape[1] if alike else [len(row) if inputs.is_list(row) else 0 for row in elements]
        counts, batches = np.full(len(elements), lengths), []
        for count in np.flatnonzero(np.bincount(counts)).tolist():
            numbers = np.flatnonzero(counts == count)
            if (dimension, count) not in BY_SHAPE:
                known = listing([n for d, n in sorted(BY_SHAPE) if d == dimension])
                raise ModelError(f"Element {numbers[0]} has {count} nodes. Elements in {dimension}D have {known}.")
            rows = elements if alike else [elements[e] for e in numbers]
            nodes = inputs.node_lists(rows, len(self.nodes), "Element", numbers).copy()
            batches.append(self._oriented(Batch(BY_SHAPE[dimension, count], numbers, nodes)))
        return batches

    def _oriented(self, batch: Batch) -> Batch:
        cell, X = batch.cell, np.asfortranarray(self.nodes.take(batch.nodes, axis=0))  # quicker to reduce
        probes = cell.nodes if cell.name == "Q4" else np.vstack([cell.nodes, cell.rule()[0]])  # a Q4's det J is linear
        det = mapping.determinant(mapping.jacobian(cell, X, probes))
        size = det.mean(axis=1)
        tiny = 1e-10 * abs(X - X[:, :1]).max(axis=(1, 2)) ** cell.dimension
        crossed = (det * np.where(size < 0, -1, 1)[:, None]).min(axis=1) < -tiny
        for e in np.flatnonzero(crossed | (abs(size) <= tiny))[:1]:
            flat = f"has no {'area' if cell.dimension == 2 else 'volume'}"
            fault = "crosses itself or is dented inward" if crossed[e] else flat
            cure = f"List the corners of element {batch.numbers[e]} in order round it, and check their coordinates."
            raise ModelError(f"Element {batch.numbers[e]}, on nodes {listing(batch.nodes[e], 9)}, {fault}. {cure}")
        batch.nodes[size < 0] = batch.nodes[size < 0][:, cell.mirrored]
        return batch

    @cached_property
    def _used(self) -> Array:
        return np.bincount(np.concatenate([b.nodes.ravel() for b in self._batches]), minlength=len(self.nodes)) > 0

    @cached_property
    def _marks(self) -> Array:
        """A random number for each node."""
        return np.random.default_rng(0).integers(2**63, size=len(self.nodes), dtype=np.uint64)

    def _key(self, rows: Array) -> Array:
        """Return a number for each row of nodes that tells it from every other set of nodes, whatever its order."""
        return self._marks[rows].sum(axis=1)

    def _faces(self, group: Array | None = None) -> list[Batch]:
        """Return the edges or faces in a group, or on the boundary, each with the number of its element."""
        key = None if group is None else (group.shape, group.tobytes())
        if key not in self._known_faces:
            self._known_faces[key] = self._searched_faces(group)
        return self._known_faces[key]

    @cached_property
    def _known_faces(self) -> dict[Any, list[Batch]]:
        return {}

    def _searched_faces(self, group: Array | None) -> list[Batch]:
        chosen, found = np.ones(len(self.nodes), dtype=bool), []
        if group is not None:
            chosen = np.bincount(group.ravel(), minlength=len(self.nodes)) > 0
        for cell, numbers, nodes in self._batches:
            corners = cell.linear.faces.shape[1]
            element, side = np.nonzero(chosen[nodes.T][cell.faces[:, :corners]].all(axis=1).T)
            faces = nodes[element[:, None], cell.faces[side]]
            face = BY_SHAPE[cell.dimension - 1, faces.shape[1]]
            found.append((face, numbers[element], faces, self._key(faces[:, :corners])))
        keys, first, counts = np.unique(np.concatenate([f[3] for f in found]), return_index=True, return_counts=True)
        wanted = first[counts == 1]  # a face on the boundary has one element
        if group is not None and group.shape[1] > 1:
            wanted = first[np.isin(keys, self._key(group), kind="sort")]
        keep = np.split(np.bincount(wanted, minlength=counts.sum()) > 0, np.cumsum([len(f[3]) for f in found]))
        kept = zip(found, keep, strict=False)
        return [Batch(face, numbers[own], faces[own]) for (face, numbers, faces, _), own in kept if own.any()]

    def _locate(self, point: Array) -> tuple[Batch, Array]:
        """Return the element that holds a point, as a batch of one, and the master point."""
        found: list[Any] = []
        for cell, numbers, nodes in self._batches:
            X = self.nodes[nodes]
            low, high = X.min(axis=1), X.max(axis=1)
            reach = 0.3 * (high - low).max(axis=1, keepdims=True)  # a curved edge bulges beyond its nodes
            near = np.flatnonzero(((point >= low - reach) & (point <= high + reach)).all(axis=1))
            for e, xi in zip(near, mapping.inverse(cell, X[near], point) if len(near) else (), strict=True):
                found.append((max(cell.outside(xi), 1e-9), numbers[e], Batch(cell, numbers[[e]], nodes[[e]]), xi[None]))
        distance, _, *place = min(found, key=lambda entry: entry[:2], default=(1, 0))
        if distance > 1e-3:
            where = ", ".join(f"{c:g}" for c in point)
            raise ModelError(f"The point ({where}) is outside the mesh. Choose one in an element.")
        return tuple(place)
