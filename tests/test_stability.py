"""Buckling, imperfect columns and snap-through against their closed forms."""

import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy.optimize import brentq

from fem_lessons import (
    ConvergenceError,
    Couple,
    Distributed,
    Fixed,
    Force,
    Frame,
    Hinge,
    MechanismError,
    ModelError,
    Pin,
    Roller,
    Support,
    Truss,
)

pytestmark = pytest.mark.filterwarnings("error")

CANTILEVER, PINNED = [Fixed(0)], [Pin(0), Support(1, ux=0)]
ARCH = Truss([[-4, 0], [0, 3], [4, 0]], [[0, 1], [1, 2]], EA=250, supports=[Pin(0), Pin(2)], loads=[Force(fy=-1, at=1)])
LIMIT = 2 * 250 * 3**3 / (3 * np.sqrt(3) * 5**3)


def column(supports, parts=1, **changes):
    """Return a column whose load factor is P·L²/EI."""
    one = Frame([[0, 0], [0, 1]], [[0, 1]], EA=1e6, EI=1, supports=supports, loads=[Force(fy=-1, at=1)])
    return one.replace(**changes).refined(parts)


def arch_load(w):
    return 250 * w * (2 * 3 - w) * (3 - w) / 5**3


def test_one_element():
    assert_allclose(column(CANTILEVER).buckle().factors, [2.486], rtol=1e-4)
    assert_allclose(column(PINNED).buckle(9).factors, [12, 60])


def test_geometric_stiffness_of_one_element():
    KG = column(CANTILEVER, nodes=[[0, 0], [1, 0]], loads=[Force(fx=-30, at=1)]).buckle().KG
    expected = [[36, 3, -36, 3], [3, 4, -3, -1], [-36, -3, 36, -3], [3, -1, -3, 4]]
    assert_allclose(-KG[np.ix_([1, 2, 4, 5], [1, 2, 4, 5])], expected)


@pytest.mark.parametrize(
    ("supports", "exact"),
    [
        (CANTILEVER, np.pi**2 / 4),
        (PINNED, np.pi**2),
        ([Fixed(0), Support(1, ux=0)], 4.493409458**2),
        ([Fixed(0), Support(1, ux=0, rz=0)], 4 * np.pi**2),
    ],
)
def test_eulers_four_columns_are_met_from_above_at_the_fourth_power(supports, exact):
    coarse, fine = (column(supports, parts).buckle().factors[0] / exact - 1 for parts in (8, 16))
    assert 0 < fine < 4e-5
    assert coarse / fine == pytest.approx(16, rel=0.03)


def test_cantilever_of_four_metres():
    nodes, elements = [[0, n / 4] for n in range(17)], [[n, n + 1] for n in range(16)]
    mast = Frame(nodes, elements, EA=1e8, EI=1000, supports=[Fixed(0)], loads=[Force(fy=-1, node=16)])
    assert_allclose(mast.buckle(1).factors, [154.2126], rtol=1e-6)


@pytest.mark.parametrize("parts", [32, 120])  # for the dense and the sparse eigen solver
def test_higher_shapes_are_sines(parts):
    model = column(PINNED, parts)
    buckling, n = model.buckle(3), np.arange(1, 4)
    assert_allclose(buckling.factors, (n * np.pi) ** 2, rtol=1e-4)
    assert_allclose(buckling.shapes[:, ::3] ** 2, np.sin(np.outer(n, np.pi * model.nodes[:, 1])) ** 2, atol=1e-3)


@pytest.mark.parametrize("angle", [0, 30, 135, 200])
@pytest.mark.parametrize("EA", [1e4, 1e9])
def test_a_column_may_point_anywhere(angle, EA):
    c, s = np.cos(np.radians(angle)), np.sin(np.radians(angle))
    model = column(CANTILEVER, 8, nodes=[[0, 0], [c, s]], EA=EA, loads=[Force(fx=-c, fy=-s, at=1)])
    assert_allclose(model.buckle().factors, [np.pi**2 / 4], rtol=1e-4)


def test_a_mast_under_its_own_weight():
    mast = column(CANTILEVER, 8, loads=[Distributed(qy=-1, element=0)])
    assert_allclose(mast.buckle().factors, [7.837347], rtol=1e-4)  # Greenhill's value


@pytest.mark.parametrize("parts", [1, 7, 20])
@pytest.mark.parametrize("EA", [1e2, 1e6])
def test_round_off_is_not_taken_for_compression(parts, EA):
    beam = column(CANTILEVER, parts, nodes=[[0, 0], [0.6, 0.8]], EA=EA, loads=[Force(fx=-0.8, fy=0.6, at=1)])
    assert len(beam.buckle().factors) == 0
    pushed = beam.replace(loads=[*beam.loads, Force(fx=-0.006, fy=-0.008, at=1)])
    assert_allclose(pushed.buckle().factors, [100 * np.pi**2 / 4], rtol=0.01)


