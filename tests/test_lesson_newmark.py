"""The numbers that lesson 07 quotes, against closed forms, and its model program."""

import numpy as np
from pytest import approx

from fem_lessons import Bar, Fixed, Force, Mass, Springs
from fem_lessons.practice.problems.newmark import newmark

BAR = Bar([0, 2], EA=100, rhoA=1, supports=[Fixed(0)])


def pulled(time):
    return BAR.replace(loads=[Force(fx=5, at=2, time=time)])


def test_a_sudden_force_doubles_and_a_ramp_of_one_period_does_not():
    for time, peak in (None, 0.2), (lambda t: np.minimum(t / 0.8, 1), 0.1):
        assert pulled(time).refined(40).respond(0.005, 480).u[:, -1].max() == approx(peak, rel=0.02)


def test_one_step_of_the_oscillator():
    oscillator = Springs([[0, 1]], k=np.pi**2, supports=[Fixed(0)], masses=[Mass(1, at=1)])
    assert oscillator.respond(0.1, 1, u0=[0, 1]).u[1, 1] == approx(0.95184, abs=5e-6)
    assert np.cos(0.1 * np.pi) == approx(0.95106, abs=5e-6)


def test_the_limit_of_ten_lumped_elements():
    run = BAR.refined(10).respond(0.02, 1, beta=0, mass="lumped")
    assert run.critical_dt == approx(0.02 / np.sin(19 * np.pi / 40), rel=1e-5)


def test_damped_resonance_is_ten_times_the_share_of_the_first_mode():
    omega = 2.5 * np.pi
    run = pulled(lambda t: np.sin(omega * t)).refined(10).respond(0.01, 1600, damping=(0.1 * omega, 0))
    assert run.u[:, -1].max() / 0.1 == approx(10 * 8 / np.pi**2, rel=0.01)


def test_one_element_per_step_carries_a_pulse_exactly():
    pile = pulled(lambda t: -np.heaviside(np.round(0.06 - t, 9), 0.5)).refined(50)
    N = 100 * np.diff(pile.respond(0.004, 200, beta=0, mass="lumped").u) / 0.04
    assert N[30] == approx(np.repeat([0, -5, 0], [20, 15, 15]), abs=1e-8)
    assert (N.min(), N[130].max()) == approx((-10, 5))


def test_lumping_leaves_the_bubbles_without_mass():
    linear = pulled(lambda t: t).refined(2)
    hierarchic = linear.replace(order=2, basis="hierarchic")
    tips = [model.respond(0.005, 100, mass="lumped").u[:, 2] for model in (linear, hierarchic)]
    assert tips[1] == approx(tips[0], abs=1e-10)


def test_the_model_program():
    M, K = np.array([[4, 1], [1, 2]]) / 6, np.array([[200, -100], [-100, 100]])
    F = np.outer(np.sin([0, 1, 2]), [1, 5 / 6])
    assert newmark(M, K, F, np.zeros(2), np.zeros(2), 0.1, 1 / 4, 1 / 2)[2] == approx(
        [0.00952568, 0.01447297], abs=1e-8
    )
