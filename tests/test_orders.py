"""Shape functions, Gauss rules, elements of higher order, errors and rates."""

import numpy as np
import pytest
from numpy.testing import assert_allclose
from pytest import approx

from fem_lessons import Bar, Distributed, Fixed, Force, ModelError, Springs, convergence, gauss, shape_functions

BASES = ["lagrange", "hierarchic"]
X = np.linspace(0, 2, 17)


def bar(nodes, q=10, **arguments):
    return Bar(nodes, **{"EA": 1, "supports": [Fixed(0)], "loads": [Distributed(qx=q)]} | arguments)


def wavy(**arguments):
    """Return the bar whose displacement is sin x."""
    return bar([0, 1, 2], loads=[Distributed(qx=np.sin), Force(fx=np.cos(2), at=2)], **arguments)


@pytest.mark.parametrize("order", [1, 2, 3, 6, 12])
def test_lagrange_functions_are_nodal_and_complete(order):
    nodes = np.linspace(0, 2, order + 1)
    assert_allclose(shape_functions("lagrange", nodes, order=order, h=2), np.eye(order + 1), atol=1e-10)
    N, B = (shape_functions("lagrange", X, order=order, h=2, derivative=n) for n in (0, 1))
    assert_allclose(N @ np.vander(nodes, order + 1), np.vander(X, order + 1), atol=1e-8)
    assert_allclose(B @ nodes**order, order * X ** (order - 1), atol=1e-7)


def test_lagrange_functions_of_uneven_nodes():
    assert shape_functions("lagrange", X, nodes=[0, 0.5, 2], h=2)[:, 1] == approx(X * (X - 2) / (0.5 * -1.5))


def test_hermite_functions():
    ends = [shape_functions("hermite", x, h=2, derivative=n) for x in (0, 2) for n in (0, 1)]
    assert_allclose(ends, np.eye(4), atol=1e-14)
    for n, cubic in enumerate([X**3, 3 * X**2, 6 * X, 6 + 0 * X]):
        assert shape_functions("hermite", X, h=2, derivative=n) @ [0, 0, 8, 12] == approx(cubic)


def test_hierarchic_functions_keep_the_lower_ones():
    N = shape_functions("hierarchic", X, order=5, h=2)
    assert_allclose(N[:, :3].T, [1 - X / 2, X / 2, X * (X - 2)], atol=1e-14)
    assert_allclose(N[:, :5], shape_functions("hierarchic", X, order=4, h=2), atol=1e-14)
    assert_allclose(N[[0, -1], 2:], 0, atol=1e-14)


@pytest.mark.parametrize("count", [1, 2, 3, 5, 8])
def test_gauss_rule_is_exact_to_its_degree_and_no_further(count):
    xi, weights = gauss(count)
    errors = [abs(weights @ xi**n - (1 + (-1) ** n) / (n + 1)) for n in range(2 * count + 1)]
    assert max(errors[:-1]) < 1e-14 and errors[-1] > 1e-5


def test_bubble_element():
    EA, h, q = 7, 3, 5
    model = bar([0, h], q, EA=EA, order=2, basis="hierarchic")
    assert_allclose(model.element_stiffness(0), EA / h * np.array([[1, -1, 0], [-1, 1, 0], [0, 0, h**4 / 3]]))
    assert model.element_load(0) == approx([q * h / 2, q * h / 2, -q * h**3 / 6])


def test_quadratic_lagrange_element():
    EA, h, q = 7, 3, 5
    model = bar([0, h], q, EA=EA, order=2)
    assert_allclose(model.element_stiffness(0), EA / (3 * h) * np.array([[7, -8, 1], [-8, 16, -8], [1, -8, 7]]))
    assert model.element_load(0) == approx(q * h / 6 * np.array([1, 4, 1]))
    assert model.location(0).tolist() == [0, 2, 1]


def test_bubbles_make_the_uniformly_loaded_bar_exact():
    result = bar([0, 1, 2], EA=4, loads=[Distributed(qx=10), Force(fx=20, at=2)], order=2, basis="hierarchic").solve()
    assert 4 * result.u == approx([0, 35, 60, -5, -5])
    assert 4 * result.displacement(X) == approx(40 * X - 5 * X**2)
    assert result.normal_force(X, "fe") == approx(40 - 10 * X)


def test_no_bubble_is_coupled_to_another_function():
    k = bar([0, 2], order=6, basis="hierarchic").element_stiffness(0)
    assert np.count_nonzero(k[2:]) == np.count_nonzero(k.diagonal()[2:]) == 5


