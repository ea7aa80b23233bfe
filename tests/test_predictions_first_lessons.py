"""The predictions of lessons 01 to 04: the option that is marked right is the one that the solver bears out."""

import numpy as np
import pytest
from pytest import approx

from fem_lessons import (
    Bar,
    Distributed,
    Fixed,
    Force,
    Mixed,
    ModelError,
    Ode,
    Slope,
    Springs,
    Support,
    Value,
    gauss,
    shape_functions,
)
from fem_lessons.practice.kinds import Parts
from fem_lessons.practice.predictions import bar, shapes, springs, weak_form

PADS = Springs([[0, 1], [1, 2], [2, 3]], k=[100, 200, 100], supports=[Fixed(0), Fixed(3)], loads=[Force(fx=500, at=2)])
TIE = Bar([0, 2], E=200e6, A=lambda x: 100e-6 * (1 + x), supports=[Fixed(0)], loads=[Force(fx=20, at=2)])


def marked(make, part=None):
    question = make().asked[part] if part else make()
    return list(question.options)["abcd".index(question.answer)]


def accepts(make, part, curve):
    return make().asked[part].verdict(curve).right


@pytest.mark.parametrize(
    "make", [getattr(lesson, name) for lesson in (springs, bar, weak_form, shapes) for name in lesson.__all__]
)
def test_each_answer_gets_its_own_reply(make):
    problem = make()
    for question in problem.asked.values() if isinstance(problem, Parts) else [problem]:
        assert question.verdict(question.right_answer()).right
        for reply, wrong in question.wrong_answers().items():
            assert reply in question.verdict(wrong).slips


def test_the_stiffer_way_takes_more():
    assert PADS.solve().R[[0, 3]] == approx([-200, -300])
    assert PADS.replace(k=[100, 1e8, 100]).solve().R[0] == approx(-250, rel=1e-4)
    assert marked(springs.three_springs, "wall") == "The right one."
    assert "a half" in marked(springs.three_springs, "share")


def test_a_fourth_spring_changes_four_entries():
    four = Springs([[0, 1], [1, 2], [2, 3], [1, 3]], k=[100, 200, 100, 50])
    changed = [f"({row}, {column})" for row, column in np.argwhere(four.K != PADS.K)]
    assert marked(springs.one_at_a_time) == f"{', '.join(changed[:-1])} and {changed[-1]}."


def test_a_dead_end_rides_along():
    branch = Springs(
        [[3, 1], [1, 2], [2, 4], [1, 0]], k=[100, 200, 300, 400], loads=[Force(fx=50, at=0), Force(fx=-80, at=2)]
    )
    near, far = (branch.replace(supports=[Fixed(3), Support(4, ux=moved)]).solve() for moved in (0.5, 1))
    assert far.forces.N[3] == approx(near.forces.N[3])
    assert far.u[1] > near.u[1]
    assert marked(springs.moving_wall) == "It stays, though node 1 moves."


@pytest.mark.parametrize("nodes", [[0, 1, 2, 3, 4, 5], [2, 0, 5, 1, 4, 3]])
def test_numbers_change_neither_the_tip_nor_the_count_of_entries(nodes):
    row = Springs(
        [nodes[e : e + 2] for e in range(5)], k=100, supports=[Fixed(nodes[0])], loads=[Force(fx=100, at=nodes[-1])]
    )
    assert row.solve().u[nodes[-1]] == approx(5)
    assert np.count_nonzero(row.K) == 16
    assert marked(springs.renumbered, "tip") == "Just as far."
    assert "as many" in marked(springs.renumbered, "entries")


def test_the_energy_is_lowest_at_the_solution():
    trials = np.array([[0, u1, u2, 0] for u1 in np.arange(-1, 5.1, 0.5) for u2 in np.arange(-1, 5.1, 0.5)])
    _, u1, u2, _ = min(trials, key=lambda u: u @ PADS.K @ u / 2 - u @ PADS.F)
    assert f"u₁ = {u1:g} mm and u₂ = {u2:g} mm" in marked(springs.energy_bowl)


