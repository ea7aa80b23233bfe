"""The numerics under every model, against numpy's dense algebra and closed forms."""

import subprocess
import sys

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from numpy.polynomial import Polynomial
from numpy.testing import assert_allclose
from scipy.linalg import LinAlgError

from fem_lessons.core import linear, shapes, singular
from fem_lessons.core.cells import CELLS
from fem_lessons.core.errors import listing
from fem_lessons.core.line import Line
from fem_lessons.core.quadrature import gauss
from fem_lessons.core.system import Constraints, Matrix

pytestmark = pytest.mark.filterwarnings("error")

SPRING = np.array([[1.0, -1], [-1, 1]])


def random_matrix(pairs, size, seed=0):
    """Return a positive definite matrix as a sum of element matrices, and the same sum written out."""
    root = np.random.default_rng(seed).normal(size=(len(pairs), 2, 2))
    k, dense = root @ root.mT + np.eye(2), np.zeros((size, size))
    for at, entries in zip(pairs, k, strict=True):
        dense[np.ix_(at, at)] += entries
    return Matrix(size, [(np.array(pairs), k)]), dense


def chain(order):
    return np.column_stack([order[:-1], order[1:]])


@pytest.mark.parametrize("count", [1, 2, 3, 4, 12])
def test_gauss_rule_is_exact_up_to_its_degree(count):
    xi, weights = gauss(count)
    for degree in range(2 * count):
        assert weights @ xi**degree == pytest.approx(0 if degree % 2 else 2 / (degree + 1), abs=1e-14)
    assert weights @ xi ** (2 * count) < 2 / (2 * count + 1)


@given(st.floats(0, 1), st.floats(0.01, 100))
def test_linear_shapes_reproduce_a_straight_line(s, h):
    d = np.array([3, 3 + 2 * h])
    assert shapes.lagrange(1, np.array(s), np.array(h)) @ d == pytest.approx(3 + 2 * s * h)
    assert shapes.lagrange(1, np.array(s), np.array(h), 1) @ d == pytest.approx(2)


@given(st.integers(0, 1000))
def test_every_form_of_a_matrix_is_the_same_sum(seed):
    rng = np.random.default_rng(seed)
    K, dense = random_matrix([rng.permutation(6)[:2] for _ in range(9)], 6, seed)
    u = rng.normal(size=6)
    assert_allclose(K.dense(), dense)
    assert_allclose(K.sparse().toarray(), dense)
    assert_allclose(K.diagonal(), np.diag(dense))
    assert_allclose(K @ u, dense @ u)


def test_constraints_strike_out_and_tie_degrees_of_freedom():
    K, dense = random_matrix(chain(np.arange(4)), 4)
    constraints = Constraints(np.array([-1, 0, 0, 1]), np.array([0, 0.6, 0.8, 1]), np.zeros(4), np.zeros(4))
    Z, forces = np.array([[0, 0], [0.6, 0], [0.8, 0], [0, 1]]), np.array([1.0, 2, 3, 4])
    reduced = K.reduced(constraints)
    assert_allclose(constraints.basis.toarray(), Z)
    assert_allclose(constraints.reduce(forces), Z.T @ forces)
    assert_allclose(constraints.expand(forces[:2]), Z @ forces[:2])
    assert_allclose(reduced.dense(), Z.T @ dense @ Z)
    assert_allclose(reduced.diagonal(), np.diag(Z.T @ dense @ Z))
    assert_allclose(linear.factorise(reduced)(forces[:2]), np.linalg.solve(Z.T @ dense @ Z, forces[:2]))


@pytest.mark.parametrize(
    "pairs",
    [
        chain(np.arange(600)),
        chain(np.random.default_rng(0).permutation(600)),
        [[0, node] for node in range(1, 600)],
    ],
    ids=["a band", "a band once renumbered", "no band in any order"],
)
def test_each_way_of_factorising_solves_the_equations(pairs):
    K, dense = random_matrix(pairs, 600)
    b = np.random.default_rng(1).normal(size=(600, 2))
    solve = linear.factorise(K)
    assert_allclose(dense @ solve(b), b, atol=1e-10)
    assert_allclose(dense @ solve(b[:, 0]), b[:, 0], atol=1e-10)


