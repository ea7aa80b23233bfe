"""Conduction through time, against closed forms."""

import pickle

import numpy as np
import pytest
import scipy.linalg
from conduction_peer import SHAPES, distorted
from numpy.testing import assert_allclose
from pytest import approx

from fem_lessons import (
    Bar,
    Convection,
    Fixed,
    Flux,
    Heat,
    ModelError,
    PointSource,
    Source,
    Temperature,
    rectangle_mesh,
)
from fem_lessons.analyses import transient

ROD = Heat([0, 1], k=2, rho=3, c=4, conditions=[Temperature(0, at=0), Temperature(0, at=1)])
PLATE = Heat(rectangle_mesh(1, 1, 2, 2), k=2, rho=3, c=4, conditions=[Temperature(0, on="left")])


def wave(x):
    return np.sin(np.pi * x)


def ramp(t):
    return t


def test_nafems_t3():
    ends = [Temperature(0, at=0), Temperature(100, at=0.1, time=lambda t: np.sin(np.pi * t / 40))]
    wall = Heat([0, 0.1], k=35, c=440.5, rho=7200, order=3, conditions=ends).refined(20)
    run = wall.transient(0.05, 640, T0=0, theta=0.5)
    assert run.t[-1] == approx(32)
    assert run.temperature(0.08)[-1] == approx(36.603, abs=1e-3)


def test_the_capacity_matrices_of_an_element():
    rod = ROD.replace(A=0.5)
    assert_allclose(rod.capacity_matrix(), [[2, 1], [1, 2]])
    assert_allclose(rod.capacity_matrix("lumped"), [[3, 0], [0, 3]])
    assert_allclose(rod.transient(1, 1, T0=0).C, [[2, 1], [1, 2]])


@pytest.mark.parametrize(("theta", "rate"), [(0, 1), (0.5, 2), (1, 1)])
def test_the_order_in_time(theta, rate):
    lump = Heat([0, 1], k=1e-3, rho=1, c=1, conditions=[Convection(1, 1, perimeter=1, time=np.sin)])
    exact = (np.sin(1) - np.cos(1) + np.exp(-1)) / 2
    coarse, fine = (lump.transient(1 / n, n, T0=0, theta=theta).T[-1, 0] - exact for n in (40, 80))
    assert np.log2(coarse / fine) == approx(rate, abs=0.03)


@pytest.mark.parametrize("capacity", ["consistent", "lumped"])
def test_the_order_in_space(capacity):
    runs = [ROD.refined(n).transient(0.002, 250, T0=wave, theta=0.5, capacity=capacity) for n in (8, 16)]
    coarse, fine = (run.temperature(0.5)[-1] - np.exp(-(np.pi**2) / 12) for run in runs)
    assert np.log2(coarse / fine) == approx(2, abs=0.03)


@pytest.mark.parametrize("count", [10, 150])
@pytest.mark.parametrize(("capacity", "share"), [("lumped", 1), ("consistent", 1 / 3)])
def test_the_critical_step(capacity, share, count):
    rod = ROD.replace(conditions=[]).refined(count)
    critical = share * 12 / count**2 / (2 * 2)
    wiggle = (-1.0) ** np.arange(count + 1)
    for factor in 0.98, 1.02:
        run = rod.transient(factor * critical, 100, T0=wiggle, theta=0, capacity=capacity)
        assert run.critical_dt == approx(critical, rel=1e-4)
        assert run.stable == (factor < 1) == (abs(run.T[-1]).max() < 1)
    assert rod.transient(1, 1, T0=0, theta=0.25, capacity=capacity).critical_dt == approx(2 * critical, rel=1e-4)
    assert rod.transient(1, 1, T0=0, theta=0.5, capacity=capacity).critical_dt == np.inf


def test_the_critical_step_counts_convection():
    rod = ROD.replace(conditions=[Convection(500, 0, at=0)]).refined(4)
    fastest = scipy.linalg.eigvalsh(rod.K, rod.capacity_matrix())[-1]
    assert rod.transient(1, 1, T0=0, theta=0).critical_dt == approx(2 / fastest)


def test_a_blow_up_is_no_error():
    run = ROD.refined(10).transient(10, 100, T0=1, theta=0)
    assert "unstable" in repr(run)
    assert np.isnan(run.T[-1]).all()


def test_the_matrix_is_factorised_once(monkeypatch):
    calls = []
    factorise = transient.factorise
    monkeypatch.setattr(transient, "factorise", lambda matrix: calls.append(matrix) or factorise(matrix))
    ROD.replace(conditions=[Temperature(1, at=0, time=np.sin)]).refined(5).transient(1, 20, T0=0)
    assert len(calls) == 1


@pytest.mark.parametrize("shape", SHAPES)
def test_a_field_that_is_linear_in_space_and_time_is_exact(shape):
    # T = t·(1 + x), with k = 2 and ρc = 12.
    conditions = [
        Temperature(1, on="left", time=ramp),
        Convection(4, 2.25, on="right", time=ramp),
        Flux(1, on="right", time=ramp),
        Source(lambda x, *_: 12 * (1 + x)),
    ]
    model = Heat(distorted(shape), k=2, rho=3, c=4, conditions=conditions)
    point = [0.3] * model.nodes.shape[1]
    for theta in 0.5, 1:
        run = model.transient(0.5, 4, T0=0, theta=theta)
        assert_allclose(run.T, np.outer(run.t, 1 + model.nodes[:, 0]), atol=1e-10)
    assert_allclose(run.temperature(point), 1.3 * run.t)
    assert_allclose(run.stored, 18 * run.t)
    assert run.at(-1).balance == approx([-4, 2, 2, 18])
    assert run.at(-1).heat_flow(on="right") == approx(4)
    assert run.at(2).flux(point)[0] == approx(-2)


