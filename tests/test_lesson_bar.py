"""The numbers that lesson 02 quotes, its model programs, and the pictures of bars."""

import numpy as np
import pytest
from pytest import approx

from fem_lessons import Bar, Distributed, Fixed, Force, Support, deformed, diagrams, exercise, sketch
from fem_lessons.practice.problems.bar import inside, solve_bar
from fem_lessons.show.render.layout import draw
from fem_lessons.show.vocabulary.views import Dots, Label


def test_a_growing_load_is_shared_one_third_to_two_thirds():
    assert Bar([0, 3], EA=1, loads=[Distributed(qx=[0, 12])]).element_load(0) == approx([6, 12])


@pytest.mark.parametrize(("n", "in_u", "in_N"), [(2, 6.25, 25), (4, 1.5625, 12.5)])
def test_errors_under_a_uniform_load_in_per_cent(n, in_u, in_N):
    result = Bar([0, 2], EA=1, supports=[Fixed(0)], loads=[Distributed(qx=10)]).refined(n).solve()
    x = np.linspace(0, 2, 65)
    assert 100 * abs(result.displacement(x) - (20 * x - 5 * x**2)).max() / 20 == approx(in_u)
    assert 100 * abs(result.normal_force(x, "fe") - (20 - 10 * x)).max() / 20 == approx(in_N)


def test_one_element_recovers_the_force_at_the_foot_of_the_pile():
    u, R = solve_bar([0, 12], [3e6], [-30], [0, -300])
    assert (R, inside(0, 12, 3e6, -30, u)[2]) == approx((660, -660))


def test_the_model_programs_agree_with_the_solver():
    loads = [Distributed(qx=10), Force(fx=40, at=0.4), Force(fx=5, at=1.2)]
    result = Bar([0, 0.4, 1.2], EA=[1e5, 8e4], supports=[Fixed(0)], loads=loads).solve()
    u, R = solve_bar([0, 0.4, 1.2], [1e5, 8e4], [10, 10], [0, 40, 5])
    assert [*u, R] == approx([*result.u, result.R[0]])
    expected = result.displacement(0.7), result.normal_force(0.7, "fe"), result.normal_force(0.7)
    assert inside(0.3, 0.8, 8e4, 10, u[1:]) == approx(expected)


def test_the_load_on_the_support_node_is_named_when_it_is_forgotten():
    task = exercise("bar.reaction")
    assert task.check(-40)
    assert "the 5 kN of distributed load that sits on the support node" in repr(task.check(-35))


@pytest.mark.parametrize("sign", [1, -1])
@pytest.mark.parametrize(
    "supports",
    [[Fixed(0)], [Fixed(3)], [Fixed(1), Support(2, kx=50)], [Support(0, kx=50), Support(3, ux=0.1)]],
    ids=["left", "right", "inner", "spring and prescribed"],
)
def test_every_load_and_reaction_is_written_on_the_picture(supports, sign):
    loads = [Force(fx=7 * sign, at=0), Force(fx=9 * sign, at=1.5), Force(fx=4 * sign, at=3), Distributed(qx=2)]
    result = Bar([0, 1, 2, 3], EA=[100, 200, 100], supports=supports, loads=loads).solve()
    for picture, reactions in (sketch(result, units="kN m"), 0), (deformed(result, units="kN m"), len(supports)):
        words = [getattr(item, "text", "") for item in draw(picture).items]
        assert {"7 kN", "9 kN", "4 kN", "q = 2 kN/m"} <= set(words)
        assert sum(text.startswith("R = ") for text in words) == reactions


def test_a_squeezed_element_is_never_drawn_inside_out():
    result = Bar([0, 0.02, 1], EA=[1, 1e4], supports=[Fixed(0)], loads=[Force(fx=-1, at=1)]).solve()
    nodes = next(mark for mark in deformed(result).marks if isinstance(mark, Dots))
    assert (np.diff(nodes.x) > 0).all()


def test_a_level_extreme_is_written_in_the_middle_of_its_stretch():
    result = Bar([0, 1, 2], EA=1, supports=[Fixed(0)], loads=[Distributed(qx=10), Force(fx=20, at=2)]).solve()
    marks = diagrams(result, "N", methods="fe", model=False).marks
    assert {mark.text: mark.x for mark in marks if isinstance(mark, Label)} == approx({"35": 0.5, "25": 1.5})
