"""Making new elements out of old ones: smaller, of higher order, or of another shape."""

from collections.abc import Callable
from itertools import permutations
from typing import Any

import numpy as np

from ..common import inputs
from ..core import Array, ModelError
from ..core.cells import CELLS, Cell
from ..models.mesh import Batch, Mesh


def divided_mesh(mesh: Mesh, parts: int) -> tuple[Mesh, Array]:
    """Return the mesh with every edge divided into equal parts, and the old element that each new one lies in."""
    return _divided(mesh, inputs.whole(parts, "The number of parts", 1), lambda cell: cell)


def quadratic_mesh(mesh: Mesh) -> Mesh:
    if mesh.nodes.shape[1] == 3:
        raise ModelError("Solid elements are linear only. Use refined() for more accuracy.")
    return _divided(mesh, 1, lambda cell: CELLS["T6" if cell.simplex else "Q9"])[0]


def pattern(cell: Cell, into: Cell, parts: int) -> Array:
    """Return the master coordinates of the nodes of each new element inside an old one, (new element, node, ξ)."""
    d = cell.dimension
    origins = np.indices((parts,) * d).reshape(d, -1).T[:, None]
    if into.simplex:  # a walk along the edges of a cube, one direction after another, outlines a simplex
        walks = [
            np.cumsum(np.vstack([np.zeros(d), np.eye(d)[list(order)]]), axis=0) for order in permutations(range(d))
        ]
        corners = np.concatenate([origins + walk for walk in walks]) / parts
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
        corners[inverted] = corners[inverted][:, [2, 1, 0, 3] if d == 3 else into.linear.mirrored]
    return into.linear.N(into.nodes) @ corners


def fingerprints(cell: Cell, elements: Array, xi: Array, parts: int, marks: Array) -> Array:
    """Return a number for each new node that neighbours agree on: the corners' `marks`, mixed as they are interpolated."""
    weights = np.rint(cell.linear.N(xi) * (2 * parts) ** 3).astype(np.uint64)
    return np.einsum("snc,ec->esn", weights, marks[elements[:, : weights.shape[-1]]]).reshape(-1, xi.shape[1])


def _between(group: Array, batch: Batch, into: Callable[[Cell], Cell], parts: int) -> Array:
    """Mark the nodes of the new elements whose place depends on no other corners than those in a list of nodes."""
    cell = batch.cell
    depends = abs(cell.linear.N(pattern(cell, into(cell), parts))) > 1e-9
    outside = ~np.isin(batch.nodes[:, : depends.shape[-1]], group)
    return ~np.einsum("snc,ec->esn", depends, outside).reshape(-1, depends.shape[1])


def _divided(mesh: Mesh, parts: int, into: Callable[[Cell], Cell]) -> tuple[Mesh, Array]:
    """Return the mesh of new elements, and the old element that each lies in."""
    dimension = mesh.nodes.shape[1]
    shares = sum(
        len(b.nodes) * (into(b.cell).order * parts) ** dimension / (b.cell.simplex * (4 * dimension - 7) + 1)
        for b in mesh._batches
    )
    inputs.within_limit(int(dimension * shares))  # about so many unknowns; a box holds 2 triangles or 6 tetrahedra
    prints, points, parents = [], [], []
    for cell, numbers, nodes in mesh._batches:
        xi = pattern(cell, into(cell), parts)
        prints.append(fingerprints(cell, nodes, xi, parts, mesh._marks))
        points.append((cell.N(xi).reshape(-1, nodes.shape[1]) @ mesh.nodes[nodes]).reshape(-1, cell.dimension))
        parents.append(np.repeat(numbers, len(xi)))
    old = mesh._marks * np.uint64((2 * parts) ** 3)
    for cell, _, nodes in mesh._batches:
        old[nodes] = fingerprints(cell, nodes, cell.nodes[None], parts, mesh._marks)
    keys, first = np.unique(np.concatenate([old, *(p.ravel() for p in prints)]), return_index=True)
    number = np.argsort(np.argsort(first))

    def numbered(found: Array) -> Array:
        return number[np.searchsorted(keys, found)]

    groups = dict(mesh.groups)
    for name, group in mesh.groups.items():
        if group.shape[1] == 1:
            between = [numbered(p[_between(group, b, into, parts)]) for p, b in zip(prints, mesh._batches, strict=True)]
            groups[name] = np.unique(np.concatenate([group.ravel(), *between]))
            continue
        if group.shape[1] < dimension:  # edges of a solid
            side = CELLS["L2"]
            corners = group
        else:
            faces = mesh._faces(group)
            if not faces:
                continue
            side = faces[0].cell.linear
            corners = np.vstack([batch.nodes[:, : len(side.nodes)] for batch in faces])
        found = fingerprints(side, corners, pattern(side, side, parts), parts, mesh._marks)
        if (keys.take(np.searchsorted(keys, found), mode="clip") != found).any():
            raise ModelError(f"The group {name!r} holds a pair of nodes that is no edge of the mesh. Mend the group.")
        groups[name] = numbered(found)
    elements: Any
    elements, parent = numbered(prints[0]), np.concatenate(parents)
    if len(prints) > 1:  # in the order of the old elements, to which lists of properties refer
        rows = [row for p in prints for row in numbered(p).tolist()]
        elements = [rows[i] for i in np.argsort(parent, kind="stable")]
    return Mesh._joined(np.vstack([mesh.nodes, *points])[np.sort(first)], elements, groups), np.sort(parent)