@pytest.mark.parametrize("capacity", ["consistent", "lumped"])
@pytest.mark.parametrize("shape", ["line", *SHAPES])
def test_what_flows_in_is_stored(shape, capacity):
    varying = [Source(5, time=np.cos), PointSource(2, node=1, time=ramp)]
    if shape == "line":
        ends = [Temperature(3, at=0, time=np.sin), Convection(2, 1, at=0), Convection(1, 4, perimeter=2, time=ramp)]
        model = Heat([0, 1, 3], k=2, rho=[1, 2], c=lambda x: 1 + x, order=[3, 2], conditions=[*ends, *varying])
    else:
        ends = [Temperature(3, on="left", time=np.sin), Convection(2, lambda x, *_: x, on="top", time=ramp)]
        model = Heat(distorted(shape), k=2, rho=3, c=lambda x, *_: 1 + x, conditions=[*ends, *varying])
    run = model.transient(0.25, 2, T0=1, capacity=capacity)
    assert_allclose([0.25 * sum(run.at(step).balance) for step in (1, 2)], np.diff(run.stored))
    assert model.capacity_matrix(capacity).sum() == approx(13.5 if shape == "line" else 4.5)
    assert (np.diag(model.capacity_matrix(capacity)) > 0).all()


def test_a_run_ends_in_the_steady_state_and_stays_there():
    model = PLATE.replace(conditions=[Convection(3, 5, on="left"), Source([1, 2, 3, 4])])
    steady = model.solve()
    assert_allclose(model.transient(1e3, 9, T0=-7).T[-1], steady.temperatures)
    assert_allclose(model.transient(0.01, 9, T0=steady, theta=0).T[-1], steady.temperatures)


@pytest.mark.parametrize("order", [1, 3])
def test_every_way_to_give_the_start(order):
    rod = ROD.replace(conditions=[], order=order).refined(2)
    coarse = ROD.replace(conditions=[Temperature(0, at=0), Temperature(4, at=1)]).solve()
    elsewhere = coarse.model.replace(nodes=[0, 0.9, 1]).solve()
    for start in [0, 2, 4], lambda x: 4 * x, coarse, elsewhere:
        assert_allclose(rod.transient(1, 1, T0=start).temperature([0.2, 0.7])[0], [0.8, 2.8])


def test_a_run_goes_on_from_its_own_state():
    rod = ROD.replace(order=2).refined(3)
    whole = rod.transient(0.1, 6, T0=wave, theta=0.5)
    assert_allclose(rod.transient(0.1, 3, T0=whole.at(3), theta=0.5).T, whole.T[3:], atol=1e-13)
    assert_allclose(pickle.loads(pickle.dumps(whole)).at(-1).temperatures, whole.T[-1, :4])


def test_edges_that_meet_are_compared_by_their_values():
    left = Temperature(2, on="left", time=lambda t: t)
    agreeing = PLATE.replace(conditions=[left, Temperature(1, on="top", time=lambda t: 2 * t)])
    assert agreeing.transient(1, 3, T0=0).at(3).temperature((0, 1)) == approx(6)
    for top in Temperature(2, on="top"), Temperature(2, on="top", time=lambda t: t**2):
        with pytest.raises(ModelError, match="two temperatures"):
            PLATE.replace(conditions=[left, top]).transient(1, 3, T0=0)


@pytest.mark.parametrize(
    ("words", "attempt"),
    [
        ("capacity for heat", lambda: ROD.replace(c=None).transient(1, 1, T0=0)),
        ("capacity for heat", lambda: ROD.replace(rho=None).capacity_matrix()),
        ("at the start", lambda: ROD.transient(1, 1)),
        ("at the start", lambda: ROD.transient(1, 1, T0=Bar([0, 1], EA=1, supports=[Fixed(0)]).solve())),
        ("at the start", lambda: ROD.transient(1, 1, T0=ROD.transient(1, 1, T0=0))),
        ("each of the 9 nodes", lambda: PLATE.transient(1, 1, T0=[1, 2])),
        ("another mesh", lambda: PLATE.transient(1, 1, T0=PLATE.replace(nodes=2 * PLATE.nodes).solve())),
        ("another mesh", lambda: ROD.transient(1, 1, T0=PLATE.solve())),
        ("dt", lambda: ROD.transient(-1, 1, T0=0)),
        ("steps", lambda: ROD.transient(1, 0.5, T0=0)),
        ("limit", lambda: ROD.transient(1, 10**9, T0=0)),
        ("theta", lambda: ROD.transient(1, 1, T0=0, theta=2)),
        ("capacity", lambda: ROD.transient(1, 1, T0=0, capacity="diagonal")),
        ("time of", lambda: ROD.replace(conditions=[Flux(1, at=0, time=lambda: 1)]).transient(1, 1, T0=0)),
        ("The step", lambda: ROD.transient(1, 1, T0=0).at(2)),
        ("off the", lambda: ROD.transient(1, 1, T0=0).temperature(2)),
        ("one state", lambda: ROD.transient(1, 1, T0=0).heat_flow(0)),
    ],
)
def test_bad_input(words, attempt):
    with pytest.raises(ModelError, match=words):
        attempt()