def test_balanced_loads_need_one_wall():
    balanced = PADS.replace(supports=[Fixed(0)], loads=[Force(fx=-300, at=1), Force(fx=300, at=2)])
    u = balanced.solve().u
    assert approx(0, abs=1e-9) == balanced.solve().R
    assert balanced.K @ (u + 7) == approx(balanced.F, abs=1e-9)
    with pytest.raises(ModelError):
        balanced.replace(supports=[]).solve()
    assert "carries nothing" in marked(springs.without_walls, "one")
    assert "many solutions" in marked(springs.without_walls, "none")


def test_the_rod_is_exact_at_its_nodes_alone():
    loads = [Distributed(qx=80), Force(fx=20, at=0.4), Force(fx=5, at=1.2)]
    rod = Bar([0, 0.4, 1.2], EA=[1e5, 6e4], supports=[Fixed(0)], loads=loads).solve()
    assert rod.displacement([0.4, 1.2]) == approx(rod.displacement([0.4, 1.2], "exact"))
    assert rod.displacement(0.8) < 0.95 * rod.displacement(0.8, "exact")
    assert "At the nodes" in marked(bar.stepped_rod, "exact")
    assert accepts(bar.stepped_rod, "force", ([0, 0.4, 0.4, 1.2], [121, 89, 69, 5]))


@pytest.mark.parametrize(("part", "start"), [("shares", 0), ("opposed", -12)])
def test_the_shares_of_a_sloping_load(part, start):
    first, second = Bar([0, 3], EA=1, loads=[Distributed(qx=[start, 12])]).F
    assert marked(bar.sharing, part) == f"{first:g} kN and {second:g} kN.".replace("-", "−")


@pytest.mark.parametrize(("quantity", "share", "words"), [("u", 1 / 4, "a quarter"), ("N", 1 / 2, "a half")])
def test_how_the_errors_fall(quantity, share, words):
    def error(n):
        result = Bar([0, 2], EA=1, supports=[Fixed(0)], loads=[Distributed(qx=10)]).refined(n).solve()
        return abs(result.curve(quantity, "fe").points(640)[1] - result.curve(quantity, "exact").points(640)[1]).max()

    assert error(4) / error(2) == approx(share, rel=0.01)
    assert words in marked(bar.refinement, quantity)


@pytest.mark.parametrize("n", [1, 2, 5])
def test_a_narrowing_bar_is_too_stiff_too(n):
    narrowing = Bar([0, 2], E=1, A=lambda x: 1 - x / 4, supports=[Fixed(0)], loads=[Force(fx=1, at=2)])
    assert narrowing.refined(n).solve().displacement(2) < 4 * np.log(2)
    assert "Too small" in marked(bar.taper)


def test_the_pile_is_squeezed_hardest_at_its_foot():
    pile = Bar(
        [0, 4, 8, 12], EA=3e6, supports=[Fixed(0)], loads=[Distributed(qx=[-60, 0]), Force(fx=-300, at=12)]
    ).solve()
    assert accepts(bar.pile, "force", pile.curve("N", "exact"))
    assert -660 < pile.normal_force(0, "fe") < -300
    assert "understates" in marked(bar.pile, "peak")


def test_the_residual_of_a_parabola():
    x = np.linspace(0, 1, 401)
    assert accepts(weak_form.feel_the_residual, "start", (x, 12 * x + np.polynomial.Polynomial([0, 6, -1]).deriv(2)(x)))
    assert "one point only" in marked(weak_form.feel_the_residual, "vanish")
    readings = [np.maximum(0, 1 - abs(x - centre) / 0.2) @ (12 * x - 6) for centre in (0.3, 0.5, 0.7)]
    assert np.sign(np.round(readings, 6)).tolist() == [-1, 0, 1]
    assert "in the middle" in marked(weak_form.probe)


def test_the_best_parabola_misses_the_energy_and_the_tip_force():
    loads = [Distributed(qx=[0, 12]), Force(fx=2, at=1)]
    best = Bar([0, 1], EA=1, supports=[Fixed(0)], loads=loads, order=2).solve()
    assert best.potential_energy == approx(-19.5)
    assert best.normal_force(1, "fe") == approx(3)
    assert "Not quite" in marked(weak_form.tune_by_hand, "lowest")
    assert "The tests" in marked(weak_form.tune_by_hand, "tests")


def test_a_row_of_hats_has_three_entries():
    assert np.count_nonzero(Bar(np.linspace(0, 1, 7), EA=1).K[1:, 1:], axis=1).max() == 3
    assert marked(weak_form.hats_or_powers) == "Three."


