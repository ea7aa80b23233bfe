"""The numbers that lesson 05 quotes, against closed forms, and its model program."""

import numpy as np
import pytest
from pytest import approx

from fem_lessons import Beam, Couple, Distributed, Fixed, Force, Hinge, MechanismError, Pin, Roller, Support, exercise
from fem_lessons.practice.problems.beam import solve_beam

BRIDGE = Beam([0, 6, 12], EI=1e4, supports=[Pin(0), Roller(6), Roller(12)], loads=[Distributed(qy=-10)])


def test_the_van():
    def van(a):
        return BRIDGE.replace(loads=[Force(fy=-50, at=a)]).solve()

    assert van(3).moment(3) == approx(13 * 50 * 6 / 64)
    assert min([3.3, 3.4, 3.5, 3.6], key=lambda a: van(a).moment(6)) == 3.5


@pytest.mark.parametrize(
    ("load", "f"),
    [
        (Distributed(qy=[1, 0]), [4 * 7 / 20, 16 / 20, 4 * 3 / 20, -16 / 30]),
        (Force(fy=1, at=2), [1 / 2, 4 / 8, 1 / 2, -4 / 8]),
        (Couple(1, at=2), [-3 / 8, -1 / 4, 3 / 8, -1 / 4]),
    ],
)
def test_the_table_of_load_vectors(load, f):
    assert Beam([0, 4], EI=1, loads=[load]).element_load(0) == approx(f)


def test_a_hinge_frees_the_bridge_from_settlement():
    sunk = BRIDGE.replace(supports=[Pin(0), Roller(6, uy=-0.054), Roller(12)])
    hinged = sunk.replace(hinges=[Hinge(7.5)])
    assert [beam.solve().moment(6) for beam in (BRIDGE, sunk, hinged)] == approx([-45, 0, -45], abs=1e-9)
    assert BRIDGE.replace(hinges=[Hinge(6)]).location(1).tolist() == [2, 6, 4, 5]


@pytest.mark.parametrize(("k", "force"), [(48e4 / 12**3, 37.5), (4 * 48e4 / 12**3, 60)])
def test_the_soft_pier(k, force):
    assert BRIDGE.replace(supports=[Pin(0), Support(6, ky=k), Roller(12)]).solve().reactions.fy[1] == approx(force)


def test_the_stresses():
    result = BRIDGE.replace(EI=None, E=30e6, I=0.2 * 0.4**3 / 12).solve()
    assert [result.stress(6, 0.2), result.stress(2.25, -0.2)] == approx([8437.5, 4746.09375])
    assert result.moment([4.5, 7.5]) == approx([0, 0], abs=1e-9)


def test_a_clamp_repairs_only_one_arrangement_of_two_hinges():
    clamped = BRIDGE.replace(supports=[Fixed(0), Roller(6), Roller(12)])
    assert clamped.replace(hinges=[Hinge(4.5), Hinge(7.5)]).solve().moment(6) == approx(-45)
    for beam, places in (BRIDGE, (4.5, 7.5)), (BRIDGE, (7.5, 10)), (clamped, (7.5, 10)):
        with pytest.raises(MechanismError):
            beam.replace(hinges=[Hinge(x) for x in places]).solve()


def test_the_model_program():
    u, R = solve_beam([0, 6, 14], [1e4, 2e4], [0, -10], [0, 20, 0, 0, 0, 0], [0, 2, 4])
    assert (u[1::2], R[::2]) == (approx([0.0066, -0.0072, 0.00893333]), approx([-1, 44.25, 36.75]))
    _, R = solve_beam([0, 6, 12, 18], [1e4] * 3, [-10] * 3, np.zeros(8), [0, 2, 4, 6])
    assert R[::2] == approx([24, 66, 66, 24])


def test_the_formula_of_the_cantilever_agrees_with_the_solver():
    task = exercise("beam.formula")
    q, L, EI = task.symbols
    tip = Beam([0, 1], EI=1, supports=[Fixed(0)], loads=[Distributed(qy=[0, -120])]).solve().u[2]
    assert tip == approx(-11)
    assert task.check(round(tip) * q * L**4 / (120 * EI))


def test_a_force_taken_at_midspan_is_named():
    assert "at midspan" in repr(exercise("beam.point_load").check([-16, -16, -16, 16]))
