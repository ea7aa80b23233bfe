"""A mesh of plane or solid elements, with named groups."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from ..core import mapping, subdivision
from ..core.arrays import Array, frozen
from ..core.cells import BY_SHAPE, CELLS, Cell, cell_of
from ..core.errors import ModelError, listing
from . import hooks, inputs
from .record import Record


class Batch(NamedTuple):
    """The elements of one kind: their numbers, and their nodes."""

    cell: Cell
    numbers: Array
    nodes: Array


@dataclass(frozen=True, eq=False, repr=False)
class Mesh(Record, hooks.Shown):
    """`nodes` as [x, y] or [x, y, z], and `elements` as lists of node numbers in Gmsh's order, of any mix of kinds.

    Plane elements have 3, 4, 6, 8 or 9 nodes, and solid ones 4 or 8. Clockwise ones are turned round.
    `groups` gives names to lists of nodes, or to lists of edges or faces, each given by its corners.

    >>> Mesh([[0, 0], [1, 0], [1, 1], [0, 1]], [[0, 1, 2, 3]]).refined(2).nodes.shape
    (9, 2)
    """

    nodes: Any
    elements: Any
    groups: Any = None

    def __post_init__(self) -> None:
        nodes = inputs.array(self.nodes, "nodes")
        if (
            nodes.ndim != 2
            or nodes.shape[1] not in (2, 3)
            or not inputs.is_list(self.elements)
            or not len(self.elements)
        ):
            raise ModelError("A mesh needs nodes as [x, y] or [x, y, z], and a list of elements, such as [[0, 1, 2]].")
        inputs.within_limit(nodes.size)
        self._set("nodes", nodes)
        if len(self._batches) == 1:
            self._set("elements", frozen(self._batches[0].nodes))
        else:
            rows = {
                e: tuple(row)
                for b in self._batches
                for e, row in zip(b.numbers.tolist(), b.nodes.tolist(), strict=True)
            }
            self._set("elements", tuple(rows[e] for e in range(len(rows))))
        self._check_neighbours()
        if not isinstance(self.groups or {}, Mapping):
            raise ModelError('groups must be a dictionary, such as {"left": [0, 3]}.')
        named = (self.groups or {}).items()
        self._set(
            "groups", {str(name): inputs.node_lists(rows, len(nodes), f"Group {name!r}, entry") for name, rows in named}
        )

    def __repr__(self) -> str:
        return (
            f"Mesh of {len(self.elements):,} elements on {len(self.nodes):,} nodes, with the groups {list(self.groups)}"
        )

    def refined(self, parts: int) -> "Mesh":
        """Return the mesh with every edge divided into equal parts. The old nodes keep their numbers."""
        return self._divided(inputs.whole(parts, "The number of parts", 1), lambda cell: cell)[0]

    def quadratic(self) -> "Mesh":
        """Return the plane mesh with 6-node triangles and 9-node quadrilaterals. Straight edges stay straight."""
        if self.nodes.shape[1] == 3:
            raise ModelError("Solid elements are linear only. Use refined() for more accuracy.")
        return self._divided(1, lambda cell: CELLS["T6" if cell.simplex else "Q9"])[0]

    @cached_property
    def _batches(self) -> list[Batch]:
        dimension, elements = self.nodes.shape[1], self.elements
        alike = isinstance(elements, np.ndarray) and elements.ndim == 2
        counts = (
            np.full(len(elements), elements.shape[1])
            if alike
            else np.array([len(row) if inputs.is_list(row) else 0 for row in elements])
        )
        batches = []
        for count in np.flatnonzero(np.bincount(counts)):
            numbers = np.flatnonzero(counts == count)
            if (dimension, count) not in BY_SHAPE:
                known = listing([n for d, n in sorted(BY_SHAPE) if d == dimension])
                raise ModelError(
                    f"Element {numbers[0]} has {count} nodes. Elements in {dimension}D have {known} nodes."
                )
            rows = inputs.node_lists(
                elements if alike else [elements[e] for e in numbers], len(self.nodes), "Element", numbers
            )
            batches.append(self._oriented(Batch(cell_of(dimension, int(count)), numbers, rows.copy())))
        return batches

    def _oriented(self, batch: Batch) -> Batch:
        cell, X = batch.cell, np.asfortranarray(self.nodes.take(batch.nodes, axis=0))  # quicker to reduce
        probes = cell.nodes if cell.name == "Q4" else np.vstack([cell.nodes, cell.rule()[0]])  # a Q4's det J is linear
        det = mapping.determinant(mapping.jacobian(cell, X, probes))
        size = det.mean(axis=1)
        tiny = 1e-10 * abs(X - X[:, :1]).max(axis=(1, 2)) ** cell.dimension
        crossed = (det * np.where(size < 0, -1, 1)[:, None]).min(axis=1) < -tiny
        for e in np.flatnonzero(crossed | (abs(size) <= tiny))[:1]:
            fault = (
                "crosses itself or is dented inward"
                if crossed[e]
                else f"has no {'area' if cell.dimension == 2 else 'volume'}"
            )
            raise ModelError(
                f"Element {batch.numbers[e]}, on nodes {listing(batch.nodes[e], 9)}, {fault}. "
                f"List the corners of element {batch.numbers[e]} in order round it, and check their coordinates."
            )
        batch.nodes[size < 0] = batch.nodes[size < 0][:, cell.mirrored]
        return batch

    def _check_neighbours(self) -> None:
        """Refuse an element that stands twice, and a linear edge beside a quadratic one, which would leave a gap."""
        sides: dict[int, list[Array]] = {1: [], 2: []}
        for cell, numbers, nodes in self._batches:
            keys = self._marks[nodes].sum(axis=1)
            for key in (ordered := np.sort(keys))[1:][ordered[1:] == ordered[:-1]][:1]:
                raise ModelError(f"Elements {listing(numbers[keys == key])} have the same nodes. Keep one of them.")
            sides[cell.order].append(nodes[:, cell.faces[:, :2]].reshape(-1, 2))
        if sides[1] and sides[2]:
            linear, quadratic = np.vstack(sides[1]), np.vstack(sides[2])
            for edge in linear[
                np.isin(self._marks[linear].sum(axis=1), self._marks[quadratic].sum(axis=1), kind="sort")
            ][:1]:
                raise ModelError(
                    f"The edge between nodes {listing(edge)} has a middle node in one element and none in its "
                    "neighbour, so a gap would open. Make both linear, or both quadratic."
                )

    @cached_property
    def _used(self) -> Array:
        return np.bincount(np.concatenate([b.nodes.ravel() for b in self._batches]), minlength=len(self.nodes)) > 0

    @cached_property
    def _marks(self) -> Array:
        """A random number for each node. Their sum tells one set of nodes from another, whatever its order."""
        return np.random.default_rng(0).integers(2**63, size=len(self.nodes), dtype=np.uint64)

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
            face = cell_of(cell.dimension - 1, faces.shape[1])
            found.append((face, numbers[element], faces, self._marks[faces[:, :corners]].sum(axis=1)))
        keys, first, counts = np.unique(np.concatenate([f[3] for f in found]), return_index=True, return_counts=True)
        listed = group is not None and group.shape[1] > 1
        wanted = first[np.isin(keys, self._marks[group].sum(axis=1), kind="sort") if listed else counts == 1]
        keep = np.split(np.bincount(wanted, minlength=counts.sum()) > 0, np.cumsum([len(f[3]) for f in found]))
        return [
            Batch(face, numbers[own], faces[own])
            for (face, numbers, faces, _), own in zip(found, keep, strict=False)
            if own.any()
        ]

    def _locate(self, point: Array) -> tuple[Batch, int, Array]:
        """Return the batch of the element that holds a point, the element's place in it, and the master point."""
        found: list[Any] = []
        for batch in self._batches:
            X = self.nodes[batch.nodes]
            low, high = X.min(axis=1), X.max(axis=1)
            reach = 0.3 * (high - low).max(axis=1, keepdims=True)  # a curved edge bulges beyond its nodes
            near = np.flatnonzero(((point >= low - reach) & (point <= high + reach)).all(axis=1))
            for row, xi in zip(near, mapping.inverse(batch.cell, X[near], point) if len(near) else (), strict=True):
                found.append((max(batch.cell.outside(xi), 1e-9), batch.numbers[row], batch, row, xi))
        distance, _, *place = min(found, key=lambda entry: entry[:2], default=(1, 0))
        if distance > 1e-3:
            raise ModelError(
                f"The point ({', '.join(f'{c:g}' for c in point)}) is outside the mesh. Choose one in an element."
            )
        return tuple(place)

    def _divided(self, parts: int, into: Callable[[Cell], Cell]) -> tuple["Mesh", Array]:
        """Return the mesh of new elements, and the old element that each lies in."""
        dimension = self.nodes.shape[1]
        shares = sum(
            len(b.nodes) * (into(b.cell).order * parts) ** dimension / (b.cell.simplex * (4 * dimension - 7) + 1)
            for b in self._batches
        )
        inputs.within_limit(int(dimension * shares))  # about so many unknowns; a box holds 2 triangles or 6 tetrahedra
        prints, points, parents = [], [], []
        for cell, numbers, nodes in self._batches:
            xi = subdivision.pattern(cell, into(cell), parts)
            prints.append(subdivision.fingerprints(cell, nodes, xi, parts, self._marks))
            points.append((cell.N(xi).reshape(-1, nodes.shape[1]) @ self.nodes[nodes]).reshape(-1, cell.dimension))
            parents.append(np.repeat(numbers, len(xi)))
        old = self._marks * np.uint64((2 * parts) ** 3)
        for cell, _, nodes in self._batches:
            old[nodes] = subdivision.fingerprints(cell, nodes, cell.nodes[None], parts, self._marks)
        keys, first = np.unique(np.concatenate([old, *(p.ravel() for p in prints)]), return_index=True)
        number = np.argsort(np.argsort(first))

        def numbered(found: Array) -> Array:
            return number[np.searchsorted(keys, found)]

        groups = dict(self.groups)
        for name, group in self.groups.items():
            for face, _, _ in self._faces(group)[:1]:
                corners = np.vstack([b.nodes[:, : len(face.linear.nodes)] for b in self._faces(group)])
                triangles = into(self._batches[0].cell).name == "Tet4"
                xi = subdivision.pattern(face, CELLS["T3"] if triangles else face.linear, parts)
                groups[name] = numbered(subdivision.fingerprints(face, corners, xi, parts, self._marks))
                if group.shape[1] == 1:  # a list of nodes stays one, with the new nodes on its edges
                    groups[name] = np.union1d(group, groups[name])
        elements = numbered(prints[0]) if len(prints) == 1 else [row for p in prints for row in numbered(p).tolist()]
        return Mesh(np.vstack([self.nodes, *points])[np.sort(first)], elements, groups), np.concatenate(parents)
