"""Mistakes worked by hand on the exercises of lessons 05 to 08, and what each must be told."""

from itertools import product

import numpy as np
import pytest
from pytest import approx

from fem_lessons import exercise
from fem_lessons.practice.kinds import Number
from fem_lessons.practice.register import recipe, recipes

NAMES = [name for lesson in ("beam", "vibrations", "newmark", "nonlinear") for name in recipes(lesson)]


@pytest.mark.parametrize(
    ("name", "given", "words"),
    [
        ("beam.load_vector", [-18, -18, -18, 18], ["qh²/8"]),
        ("beam.load_vector", [-18, -18, -18, -18], ["qh²/8", "one sign"]),
        ("beam.load_vector", [-9, -3, -9, 3], ["half the length"]),
        ("beam.point_load", [-24, -18, -8, 6], ["lever rule"]),
        ("beam.rotation", -45 / 10000, ["qh²/8"]),
        ("beam.rotation", -45 / 4000, ["qh²/8", "unloaded span"]),
        ("beam.end_moment", -36, ["qh²/8", "pinned"]),
        ("beam.settlement", 9 - 3750, ["still in mm"]),
        ("beam.stress", 18.75e6 * 6 / (300 * 120**2), ["Depth and width"]),
        ("beam.stress", 18.75e6 / 4 * 6 / (120 * 300**2), ["half the span"]),
        ("beam.stress", 12.5e6 * 6 / (300 * 120**2), ["Depth and width", "qL²/12"]),
        ("vibrations.assemble", [[4, 2, 0], [2, 11, 1], [0, 1, 2]], ["count from 0"]),
        ("vibrations.assemble", [[4, 2, 0], [2, 6, 1], [0, 1, 5]], ["end node"]),
        ("vibrations.hertz", 1.5**0.5, ["kN with kg", "rad/s"]),
        ("newmark.first_step", 0.075 + 0.0025 * 60 / 2.5, ["spring force is missing"]),
        ("newmark.distributed", 0.125 + 0.0025 * (450 - 50) / 4, ["whole load"]),
        ("newmark.limit", 2 / (200 * (3 + 5**0.5) / 2) ** 0.5, ["end node"]),
        ("nonlinear.strain", 0.8 + 0.8**2, ["elongation", "one half"]),
        ("nonlinear.tangent", [[167 + 218, -218], [-218, 218]], ["not divided by h"]),
    ],
)
def test_a_mistake_is_named(name, given, words):
    reply = repr(exercise(name).check(given))
    assert [word for word in words if word not in reply] == [], reply


def test_the_stress_is_that_of_the_handbook():
    assert exercise("beam.stress").check(6 * (6 * 5000**2 / 8) / (120 * 300**2))


@pytest.mark.parametrize("name", NAMES)
def test_closed_forms_of_slips_agree_with_the_solver(name):
    problem = recipe(name).variant(3)
    if isinstance(problem, Number):
        for reply in problem.slips.keys() & problem.more_slips.keys():
            assert problem.more_slips[reply] == approx(problem.slips[reply]), reply


@pytest.mark.parametrize("name", ["beam.moment_diagram", "beam.deflected_shape"])
def test_every_beam_to_sketch_tells_its_slips_from_its_answer(name):
    for numbers in product(*recipe(name).choices.values()):
        assert recipe(name).make(*numbers).is_fair(), numbers


@pytest.mark.parametrize("location", [lambda e: [e, e + 1], lambda e: [e, e + 1, e + 2, e + 3]])
def test_the_location_array_of_a_bar_is_named_in_the_beam_program(location):
    def solve_beam(x, EI, q, P, held):
        K = np.zeros((2 * len(x), 2 * len(x)))
        for e in range(len(x) - 1):
            K[np.ix_(location(e), location(e))] += np.eye(4)
        return np.linalg.solve(K, P), P

    reply = repr(exercise("beam.program").check(solve_beam))
    assert "location array" in reply
    assert "2*e + 3" in reply
