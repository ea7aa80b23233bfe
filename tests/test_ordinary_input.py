"""Numbers and lists as other libraries hold them, places a hair apart, and arguments of any wrong kind."""

import numpy as np
import pytest
import sympy
from numpy.testing import assert_allclose

from fem_lessons import (
    Bar,
    Beam,
    Couple,
    Distributed,
    Fixed,
    Force,
    Frame,
    Hinge,
    Mass,
    ModelError,
    Pin,
    Plane,
    Roller,
    Support,
    Truss,
    convergence,
    rectangle_mesh,
)


class Labelled:
    """Like a pandas Series or DataFrame: an array whose [] takes labels, and which is neither true nor false."""

    def __init__(self, values):
        self.values = values

    def __array__(self, dtype=None, copy=None):
        return np.array(self.values, dtype=dtype)

    def __len__(self):
        return len(self.values)

    def __bool__(self):
        raise ValueError("The truth value is ambiguous.")


def test_constants_of_sympy_are_numbers():
    nodes = [[0, 0], [2, 0], [1, sympy.sqrt(3)]]
    roof = Truss(nodes, [[0, 2], [1, 2]], EA=1, supports=[Pin(0), Pin(1)], loads=[Force(fy=-6, at=2)])
    assert_allclose(roof.solve().forces.N, -2 * 3**0.5)
    tip = Force(fy=sympy.E, at=sympy.sqrt(2))
    beam = Beam([0, sympy.sqrt(2)], EI=sympy.pi, rhoA=1, supports=[Fixed(0)], loads=[tip]).refined(20)
    assert beam.solve().u[-2] == pytest.approx(np.e * 2**1.5 / (3 * np.pi))
    assert beam.modes(1).omega[0] == pytest.approx(3.516015 * np.pi**0.5 / 2, rel=1e-5)
    with pytest.raises(ModelError, match="not a number"):
        Bar([0, 1], EA=sympy.I)


def test_tables_of_other_libraries_are_lists():
    bar = Bar(Labelled([0, 1, 2]), EA=Labelled([1, 2]), supports=[Fixed(0)], loads=[Force(fx=2, at=2)])
    assert bar.solve().displacement(Labelled([1, 2])) == pytest.approx([2, 3])
    square = {"nodes": Labelled([[0, 0], [1, 0], [1, 1], [0, 1]]), "elements": Labelled([[0, 1, 2, 3]])}
    pull = Force(fx=1, on={"x": 1})
    plate = Plane(**square, E=4, nu=0, supports=[Fixed(on={"x": 0})], loads=[pull])
    assert plate.solve().displacement(Labelled([1, 1]))[0] == pytest.approx(0.5)


@pytest.mark.parametrize("nodes", [np.linspace(0, 0.7, 8, dtype="f4"), np.cumsum(np.r_[0, [0.1] * 7], dtype="f4")])
def test_nodes_in_single_precision(nodes):
    beam = Beam(nodes, EI=1, supports=[Fixed(0)], loads=[Force(fy=3, at=0.7), Distributed(qy=0, over=(0, 0.7))])
    assert beam.solve().displacement(0.7) == pytest.approx(0.343, rel=1e-5)


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("hair", [-1e-3, -3e-4, -1e-4, -3e-6, 2e-6, 1e-5, 1e-4, 2.1e-4])
def test_a_hinge_a_spring_or_a_mass_a_hair_from_a_node(hair):
    at = 1 / 3 + hair
    hinged = Beam([0, 1 / 3, 1], EI=1, supports=[Fixed(0), Roller(1)], hinges=[Hinge(at)], loads=[Force(fy=3, at=0.5)])
    assert hinged.solve().reactions.fy[-1] == pytest.approx(-3 * (0.5 - at) / (1 - at), rel=1e-5)
    sprung = Beam([0, 1 / 3, 1], EI=1, supports=[Fixed(0), Support(at, ky=50)], loads=[Force(fy=1, at=at)])
    assert sprung.solve().displacement(at) == pytest.approx(1 / (50 + 3 / at**3), rel=1e-4)
    for place in at, 1 - abs(hair) / 10:
        pole = Beam([0, 1 / 3, 1], EI=1, supports=[Fixed(0)], masses=[Mass(1, at=place)])
        assert pole.modes(1).omega[0] == pytest.approx((3 / place**3) ** 0.5, rel=3e-4)


@pytest.mark.parametrize(
    "make",
    [
        lambda: Bar(range(10**9), EA=1),
        lambda: Bar([0, 1], EA=range(10**30)),
        lambda: Bar(np.broadcast_to(1.0, 10**10), EA=1),
        lambda: Truss([range(10**9)], [[0, 1]], EA=1),
        lambda: convergence(Bar([0, 1], EA=1), abs, range(10**9)),
    ],
)
def test_a_huge_list_is_refused_before_it_is_copied(make):
    with pytest.raises(ModelError, match="the limit is"):
        make()


ITEMS = {
    "supports": [Pin(1), Roller(1)],
    "loads": [Force(fy=1, at=1), Couple(1, at=2), Distributed(qy=1, element=0)],
    "hinges": [Hinge(1)],
    "masses": [Mass(1, at=1)],
}


@pytest.mark.parametrize("wrong", [np.array([1.5, 2.5, 3.5]), [[1], [2, 3]], "two", {"a": 1}, 1j, float("nan"), print])
@pytest.mark.parametrize("kind", [Beam, Frame])
def test_any_wrong_argument_of_anything_placed_gets_a_sentence(kind, wrong):
    shape = [[0, 1, 2]] if kind is Beam else [[[0, 0], [1, 0], [2, 0]], [[0, 1], [1, 2]]]
    model = kind(*shape, E=1, A=1, I=1, rho=1, supports=[Fixed(0), Pin(2)], hinges=[Hinge(1)])
    for name, items in ITEMS.items():
        for item in items:
            for key in vars(item):
                with pytest.raises(ModelError):
                    model.replace(**{name: [*getattr(model, name), item.replace(**{key: wrong})]}).respond(1, 1)


def test_the_motion_of_a_mesh_has_no_end_forces():
    plate = Plane(rectangle_mesh(1, 1, 1, 1), E=1, nu=0, rho=1, supports=[Fixed(on="left")])
    with pytest.raises(ModelError, match="stresses"):
        _ = plate.respond(0.1, 2).forces
