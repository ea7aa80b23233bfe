"""Repeated eigenvalues on the sparse path, against closed forms and a dense solver."""

import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy.linalg import eigh

from fem_lessons import Fixed, Force, Frame, Mass, Plane, Solid, Springs, box_mesh, rectangle_mesh
from fem_lessons.core import Matrix, eigen, factorise

pytestmark = pytest.mark.filterwarnings("error")


def columns(forces, parts=20, **given):
    """Return equal cantilevers, side by side, each with a force along it."""
    count = len(forces)
    nodes = [[i, y] for i in range(count) for y in (0, 1)]
    members = [[2 * i, 2 * i + 1] for i in range(count)]
    supports = [Fixed(2 * i) for i in range(count)]
    loads = [Force(fy=force, at=2 * i + 1) for i, force in enumerate(forces)]
    return Frame(nodes, members, EA=1e6, EI=1, supports=supports, loads=loads, **given).refined(parts)


def assert_lowest(model, counts, held=()):
    free = np.setdiff1d(np.arange(len(model.F)), held)
    K, M = model.K[np.ix_(free, free)], model.mass_matrix()[np.ix_(free, free)]
    squares = eigh(K, M, eigvals_only=True)
    for count in counts:
        modes = model.modes(count)
        shapes = modes.shapes[:, free]
        noise = 1e-7 * squares[max(count, 7)]
        assert_allclose(modes.omega**2, squares[:count], atol=noise)
        assert_allclose(shapes @ M @ shapes.T, np.eye(count), atol=1e-7)
        assert_allclose(shapes @ K @ shapes.T, np.diag(squares[:count]), atol=noise)


@pytest.mark.parametrize(("side", "E", "rho"), [(1, 1e3, 1), (1e-6, 2e11, 8e3), (1e4, 1e-3, 1e6)])
def test_a_free_cube_in_any_units(side, E, rho):
    assert_lowest(Solid(box_mesh(side, side, side, 4, 4, 4), E=E, nu=0.3, rho=rho), [6, 7, 11])


def test_a_square_plate_at_every_count():
    supports = [Fixed(on=side) for side in ("left", "right", "top", "bottom")]
    plate = Plane(rectangle_mesh(1, 1, 10, 10), E=1e3, nu=0.3, rho=1, supports=supports)
    rim = (abs(plate.nodes - 0.5) > 0.499).any(axis=1)
    assert_lowest(plate, range(1, 10), np.flatnonzero(np.repeat(rim, 2)))


@pytest.mark.parametrize("count", [3, 8, 11])
def test_equal_columns_buckle_alike(count):
    euler = np.pi**2 / 4 * np.repeat([1, 9], 8)
    assert_allclose(columns([-1] * 8).buckle(count).factors, euler[:count], rtol=1e-5)


@pytest.mark.parametrize("tension", [50, 1e7])
def test_columns_in_tension_do_not_hide_those_in_compression(tension):
    factors = columns([-1, tension] * 5).buckle(6).factors
    assert_allclose(factors, np.pi**2 / 4 * np.array([1] * 5 + [9]), rtol=1e-5)


def test_there_may_be_fewer_buckling_modes_than_asked_for():
    # One cubic element has two: the roots of 0.15·λ² − 5.2·λ + 12.
    factors = columns([-1, -1] + [1] * 90, parts=1).buckle(7).factors
    assert_allclose(factors, np.repeat(np.sort(np.roots([0.15, -5.2, 12])), 2))


def test_many_equal_oscillators_with_massless_nodes():
    springs = [pair for i in range(1, 400, 2) for pair in ([0, i], [i, i + 1])]
    masses = [Mass(1, at=i) for i in range(2, 401, 2)]
    modes = Springs(springs, k=8, masses=masses, supports=[Fixed(0)]).modes(12)
    assert_allclose(modes.omega, 2)
    assert_allclose(modes.shapes @ modes.M @ modes.shapes.T, np.eye(12), atol=1e-9)


@pytest.mark.parametrize("seed", range(8))
def test_any_multiplicities(seed):
    random = np.random.default_rng(seed)
    values = np.repeat(random.uniform(-1, 1, 60), random.integers(3, 12, 60))
    stiffness = 10 ** random.uniform(-3, 3, len(values))
    at = np.arange(len(values))[:, None]
    A = Matrix(len(values), [(at, (values * stiffness)[:, None, None])])
    K = Matrix(len(values), [(at, stiffness[:, None, None])])
    count = int(random.integers(2, 25))
    mu, x = eigen.largest(A, K, factorise(K), count)
    assert_allclose(mu, np.sort(values)[::-1][:count], rtol=1e-8)
    assert_allclose((x * stiffness) @ x.T, np.eye(count), atol=1e-7)
