"""The numbers that lesson 18 quotes, against closed forms, and its exercises and model program."""

import numpy as np
import pytest
from pytest import approx

from fem_lessons import (
    Bar,
    Beam,
    Fixed,
    Force,
    Frame,
    Heat,
    LackOfFit,
    Pin,
    Plane,
    Roller,
    Support,
    Temperature,
    TemperatureChange,
    Truss,
    exercise,
    rectangle_mesh,
    ring_mesh,
)
from fem_lessons.practice.problems.thermal import solve_warm_bar

STEEL = {"E": 200e3, "nu": 0.3, "alpha": 12e-6}


@pytest.mark.parametrize(("ks", "L", "share"), [(1e-2, 30, 0), (1e5, 30, 0.5), (1e12, 30, 1), (1e12, 60, 1)])
def test_the_rail_trades_growth_for_stress(ks, L, share):
    ends = [Support(0, kx=ks), Support(L, kx=ks)]
    rail = Bar([0, L], E=200e6, A=7500e-6, alpha=12e-6, supports=ends, loads=[TemperatureChange(40)]).solve()
    assert rail.normal_force(0) == approx(-720 * share, abs=1e-3)
    assert rail.stress(0) / 1000 == approx(-96 * share, abs=1e-3)
    assert 1000 * (rail.u[1] - rail.u[0]) == approx(14.4 * (1 - share), abs=1e-3)


def test_the_model_program_agrees_with_the_package():
    x = np.array([0, 1, 3, 3.5])
    EA = np.array([1e5, 2e5, 5e4])
    alpha = np.array([12e-6, 23e-6, 10e-6])
    dT = np.array([50, -20, 10])
    u, forces = solve_warm_bar(x, EA, alpha, dT, np.array([0, 7, 0, 0]), [0, 3])
    loads = [TemperatureChange(dT), Force(fx=7, at=1)]
    result = Bar(x, EA=EA, alpha=alpha, supports=[Fixed(0), Fixed(3.5)], loads=loads).solve()
    assert u == approx(result.u)
    assert forces == approx(result.forces.N[:, 0])


@pytest.mark.parametrize("start", [0, 5, 20])
def test_a_sunny_third_gives_a_third_of_the_force(start):
    dT = np.zeros(30)
    dT[start : start + 10] = 40
    _, forces = solve_warm_bar(np.arange(31.0), np.full(30, 1.5e6), np.full(30, 12e-6), dT, np.zeros(31), [0, 30])
    assert forces == approx(-240)


def test_the_deck():
    deck = Beam([0, 24], EI=2e6, alpha=1e-5, supports=[Pin(0), Roller(24)], loads=[TemperatureChange(gradient=15)])
    assert deck.solve().displacement(12) == approx(0.0108)
    assert deck.solve().moment([0, 7, 12]) == approx([0, 0, 0], abs=1e-9)
    assert deck.element_load(0) == approx([0, 300, 0, -300])
    held = deck.replace(supports=[Pin(0), Roller(12), Roller(24)]).solve()
    assert held.moment(12) == approx(450)
    assert held.reactions.fy[1] == approx(-75)
    assert deck.replace(supports=[Pin(0), Roller(20), Roller(24)]).solve().moment(20) == approx(450)


def test_the_three_bars():
    warm = TemperatureChange(40, element=1)
    joints = [[0, 0], [-3, 4], [0, 4], [3, 4]]
    truss = Truss(joints, [[1, 0], [2, 0], [3, 0]], EA=1e5, alpha=1e-5, supports=[Pin(1), Pin(2), Pin(3)], loads=[warm])
    sinks = 40 / (1e5 / 4 + 2 * 0.8**2 * 1e5 / 5)
    outer = 1e5 / 5 * 0.8 * sinks
    assert truss.solve().u[1] == approx(-sinks)
    assert truss.solve().forces.N[:, 0] == approx([outer, -1.6 * outer, outer])
    assert [round(1000 * sinks, 2), round(outer, 1), round(1.6 * outer, 1)] == [0.79, 12.6, 20.2]
    fitted = truss.replace(loads=[warm, LackOfFit(-0.0016, element=1)])
    two = truss.replace(nodes=joints[:3], elements=[[1, 0], [2, 0]], supports=[Pin(1), Pin(2)])
    assert abs(fitted.solve().forces.N).max() < 1e-9
    assert abs(two.solve().forces.N).max() < 1e-9