def test_only_a_value_is_met_exactly():
    value, slope, mixed = (
        Ode([0, 0.5, 1], b=-1, f=-4, left=Value(0), right=right).solve()
        for right in (Value(1), Slope(1), Mixed(1, 1, 1))
    )
    assert value.value(1) == approx(1)
    assert slope.slope(1) != approx(1, abs=0.1)
    assert mixed.value(1) + mixed.slope(1) != approx(1, abs=0.1)
    assert marked(weak_form.your_equation) == "Only y = 1."


def test_a_slope_enters_through_a_alone():
    def change(a):
        steep, gentle = (Ode([-2, -1, 0], a=a, c=1, left=Value(0), right=Slope(slope)).F for slope in (-5, 1))
        return gentle[-1] - steep[-1]

    assert [change(a) for a in (1, 1e-3)] == approx([6, 6e-3])
    assert "just as it is" in marked(weak_form.lost_condition)


def test_order_wins_on_the_smooth_tie():
    results = [TIE.replace(order=p).refined(n).solve() for n, p in [(4, 1), (2, 2), (1, 4)]]
    assert np.argmin([abs(result.stress(0, "fe") - 200e3) for result in results]) == 2
    assert results[2].error("energy") < results[0].error("energy") / 5
    assert "order 4" in marked(shapes.spend_the_unknowns)
    assert "Raising the order" in marked(shapes.two_roads, "smooth")


@pytest.mark.parametrize("p", [1, 4])
def test_a_step_gives_every_order_the_same_rate(p):
    stepped = TIE.replace(A=lambda x: np.where(x < 2 / 3, 100e-6, 300e-6), order=p)
    coarse, fine = (stepped.refined(n).solve().error("energy") for n in (8, 32))
    assert np.log2(coarse / fine) / 2 == approx(0.5, abs=0.05)
    assert "the same rate" in marked(shapes.two_roads, "step")


def test_quadratic_functions():
    assert shape_functions("lagrange", np.linspace(0, 1, 9), order=2).sum(axis=1) == approx(1)
    assert "level line" in marked(shapes.sum_of_shapes)
    x = np.linspace(0, 3, 121)
    away = np.minimum(abs(x - 1), 1)
    assert accepts(shapes.two_views, "shared", (x, (1 - away) * (1 - 2 * away)))
    assert marked(shapes.two_views, "middle") == "One element."


def test_bubbles_are_negative_and_uncoupled():
    loads = [Distributed(qx=10), Force(fx=20, at=2)]
    bubbled = Bar([0, 1, 2], EA=1, supports=[Fixed(0)], loads=loads, order=2, basis="hierarchic")
    assert bubbled.solve().u[3:] == approx([-5, -5])
    assert bubbled.K[3, 4] == 0
    assert marked(shapes.add_the_bubble, "sign") == "Negative."
    assert "the same" in marked(shapes.add_the_bubble, "other")


def test_the_long_element_gains_more_from_an_unknown():
    ode = Ode([-1, 0, 2], b=lambda x: -x, f=2, left=Value(1), right=Value(-1), basis="hierarchic")
    assert ode.replace(order=[1, 3]).solve().error("L2") < ode.replace(order=[2, 2]).solve().error("L2")
    assert "long" in marked(shapes.raise_the_order)


@pytest.mark.parametrize("degree", [4, 5])
def test_three_gauss_points_are_needed_and_enough(degree):
    two, three = (weights @ (1 + points) ** degree for points, weights in (gauss(2), gauss(3)))
    exact = 2 ** (degree + 1) / (degree + 1)
    assert two != approx(exact)
    assert three == approx(exact)
    assert marked(shapes.gauss_points) == "Three for both."


def test_even_nodes_swing_near_the_ends():
    xi = np.linspace(-1, 1, 241)

    def error(p):
        hill = 1 / (1 + 25 * np.linspace(-1, 1, p + 1) ** 2)
        return abs(shape_functions("lagrange", xi + 1, h=2, order=p) @ hill - 1 / (1 + 25 * xi**2))

    assert error(16).max() > 10 * error(6).max()
    assert abs(xi[error(16).argmax()]) > 0.9
    assert "near the two ends" in marked(shapes.runge)