def test_a_singular_matrix_is_refused():
    with pytest.raises(LinAlgError):
        linear.factorise(Matrix(2, [(np.array([[0, 1]]), SPRING[None])]))


def test_bandwidth_ignores_what_is_struck_out():
    assert linear.bandwidth(Matrix(9, [(np.array([[0, 3], [8, -1], [-1, -1]]), np.ones((3, 2, 2)))])) == 3


def test_null_space_has_one_motion_for_each_loose_part():
    K = Matrix(6, [(np.array([[0, 1], [2, 3], [4, 5]]), np.array([1e-9, 1, 1e9])[:, None, None] * SPRING)])
    constraints = Constraints(np.arange(6) - 1, np.array([0.0, 1, 1, 1, 1, 1]), np.zeros(6), np.zeros(6))
    motions = singular.null_space(K, np.ones(6, dtype=bool), constraints.basis, most=4)
    assert len(motions) == np.linalg.matrix_rank(motions) == 2
    assert_allclose(motions[:, 0::2], motions[:, 1::2], atol=1e-9)


def test_a_line_integrates_each_element_across_its_cuts():
    line = Line(np.array([0.0, 1, 3]), 4, cuts=[0.25, 1 + 1e-12, 2])
    assert_allclose(line.breaks, [0, 0.25, 1, 2, 3])
    assert_allclose(line.integral(line.x**7), [1 / 8, (3**8 - 1) / 8])
    running = line.running_integral(3 * line.x**2, np.array([5.0, 1]), np.array([0, 0, 0, 10.0]))
    assert_allclose(running, line.x**3 + 5 * (line.x < 1) + 10 * (line.x > 2))


@pytest.mark.parametrize(
    ("function", "integral"),
    [(np.exp, np.e**2 - 1), (np.sqrt, 2**2.5 / 3), (lambda x: abs(x - 0.7), 1.09), (lambda x: 1.0 * (x > 0.7), 1.3)],
)
def test_a_line_resolves_kinks_jumps_and_roots(function, integral):
    line = Line(np.array([0.0, 2]), 2, functions=[function])
    assert_allclose(line.integral(function(line.x)), integral, rtol=1e-10)


@given(st.lists(st.integers(-9, 9), min_size=6, max_size=6))
def test_a_curve_gives_the_values_and_extremes_of_its_polynomial(coefficients):
    p, line = Polynomial(coefficients), Line(np.array([-1, 0.3, 1]), 6)
    curve, x = line.curve(p(line.x)), np.linspace(-1, 1, 11)
    candidates = p(np.clip([-1, 1, *p.deriv().trim().roots().real], -1, 1))
    assert_allclose(curve(x), p(x), atol=1e-11)
    assert_allclose((2 * curve)(x), 2 * p(x), atol=1e-11)
    assert_allclose([curve.min.value, curve.max.value], [candidates.min(), candidates.max()], atol=1e-9)
    assert_allclose(p(curve.max.at), curve.max.value, atol=1e-9)


def test_listing():
    assert [listing(range(count), 3) for count in (1, 2, 3, 5)] == ["0", "0 and 1", "0, 1 and 2", "0, 1, 2 and 2 more"]


def test_solving_imports_nothing_slow():
    program = """
import sys
from fem_lessons import Bar, Distributed, Fixed, Springs
Springs([[0, 1]], k=1, supports=[Fixed(0)]).solve().forces
Bar([0, 1], EA=1, supports=[Fixed(0)], loads=[Distributed(qx=1)]).solve().curve("u", "exact").max
print(sorted({"matplotlib", "ipywidgets", "sympy", "IPython"} & set(sys.modules)))
"""
    assert subprocess.run([sys.executable, "-c", program], capture_output=True, text=True, check=True).stdout == "[]\n"


def test_shape_functions_that_are_kept_cannot_be_spoilt():
    xi = np.zeros((1, 2))
    CELLS["Q4"].N(xi)[:] = 7
    assert_allclose(CELLS["Q4"].N(xi), [[0.25] * 4])
    xi[:] = 1
    assert_allclose(CELLS["Q4"].N(xi), [[0, 0, 1, 0]])
