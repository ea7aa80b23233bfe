"""The numbers and predictions of lesson 19, and the three studies that it uses, against closed forms."""

import numpy as np
import pytest
from pytest import approx
from test_ties import LEVER, lever, random_frame

import fem_lessons as fl
from fem_lessons import Beam, Fixed, Force, Frame, ModelError, Pin, RigidLink, Support
from fem_lessons.practice.problems.constraints import three_ways


@pytest.mark.parametrize(("x", "forces"), [(200, [-50, 100, 100]), (150, [0, 75, 75])])
def test_the_rigid_lever(x, forces):
    nodes = sorted({0, 100, x, 200})
    supports = [Pin(0), Support(100, ky=100), Support(200, ky=50)]
    result = Beam(nodes, EI=1, supports=supports, loads=[Force(fy=-150, at=x)], ties=[RigidLink(nodes)]).solve()
    assert result.reactions.fy[[0, 1, -1]] == approx(forces, abs=1e-9)


def test_the_penalty_gains_a_digit_for_each_until_round_off_takes_over():
    for w in 1e2, 1e4, 1e6:
        assert fl.penalty(lever(), w).gaps == approx([3 / (1 + 0.06 * w)])
    errors = [fl.penalty(lever(), w).error for w in (1e4, 1e5, 1e6)]
    assert np.diff(np.log10(errors)) == approx([-1, -1], abs=1e-3)
    measured = lever(k=[100.3, 49.9])
    assert fl.penalty(measured, 1e10).error < 1e-7
    assert np.median([fl.penalty(measured, w).error for w in np.logspace(15, 17, 9)]) > 1e-4
    with pytest.raises(ModelError, match="round-off"):
        fl.penalty(lever(), 2.0**80)


@pytest.mark.parametrize("seed", [1, 2, 4])
def test_the_studies_agree_with_elimination(seed):
    model = random_frame(seed)[0]
    result = model.solve()
    assert fl.lagrange_multipliers(model).u == approx(result.u, abs=1e-9)
    assert fl.lagrange_multipliers(model).multipliers == approx(result.multipliers)
    assert fl.penalty(model, 1e11).multipliers == approx(result.multipliers, rel=1e-2)
    untied = model.replace(ties=[fl.Equal([3, 4], "uy")])
    assert fl.condense(untied, [1, 2]).u == approx(untied.solve().u, abs=1e-9)
    for study in fl.lagrange_multipliers(model), fl.penalty(model, 1e6), fl.condense(untied, 1):
        assert "3. " in repr(study.steps())


def test_what_the_studies_refuse():
    with pytest.raises(ModelError, match="repeats"):
        fl.lagrange_multipliers(lever(ties=[LEVER, LEVER]))
    with pytest.raises(ModelError, match="has none"):
        fl.penalty(lever(ties=[]), 1)
    with pytest.raises(ModelError, match="move freely"):
        fl.condense(Beam([0, 1, 2], EI=1), 0, "uy")
    with pytest.raises(ModelError, match="follow nodes that are not kept"):
        fl.condense(lever(), 3)
    with pytest.raises(ModelError, match="Nothing would be kept"):
        fl.condense(lever(), 0)


def test_a_condensed_beam_is_one_element():
    one = Beam([0, 1], EI=1, loads=[fl.Distributed(qy=12)])
    part = fl.condense(one.refined(20), [0, 20])
    assert approx(one.K) == part.K
    assert approx([6, 1, 6, -1]) == part.F
    assert part.recover([0, 0, 0, 0])[20] == approx(12 / 384)
    assert fl.condense(one.replace(supports=[Fixed(0)]), 1, "uy").K.item() == approx(3)


def test_a_floor_shares_the_load_by_stiffness():
    points = [[0, 0], [0, 3], [5, 3], [5, 0]]
    columns = Frame(points, [[0, 1], [3, 2]], EA=1e9, EI=[9000, 18000], supports=[Fixed(0), Fixed(3)])
    result = columns.replace(loads=[Force(fx=30, at=1)], ties=[fl.Equal([1, 2], "ux")]).solve()
    assert result.displacements.ux[1:3] == approx(0.01)
    assert result.tie_forces.fx[2] == approx(20)


@pytest.mark.parametrize(("a", "right", "held"), [(1.5, -10, "ux rz"), (3, -10, "ux rz"), (1.5, 10, "uy")])
def test_half_a_frame_is_enough_with_the_right_cut_alone(a, right, held):
    loads = [Force(fy=-10, at=[a, 3]), Force(fy=right, at=[6 - a, 3])]
    points = [[0, 0], [0, 3], [6, 3], [6, 0]]
    whole = Frame(points, [[0, 1], [1, 2], [2, 3]], EA=1e6, EI=1e4, supports=[Fixed(0), Fixed(3)], loads=loads)
    for cut in "ux rz", "uy", "ux uy rz":
        supports = [Fixed(0), Support(2, **dict.fromkeys(cut.split(), 0))]
        half = Frame([[0, 0], [0, 3], [3, 3]], [[0, 1], [1, 2]], EA=1e6, EI=1e4, supports=supports, loads=loads[:1])
        assert np.allclose(half.solve().R[:3], whole.solve().R[:3]) == (cut == held)


def test_the_model_program_solves_the_lever():
    arrays = [np.diag([100, 50]), [0, 150], [[-2, 1]], [0], [[1], [2]], [0, 0]]
    eliminated, penalised, u, multipliers = three_ways(*map(np.array, arrays), 1e9)
    assert np.array([eliminated, penalised, u]) == approx(np.tile([1, 2], (3, 1)))
    assert multipliers == approx([50])
