"""A learner's functions: however they are written, wherever they jump, and whatever happens to their variables later."""

import math
import pickle
from functools import partial
from types import ModuleType, SimpleNamespace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from numpy.testing import assert_allclose

from fem_lessons import (
    Bar,
    Beam,
    BodyForce,
    Distributed,
    Fixed,
    Force,
    Mass,
    ModelError,
    Pin,
    Plane,
    Pressure,
    Roller,
    Solid,
    Springs,
    Traction,
    box_mesh,
    rectangle_mesh,
)


def total_load(q):
    return Beam([0, 4], EI=1e3, supports=[Pin(0), Roller(4)], loads=[Distributed(qy=q)]).F[::2].sum()


@pytest.mark.parametrize(
    ("q", "total"),
    [
        (lambda x: np.min([x, 4 - x]), 4),
        (lambda x: x * np.max([x, 4 - x]), 24),
        (lambda x: np.sum([np.sin(n * np.pi * x / 4) / n for n in (1, 3)]), 8 / np.pi * (1 + 1 / 9)),
        (lambda x: 3 if np.all([x > 1, x < 2]) else 0, 3),
        (lambda x: 2 * x * np.all([x > 1.3, x < 1.4]), 1.4**2 - 1.3**2),
        (lambda x: x / np.linalg.norm([x, 3 + 0 * x]), 2),
        (lambda x: np.mean([x, x**2]), (8 + 64 / 3) / 2),
        (lambda x: np.ones((len(x), *x.shape[1:])), 4),
    ],
)
def test_a_function_for_one_point_is_not_mixed_over_many(q, total):
    assert total_load(q) == pytest.approx(total, rel=1e-8)


def test_nor_is_a_function_of_time_or_a_stiffness():
    pulse = Force(fx=1, at=1, time=lambda t: np.min([t, 2 - t]))
    spring = Springs([[0, 1]], k=1, supports=[Fixed(0)], masses=[Mass(1, at=1)], loads=[pulse])
    assert_allclose(spring.respond(0.5, 4).F[:, 1], [0, 0.5, 1, 0.5, 0])
    bar = Bar([0, 4], EA=lambda x: np.max([1 + x, 5 - x]), supports=[Fixed(0)], loads=[Force(fx=1, at=4)])
    assert bar.solve().displacement(4, "exact") == pytest.approx(2 * math.log(5 / 3))


@given(st.floats(0, 9), st.floats(0.05, 1), st.integers(1, 9), st.sampled_from(["T3", "Q4", "T6", "Q8"]))
def test_a_patch_on_an_edge_has_its_force_and_its_moment(start, width, count, element):
    patch = Pressure(lambda x, y: 100 * (x > start) * (x < start + width), on="top")
    plate = Plane(rectangle_mesh(10, 5, count, 1, element), E=1, nu=0, loads=[patch])
    assert -plate.F[1::2].sum() == pytest.approx(100 * width, rel=1e-6)
    assert -plate.F[1::2] @ plate.nodes[:, 0] == pytest.approx(100 * width * (start + width / 2), rel=1e-6)


@pytest.mark.parametrize("element", ["Hex8", "Tet4"])
def test_a_patch_on_a_face(element):
    wheel = Traction(ty=lambda x, y, z: 1.0 * (np.hypot(x - 0.4, z - 0.55) < 0.2), on="top")
    block = Solid(box_mesh(1, 1, 1, 2, 1, 2, element), E=1, nu=0, loads=[wheel])
    assert block.F.sum() == pytest.approx(math.pi * 0.2**2, rel=2e-4)


def test_a_patch_of_weight_or_of_mass():
    def heavy(x, y):
        return 5.0 * (abs(x - 0.37) < 0.1) * (y < 0.71)

    plate = Plane(rectangle_mesh(1, 1, 2, 2), E=1, nu=0, rho=heavy, loads=[BodyForce(bx=heavy)])
    assert_allclose([plate.F.sum(), plate.mass_matrix().sum() / 2], 5 * 0.2 * 0.71, rtol=1e-6)


