"""Loads in a member's own axes, pin-ended bars among beams, and semi-rigid joints."""

import numpy as np
import pytest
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
    MechanismError,
    ModelError,
    Pin,
    RigidLink,
    Roller,
    SpaceFrame,
    Support,
    TemperatureChange,
    Truss,
    board,
    check_working,
    deformed,
    load,
    sketch,
)

SLOPE = [[0, 0], [4, 3]], [[0, 1]]
ROOF = [[0, 0], [8, 0], [4, 3], [4, 0]], [[0, 2], [1, 2], [0, 3], [3, 1], [2, 3]]
HANGER = Frame(
    [[0, 0], [3, 0], [3, 2]],
    [[0, 1], [1, 2]],
    EA=[1e6, 2000],
    EI=[9000, 0],
    rhoA=1,
    supports=[Fixed(0), Pin(2)],
    loads=[Force(fy=-10, at=1)],
)
RAFTER = Frame(*SLOPE, EA=1e6, EI=1e4, supports=[Fixed(0)], loads=[Distributed(qn=-2, qt=[1, 3], element=0)])


def between_walls(k, **more):
    hinges = [Hinge(node, element=0, k=k) for node in (0, 1)]
    loads = [Distributed(qy=-10, element=0)]
    frame = Frame(
        [[0, 0], [6, 0]], [[0, 1]], EA=1e6, EI=12000, rhoA=1, supports=[Fixed(0), Fixed(1)], hinges=hinges, loads=loads
    )
    return frame.replace(**more)


@pytest.mark.parametrize(("kind", "more"), [(Truss, {}), (Frame, {"EI": 50})])
def test_own_axes_equal_their_parts_in_x_and_y(kind, more):
    model = kind(*SLOPE, EA=1e3, supports=[Pin(0), Roller(1)], **more)
    own = model.replace(loads=[Distributed(qt=[5, 10], qn=lambda x: -x, element=0, over=(1, 4))]).solve()
    parts = [
        Distributed(qx=[4, 8], qy=[3, 6], element=0, over=(1, 4)),
        Distributed(qx=lambda x: 0.6 * x, qy=lambda x: -0.8 * x, element=0, over=(1, 4)),
    ]
    turned = model.replace(loads=parts).solve()
    assert_allclose(own.u, turned.u, atol=1e-12)
    assert_allclose(own.R, turned.R, atol=1e-10)


def test_wind_on_a_rafter():
    result = RAFTER.replace(loads=[Distributed(qn=-2, element=0)]).solve()
    assert_allclose(result.R[:3], [-6, 8, 25])


def test_a_hanger_shares_the_load():
    result = HANGER.solve()
    assert_allclose(result.forces.N[1], 5)
    assert_allclose(result.displacements.uy[1], -0.005)
    assert len(HANGER.refined(3).elements) == 4


@pytest.mark.filterwarnings("error")
def test_the_board_keeps_a_bar():
    assert_allclose(board(HANGER).model.solve().u, HANGER.solve().u)


def test_a_frame_of_bars_is_a_truss():
    loads = [Force(fy=-6, at=2), Distributed(qn=2, element=0), TemperatureChange(20, element=4)]
    same = {"EA": 1e4, "rhoA": 2, "alpha": 1e-5, "supports": [Pin(0), Roller(1)], "loads": loads}
    frame = Frame(*ROOF, EI=0, **same)
    truss = Truss(*ROOF, **same)
    assert_allclose(frame.solve().forces.N, truss.solve().forces.N, atol=1e-9)
    assert list(frame.solve().reactions.rows) == [0, 1]
    assert_allclose(frame.buckle().factors, truss.buckle().factors)
    for mass in "consistent", "lumped":
        assert_allclose(frame.modes(4, mass=mass).omega, truss.modes(4, mass=mass).omega)
    assert frame.solve().moment(2.5, element=0) == pytest.approx(-2 * 5**2 / 8)


def test_a_bar_equals_a_member_between_hinges():
    loads = [Distributed(qn=[1, 4], element=1), Force(fx=3, at=[3, 0.5]), Couple(2, at=[3, 1.5])]
    bar = HANGER.replace(loads=loads).solve()
    hinged = HANGER.replace(loads=loads, EI=9000, hinges=[Hinge(1)]).solve()
    x = np.linspace(0, 2, 8)
    assert_allclose(bar.moment(x, element=1), hinged.moment(x, element=1), atol=1e-9)
    assert_allclose(bar.reactions.fx, hinged.reactions.fx, atol=1e-9)


def test_a_hinge_where_a_bar_ends_is_no_mechanism():
    for hinge in Hinge(1), Hinge(1, element=0), Hinge(1, element=1), Hinge(2):
        assert_allclose(HANGER.replace(hinges=[hinge]).solve().forces.N[1], 5)


