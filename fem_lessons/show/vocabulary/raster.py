"""A value that is linear over each triangle, read at the centre of every pixel.

Each row of pixels crosses a triangle in a run, along which the value is a straight line. There are far fewer runs than
pixels, so all but the last step works on runs. Agg's shaded triangles are slower, and their 256 greys fray the edges of
colour bands.
"""

from typing import NamedTuple

import numpy as np

from ...core import Array

# Linux's allocator returns freed arrays to the system, unless it has seen a larger one. Fetching their pages again at
# every move would take half as long again as the painting. This array is never touched, and is freed at once.
np.empty(8_000_000, dtype=np.uint8)


class _Runs(NamedTuple):
    """Pixels from `start` to below `end`, counted row after row, whose values are `level` + `slope`·column."""

    start: Array
    end: Array
    level: Array
    slope: Array


def sampled(triangles: Array, values: Array, width: int, height: int) -> Array:
    """Return the image, NaN where no triangle lies. Corners are in pixels, and later triangles cover earlier ones."""
    runs = _uppermost(_runs(triangles, values, width, height), width * height)
    lengths = runs.end - runs.start
    image = np.repeat(runs.slope.astype(np.float32), lengths).reshape(height, width)
    image *= np.arange(width, dtype=np.float32)
    image += np.repeat(runs.level.astype(np.float32), lengths).reshape(height, width)
    return image


def _runs(triangles: Array, values: Array, width: int, height: int) -> _Runs:
    """Return the runs of all triangles, in their order."""
    upward = np.argsort(triangles[..., 1], axis=1).T + 3 * np.arange(len(triangles))
    x = triangles[..., 0].ravel()[upward] - 0.5  # (corner, triangle), with the lowest corner first
    y = triangles[..., 1].ravel()[upward] - 0.5
    value = values.ravel()[upward]

    # A row crosses the tallest edge, from corner 0 to 2, and one of the two short ones.
    tall_lean = _rate(x[2] - x[0], y[2] - y[0])
    tall_rise = _rate(value[2] - value[0], y[2] - y[0])
    short_lean = _rate(x[1:] - x[:2], y[1:] - y[:2])
    to_middle = y[1] - y[0]
    slopes = _rate(value[1] - value[0] - tall_rise * to_middle, x[1] - x[0] - tall_lean * to_middle)

    # Repeating each triangle's numbers for its rows is quicker than looking them up.
    rows = _next_whole(y, height)
    counts = rows[2] - rows[0]
    row = _counted_on(rows[0], counts)
    climbed = row - y[0].repeat(counts)
    on_tall = x[0].repeat(counts) + tall_lean.repeat(counts) * climbed
    halves = (rows[1:] - rows[:2]).T.ravel()  # the rows along each short edge
    on_short = x[:2].T.repeat(halves) + short_lean.T.repeat(halves) * (row - y[:2].T.repeat(halves))
    first = _next_whole(np.minimum(on_tall, on_short), width)
    beyond = _next_whole(np.maximum(on_tall, on_short), width)

    slope = slopes.repeat(counts)
    at_first = value[0].repeat(counts) + tall_rise.repeat(counts) * climbed + slope * (first - on_tall)
    slope *= beyond - first > 1  # one pixel needs none, and a sliver's is too steep for 32 bits
    row *= width
    return _Runs(row + first, row + beyond, at_first - slope * first, slope)


def _uppermost(runs: _Runs, size: int) -> _Runs:
    """Return runs that fill so many pixels once, in order: with what shows of the given ones, and NaN between."""
    is_cut = np.zeros(size + 1, dtype=bool)
    for places in runs.start, runs.end, [0, size]:
        is_cut[places] = True
    cuts = np.flatnonzero(is_cut)
    piece_at = np.empty(size + 1, dtype=np.int32)
    piece_at[cuts] = np.arange(len(cuts))
    first_piece = piece_at[runs.start]
    pieces = piece_at[runs.end] - first_piece
    shown = np.full(len(cuts) - 1, -1)  # the run that each piece belongs to, or else the one appended below
    shown[_counted_on(first_piece, pieces)] = np.repeat(np.arange(len(pieces)), pieces)
    return _Runs(cuts[:-1], cuts[1:], np.append(runs.level, np.nan)[shown], np.append(runs.slope, 0)[shown])


def _rate(change: Array, distance: Array) -> Array:
    """Return the change for each pixel, or 0 over a distance too short to matter."""
    return change / np.where(abs(distance) < 1e-9, np.inf, distance)


def _next_whole(numbers: Array, limit: int) -> Array:
    return np.ceil(numbers).clip(0, limit).astype(int)


def _counted_on(first: Array, counts: Array) -> Array:
    """Return first, first + 1, … for each count, all in a row."""
    numbers = np.repeat(first + counts - counts.cumsum(), counts)
    numbers += np.arange(len(numbers))
    return numbers
