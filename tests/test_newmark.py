"""Motion through time: values by hand, energy, order, stability, and the sum of modes."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from numpy.testing import assert_allclose, assert_array_equal

from fem_lessons import Bar, Beam, Distributed, Fixed, Force, Mass, MechanismError, ModelError, Pin, Springs, Support
from fem_lessons.core import progress, stepping

pytestmark = pytest.mark.filterwarnings("error")


def shake(t):
    return np.sin(10 * t)


BAR = Bar([0, 1, 2], EA=100, rhoA=1, supports=[Fixed(0)])
SHAKEN = BAR.replace(loads=[Force(fx=1, at=1, time=shake), Force(fx=2, at=2, time=shake)])
SPREAD = BAR.replace(loads=[Distributed(qx=lambda x, t: x * shake(t))])
ONE = Springs([[0, 1]], k=np.pi**2, supports=[Fixed(0)], masses=[Mass(1, at=1)])
BEAM = Beam([0, 1, 2], EI=5, rhoA=1, supports=[Fixed(0)], loads=[Force(fy=1, at=2, time=shake)])


def test_the_new_acceleration_held_over_the_step():
    motion = SHAKEN.respond(0.1, 2, beta=0.5, gamma=1)
    assert_allclose(motion.t, [0, 0.1, 0.2])
    assert_allclose(motion.a[1], [0, 0.98781376, 2.41465587], atol=1e-8)
    assert_allclose(motion.v[1:, 1:], [[0.09878138, 0.24146559], [0.19264046, 0.24040902]], atol=1e-8)
    assert_allclose(motion.u[1:, 1:], [[0.00493907, 0.01207328], [0.01951016, 0.03616701]], atol=1e-8)


@pytest.mark.parametrize("bar", [SPREAD, BAR.replace(loads=[Distributed(qx=[0, 2], time=shake)])])
def test_average_acceleration_under_a_distributed_load(bar):
    motion = bar.respond(0.1, 2)
    assert_allclose(motion.F[:, 1:], np.outer(shake(motion.t), [1, 5 / 6]))
    assert_allclose(motion.u[1:, 1:], [[0.00203862, 0.00329648], [0.00952568, 0.01447297]], atol=1e-8)


def test_one_mass_and_its_period_error():
    u = ONE.respond(0.1, 50, u0=1).u[:, 1]
    assert u[1] == pytest.approx(0.951840, abs=1e-6)
    assert_allclose(u, np.cos(np.arange(51) * 2 * np.arctan(np.pi * 0.05)), atol=1e-12)
    central = ONE.respond(0.1, 50, u0=1, beta=0).u[:, 1]
    assert_allclose(central, np.cos(np.arange(51) * 2 * np.arcsin(np.pi * 0.05)), atol=1e-12)


@given(st.floats(0, 0.5), st.floats(0.5, 1), st.floats(0, 2), st.floats(0, 0.01))
def test_any_member_of_the_family_meets_its_definition(beta, gamma, c0, c1):
    dt, bar = 0.02, SPREAD.replace(loads=[*SPREAD.loads, Force(fx=3, at=2)])
    motion = bar.respond(dt, 8, beta=beta, gamma=gamma, damping=(c0, c1), u0=lambda x: x * x, v0=np.sin)
    u, v, a, M, K = motion.u, motion.v, motion.a, BAR.mass_matrix(), BAR.K
    assert_allclose([u[0], v[0]], [[0, 1, 4], np.sin([0, 1, 2])])
    assert_allclose(a @ M + v @ (c0 * M + c1 * K) + u @ K, motion.F + motion.R, atol=1e-9)  # at t = 0 too
    assert_array_equal(motion.R[:, 1:], 0)
    assert_allclose(np.diff(v, axis=0), dt * ((1 - gamma) * a[:-1] + gamma * a[1:]), atol=1e-10)
    assert_allclose(np.diff(u, axis=0), dt * v[:-1] + dt**2 * ((0.5 - beta) * a[:-1] + beta * a[1:]), atol=1e-10)


@pytest.mark.parametrize("dt", [0.01, 0.1, 10])
def test_average_acceleration_keeps_the_energy(dt):
    bar = BAR.replace(order=2, basis="hierarchic")
    assert_allclose(bar.respond(dt, 200, u0=lambda x: x * x).energy, 50 * 32 / 3, rtol=1e-8)  # ∫ ½·EA·(2x)² dx


@pytest.mark.parametrize("model", [SHAKEN, SPREAD, BEAM])
@pytest.mark.parametrize("mass", ["consistent", "lumped"])
def test_the_energy_is_the_work_done(model, mass):
    motion = model.respond(0.05, 60, mass=mass)
    assert_allclose(motion.energy, motion.work, atol=1e-12)


@pytest.mark.parametrize("scheme", [{"beta": 0.5, "gamma": 1}, {"damping": (1, 0)}, {"damping": (0, 0.1)}])
def test_damping_of_either_kind_drains_the_energy(scheme):
    energy = ONE.respond(0.1, 100, u0=1, **scheme).energy
    assert (np.diff(energy) < 0).all() and energy[-1] < 0.02 * energy[0]


@pytest.mark.parametrize(("beta", "gamma", "order"), [(1 / 4, 0.5, 2), (1 / 6, 0.5, 2), (0, 0.5, 2), (0.5, 1, 1)])
def test_order_in_the_time_step(beta, gamma, order):
    model = ONE.replace(loads=[Force(fx=1, at=1, time=lambda t: np.cos(2 * t))])
    motions = [model.respond(2 / n, n, beta=beta, gamma=gamma) for n in (200, 400)]
    coarse, fine = (abs(m.u[:, 1] - (np.cos(2 * m.t) - np.cos(np.pi * m.t)) / (np.pi**2 - 4)).max() for m in motions)
    assert np.log2(coarse / fine) == pytest.approx(order, abs=0.05)


def test_rayleigh_damping_against_the_closed_form():
    decay = (0.3 + 0.02 * np.pi**2) / 2
    omega, t = np.sqrt(np.pi**2 - decay**2), np.arange(1001) * 0.002
    exact = np.exp(-decay * t) * np.sin(omega * t) / omega
    assert_allclose(ONE.respond(0.002, 1000, v0=1, damping=(0.3, 0.02)).u[:, 1], exact, atol=1e-5)
    assert_allclose(ONE.modes().respond(0.002, 1000, v0=1, damping=(0.3, 0.02)).u[:, 1], exact, atol=1e-12)


def test_resonance_grows_in_proportion_to_time():
    motion = ONE.replace(loads=[Force(fx=1, at=1, time=lambda t: np.cos(np.pi * t))]).respond(0.005, 1200)
    assert_allclose(motion.u[:, 1], motion.t * np.sin(np.pi * motion.t) / (2 * np.pi), atol=5e-4)


def test_central_differences_carry_a_wave_exactly_at_one_element_a_step():
    bar = BAR.refined(20)

    def pulse(x):
        return np.maximum(0, 1 - abs(x - 1) / 0.2)

    motion = bar.respond(0.005, 10, beta=0, mass="lumped", u0=pulse)
    assert_allclose(motion.u[-1], (pulse(bar.nodes - 0.5) + pulse(bar.nodes + 0.5)) / 2, atol=1e-12)


@pytest.mark.parametrize(("beta", "limit"), [(0, 2), (1 / 6, 2 * np.sqrt(3))])
@pytest.mark.parametrize(("mass", "highest"), [("consistent", 28.1465157), ("lumped", 18.4775907)])
def test_stability_limits_from_both_sides(beta, limit, mass, highest):
    below, above = (BAR.respond(s * limit / highest, 200, beta=beta, mass=mass, u0=[0, 0, 1]) for s in (0.99, 1.01))
    assert below.critical_dt == pytest.approx(limit / highest)
    assert below.stable and abs(below.u).max() < 2
    assert not above.stable and abs(above.u).max() > 1e6


@pytest.mark.parametrize("scheme", [{"gamma": 0.5}, {"gamma": 0.8}, {"gamma": 0.8, "damping": (0.5, 0.1)}])
def test_the_limit_with_damping_from_both_sides(scheme):
    limit = ONE.respond(1, 1, beta=0.1, **scheme).critical_dt
    below, above = (abs(ONE.respond(s * limit, 1000, beta=0.1, u0=1, **scheme).u).max() for s in (0.99, 1.01))
    assert below < 10 < 1e3 < above


def test_the_limit_of_a_long_bar_is_the_time_to_cross_an_element():
    assert BAR.refined(200).respond(1, 1, beta=0, mass="lumped").critical_dt == pytest.approx(0.005 / 10, rel=1e-4)


def test_some_methods_are_always_stable_and_some_never():
    assert BAR.respond(1e6, 1).stable and BAR.respond(1e6, 1, beta=0.5, gamma=1).critical_dt == np.inf
    growing = ONE.respond(0.1, 100, gamma=0.4, u0=1)
    assert not growing.stable and growing.energy[-1] > 2 * growing.energy[0]


@pytest.mark.parametrize("model", [SHAKEN, BEAM])
def test_a_blow_up_is_a_result_without_warnings(model):
    motion = model.respond(1, 300, beta=0, mass="lumped")
    assert "unstable" in repr(motion) and "stable only up to" in motion.steps().html()
    for history in motion.u, motion.energy, motion.work, motion.R, motion.forces[next(iter(motion.forces))]:
        assert np.isfinite(history[1]).all() and np.isnan(history[-1]).any() and not np.isinf(history).any()


@pytest.mark.parametrize(
    ("model", "start"),
    [
        (SPREAD, {"damping": (0.5, 0.002)}),
        (BAR.replace(loads=[Force(fx=10, at=2, time=lambda t: t)]), {}),
        (BAR.replace(nodes=[0, 0.7, 2]), {"u0": lambda x: x * x}),
        (BAR.replace(nodes=[0, 2], order=2, basis="hierarchic"), {"v0": lambda x: np.sin(np.pi * x / 4)}),
        (SHAKEN.replace(supports=[]), {"v0": 1}),
        (SHAKEN.replace(supports=[Support(0, ux=0.1)]), {}),
        (SHAKEN.replace(supports=[Support(0, kx=50)]), {}),
        (BEAM, {"u0": lambda x: x * x / 100, "damping": (0, 0.01)}),
        (BEAM.replace(loads=[Distributed(qy=1, time=shake)]), {}),
    ],
)
@pytest.mark.parametrize("mass", ["consistent", "lumped"])
def test_newmark_agrees_with_the_sum_of_all_modes(model, start, mass):
    stepped = model.respond(5e-4, 400, mass=mass, **start)
    summed = model.modes(mass=mass, normalise="max").respond(5e-4, 400, **start)
    assert_allclose(stepped.u, summed.u, atol=3e-4 * abs(summed.u).max())


def test_a_sum_of_modes_holds_only_those_modes():
    modes = BAR.modes()
    motion = BAR.modes(1).respond(0.05, 20, u0=modes.shapes.sum(axis=0))
    assert_allclose(motion.u, np.outer(np.cos(8.0570784 * motion.t), modes.shapes[0]), atol=1e-7)


def test_a_free_body_accelerates_evenly():
    bar = BAR.replace(supports=[], loads=[Distributed(qx=3)])
    for motion in bar.respond(0.1, 10, v0=2), bar.modes().respond(0.1, 10, v0=2):
        assert_allclose(motion.u, np.outer(2 * motion.t + 1.5 * motion.t**2, [1, 1, 1]), atol=1e-10)


def test_a_loaded_node_without_mass():
    row = Springs([[0, 1], [1, 2]], k=2, supports=[Fixed(0)], masses=[Mass(1, at=2)], loads=[Force(fx=4, at=1)])
    for motion in row.respond(0.005, 400, beta=0), row.modes().respond(0.005, 400):
        tip = 2 * (1 - np.cos(motion.t))
        assert_allclose(motion.u[:, 1:].T, [1 + tip / 2, tip], atol=1e-5)
        assert_allclose(motion.R[:, 0], -2 - tip, atol=1e-5)


def test_a_static_solution_stays_at_rest():
    bar = BAR.replace(loads=[Force(fx=20, at=2)], supports=[Support(0, ux=0.5)])
    motion = bar.respond(0.1, 5, u0=bar.solve())
    assert_allclose(motion.u, [[0.5, 0.7, 0.9]] * 6)
    assert_allclose(motion.forces.N, 20)
    assert_allclose(motion.R[:, 0], -20)
    assert motion.at(-1).displacement(1.5) == pytest.approx(0.8)
    assert motion.at(-1, "v").displacement(1.5) == pytest.approx(0, abs=1e-12)


def test_the_matrix_is_factorised_once(monkeypatch):
    calls, factorise = [], stepping.factorise
    monkeypatch.setattr(stepping, "factorise", lambda matrix: calls.append(matrix) or factorise(matrix))
    SHAKEN.respond(0.1, 50)
    assert len(calls) == 2  # and M, for the first acceleration


def test_a_load_function_may_be_written_for_one_time():
    motion = BAR.replace(loads=[Force(fx=2, at=2, time=lambda t: 1 if t < 0.15 else 0)]).respond(0.1, 3)
    assert_array_equal(motion.F[:, 2], [2, 2, 0, 0])


@pytest.mark.parametrize(
    ("job", "words"),
    [
        (lambda: BAR.respond(0, 5), "dt is 0.*positive"),
        (lambda: BAR.respond(-0.1, 5), "dt is -0.1.*positive"),
        (lambda: BAR.modes().respond(np.nan, 5), "dt is nan"),
        (lambda: BAR.respond(0.1, 0), "number of steps"),
        (lambda: BAR.respond(0.1, 2.5), "whole number"),
        (lambda: BAR.respond(0.1, 10**12), "limit is 40,000,000"),
        (lambda: BAR.modes().respond(0.1, 10**12), "limit is 40,000,000"),
        (lambda: BAR.replace(rhoA=None).respond(0.1, 5), "no mass.*density"),
        (lambda: ONE.replace(masses=[Mass(1, at=0)]).respond(0.1, 5), "free to move"),
        (lambda: BAR.respond(0.1, 5, beta=-1), "cannot be negative"),
        (lambda: BAR.respond(0.1, 5, damping=0.05), "damping"),
        (lambda: BAR.respond(0.1, 5, damping=(1, -1)), "negative"),
        (lambda: BAR.respond(0.1, 5, u0=[1, 2]), "u0 has 2 values.*3 degrees"),
        (lambda: BAR.respond(0.1, 5, v0=lambda x: np.sqrt(x - 1)), "v0 returns nan"),
        (lambda: ONE.respond(0.1, 5, u0=np.sin), "one value for each"),
        (lambda: BAR.replace(loads=[Force(fx=1, at=2, time=lambda t: np.sqrt(1 - t))]).respond(1, 5), "nan at t = 2"),
        (lambda: BAR.replace(loads=[Distributed(qx=lambda x, t: np.sqrt(1 - t))]).respond(1, 5), "nan at x.*t = 2"),
        (lambda: BAR.replace(loads=[Force(fx=1, at=2, time=3)]).respond(1, 5), "must take t"),
        (lambda: SHAKEN.solve(), "varies in time.*respond"),
        (lambda: BAR.respond(0.1, 5).at(6), "from -6 to 5"),
        (lambda: BAR.modes().respond(0.1, 5).steps(), "no time steps"),
    ],
)
def test_bad_input(job, words):
    with pytest.raises(ModelError, match=words):
        job()


def test_a_part_with_neither_support_nor_mass_is_a_mechanism():
    with pytest.raises(MechanismError):
        ONE.replace(elements=[[0, 1], [2, 3]]).respond(0.1, 5)


def test_only_a_long_run_shows_progress(monkeypatch, capsys):
    monkeypatch.setattr(progress, "PATIENCE", np.inf)
    SHAKEN.respond(0.1, 5)
    assert capsys.readouterr() == ("", "")
    monkeypatch.setattr(progress, "PATIENCE", -1)
    for source in SHAKEN, SHAKEN.modes():
        source.respond(0.1, 5)
        said = capsys.readouterr().err
        assert "Time step 0 of 5 (interrupt to stop)" in said and "5 of 5" in said


def test_an_interrupt_stops_the_run_and_harms_nothing(monkeypatch):
    def interrupted(count, noun):
        yield 0
        raise KeyboardInterrupt

    with monkeypatch.context() as patch:
        patch.setattr(stepping, "counting", interrupted)
        with pytest.raises(KeyboardInterrupt):
            SPREAD.respond(0.1, 1000)
    assert SPREAD.respond(0.1, 2).u[2, 2] == pytest.approx(0.01447297, abs=1e-8)


def test_the_steps_show_the_values_by_hand():
    text = SHAKEN.respond(0.1, 10, beta=0.5, gamma=1).steps().html()
    for shown in "0.98781", "2.4147", "0.0049391", "0.19264", "0.036167", "stable for any", "Step 2":
        assert shown in text
    assert "Step 3" not in text


def test_the_steps_of_other_runs():
    assert "C·ṽ" in SHAKEN.respond(0.1, 1, damping=(1, 0)).steps(5).html()
    assert "without mass" in BEAM.respond(0.1, 2, mass="lumped").steps().latex()
    assert "too long" in SHAKEN.refined(30).respond(0.1, 2).steps().html()


def test_masses_that_nothing_holds_back_have_no_limit_on_the_step():
    ball = Springs([[0, 1]], k=1, masses=[Mass(1, at=1)], loads=[Force(fx=1, at=1)]).respond(0.1, 2, beta=0)
    assert ball.stable and ball.u[2, 1] == pytest.approx(0.2**2 / 2)
    arm = Beam([0, 3], EI=7, rhoA=1, supports=[Pin(0)]).respond(0.1, 2, beta=0, mass="lumped")
    assert arm.critical_dt > 1e5
