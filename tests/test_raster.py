"""Painted fields hold the values of their triangles."""

import numpy as np
import pytest
from matplotlib.path import Path

from fem_lessons.show.vocabulary.colouring import painted, shades
from fem_lessons.show.vocabulary.raster import sampled

WIDTH = 40
HEIGHT = 30
CENTRES = np.stack(np.meshgrid(np.arange(WIDTH) + 0.5, np.arange(HEIGHT) + 0.5), axis=-1)
SQUARE = np.array([[(0, 0), (1, 0), (1, 1)], [(0, 0), (1, 1), (0, 1)]], dtype=float)


@pytest.mark.parametrize("seed", range(5))
def test_each_pixel_shows_the_plane_of_the_last_triangle_over_it(seed):
    draws = np.random.default_rng(seed)
    triangles = draws.uniform(-10, 50, (8, 3, 2))
    values = draws.uniform(-5, 5, (8, 3))
    expected = np.full((HEIGHT, WIDTH), np.nan)
    for corners, own in zip(triangles, values, strict=True):
        plane = np.linalg.solve(np.c_[corners, np.ones(3)], own)
        inside = Path(corners).contains_points(CENTRES.reshape(-1, 2)).reshape(HEIGHT, WIDTH)
        expected[inside] = (CENTRES @ plane[:2] + plane[2])[inside]
    assert sampled(triangles, values, WIDTH, HEIGHT) == pytest.approx(expected, abs=1e-3, nan_ok=True)


def test_neighbours_leave_no_gap_where_their_edge_meets_the_centres_of_pixels():
    triangles = HEIGHT * SQUARE
    assert sampled(triangles, triangles[..., 0], HEIGHT, HEIGHT) == pytest.approx(CENTRES[:, :HEIGHT, 0])


def test_triangles_without_area_paint_nothing():
    flat = np.array([[(1, 2), (9, 2), (5, 2)], [(3, 1), (3, 9), (3, 5)], [(4, 4)] * 3], dtype=float)
    assert np.isnan(sampled(flat, np.eye(3), WIDTH, HEIGHT)).all()


@pytest.mark.parametrize("bands", [11, 17, 20])
def test_the_pointer_reads_the_values_whatever_the_number_of_colours(bands):
    image = painted(SQUARE, 300 + 100 * SQUARE[..., 0], (300, 400), 80, shades("temperature", bands))
    row = image.readings()[0]
    assert row == pytest.approx(300 + 100 * (np.arange(len(row)) + 0.5) / len(row), abs=1e-3)
