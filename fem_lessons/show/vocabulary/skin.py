"""The part of a mesh that can be seen, flat on the page: a plane mesh itself, or a solid's faces toward the viewer."""

import numpy as np

from ...core import Array, mapping
from ...core.cells import BY_SHAPE
from ...meshing.region import Batch, Region

_TURN, _TILT = np.radians([32, 22])
RIGHT = np.array([np.cos(_TURN), 0, -np.sin(_TURN)])
TOWARD = np.array([np.sin(_TURN) * np.cos(_TILT), np.sin(_TILT), np.cos(_TURN) * np.cos(_TILT)])
UP = np.cross(TOWARD, RIGHT)


def flat(points: Array) -> Array:
    """Return points or directions as they lie on the page. In space, y stays up and z comes toward the viewer."""
    return points if points.shape[-1] == 2 else points @ np.c_[RIGHT, UP]


def visible(region: Region, nodes: Array) -> list[Batch]:
    if nodes.shape[1] == 2:
        return region.batches
    found = []
    for cell, numbers, faces in region.faces():
        front = np.flatnonzero(mapping.outward(cell, nodes[faces], cell.nodes.mean(axis=0)[None])[:, 0] @ TOWARD > 0)
        nearness = nodes[faces[front]].mean(axis=1) @ TOWARD
        front = front[np.argsort(nearness.round(12), kind="stable")]  # far ones first
        found.append(Batch(cell, numbers[front], faces[front]))
    return found


def broken(lines: Array | list[Array]) -> tuple[Array, Array]:
    """Return x and y of lines, (line, point, xy), with a NaN after each. In a list they may differ in length."""
    gaps = np.full((len(lines), 1, 2), np.nan)
    if isinstance(lines, list):
        x, y = np.vstack([part for pair in zip(lines, gaps, strict=True) for part in pair]).T
    else:
        x, y = np.concatenate([lines, gaps], axis=1).reshape(-1, 2).T
    return x, y


def edges(batches: list[Batch], page: Array, rim: bool = False) -> tuple[Array, Array]:
    """Return x and y of every edge once, broken by NaN, or of the `rim` alone. Edges with a middle node are curved."""
    parts = []
    for order in {batch.cell.order for batch in batches}:
        sides = np.vstack([b.nodes[:, b.cell.faces].reshape(-1, order + 1) for b in batches if b.cell.order == order])
        keys = np.minimum(sides[:, 0], sides[:, 1]) * len(page) + np.maximum(sides[:, 0], sides[:, 1])
        _, first, counts = np.unique(keys, return_index=True, return_counts=True)
        sides = sides[first[counts == 1] if rim else first]
        along = np.linspace(-1, 1, 2 if order == 1 else 3 if len(sides) > 300 else 9)[:, None]
        points = BY_SHAPE[1, order + 1].N(along) @ page[sides]
        parts.append(broken(points))
    x, y = np.hstack(parts)
    return x, y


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