def test_hinges_make_a_clamped_column_a_pinned_one():
    model = column([Fixed(0), Support(1, ux=0, rz=0)], 8, hinges=[Hinge(0), Hinge(1, element=0)])
    assert_allclose(model.buckle().factors, [np.pi**2], rtol=1e-4)


def test_a_portal_sways_long_before_it_buckles_braced():
    portal = Frame(
        [[0, 0], [0, 1], [1, 1], [1, 0]],
        [[0, 1], [1, 2], [2, 3]],
        EA=1e7,
        EI=1,
        supports=[Pin(0), Pin(3)],
        loads=[Force(fy=-1, at=1), Force(fy=-1, at=2)],
    ).refined(8)
    sway = brentq(lambda x: x * np.tan(x) - 6, 1, 1.5)  # the beam holds each column's top with 6EI/L
    braced = brentq(lambda x: x**2 + 2 * (1 - x / np.tan(x)), 3.2, 4.4)  # and here with 2EI/L
    assert_allclose(portal.buckle().factors, [sway**2], rtol=1e-4)
    assert_allclose(
        portal.replace(supports=[Pin(0), Pin(3), Support(1, ux=0)]).buckle().factors, [braced**2], rtol=1e-4
    )


def test_a_bar_held_by_a_spring_tips_at_k_times_its_length():
    post = Truss([[0, 0], [0, 3]], [[0, 1]], EA=1e5, supports=[Pin(0), Support(1, kx=7)], loads=[Force(fy=-1, at=1)])
    assert_allclose(post.buckle(2).factors, [21])


@pytest.mark.parametrize(
    "model",
    [
        column(CANTILEVER, 4, loads=[Force(fy=1, at=1)]),
        column(CANTILEVER, 4, loads=[]),
        column(CANTILEVER, 4, nodes=[[0, 0], [3, 4]], loads=[Force(fx=-4, fy=3, at=1)]),
        column(CANTILEVER, 4, nodes=[[0, 0], [3, 4]], loads=[Couple(1, at=1)]),
        column([Fixed(0), Support(1, ux=0, rz=0)]),
        ARCH.replace(loads=[Force(fy=1, at=1)]),
    ],
    ids=["tension", "no load", "shear", "pure bending", "nothing free to bend", "hanging truss"],
)
def test_what_does_not_buckle_says_so(model):
    buckling = model.buckle(2)
    assert len(buckling.factors) == 0
    assert "does not buckle" in repr(buckling)
    assert "does not buckle" in repr(buckling.steps())
    with pytest.raises(ModelError, match="does not buckle"):
        buckling.at(0)


@pytest.mark.parametrize("share", [0.1, 0.5, 0.95])
def test_a_crooked_column_bends_ever_more(share):
    buckling = column(CANTILEVER, 16).buckle()
    P = share * buckling.factors[0]
    result, start = buckling.imperfect(P, 0.01), 0.01 * buckling.shapes[0, 3]
    assert abs(start) == pytest.approx(0.01)
    assert_allclose(start + result.displacements.ux[1], start / (1 - share), rtol=1e-6)
    assert_allclose(result.R[:3], [0, P, P * start / (1 - share)], rtol=1e-6, atol=1e-9)


def test_steps_show_the_eigenproblem():
    text = repr(column(PINNED).buckle(2).steps())
    assert "K + λ·KG" in text
    assert "load factors 12, 60" in text


@pytest.mark.parametrize("EA", [1e6, 1e9])
def test_a_large_axial_stiffness_leaves_the_bending_terms_readable(EA):
    model = Frame([[0, 0], [0, 1]], [[0, 1]], EA=EA, EI=1, supports=[Fixed(0)], loads=[Force(fy=-1, at=1)])
    text = repr(model.buckle().steps())
    assert "K = [" in text
    assert "×10⁻" not in text


def test_snap_through_is_traced_past_both_limit_points():
    w = np.arange(1, 29) / 4
    run = ARCH.solve_nonlinear(control=(1, "uy"), displacements=-w)
    assert_allclose(run.factors, arch_load(w), atol=1e-6)
    assert_allclose(run.path[:, 3], -w)
    assert_allclose(run.reactions.fy[[0, 2]], arch_load(7) / 2)
    assert_allclose(run.at(11).forces.N, 250 * (16 - 25) / 50 * 4 / 5)  # flat: EA·ε·l/L


def test_the_limit_load():
    run = ARCH.solve_nonlinear(control=(1, "uy"), displacements=-(3 - np.sqrt(3)) * np.array([0.5, 0.99, 1, 1.01]))
    assert run.factors.argmax() == 2
    assert run.factors[2] == pytest.approx(LIMIT)


