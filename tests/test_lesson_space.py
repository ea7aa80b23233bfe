"""The numbers that lesson 20 quotes and predicts, against closed forms, and its exercises' answers."""

import numpy as np
import pytest
from pytest import approx

from fem_lessons import Fixed, Force, Mass, MechanismError, Pin, SpaceFrame, Support, Truss, exercise
from fem_lessons.practice.problems import space

FEET = [[3, 0, 0], [0, 0, 3], [-2, 0, -4]]
LEGS = [[0, 3], [1, 3], [2, 3]]


def tripod(x=0, H=4):
    return Truss([*FEET, [x, H, 0]], LEGS, EA=54000, supports=[Pin(0), Pin(1), Pin(2)], loads=[Force(fy=-36, at=3)])


def arm(a=2, b=2, GJ=640):
    nodes = [[0, 0, 0], [a, 0, 0], [a, 0, b]]
    loads = [Force(fy=-0.3, at=2)]
    return SpaceFrame(nodes, [[0, 1], [1, 2]], EA=6e5, EIy=800, EIz=800, GJ=GJ, supports=[Fixed(0)], loads=loads)


def test_the_tripod():
    def forces(*top):
        return tripod(*top).solve().forces.N[:, 0]

    assert forces() == approx([-10, -20, -18])
    assert forces(3) == approx([-36, 0, 0])
    assert forces(5)[0] == approx(-61.1, abs=0.05)
    assert (forces(5)[1:] > 0).all()
    assert forces(0, 1)[2] == approx(-55.0, abs=0.05)


@pytest.mark.parametrize(
    ("held", "stands"),
    [
        ([Pin(1)], False),
        ([Support(1, ux=0, uy=0), Support(2, uy=0)], False),
        ([Support(1, uy=0, uz=0), Support(2, uy=0)], True),
        ([Support(1, uy=0, uz=0), Support(2, ux=0)], False),
    ],
)
def test_which_six_restraints_hold(held, stands):
    nodes = [[0, 0, 0], [4, 0, 0], [0, 0, 3], [1, 3, 1]]
    truss = Truss(nodes, [*LEGS, [0, 1], [1, 2], [2, 0]], EA=1, supports=[Pin(0), *held], loads=[Force(fy=-1, at=3)])
    if stands:
        assert truss.solve().reactions.fy.sum() == approx(1)
    else:
        with pytest.raises(MechanismError):
            truss.solve()


@pytest.mark.parametrize(
    ("a", "b", "GJ", "sinks", "share"),
    [(2, 2, 640, 5.75, 65), (2, 1, 640, 2.0625, 45), (1, 2, 640, 3, 62.5), (2, 2, 640 / 75, 283.25, 99)],
)
def test_the_bent_arm(a, b, GJ, sinks, share):
    result = arm(a, b, GJ).solve()
    assert -1000 * result.displacements.uy[2] == approx(sinks)
    assert 1e5 * result.displacements.rx[1] * b / sinks == approx(share, abs=0.5)
    assert result.forces.Mx.ravel() == approx([0.3 * b, 0.3 * b, 0, 0])


def test_the_grid():
    balcony = arm().replace(supports=[Fixed(0), Fixed(2)], loads=[Force(fy=-9, at=1)])
    corner = np.ix_([7, 9, 11], [7, 9, 11])
    assert balcony.K[corner] == approx(np.array([[2400, -1200, -1200], [-1200, 1920, 0], [-1200, 0, 1920]]))
    assert balcony.solve().displacements.uy[1] == approx(-0.01)
    assert balcony.replace(GJ=640 / 75).solve().displacements.uy[1] == approx(-0.015, rel=0.01)
    assert -balcony.replace(GJ=400).solve().displacements.uy[1] == approx(space.grid().answer(9, 2, 800))


@pytest.mark.parametrize(("angle", "down", "right"), [(0, 8, 0), (10, 9.9, 10.9), (45, 40, 32), (90, 72, 0)])
def test_the_plank(angle, down, right):
    up = [0, np.cos(np.radians(angle)), np.sin(np.radians(angle))]
    section = {"EA": 1e5, "GJ": 3, "EIz": 1e7 * 0.05 * 0.15**3 / 12, "EIy": 1e7 * 0.15 * 0.05**3 / 12}
    plank = SpaceFrame([[0, 0, 0], [1.5, 0, 0]], [[0, 1]], **section, up=up, supports=[Fixed(0)])
    tip = plank.replace(loads=[Force(fy=-1, at=1)]).solve().displacements
    assert [-1000 * tip.uy[1], 1000 * tip.uz[1]] == approx([down, right], abs=0.05)


def test_the_sign_post():
    post = arm().replace(nodes=[[0, 0, 0], [0, 5, 0], [3, 5, 0]], loads=[Force(fy=-1, fz=2, at=2)])
    forces = post.solve().forces
    assert abs(np.array([forces.Mz[:, 0], forces.My[:, 0], forces.Mx[:, 0]])) == approx(
        np.array([[3, 3], [10, 6], [6, 0]])
    )


def test_the_platform_sways_twice_and_twists():
    nodes = [[x, y, z] for y in (0, 3) for x, z in [[0, 0], [6, 0], [6, 4], [0, 4]]]
    members = [[0, 4], [1, 5], [2, 6], [3, 7], [4, 5], [5, 6], [6, 7], [7, 4]]
    section = {"EA": 1e6, "EIz": [4000] * 4 + [40000] * 4, "EIy": [1000] * 4 + [40000] * 4, "GJ": 100}
    masses = [Mass(2, at=node) for node in range(4, 8)]
    modes = SpaceFrame(nodes, members, **section, supports=[Fixed(node) for node in range(4)], masses=masses).modes(3)
    along_z, twisting, along_x = (modes.at(i).displacements for i in range(3))
    assert along_z.uz[4:] == approx(along_z.uz[4], rel=1e-3)
    assert twisting.uz[4] == approx(-twisting.uz[5])
    assert along_x.ux[4:] == approx(along_x.ux[4], rel=1e-3)
    assert np.sqrt(12 * 1000 / 27 / 2) / (2 * np.pi) == approx(2.37, abs=0.005)
    assert 0.98 * 2.37 < modes.frequency[0] < 2.37


def test_the_answers_of_the_exercises():
    assert exercise("space.stay").check(49000 / 7 * (2 * 5 - 6 + 3 * 3) / 7 / 1000).right
    assert exercise("space.open_section").check(np.degrees(50e3 * 2000 / (80e3 * 238880 / 3))).right
    assert exercise("space.bracket").check(1200 * (35 / 6000 + 12 / 1200)).right
    assert exercise("space.column").check([2000 * 9 / 1200, 5000 * 9 / 3600]).right
    model = tripod()
    assert space.solve_space_truss(model.nodes, LEGS, 54000, [0, 1, 2], model.F) == approx(model.solve().u)
