"""Laws that start level or vertically, and plastic flow between moving supports, against statics."""

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal

from fem_lessons import (
    Bar,
    ConvergenceError,
    Distributed,
    Fixed,
    Force,
    MechanismError,
    ModelError,
    Ode,
    Pin,
    Plastic,
    PowerLaw,
    Roller,
    Support,
    Truss,
    Value,
)

pytestmark = pytest.mark.filterwarnings("error")

LOOSE_END = Bar([0, 1, 2], EA=10, supports=[Fixed(0)], loads=[Force(fx=1, at=1)])
KING_POST = Truss(
    [[0, 0], [4, 0], [8, 0], [4, 3]],
    [[0, 1], [1, 2], [0, 3], [2, 3], [1, 3]],
    EA=100,
    supports=[Pin(0), Roller(2)],
    loads=[Force(fy=-6, at=3)],
)
EXPONENTS = [0.2, 0.5, 2, 3, 7]


def own_law(E, p):
    return lambda strain: E * np.sign(strain) * abs(strain) ** p


def ways(E, p):
    yield {"material": PowerLaw(p)}
    yield {"material": PowerLaw(p), "start": "zero", "line_search": True}
    yield {"material": own_law(E, p)}
    yield {"material": own_law(E, p), "start": "zero"}


@pytest.mark.parametrize("p", EXPONENTS)
def test_a_truss_with_an_unloaded_member(p):
    for options in ways(100, p):
        assert_allclose(KING_POST.solve_nonlinear(**options).forces.N[:, 0], [4, 4, -5, -5, 0], atol=1e-5)


@pytest.mark.parametrize("p", EXPONENTS)
@pytest.mark.parametrize("E", [10, 2e5])
def test_a_bar_with_an_unloaded_end(E, p):
    for options in ways(E, p):
        assert_allclose(LOOSE_END.replace(EA=E).solve_nonlinear(**options).u[1:], (1 / E) ** (1 / p), rtol=1e-6)


@pytest.mark.parametrize("p", [0.3, 3])
def test_loading_unloading_and_reversing(p):
    run = KING_POST.solve_nonlinear(material=PowerLaw(p), factors=[0, 1, 0, -1])
    for step, factor in enumerate(run.factors):
        assert_allclose(run.at(step).forces.N[:, 0], factor * np.array([4, 4, -5, -5, 0]), atol=1e-3)


@pytest.mark.parametrize("p", [0.3, 3])
def test_displacement_control(p):
    run = LOOSE_END.solve_nonlinear(material=PowerLaw(p), control=(1, "ux"), displacements=[0.1, 0.2])
    assert_allclose(run.factors, 10 * np.array([0.1, 0.2]) ** p, rtol=1e-6)


def test_a_law_for_tension_alone():
    run = LOOSE_END.solve_nonlinear(material=lambda strain: 10 * np.sqrt(strain))
    assert_allclose(run.u, [0, 0.01, 0.01])


def test_forces_that_overflow_are_not_taken_for_equilibrium():
    bar = Bar([0, 1, 2], EA=100, supports=[Fixed(0), Fixed(2)], loads=[Distributed(qx=6)]).refined(7)
    assert_allclose(bar.solve_nonlinear(material=PowerLaw(10)).forces.N, bar.solve().forces.N, atol=1e-5)


@pytest.mark.parametrize("parts", [1, 5])
def test_plastic_flow_between_moving_supports(parts):
    bar = Bar([0, 1, 2], EA=1000, supports=[Fixed(0), Support(2, ux=0.5)], loads=[Force(fx=0.1, at=1)])
    run = bar.refined(parts).solve_nonlinear(material=Plastic(1))
    assert_allclose(run.normal_force([0.5, 1.5]), [1, 0.9], rtol=1e-6)
    assert run.displacement(1) == pytest.approx(0.5 - 0.9 / 1000)


@pytest.mark.parametrize("line_search", [None, True])
def test_collapse_and_mechanisms_are_still_reported(line_search):
    with pytest.raises(ConvergenceError, match="beyond collapse") as caught:
        LOOSE_END.solve_nonlinear(material=Plastic(0.7), line_search=line_search)
    assert caught.value.run.factors[-1] == pytest.approx(0.7, rel=0.02)
    with pytest.raises(ConvergenceError):
        LOOSE_END.solve_nonlinear(material=lambda strain: 0.9 * np.tanh(strain), line_search=line_search)
    with pytest.raises(ConvergenceError):  # a rope is pushed
        LOOSE_END.solve_nonlinear(material=lambda strain: np.maximum(strain, 0), factors=[-1], line_search=line_search)
    with pytest.raises(MechanismError):
        KING_POST.replace(supports=[Pin(0)]).solve_nonlinear(material=PowerLaw(2), line_search=line_search)


def test_plain_newton_is_left_alone_where_it_works_or_is_asked_for():
    pulled = LOOSE_END.replace(loads=[Force(fx=1, at=2)])
    first = pulled.solve_nonlinear(material=PowerLaw(2)).iterations[0]
    assert_allclose(first.u, [0, 0.55, 1.1])  # ε = 0.1 + (1 − 10·0.1²)/(20·0.1)
    with pytest.raises(ConvergenceError, match="tangent is singular"):
        LOOSE_END.solve_nonlinear(material=PowerLaw(2), line_search=False)


def test_each_searched_iteration_records_its_length():
    run = LOOSE_END.solve_nonlinear(material=PowerLaw(3))
    assert_array_equal(list(run._newton.lengths), np.arange(len(run.iterations)))
    first, length = run.iterations[0], run._newton.lengths[0]
    assert length < 1
    assert_allclose((first.u - first.start)[1:], length * np.linalg.solve(first.tangent, first.residual), rtol=1e-6)


def test_a_boundary_value_problem_with_a_line_search():
    ode = Ode(np.linspace(0, 1, 17), f=lambda x: x, left=Value(0), right=Value(-1), order=4)
    assert ode.solve_nonlinear(lambda x, y, p: y**2, line_search=True).value(0.5) == pytest.approx(-0.52359914)


def test_line_search_is_true_or_false():
    with pytest.raises(ModelError, match="True or False"):
        LOOSE_END.solve_nonlinear(line_search="no")
