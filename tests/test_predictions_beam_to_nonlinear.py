"""What the predictions of lessons 05 to 08 call true, against the solver."""

from contextlib import suppress

import numpy as np
import pytest
from pytest import approx
from scipy.linalg import eigh

from fem_lessons import (
    Bar,
    Beam,
    ConvergenceError,
    Distributed,
    Fixed,
    Force,
    Hinge,
    Mass,
    MechanismError,
    Ode,
    Pin,
    PowerLaw,
    Roller,
    Springs,
    Support,
    Value,
    shape_functions,
)
from fem_lessons.practice.predictions import beam, newmark, nonlinear, vibrations

BRIDGE = Beam([0, 6, 12], EI=1e4, supports=[Pin(0), Roller(6), Roller(12)], loads=[Distributed(qy=-10)])
ARM = Beam([0, 2], EI=20e3, rhoA=10, supports=[Fixed(0)]).refined(20)
UNIT_BAR = Bar([0, 2], EA=1, rhoA=1, supports=[Fixed(0)])
BAR = UNIT_BAR.replace(EA=100)
CORD = Bar([0, 1, 2], EA=100, supports=[Fixed(0)], loads=[Distributed(qx=10), Force(fx=20, at=2)])


def truth(make, part=None):
    """Return the words of the option that counts as right."""
    asked = make().parts[part] if part else make()
    return list(asked.options)["abcd".index(asked.answer)]


def pull(force, **newton):
    return Bar([0, 1], EA=100, supports=[Fixed(0)], loads=[Force(fx=force, at=1)]).solve_nonlinear(**newton)


def test_the_van_is_worst_a_little_past_midspan():
    worst = max([0, 1, 2.5, 5], key=lambda gap: -BRIDGE.replace(loads=[Force(fy=-50, at=6 - gap)]).solve().moment(6))
    assert truth(beam.moving_load, "place") == f"About {worst} m from the pier."


def test_the_hermite_shapes():
    s, v = beam.hermite().parts["shape"].answer
    N = shape_functions("hermite", s)
    assert approx(v) == N @ [0, 1, 0, 1]
    assert approx(s / 2) == N @ [0, 0.5, 0.5, 0.5]
    assert truth(beam.hermite, "line") == "θ₁ = 0.5 and θ₂ = 0.5."


def test_two_elements_share_four_entries():
    assert len(set(BRIDGE.location(0)) & set(BRIDGE.location(1))) ** 2 == 4
    assert truth(beam.one_at_a_time) == "Four."


@pytest.mark.parametrize(
    ("part", "load", "exact"),
    [("uniform", Distributed(qy=4), ["smoothed", "recovered"]), ("kink", Force(fy=30, at=7), ["recovered"])],
)
def test_the_ways_that_are_exact(part, load, exact):
    result = Beam([0, 15], EI=4e6, supports=[Pin(0), Roller(15)], loads=[load]).solve()
    ways = ["fe", "smoothed", "recovered"]
    assert [way for way in ways if result.moment(7, way) == approx(result.moment(7, "exact"))] == exact
    assert [way for way in ways if way in truth(beam.four_ways, part)] == exact


def test_a_sinking_pier_sheds_moment_in_step_with_the_stiffness():
    sunk = BRIDGE.replace(supports=[Pin(0), Roller(6, uy=-0.01), Roller(12)])
    relief = [sunk.replace(EI=EI).solve().moment(6) + 45 for EI in (1e4, 2e4)]
    assert 0 < relief[0] < 45
    assert truth(beam.sinking_pier, "moment") == "It shrinks."
    assert relief[1] == approx(2 * relief[0])
    assert truth(beam.sinking_pier, "deck") == "Twice as much."


def test_the_soft_pier():
    soft = BRIDGE.replace(supports=[Pin(0), Support(6, ky=278), Roller(12)])
    assert truth(beam.soft_pier) == f"{soft.solve().reactions.fy[1]:.1f} kN."


def test_the_section():
    thin, deep = (BRIDGE.replace(EI=None, E=30e6, I=0.2 * d**3 / 12).solve() for d in (0.3, 0.6))
    assert min(thin.stress(2.25, -0.15), thin.stress(6, 0.15)) > 0
    assert truth(beam.section, "steel") == "Bottom in the spans, top at the pier."
    assert deep.stress(6, 0.3) == approx(thin.stress(6, 0.15) / 4)
    assert truth(beam.section, "depth") == "A quarter."


