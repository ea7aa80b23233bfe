"""Lines of equal value over triangles, and the numbers written on them."""

from typing import NamedTuple

import numpy as np
from scipy.spatial import KDTree

from ...core import Array
from .look import INK
from .numbers import decimal
from .views import Label, Mark

FONT = 11


class Contours(NamedTuple):
    """Straight `pieces`, (piece, end, xy), with the higher values on their right.

    Each is `of` one of the `levels`, and lies in one of the `triangles`.
    """

    levels: Array
    pieces: Array
    of: Array
    triangles: Array


def contours(triangles: Array, values: Array, levels: Array) -> Contours:
    """Return where values that are linear over anticlockwise triangles, (triangle, corner, xy), cross rising levels."""
    passed = np.searchsorted(levels, values)  # how many levels lie below each corner
    first = np.minimum(np.minimum(passed[:, 0], passed[:, 1]), passed[:, 2])
    counts = np.maximum(np.maximum(passed[:, 0], passed[:, 1]), passed[:, 2]) - first
    rows = np.repeat(np.arange(len(counts)), counts)
    of = first[rows] + np.arange(len(rows)) - (counts.cumsum() - counts)[rows]
    above = passed[rows] > of[:, None]
    next_above = above[:, [1, 2, 0]]
    ends = []
    for crossed in ~above & next_above, above & ~next_above:
        a = crossed.argmax(axis=1)
        b = (a + 1) % 3
        share = (levels[of] - values[rows, a]) / (values[rows, b] - values[rows, a])
        ends.append(triangles[rows, a] + share[:, None] * (triangles[rows, b] - triangles[rows, a]))
    return Contours(levels, np.stack(ends, axis=1), of, rows)


def round_step(span: float, count: float) -> float:
    """Return the round step that divides a span into about so many parts."""
    wanted = span / count
    steps = 10.0 ** np.floor(np.log10(wanted)) * np.array([1, 2, 5, 10])
    return float(steps[abs(np.log(steps / wanted)).argmin()])


def multiples(step: float, low: float, high: float) -> Array:
    """Return the multiples of a step that lie between two values, and not on them."""
    return step * np.arange(np.floor(low / step + 1e-6) + 1, np.ceil(high / step - 1e-6))


def level_labels(lines: Contours, avoided: Array, scale: float, digits: int = 4) -> list[Mark]:
    """Write each level once, where its line has room and near the last label, so that the numbers form a row.

    The labels keep off the `avoided` points. `scale` is about the number of pixels to a unit of length.
    """
    if not len(lines.of):
        return []
    every = slice(None, None, 1 + len(lines.of) // 500)
    places = lines.pieces[every].mean(axis=1)
    of = lines.of[every]
    shape = scale * np.array([1 / 17, 1 / 9])  # in these measures, a label reaches about 1 from its centre
    points = places * shape
    tree = KDTree(avoided * shape, balanced_tree=False)
    clear = tree.query(points, p=np.inf, distance_upper_bound=1.6)[0].clip(max=1.6)
    texts = _distinct(lines.levels, digits)
    taken = np.full(len(points), np.inf)
    last = points.mean(axis=0)
    marks: list[Mark] = []
    for level in np.unique(of):
        own = np.flatnonzero(of == level)
        own = own[:: 1 + len(own) // 40]
        others = points[abs(of - level) == 1]
        room = np.maximum(abs(points[own, :1] - others[:, 0]), abs(points[own, 1:] - others[:, 1]))
        score = 4 * clear[own] + 3 * room.min(axis=1, initial=1.2) - 0.08 * np.hypot(*(points[own] - last).T)
        free = taken[own] > 2
        if not free.any():
            continue
        best = own[np.where(free, score.round(6), -np.inf).argmax()]
        last = points[best]
        taken = np.minimum(taken, np.maximum(abs(points[:, 0] - last[0]), abs(points[:, 1] - last[1])))
        marks.append(Label(places[best, 0], places[best, 1], texts[level], INK, (0, 0), size=FONT, optional=True))
    return marks


def _distinct(levels: Array, fewest: int) -> list[str]:
    """Return the levels with enough digits to tell them apart."""
    levels = np.where(abs(levels) < 1e-9 * abs(levels).max(), 0, levels)
    for digits in range(fewest, 12):
        texts = [decimal(level, digits) for level in levels]
        if len(set(texts)) == len(texts):
            break
    return texts
