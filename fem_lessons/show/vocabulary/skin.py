"""The part of a mesh that can be seen, flat on the page: a plane mesh itself, or a solid's faces toward the viewer."""

from typing import NamedTuple
from weakref import WeakKeyDictionary

import numpy as np

from ...core import Array, mapping
from ...core.cells import BY_SHAPE, CELLS
from ...meshing.region import Batch, Region
from ...meshing.subdivision import pattern
from .space import Veil, seen, toward

MOST_COMPARED = 2_000_000  # pairs of a face and a node, to tell whether a solid is convex


def flat(points: Array) -> Array:
    """Return points or directions as they lie on the page. In space, y stays up and z comes toward the viewer."""
    return points if points.shape[-1] == 2 else seen(points)[..., :2]


def visible(region: Region, nodes: Array) -> list[Batch]:
    """Return the elements of a plane mesh, or the faces of a solid that can be seen, the far ones first."""
    if nodes.shape[1] == 2:
        return region.batches
    found = _facing(region, nodes)
    veil = _veil(region, nodes)
    if veil is not None:
        points = seen(nodes)
        for number, batch in enumerate(found):
            tested = batch.cell.N(np.vstack([batch.cell.nodes, batch.cell.rule()[0]])) @ points[batch.nodes]
            found[number] = batch.only((~veil.hides(tested)).sum(axis=1) > 0)
    return found


def _facing(region: Region, nodes: Array) -> list[Batch]:
    found = []
    for cell, numbers, faces in region.faces():
        front = np.flatnonzero(mapping.outward(cell, nodes[faces], cell.nodes.mean(axis=0)[None])[:, 0] @ toward() > 0)
        nearness = nodes[faces[front]].mean(axis=1) @ toward()
        front = front[np.argsort(nearness.round(12), kind="stable")]
        found.append(Batch(cell, numbers[front], faces[front]))
    return found


def _veil(region: Region, nodes: Array) -> Veil | None:
    """Return the faces of a solid as a veil, if one part of it can hide another."""
    if nodes.shape[1] == 2 or _is_convex(region):
        return None
    points = seen(nodes)
    return Veil(np.vstack([_triangles(batch, points) for batch in _facing(region, nodes)]))


def _triangles(faces: Batch, points: Array) -> Array:
    """Return flat triangles that follow the faces, (triangle, corner, 3). Curved faces take several."""
    if faces.cell.order == 1:
        corners = [[0, 1, 2]] if faces.cell.simplex else [[0, 1, 2], [0, 2, 3]]
        return np.vstack([points[faces.nodes[:, own]] for own in corners])
    xi = pattern(faces.cell, CELLS["T3"], 4 if len(faces.nodes) < 300 else 2)
    return (faces.cell.N(xi.reshape(-1, 2)) @ points[faces.nodes]).reshape(-1, 3, 3)


_CONVEX: WeakKeyDictionary[Region, bool] = WeakKeyDictionary()


def _is_convex(region: Region) -> bool:
    """Tell whether no node lies in front of any face. A solid too large to try counts as not convex."""
    if region not in _CONVEX:
        _CONVEX[region] = all(_lies_behind(region, batch) for batch in region.faces())
    return _CONVEX[region]


def _lies_behind(region: Region, faces: Batch) -> bool:
    points = region.nodes[region.used]
    if len(points) * len(faces.nodes) > MOST_COMPARED:
        return False
    corners = region.nodes[faces.nodes]
    normals = mapping.outward(faces.cell, corners, faces.cell.centre)[:, 0]
    ahead = (points @ normals.T).max(axis=0) - (corners.mean(axis=1) * normals).sum(axis=1)
    return bool((ahead <= 1e-3 * np.ptp(points, axis=0).max() * np.linalg.norm(normals, axis=1)).all())


def in_sight(region: Region, nodes: Array) -> Array:
    """Tell for each node whether it can be seen."""
    shown = np.full(len(nodes), False)
    for batch in region.batches if nodes.shape[1] == 2 else _facing(region, nodes):
        shown[batch.nodes] = True
    veil = _veil(region, nodes)
    return shown if veil is None else shown & ~veil.hides(seen(nodes))


class Cover(NamedTuple):
    """What hides some of a solid's edges, and its nodes as they are seen."""

    veil: Veil
    points: Array


def cover(region: Region, nodes: Array) -> Cover | None:
    veil = _veil(region, nodes)
    return None if veil is None else Cover(veil, seen(nodes))


def broken(lines: Array | list[Array]) -> tuple[Array, Array]:
    """Return x and y of lines, (line, point, xy), with a NaN after each. In a list they may differ in length."""
    gaps = np.full((len(lines), 1, 2), np.nan)
    if isinstance(lines, list):
        x, y = np.vstack([part for pair in zip(lines, gaps, strict=True) for part in pair]).T
    else:
        x, y = np.concatenate([lines, gaps], axis=1).reshape(-1, 2).T
    return x, y


def edges(batches: list[Batch], page: Array, rim: bool = False, under: Cover | None = None) -> tuple[Array, Array]:
    """Return x and y of every edge once, broken by NaN, or of the `rim` alone. Edges with a middle node are curved."""
    parts = []
    for order in {batch.cell.order for batch in batches}:
        sides = np.vstack([b.nodes[:, b.cell.faces].reshape(-1, order + 1) for b in batches if b.cell.order == order])
        sides = sides[_once(sides, len(page), rim)]
        along = np.linspace(-1, 1, 2 if order == 1 else 3 if len(sides) > 300 else 9)[:, None]
        N = BY_SHAPE[1, order + 1].N(along)
        lines = N @ page[sides] if under is None else under.veil.cut(N @ under.points[sides])
        parts.append(broken(lines))
    x, y = np.hstack(parts)
    return x, y


def _once(sides: Array, node_count: int, rim: bool) -> Array:
    """Return a row for each edge among the sides of elements, or for each on the `rim`, which has one element."""
    keys = np.minimum(sides[:, 0], sides[:, 1]) * node_count + np.maximum(sides[:, 0], sides[:, 1])
    order = np.argsort(keys, kind="stable")
    ordered = keys[order]
    is_new = np.ones(len(keys) + 1, dtype=bool)
    is_new[1:-1] = ordered[1:] != ordered[:-1]
    return order[is_new[:-1] & is_new[1:]] if rim else order[is_new[:-1]]


def outlines(batch: Batch, page: Array) -> tuple[Array, Array]:
    """Return x and y of a closed loop round each element, to fill."""
    cell = batch.cell
    along = np.linspace(-1, 1, 2 if cell.order == 1 else 7)[:-1, None]
    loops = (BY_SHAPE[1, cell.order + 1].N(along) @ page[batch.nodes[:, cell.faces]]).reshape(len(batch.nodes), -1, 2)
    return broken(loops)


def spread(indices: Array, page: Array, spacing: float) -> Array:
    """Return those of the points that keep about this distance from each other."""
    kept: list[int] = []
    indices = indices[:: 1 + len(indices) // 200]
    x, y = page[indices].T
    close = (np.maximum(abs(x - x[:, None]), abs(y - y[:, None])) < 0.99 * spacing).tolist()
    for i, near in enumerate(close):
        if not any(near[j] for j in kept):
            kept.append(i)
    return indices[kept]