@pytest.mark.parametrize(("part", "left"), [("pinned", Pin(0)), ("clamped", Fixed(0))])
def test_the_hinges_that_can_stand(part, left):
    standing = []
    for words, places in ("That with one in each span.", (4.5, 7.5)), ("That with both in the right span.", (7.5, 10)):
        with suppress(MechanismError):
            BRIDGE.replace(supports=[left, Roller(6), Roller(12)], hinges=[Hinge(x) for x in places]).solve()
            standing.append(words)
    assert [truth(beam.too_many_hinges, part)] == (standing or ["Neither."])


def test_the_viaduct():
    x = 6.0 * np.arange(6)
    result = BRIDGE.replace(nodes=x, supports=[Pin(at) for at in x]).solve()
    assert result.reactions.fy[1] > 61
    assert truth(beam.viaduct, "piers") == "More than 60 kN."
    end, second, middle = result.curve("v")([3, 9, 15])
    assert end < middle < second
    assert truth(beam.viaduct, "sag") == "The two at the ends."


def test_the_fan():
    tip, still = (ARM.replace(masses=[Mass(10, at=a)]).modes(2).omega / ARM.modes(2).omega for a in (2, 1.6))
    assert tip[0] < 0.6
    assert truth(vibrations.fan_on_arm, "frequency") == "It lowers it."
    assert still[0] < 0.8 < 0.99 < still[1]
    assert truth(vibrations.fan_on_arm, "place") == "Yes, for the second lowest."


def frequency_errors(count):
    return UNIT_BAR.refined(count).modes(count).omega / ((2 * np.arange(count) + 1) * np.pi / 4) - 1


def test_the_errors_of_the_modes():
    assert 0 < frequency_errors(4)[0] == frequency_errors(4).min()
    assert truth(vibrations.beside_exact, "mode") == "Mode 0, the slowest."
    assert truth(vibrations.beside_exact, "pace") == "Fast in every mode."
    assert (frequency_errors(20) < 0.05).sum() == 7
    assert truth(vibrations.spectrum, "good") == "About a third."
    assert min(frequency_errors(count)[-1] for count in (8, 16, 32)) > 0.1
    assert truth(vibrations.spectrum, "highest") == "It stays large."


def test_mixed_modes_go_on_alone():
    modes = ARM.modes(2)
    run = ARM.respond(2e-5, 500, u0=modes.shapes[0] + modes.shapes[1])
    assert run.u[-1] == approx(np.cos(modes.omega * run.t[-1]) @ modes.shapes, abs=1e-3)
    assert truth(vibrations.mix) == "It shows a fast ripple on a slow swing."


def test_the_released_bar():
    def tip(count, elements=40):
        return UNIT_BAR.refined(elements).modes(count).respond(0.05, 160, u0=lambda x: x / 2).u[:, -1]

    zigzag = np.interp(np.linspace(0, 8, 161), *vibrations.released().parts["tip"].answer)
    assert tip(20, elements=160) == approx(zigzag, abs=0.03)
    assert tip(4)[0] == approx(0.95, abs=0.002)
    assert truth(vibrations.released, "modes") == "Four."


def test_the_false_mode():
    model = UNIT_BAR.replace(EA=4).refined(2)
    K, M = np.eye(3), np.eye(3)
    K[1:, 1:] = model.K[1:, 1:]
    M[1:, 1:] = model.mass_matrix()[1:, 1:]
    assert np.sqrt(eigh(K, M, eigvals_only=True)) == approx([1, *model.modes().omega])
    assert truth(vibrations.false_mode) == "ω = 1."


def test_the_sudden_load():
    run = BAR.replace(loads=[Force(fx=5, at=2)]).refined(40).respond(1 / 300, 480, beta=0.3025, gamma=0.6)
    assert run.u[:, -1] == approx(np.interp(run.t, *newmark.sudden_load().parts["motion"].answer), abs=0.015)
    assert truth(newmark.sudden_load, "peak") == f"To about {run.u.max():.1f}."


def test_one_method_loses_energy():
    oscillator = Springs([[0, 1]], k=np.pi**2, supports=[Fixed(0)], masses=[Mass(1, at=1)])
    methods = [(1 / 2, 1), (1 / 4, 1 / 2), (1 / 6, 1 / 2), (0, 1 / 2)]
    runs = [oscillator.respond(0.1, 100, u0=[0, 1], beta=beta, gamma=gamma) for beta, gamma in methods]
    assert [run.energy[-1] < 0.9 * run.energy[0] for run in runs] == [True, False, False, False]
    assert truth(newmark.four_methods) == "Yes, with one of the four methods."