@pytest.mark.parametrize("order", [2, 5, [1, 3], [4, 2]])
def test_both_bases_give_one_solution(order):
    first, second = (wavy(EA=lambda x: 1 + x, order=order, basis=basis).solve() for basis in BASES)
    assert len(first.u) == 1 + np.broadcast_to(order, 2).sum()
    assert first.displacement(X) == approx(second.displacement(X), abs=1e-12)
    assert first.reactions.fx[0] == approx(-1)


def test_orders_follow_their_elements_into_a_finer_mesh():
    model = bar([0, 1, 2], order=[1, 3])
    assert list(model.refined(2).order) == [1, 1, 3, 3]
    assert list(model.replace(supports=[Fixed(0.5)]).order) == [1, 1, 3]


def test_errors_of_linear_elements():
    result = bar([0, 1, 2], EA=4).solve()  # the error is q·x·(h − x)/(2·EA) in each element
    for exact in None, lambda x: (20 * x - 5 * x**2) / 4:
        assert result.error("L2", exact) == approx(np.sqrt(2 / 30) * 10 / 8)
        assert result.error("energy", exact) == approx(np.sqrt(2 * 100 / (12 * 4)))


@pytest.mark.parametrize("order", [1, 2, 3])
def test_energy_of_the_error_is_the_error_of_the_energy(order):
    result = wavy(order=order).solve()
    assert result.error("energy") ** 2 == approx(1 + np.sin(4) / 4 - 2 * result.strain_energy)


@pytest.mark.parametrize("basis", BASES)
@pytest.mark.parametrize("order", [1, 2, 3, 4])
def test_h_refinement(order, basis):
    model = wavy(order=order, basis=basis)
    assert convergence(model, lambda r: r.error("L2", np.sin), exact=0).rate == approx(order + 1, abs=0.02)
    assert convergence(model, lambda r: r.error("energy"), exact=0).rate == approx(order, abs=0.02)


@pytest.mark.parametrize("basis", BASES)
def test_p_refinement_gains_a_factor_with_every_order(basis):
    errors = np.array([wavy(order=order, basis=basis).solve().error("L2", np.sin) for order in range(1, 9)])
    assert (errors[1:] < errors[:-1] / 5).all()


@pytest.mark.parametrize("basis", BASES)
@pytest.mark.parametrize("length", [1e-6, 1, 1e4])
def test_highest_order_in_any_units(basis, length):
    result = bar([0, length, 2 * length], 1 / length**2, order=16, basis=basis).solve()
    assert result.displacement(X * length) == approx(2 * X - X**2 / 2, abs=1e-7)


def test_study_without_the_exact_value():
    study = convergence(bar([0, 2]), lambda result: result.strain_energy, [1, 3, 9])
    assert study.unknowns.tolist() == [1, 3, 9]
    assert (study.rate, study.extrapolated) == approx((2, 400 / 3))
    settled = convergence(bar([0, 2]), lambda result: result.displacement(2))
    assert np.isnan(settled.rate) and settled.extrapolated == approx(20)


@pytest.mark.parametrize(
    ("job", "message"),
    [
        (lambda: wavy(order=0), "order"),
        (lambda: wavy(order=1.5), "whole number"),
        (lambda: wavy(order=17), "from 1 to 16"),
        (lambda: wavy(order=[1, 2, 3]), "3 values for 2 elements"),
        (lambda: wavy(basis="hermite"), "'hierarchic'"),
        (lambda: wavy().solve().error("H1"), "'energy'"),
        (lambda: wavy().solve().error("L2", "sin(x)"), "must take x"),
        (lambda: shape_functions("spline", 0), "'hermite'"),
        (lambda: shape_functions("lagrange", 0, h=0), "positive"),
        (lambda: shape_functions("lagrange", 0, nodes=[0, 0, 1]), "different positions"),
        (lambda: gauss(0), "from 1 to 100"),
        (lambda: convergence(wavy(), lambda r: r.u[1], [1, 2, 3]), "one factor"),
        (lambda: convergence(wavy(), lambda r: r.u), "not a number"),
        (lambda: convergence(wavy(), "L2"), "function"),
        (lambda: convergence(Springs([[0, 1]], k=1), lambda r: r.u[1]), "no mesh"),
    ],
)
def test_bad_input(job, message):
    with pytest.raises(ModelError, match=message):
        job()
