"""The numbers that lesson 14 quotes, against closed forms where there are any."""

import numpy as np
import pytest
from pytest import approx

from fem_lessons import (
    Bar,
    Distributed,
    Fixed,
    Force,
    Plane,
    Pressure,
    Support,
    TimoshenkoBeam,
    Traction,
    adapt,
    convergence,
    elimination,
    estimate,
    rectangle_mesh,
    ring_mesh,
)
from fem_lessons.practice.problems.accuracy import richardson


def strip_tip(n, element):
    mesh, loads = rectangle_mesh(200, 10, n, 1, element), [Traction(ty=-1, on="right")]
    return (
        -Plane(mesh, E=200e3, nu=0, thickness=10, supports=[Fixed(on="left")], loads=loads)
        .solve()
        .value("uy", (200, 0))
    )


def test_false_shear_stiffens_the_strip():
    assert strip_tip(5, "Q4") == approx(1.6 / 9, rel=2e-3)
    assert strip_tip(20, "Q4") == approx(1.6 / 1.5, rel=2e-3)
    assert strip_tip(5, "Q8") == approx(1.6, rel=0.01)


def test_richardson_is_exact_for_a_power_law():
    assert richardson(*(3 - 2 * h**1.5 for h in (1, 0.5, 0.25))) == approx((1.5, 3))


def test_the_estimate_by_hand():
    bar = Bar([0, 2, 7], EA=30, supports=[Fixed(0)], loads=[Distributed(qx=4)])
    assert estimate(bar.solve()) ** 2 == approx(4**2 * np.array([2, 5]) ** 3 / (12 * 30))


def test_adapting_beats_equal_elements():
    def taper(n):
        nodes = np.linspace(0, 1000, n + 1)
        return Bar(nodes, E=200e3, A=lambda x: 1000 - 0.98 * x, supports=[Fixed(0)], loads=[Force(fx=1000, at=1000)])

    def error(result):
        return np.sqrt(1 - 2 * result.strain_energy / (1000**2 / 200e3 * np.log(50) / 0.98))

    last = adapt(taper(2), 0.05)[-1]
    assert len(last.model.elements) == 28
    assert error(last) == approx(0.043, abs=5e-4)
    assert error(taper(28).solve()) > 3 * error(last)


def test_the_corner_grows_at_williams_rate_while_the_leg_settles():
    bracket = Plane(
        nodes=[[0, 0], [50, 0], [100, 0], [0, 50], [50, 50], [100, 50], [0, 100], [50, 100]],
        elements=[[0, 1, 4, 3], [1, 2, 5, 4], [3, 4, 7, 6]],
        E=200e3,
        nu=0.3,
        supports=[Fixed(on={"y": 100})],
        loads=[Traction(ty=-10, on={"x": 100})],
    )
    results = {n: bracket.refined(n).solve() for n in (8, 16, 32)}
    study = convergence(results.get, lambda result: result.value("von_mises", (50, 50), "averaged"), list(results))
    assert study.rate == approx(-0.456, abs=0.05)
    assert [result.value("von_mises", (37.5, 75), "averaged") for result in results.values()] == approx([55] * 3, abs=1)


@pytest.mark.parametrize(
    ("ratio", "n", "integration", "low", "high"),
    [
        (100, 4, "full", 0.0035, 0.0045),
        (100, 32, "full", 0.195, 0.205),
        (100, 4, "reduced", 0.98, 1),
        (1, 4, "reduced", 0.98, 1),
    ],
)
def test_full_integration_adds_a_false_bending_stiffness(ratio, n, integration, low, high):
    EI, kGA = 2 / ratio**3 / 12, 5 / 6 / ratio
    beam = TimoshenkoBeam(
        [0, 1], EI=EI, kGA=kGA, integration=integration, supports=[Fixed(0)], loads=[Force(fy=1, at=1)]
    )
    tip, felt = beam.refined(n).solve().u[-2], EI + (integration == "full") * kGA / n**2 / 12
    assert tip == approx((1 - 1 / (4 * n**2)) / (3 * felt) + 1 / kGA)
    assert low < tip / (1 / (3 * EI) + 1 / kGA) < high


@pytest.mark.parametrize(("nu", "locked"), [(0.3, 0.98), (0.49, 0.86), (0.4999, 0.06)])
def test_mean_dilatation_frees_lames_tube(nu, locked):
    held, loads = [Support(on="start", uy=0), Support(on="end", ux=0)], [Pressure(0.1, on="inner")]
    tube = Plane(ring_mesh(100, 200, 4, 6), E=10, nu=nu, state="strain", supports=held, loads=loads)
    found = [tube.replace(integration=rule).solve().value("ux", (100, 0)) for rule in ("full", "mean dilatation")]
    assert np.array(found) / ((1 + nu) * (5 - 2 * nu) / 3) == approx([locked, 0.99], abs=0.005)


@pytest.mark.parametrize("shape", [(3, 12), (12, 3)])
def test_the_band_spans_a_column_of_nodes(shape):
    plate = Plane(rectangle_mesh(*shape, *shape), E=1, nu=0.3, supports=[Fixed(on="left")])
    assert elimination(plate).bandwidth == 2 * (shape[1] + 2) + 1