@pytest.mark.slow
def test_a_ball_of_weight():
    ball = BodyForce(bz=lambda x, y, z: 1.0 * ((x - 0.5) ** 2 + (y - 0.4) ** 2 + (z - 0.45) ** 2 < 0.3**2))
    block = Solid(box_mesh(1, 1, 1, 2, 2, 2, "Tet4"), E=1, nu=0, loads=[ball])
    assert block.F.sum() == pytest.approx(4 / 3 * math.pi * 0.3**3, rel=1e-3)


def test_a_load_that_cannot_be_integrated_says_so():
    speckled = BodyForce(bx=lambda x, y: np.sin(1e7 * x * y) * (np.hypot(x - 0.5, y - 0.5) < 0.03) + 0 * x)
    with pytest.warns(UserWarning, match="jumps too often"):
        Plane(rectangle_mesh(1, 1, 1, 1), E=1, nu=0, loads=[speckled]).F.sum()


@pytest.mark.parametrize(("count", "width"), [(10, 0.05), (4, 0.5), (1, 2)])
def test_a_moving_patch_keeps_its_weight_and_its_place(count, width):
    lorry = Distributed(qy=lambda x, t: 100 / width * (x > 10 * t - width) * (x < 10 * t))
    beam = Beam(np.linspace(0, 20, count + 1), EI=1e5, rhoA=1, supports=[Pin(0), Roller(20)], loads=[lorry])
    response = beam.respond(0.037, 54)
    on = response.t > width / 10
    F = response.F[on]
    assert_allclose(F[:, ::2].sum(axis=1), 100, rtol=1e-6)
    assert_allclose(F[:, ::2] @ beam.nodes + F[:, 1::2].sum(axis=1), 100 * (10 * response.t[on] - width / 2), rtol=1e-6)


def pulled(area):
    return Bar([0, 1], E=1, A=area, supports=[Fixed(0)], loads=[Force(fx=10, at=1)]).solve()


class Section:
    def __init__(self):
        self.size = 1

    def area(self, x):
        return self.size


def test_a_result_does_not_follow_the_variables_of_its_functions():
    size, table, sizes, box, section = 1, {"A": 1}, np.ones(1), SimpleNamespace(A=1), Section()

    def helper(x):
        return size

    areas = [lambda x: size, lambda x: helper(x), lambda x: table["A"], lambda x: sizes[0], lambda x: box.A]
    areas += [section.area, partial(lambda known, x: known["A"], table), np.vectorize(helper)]
    results = [pulled(area) for area in areas]
    held = [Fixed(on="left")]
    load = Traction(tx=lambda x, y: 10 * size, on="right")
    plate = Plane(rectangle_mesh(1, 1, 2, 2), E=lambda x, y: size, nu=0, supports=held, loads=[load]).solve()
    size = table["A"] = sizes[0] = box.A = section.size = 2
    assert_allclose([result.stress(0.5) for result in results], 10)
    assert_allclose([result.model.refined(2).solve().u[-1] for result in results], 10)
    assert plate.value("sxx", (0.5, 0.5)) == pytest.approx(10)
    assert plate.model.replace(nu=0.0).F.sum() == pytest.approx(20 / 2)
    assert plate.model.replace(loads=[load]).F.sum() == pytest.approx(20)  # a new model sees the new value


def test_a_change_that_cannot_be_kept_out_is_named():
    settings = ModuleType("settings")
    settings.A = 1
    result = pulled(lambda x: settings.A)
    settings.A = 2
    with pytest.raises(ModelError, match="has changed since"):
        result.stress(0.5)


def tapered(x):
    return 2 - x


def test_a_model_with_a_function_still_compares_and_pickles():
    bar = Bar([0, 1], EA=tapered)
    assert bar == Bar([0, 1], EA=tapered) == pickle.loads(pickle.dumps(bar))
    assert tapered == bar.EA
    assert bar.EA(0.5) == 1.5
