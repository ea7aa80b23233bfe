"""The numbers in the prose of lesson 06 that no cell prints."""

import re
from pathlib import Path

import nbformat
import numpy as np
import pytest
from scipy.optimize import brentq

from fem_lessons import Bar, Beam, Fixed, Mass


def uniform_bar(n, order=1):
    return Bar(np.linspace(0, 2, n + 1), EA=1, rhoA=1, supports=[Fixed(0)], order=order, basis="hierarchic")


def errors(unknowns, order=1, mass="consistent"):
    exact = (2 * np.arange(unknowns) + 1) * np.pi / 4
    return uniform_bar(unknowns // order, order).modes(unknowns, mass=mass).omega / exact - 1


def test_a_fan_where_mode_1_stands_still_lowers_only_the_other_modes():
    arm = Beam([0, 2], EI=20e3, rhoA=10, supports=[Fixed(0)]).refined(10)
    assert brentq(arm.modes(2).at(1).curve("v"), 1, 2) == pytest.approx(1.6, abs=0.05)
    ratios = arm.replace(masses=[Mass(10, at=1.6)]).modes(3).omega / arm.modes(3).omega
    assert ratios[1] > 0.99
    assert max(ratios[0], ratios[2]) < 0.95


@pytest.mark.parametrize(("mass", "sign"), [("consistent", 1), ("lumped", -1)])
def test_seven_of_twenty_frequencies_are_good_and_all_err_to_one_side(mass, sign):
    error = sign * errors(20, mass=mass)
    assert (error > 0).all()
    assert (error < 0.05).sum() == 7


@pytest.mark.parametrize(("order", "gain"), [(1, 4), (2, 16)])
def test_twice_the_unknowns_divide_the_error(order, gain):
    assert errors(10, order)[0] / errors(20, order)[0] == pytest.approx(gain, rel=0.01)


@pytest.mark.parametrize(("count", "share"), [(1, 0.81), (4, 0.95)])
def test_share_of_the_tip_follows_the_fourier_series(count, share):
    tip = uniform_bar(40).modes(count).respond(0.05, 1, u0=lambda x: x / 2).u[0, -1]
    assert tip == pytest.approx(sum(8 / (np.pi * (2 * i + 1)) ** 2 for i in range(count)), abs=1e-3)
    assert round(tip, 2) == share


def test_the_bubble_makes_the_error_of_mode_0_seven_times_smaller():
    assert errors(2)[0] / errors(2, order=2)[0] == pytest.approx(7, abs=0.2)


def test_an_animation_eases_back_to_its_first_frame():
    cells = nbformat.read(Path(__file__).parent.parent / "notebooks" / "06_vibrations.ipynb", 4).cells
    [source] = re.findall(r"^def replay.*?\n\n", "\n".join(cell.source for cell in cells), re.MULTILINE | re.DOTALL)
    exec(source, names := {})
    frames = [names["replay"](np.linspace(1, -1, 37), frame) for frame in range(73)]
    assert abs(np.diff([*frames, frames[0]])).max() == pytest.approx(1 / 18)