def test_too_long_a_step():
    runs = [BAR.refined(10).respond(dt, 80, u0=lambda x: 0.05 * x, mass="lumped", beta=0) for dt in (0.018, 0.025)]
    assert abs(runs[0].u).max() < 0.11
    assert abs(runs[1].u).max() > 1e9
    assert truth(newmark.too_long_a_step) == "The motion grows without bound."


def test_the_beats():
    force = Force(fx=5, at=2, time=lambda t: np.sin(0.9 * 2.5 * np.pi * t))
    tip = abs(BAR.replace(loads=[force]).refined(10).respond(0.02, 800).u[:, -1])
    high, low, again = (tip[middle - 20 : middle + 20].max() for middle in (200, 400, 600))
    assert min(high, again) > 3 * low
    assert truth(newmark.resonance) == "It swells and fades, again and again."


def test_the_echoes():
    blow = Force(fx=-5, at=2, time=lambda t: np.heaviside(np.round(0.06 - t, 9), 0.5))
    run = BAR.replace(loads=[blow]).refined(50).respond(0.004, 140, beta=0, mass="lumped")
    N = 100 * np.diff(run.u)[:, 25] / 0.04
    assert N[[83, 133]] == approx([-5, 5])
    assert [truth(newmark.impact, part) for part in ("wall", "tip")] == ["As compression.", "As tension."]


def test_the_easiest_and_the_hardest_problem():
    def gap(loads, **start):
        coarse, fine = (BAR.replace(loads=loads).refined(n).respond(0.005, 320, **start).u[:, -1] for n in (2, 40))
        return abs(coarse - fine).max() / abs(fine).max()

    gaps = {
        "P = 10t": gap([Force(fx=10, at=2, time=lambda t: t)]),
        "u₀": gap([], u0=lambda x: x**2),
        "v₀": gap([], v0=lambda x: np.sin(np.pi * x / 4)),
        "q = x": gap([Distributed(qx=lambda x, t: x * np.sin(10 * t))]),
    }
    assert min(gaps, key=gaps.get) in truth(newmark.further_problems, "easiest")
    assert max(gaps, key=gaps.get) in truth(newmark.further_problems, "hardest")


def test_the_linear_answer_is_five_per_cent_off_at_a_strain_of_three():
    linear = 0.1 * CORD.solve().u[2]
    assert linear / 2 == approx(0.03)
    assert linear / CORD.solve_nonlinear(factors=[0.1]).u[2] == approx(1.05, abs=0.006)
    assert truth(nonlinear.growing_load) == "About 3%."


def test_newton():
    run = pull(60, start="zero")
    assert all(one.u[1] > run.u[1] for one in run.iterations[:3])
    assert truth(nonlinear.newton_steps) == "All beyond the solution."
    assert pull(25, start="zero", modified=True).u == approx(pull(25).u, rel=1e-5)
    assert truth(nonlinear.regular_or_modified) == "At the same answer."


def test_the_stiffening_material_moves_further():
    assert CORD.solve_nonlinear(material=PowerLaw(2)).u[2] > 0.7
    assert truth(nonlinear.exponent) == "More than the linear 0.6 m."


def test_the_guess_picks_the_solution():
    ode = Ode(np.linspace(0, 1, 17), f=lambda x: x, left=Value(0), right=Value(-1), order=2)
    low = ode.solve_nonlinear(lambda x, y, dy: y**2, start=lambda x: -x)
    high = ode.solve_nonlinear(lambda x, y, dy: y**2, start=lambda x: -x + 48 * x * (1 - x))
    assert high.value(0.5) > low.value(0.5) + 10
    assert truth(nonlinear.two_solutions) == "The answer itself."


def test_the_crushed_cord():
    u, force = nonlinear.crushed().parts["force"].answer
    assert pull(100 * force[64], start="zero").u[1] == approx(u[64])
    lengths = []
    for load in range(-30, -19):
        with suppress(ConvergenceError):
            lengths.append(1 + pull(load, start="zero").u[1])
    assert min(lengths) < 0
    assert truth(nonlinear.crushed, "trust") == "It balances the model's forces."
