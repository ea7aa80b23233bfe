"""The small motions of a rigid body: u = u₀ + θ × r."""

import numpy as np

from ..core import Array


def motions(arms: Array) -> Array:
    """Return how points move in the three shifts and three turns, as (point, its own six, the body's six)."""
    moved = np.tile(np.eye(6), (len(arms), 1, 1))
    for axis, turn in enumerate(np.eye(3)):
        moved[:, :3, 3 + axis] = np.cross(turn, arms)
    return moved


def leaders(rows: Array) -> tuple[list[int], Array]:
    """Choose early rows of which all are sums. Return their numbers, and each row's share of each."""
    chosen: list[int] = []
    rest = rows.copy()
    sizes = np.linalg.norm(rest, axis=1)
    while sizes.max() > 1e-9:
        row = int(np.argmax(sizes > 0.2 * sizes.max()))
        chosen.append(row)
        along = rest[row] / sizes[row]
        rest -= np.outer(rest @ along, along)
        sizes = np.linalg.norm(rest, axis=1)
    return chosen, rows @ np.linalg.pinv(rows[chosen])


def geometric(points: Array, forces: Array) -> Array:
    """Return the geometric stiffness of a rigid body that puts `forces`, (point, direction), on its points.

    Turning by θ moves each point by ½·θ × (θ × r) more than θ × r, and the forces work on that. For a bar it is N/L.
    """
    directions = forces.shape[1]
    arms = points - points.mean(axis=0)
    size = abs(arms).max() or 1.0
    turns = motions(arms / size)[:, :directions, 3:].reshape(-1, 3)
    to_theta = np.linalg.pinv(turns, rcond=1e-9) / size
    products = np.zeros((3, 3))
    products[:directions] = forces.T @ arms
    on_theta = (products + products.T) / 2 - np.trace(products) * np.eye(3)
    return to_theta.T @ on_theta @ to_theta