@pytest.mark.parametrize(("L", "rise"), [(6, 15.2), (3.7, 40.0)])
def test_the_rail_buckles_at_eulers_load(L, rise):
    section = {"E": 200e6, "A": 7500e-6, "I": 5e-6, "alpha": 12e-6}
    rail = Frame([[0, 0], [L, 0]], [[0, 1]], **section, supports=[Pin(0), Pin(1)], loads=[TemperatureChange(1)])
    euler = np.pi**2 * 5e-6 / (12e-6 * 7500e-6 * L**2)
    assert rail.refined(8).buckle().factors[0] == approx(euler, rel=1e-4)
    assert euler == approx(rise, abs=0.06)


def test_a_free_plate_restrains_itself_only_if_the_rise_is_curved():
    def plate(rise, element):
        mesh = rectangle_mesh(200, 100, 6, 3, element)
        return Plane(mesh, **STEEL, supports=[Pin((0, 0)), Roller((200, 0))], loads=[TemperatureChange(rise)]).solve()

    assert plate(lambda x, y: y, "Q9").stresses.von_mises.max() < 1e-8
    linear = plate(lambda x, y: y, "Q4")
    assert abs(linear.element_stresses.sxx).max() < abs(linear.stresses.sxx).max() / 20
    assert abs(linear.value("sxx", (110, 35))) > 5
    band = plate(lambda x, y: 100 * (1 - (y / 50 - 1) ** 2), "Q9")
    assert band.value("sxx", (100, 50)) < 0 < band.value("sxx", (100, 0))


@pytest.mark.parametrize("joint", [0.5, 1, 1.75])
def test_the_bimetal_strip(joint):
    result = Plane(
        rectangle_mesh(8, 2, 6, 8, "Q9"),
        E=200e3,
        nu=0.3,
        alpha=lambda x, y: np.where(y < joint, 17e-6, 12e-6),
        supports=[Support(on="left", ux=0), Support((0, 0), uy=0)],
        loads=[TemperatureChange(100)],
    ).solve()
    share = joint / 2
    kappa = (result.value("exx", (0, 0)) - result.value("exx", (0, 2))) / 2
    assert kappa == approx(6 * share * (1 - share) * 5e-6 * 100 / 2, rel=2e-3)
    if joint == 1:
        assert [result.value("sxx", (0, y)) for y in (0, 0.9999, 1.0001, 2)] == approx([25, -50, 50, -25], abs=0.1)


def pipe(b, outside):
    mesh = ring_mesh(50, b, 8, 6, "Q9")
    heat = Heat(mesh, k=0.05, conditions=[Temperature(120, on="inner"), Temperature(outside, on="outer")]).solve()
    cuts = [Support(on="start", uy=0), Support(on="end", ux=0)]
    return Plane(mesh, **STEEL, state="strain", supports=cuts, loads=[TemperatureChange(heat, reference=20)]).solve()


@pytest.mark.parametrize(("b", "quoted"), [(100, [-210, 133]), (60, [-182, 161])])
def test_the_hoop_stress_of_the_hot_pipe(b, quoted):
    thin = 200e3 * 12e-6 * 50 / (1 - 0.3)
    exact = thin * (1 / np.log(b / 50) - 2 * np.array([b**2, 50**2]) / (b**2 - 50**2))
    assert round(thin) == 171
    assert exact.round().tolist() == quoted
    result = pipe(b, 20)
    assert [result.value("syy", (r, 0), "averaged") for r in (50, b)] == approx(exact, rel=0.01)


def test_an_evenly_hot_pipe_is_stressed_only_along_its_length():
    stresses = pipe(100, 120).stresses
    assert abs(stresses.syy).max() < 1e-7
    assert stresses.szz == approx(-240)


@pytest.mark.parametrize(
    ("name", "by_hand"),
    [
        ("stepped", 200e3 * (60 / (50_000 + 300_000) / 2 - 6e-4)),
        ("short_tie", 1e5 * (0.003 / 4 - 12e-6 * 20)),
        ("propped", 1.5 * 40_000 * 12e-6 * 20 / 0.4),
        ("block", -30e3 * 1e-5 * 30 / (1 - 0.2)),
    ],
)
def test_the_exercises_by_hand(name, by_hand):
    assert exercise(f"thermal.{name}").check(by_hand)


def test_the_formula_for_a_wall_that_gives_way():
    bar = Bar([0, 2], EA=300, alpha=0.01, supports=[Fixed(0), Support(2, kx=70)], loads=[TemperatureChange(3)])
    task = exercise("thermal.spring")
    EA, L, k, e0 = task.symbols
    formula = -e0 * L / (L / EA + 1 / k)  # the free growth, taken up by two springs in series
    assert task.check(formula)
    assert bar.solve().normal_force(1) == approx(float(formula.subs({EA: 300, L: 2, k: 70, e0: 0.03})))
