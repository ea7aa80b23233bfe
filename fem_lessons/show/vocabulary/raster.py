"""A value that is linear over each triangle, read at the centre of every pixel.

Agg's shaded triangles are slower, and their 256 greys fray the edges of colour bands.
"""

import numpy as np

from ...core import Array


def sampled(triangles: Array, values: Array, width: int, height: int) -> Array:
    """Return the image, NaN where no triangle lies. Corners are in pixels, and later triangles cover earlier ones."""
    upward = (np.argsort(triangles[..., 1], axis=1) + 3 * np.arange(len(triangles))[:, None]).ravel()
    x, y, value = (part.ravel()[upward] for part in (triangles[..., 0] - 0.5, triangles[..., 1] - 0.5, values))
    first_row, rows = _whole_numbers(y[::3], y[2::3], height)
    lowest = np.repeat(np.arange(0, len(y), 3), rows)
    row = _counted_on(first_row, rows)

    def crossing(below: Array, above: Array) -> tuple[Array, Array]:
        share = (row - y[below]) / (y[above] - y[below])
        return x[below] + share * (x[above] - x[below]), value[below] + share * (value[above] - value[below])

    # A row of pixels crosses a triangle's tallest edge, and one of the other two.
    short = lowest + (row >= y[lowest + 1])
    (a, at_a), (b, at_b) = crossing(lowest, lowest + 2), crossing(short, short + 1)
    slope = (at_b - at_a) / np.where(a == b, 1, b - a)
    first, pixels = _whole_numbers(np.minimum(a, b), np.maximum(a, b), width)
    # From here on there is a number for each pixel, so they are short and changed in place.
    found = _counted_on(0 * first, pixels).astype(np.float32)
    found *= np.repeat(slope.astype(np.float32), pixels)
    found += np.repeat((at_a + slope * (first - a)).astype(np.float32), pixels)
    image = np.full(height * width, np.nan, dtype=np.float32)
    image[_counted_on(row * width + first, pixels)] = found
    return image.reshape(height, width)


def _whole_numbers(low: Array, high: Array, limit: int) -> tuple[Array, Array]:
    """Return the first of the whole numbers from each low to below its high, and how many there are."""
    first, beyond = (np.ceil(end).clip(0, limit).astype(int) for end in (low, high))
    return first, beyond - first


def _counted_on(first: Array, counts: Array) -> Array:
    """Return first, first + 1, … for each count, all in a row."""
    numbers = np.repeat((first + counts - counts.cumsum()).astype(np.int32), counts)
    numbers += np.arange(len(numbers), dtype=np.int32)
    return numbers