def test_load_control_follows_the_rising_branch():
    run = ARCH.solve_nonlinear(factors=LIMIT * np.array([0.3, 0.6, 0.9, 0.99]), tolerance=1e-10)
    assert_allclose(arch_load(-run.path[:, 3]), run.factors)
    assert -run.u[3] < 3 - np.sqrt(3)
    with pytest.raises(ConvergenceError, match="load step 1"):
        ARCH.solve_nonlinear(factors=[0.01, 1.01 * LIMIT], most_iterations=4)


def test_small_loads_give_the_linear_answer():
    model = ARCH.replace(loads=[Force(fx=2e-6, fy=-1e-6, at=1)])
    assert_allclose(model.solve_nonlinear().u, model.solve().u, rtol=1e-6)


def test_a_large_rigid_turn_strains_nothing():
    bar = Truss([[0, 0], [5, 0]], [[0, 1]], EA=100, supports=[Pin(0), Roller(1, uy=3)])
    run = bar.solve_nonlinear(factors=6, tolerance=1e-10)
    assert_allclose(run.u[2:], [-1, 3])
    assert_allclose(run.forces.N, 0, atol=1e-8)


@pytest.mark.parametrize(
    ("ask", "message"),
    [
        (lambda: column(PINNED).buckle(0), "whole number"),
        (lambda: column(PINNED).buckle().at(1), "mode 1, which does not exist"),
        (lambda: column(PINNED).buckle().imperfect(12, 0.01), "below 12"),
        (lambda: column(PINNED).buckle().imperfect(1, "a"), "not a number"),
        (lambda: ARCH.solve_nonlinear(control=(1, "uy")), "list of displacements"),
        (lambda: ARCH.solve_nonlinear(displacements=[-1]), "control="),
        (lambda: ARCH.solve_nonlinear(control=(1, "uy"), displacements=[-1], factors=2), "no factors"),
        (lambda: ARCH.solve_nonlinear(control=(1, "rz"), displacements=[-1]), "'ux' and 'uy'"),
        (lambda: ARCH.solve_nonlinear(control=(7, "uy"), displacements=[-1]), "node 7"),
        (lambda: ARCH.solve_nonlinear(control=(0, "uy"), displacements=[-1]), "held by a support"),
        (lambda: ARCH.replace(loads=[]).solve_nonlinear(control=(1, "uy"), displacements=[-1]), "load"),
    ],
)
def test_bad_input_is_explained(ask, message):
    with pytest.raises(ModelError, match=message):
        ask()


def test_a_mechanism_has_no_buckling_load():
    with pytest.raises(MechanismError):
        column([Pin(0)], 2).buckle()


def test_an_imperfect_frame_keeps_the_loads_inside_its_members():
    loads = [Force(fx=-1e-6, at=1), Distributed(qy=-3, element=0)]
    beam = Frame([[0, 0], [4, 0]], [[0, 1]], EA=1e3, EI=100, supports=[Pin(0), Roller(1)], loads=loads)
    assert_allclose(beam.buckle().imperfect(2, 0).moment([0, 2, 4], element=0), [0, 2 * 3 * 4**2 / 8, 0], atol=1e-5)


@pytest.mark.parametrize("parts", [1, 2, 8])
def test_second_order_moments_agree_with_the_reactions(parts):
    EI, L, P = 29000 * 484, 336, 200
    post = Frame([[0, 0], [0, L]], [[0, 1]], EA=4e5, EI=EI, supports=[Fixed(0)], loads=[Force(fx=1, fy=-P, at=1)])
    result = post.refined(parts).buckle().imperfect(1, 0)
    k = np.sqrt(P / EI)
    assert_allclose(-result.forces.M[0, 0], result.reactions.mz[0])
    assert_allclose(result.reactions.mz[0], np.tan(k * L) / k, rtol=0.02 / parts**4)
    assert_allclose([result.forces.M[-1, 1], result.moment(L / parts, element=parts - 1)], 0, atol=1e-8)
    x = L / parts / 2
    assert_allclose(-result.moment(x, element=0), np.sin(k * (L - x)) / k / np.cos(k * L), rtol=0.03 / parts**3)


def test_a_bowed_strut_carries_its_load_times_its_whole_deflection():
    buckling = column(PINNED).refined(8).buckle()
    P = buckling.factors[0] / 2
    result = buckling.imperfect(P, 0.01)
    assert_allclose(abs(result.forces.M).max(), P * 0.01 / (1 - 1 / 2), rtol=1e-6)
    assert_allclose(result.forces.M[[0, -1], [0, 1]], 0, atol=1e-10)
