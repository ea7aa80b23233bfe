"""Things in space as the viewer sees them: where they lie on the page, and what hides them."""

from functools import lru_cache

import numpy as np

from ...core import Array
from .raster import sampled
from .steady import viewpoint

Angles = tuple[float, float]

DEPTH_PIXELS = 360  # across the map of depths
POINTS_PER_PIECE = 12  # at which a straight piece of a line is tested


@lru_cache(maxsize=8)
def _directions(turn: float, tilt: float) -> Array:
    turn, tilt = np.radians([turn, tilt])
    right = np.array([np.cos(turn), 0, -np.sin(turn)])
    forward = np.array([np.sin(turn) * np.cos(tilt), np.sin(tilt), np.cos(turn) * np.cos(tilt)])
    return np.c_[right, np.cross(forward, right), forward]


def seen(points: Array, angles: Angles | None = None) -> Array:
    """Return points or directions as x and y on the page, and how near they are. The y axis stays upright."""
    return points @ _directions(*(angles or viewpoint()))


def toward() -> Array:
    """Return the direction in which the viewer stands."""
    return _directions(*viewpoint())[:, 2]


class Veil:
    """Opaque triangles, (triangle, corner, 3), which hide what lies behind them. All points are as `seen` gives them."""

    def __init__(self, triangles: Array) -> None:
        triangles = np.nan_to_num(triangles)
        triangles = triangles[np.argsort(triangles[..., 2].mean(axis=1))]
        corners = np.asfortranarray(triangles.reshape(-1, 3))  # quicker to reduce
        self._low = corners.min(axis=0)
        self._pixel = np.ptp(corners, axis=0).max() / DEPTH_PIXELS or 1
        in_pixels = (triangles - self._low) / self._pixel
        nearness = sampled(in_pixels[..., :2], in_pixels[..., 2], DEPTH_PIXELS, DEPTH_PIXELS)
        self._nearness = np.pad(nearness, 2, constant_values=np.nan)

    def hides(self, points: Array) -> Array:
        """Tell for each point whether all the pixels round it show something nearer."""
        in_pixels = np.nan_to_num((points - self._low) / self._pixel)
        column = in_pixels[..., 0].clip(-1, DEPTH_PIXELS).astype(int) + 2
        row = in_pixels[..., 1].clip(-1, DEPTH_PIXELS).astype(int) + 2
        width = self._nearness.shape[1]
        pixel = row * width + column
        around = [self._nearness.take(pixel + i * width + j) for i in (-1, 0, 1) for j in (-1, 0, 1)]
        return np.min(around, axis=0) > in_pixels[..., 2] + 3

    def cut(self, lines: Array) -> Array:
        """Return what can be seen of lines, (line, point, 3), as straight pieces, (piece, end, xy)."""
        pieces = np.stack([lines[:, :-1], lines[:, 1:]], axis=2).reshape(-1, 2, 3)
        share = np.linspace(0, 1, POINTS_PER_PIECE)[:, None]
        points = (1 - share) * pieces[:, :1] + share * pieces[:, 1:]
        hidden = self.hides(points)
        whole = hidden.sum(axis=1) == 0
        piece, start = np.nonzero(~hidden[:, :-1] & ~hidden[:, 1:] & ~whole[:, None])
        bits = np.stack([points[piece, start], points[piece, start + 1]], axis=1)
        return np.concatenate([pieces[whole], bits])[..., :2]
