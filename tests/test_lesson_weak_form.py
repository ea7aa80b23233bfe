"""The numbers that lesson 03 quotes, and its model program."""

import numpy as np
import pytest
from numpy.polynomial import Polynomial
from pytest import approx
from scipy.special import j1

from fem_lessons import Ode, Slope, Value, exercise
from fem_lessons.practice.problems.weak_form import element_matrix


@pytest.mark.parametrize(("terms", "energy"), [([8, -3], -19), ([9, -3], -19.5), ([8, 0, -2], -19.6)])
def test_energies_of_the_first_guess_of_galerkin_and_of_the_true_solution(terms, energy):
    u = Polynomial([0, *terms])
    assert (u.deriv() ** 2 / 2 - u * Polynomial([0, 12])).integ()(1) - 2 * u(1) == approx(energy)


def test_one_quadratic_element_is_galerkins_parabola():
    result = Ode([0, 1], f=lambda x: -12 * x, left=Value(0), right=Slope(2), order=2).solve()
    x = np.linspace(0, 1, 7)
    assert result.value(x) == approx(9 * x - 3 * x**2)


def test_six_hats_are_well_conditioned_and_six_powers_are_not():
    i = np.arange(1, 7)
    hats = Ode(np.linspace(0, 1, 7), left=Value(0), right=Slope(0)).K[1:, 1:]
    assert np.linalg.cond(hats) < 100
    assert np.linalg.cond(np.outer(i, i) / (i + i[:, None] - 1)) > 1e6


@pytest.mark.parametrize(("n", "zigzags"), [(4, True), (24, True), (25, False)])
def test_the_zigzag_goes_at_25_elements(n, zigzags):
    y = Ode([0, 1], a=0.1, b=-5, left=Value(0), right=Value(1)).refined(n).solve().u
    assert (np.diff(y).min() < -1e-9) == zigzags


def test_the_only_finite_slope_where_the_leading_coefficient_vanishes():
    # y = x + C·√−x·J₁(2√−x), whose second part has the slope −C at 0; y(−2) = 0 gives C.
    assert 1 - 2 / (np.sqrt(2) * j1(2 * np.sqrt(2))) == approx(-2.5338, abs=5e-5)


def test_the_model_program_agrees_with_the_solver():
    model = Ode([-1, 2], a=lambda x: 3 + 2 * x, b=-3, c=2, left=Value(0), right=Value(0))
    assert element_matrix(-1, 2, 1, 7, -3, 2) == approx(model.element_stiffness(0))


@pytest.mark.parametrize(
    ("name", "by_hand"),
    [("residual", -1), ("galerkin", 4), ("slope", [-13, -7]), ("varying", [[1, -1], [-3, 3]])],
)
def test_answers_worked_by_hand_pass(name, by_hand):
    assert exercise(f"weak_form.{name}").check(by_hand)