def test_a_swinging_bar_is_a_mechanism():
    with pytest.raises(MechanismError, match="node 2 can move"):
        HANGER.replace(supports=[Fixed(0)]).solve()


def test_a_rigid_link_to_a_bar_can_still_turn():
    model = Frame(
        [[0, 0], [2, 0], [3, 0], [3, 2]],
        [[0, 1], [2, 3]],
        EA=1e3,
        EI=[50, 0],
        supports=[Pin(0), Pin(3)],
        ties=[RigidLink([1, 2])],
        loads=[Force(fy=-6, at=1)],
    )
    assert_allclose(model.solve().forces.N[1], 4)


@pytest.mark.parametrize("k", [0, 1e-3, 4000, 1e9])
def test_semi_rigid_end_moments(k):
    moment = 30 * k / (k + 2 * 12000 / 6)
    for model in between_walls(k), between_walls(k).refined(3):
        result = model.solve()
        assert result.forces.M[0, 0] == pytest.approx(-moment, abs=1e-8)
        assert result.reactions.mz[0] == pytest.approx(moment, abs=1e-8)
        assert result.curve("M").max.value == pytest.approx(45 - moment)


def test_a_joint_at_a_wall_is_a_spring_support():
    pushed = [Force(fx=-1, at=1)]
    joined = between_walls(4000, supports=[Fixed(0), Support(1, uy=0, rz=0)], loads=pushed).refined(4)
    sprung = joined.replace(hinges=[], supports=[Pin(0, krz=4000), Roller(1, krz=4000)])
    assert_allclose(joined.modes(3).omega, sprung.modes(3).omega)
    assert_allclose(joined.buckle(2).factors, sprung.buckle(2).factors)
    across = [Force(fx=-500, at=1), Force(fy=-900, at=2)]
    for analysis in Frame.solve_second_order, Frame.solve_nonlinear:
        first, second = (analysis(model.replace(loads=across)) for model in (joined, sprung))
        assert_allclose(first.forces.M, second.forces.M, atol=1e-4)
        assert_allclose(first.reactions.mz, second.reactions.mz, atol=1e-4)


def test_a_joint_between_two_members_adds_its_own_turn():
    arm = Frame(
        [[0, 0], [0, 3], [2, 3]], [[0, 1], [1, 2]], EA=1e6, EI=1e3, supports=[Fixed(0)], loads=[Force(fy=-5, at=2)]
    )
    soft = arm.replace(hinges=[Hinge(1, element=1, k=400)]).solve()
    assert soft.displacements.uy[2] == pytest.approx(arm.solve().displacements.uy[2] - 5 * 2**2 / 400)
    assert soft.strain_energy == pytest.approx(-5 * soft.displacements.uy[2] / 2)


@pytest.mark.parametrize("model", [RAFTER, HANGER, between_walls(4000)])
def test_files_pictures_and_steps(model, tmp_path):
    model.save(tmp_path / "frame.toml")
    result = model.solve()
    assert_allclose(load(tmp_path / "frame.toml").solve().u, result.u)
    assert_allclose(model.refined(3).solve().R[:3], result.R[:3], atol=1e-9)
    for picture in sketch(model), deformed(result):
        assert picture.marks
    result.save(tmp_path / "report.html")
    assert "Equilibrium" in (tmp_path / "report.html").read_text(encoding="utf-8")


@pytest.mark.parametrize(
    ("make", "words"),
    [
        (lambda: HANGER.replace(loads=[Couple(1, at=2)]), "only pin-ended bars reach"),
        (lambda: HANGER.replace(EI=[1, -1]), "EI of element 1"),
        (lambda: HANGER.replace(hinges=[Hinge(1, element=1, k=5)]), "carries no moment"),
        (lambda: HANGER.replace(hinges=[Hinge(1, k=5)]), "Give element="),
        (lambda: HANGER.replace(hinges=[Hinge(0), Hinge(0, element=0, k=5)]), "same end"),
        (lambda: between_walls(-1), "k of Hinge"),
        (lambda: Beam([0, 1, 2], EI=1, hinges=[Hinge(1, element=0, k=5)]), "level Frame"),
        (
            lambda: SpaceFrame([[0, 0, 0], [1, 0, 0]], [[0, 1]], EA=1, EIy=1, EIz=1, GJ=1, hinges=[Hinge(1, k=5)]),
            "plane Frame",
        ),
        (lambda: Beam([0, 1], EI=1, loads=[Distributed(qn=1)]), "has qn"),
        (lambda: Bar([0, 1], EA=1, loads=[Distributed(qt=1)]), "has qt"),
        (lambda: board(RAFTER), "no qt, qn"),
        (lambda: board(between_walls(4000)), "semi-rigid"),
        (lambda: check_working(between_walls(4000)), "semi-rigid"),
        (lambda: check_working(HANGER), "pin-ended"),
    ],
)
def test_refusals(make, words):
    with pytest.raises(ModelError, match=words):
        make()
