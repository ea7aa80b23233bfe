"""Pictures of things in space, turned in a lab."""

import numpy as np
import pytest
from lab_faults import faults_on_screen, room_of

from fem_lessons import (
    Fixed,
    Heat,
    Mesh,
    Plane,
    Solid,
    Temperature,
    Traction,
    box_mesh,
    deformed,
    field,
    figure,
    lab,
    rectangle_mesh,
    sketch,
    surface,
    switch,
)
from fem_lessons.show.vocabulary import skin, space
from fem_lessons.show.vocabulary.steady import USUAL_ANGLES, Memory

ANGLES = [(0, 0), (90, 0), (0, 89), (45, -89), (130, 40), (-100, -30), (400, 10)]
BAR = box_mesh(5, 1, 1, 5, 1, 1)
BEAM = Solid(BAR, E=1e4, nu=0.3, supports=[Fixed(on="left")], loads=[Traction(ty=-1, on="right")])


def channel():
    """Return a U, 3 wide and 2 high, whose walls stand at x < 1 and x > 2."""
    box = box_mesh(3, 2, 1, 3, 2, 1)
    x, y, _ = box.nodes[box.elements].mean(axis=1).T
    return Mesh(box.nodes, box.elements[(abs(x - 1.5) > 0.5) | (y < 1)])


WARM = Heat(channel(), k=1, conditions=[Temperature(10, on={"x": 0}), Temperature(0, on={"x": 3})])
PICTURES = {
    "sketch": lambda: sketch(BEAM),
    "deformed": lambda: deformed(BEAM.solve()),
    "field": lambda: field(BEAM.solve(), "sxx"),
    "mesh": lambda: BAR,
    "heat sketch": lambda: sketch(WARM),
    "heat field": lambda: field(WARM.solve(), arrows=True),
    "surface": lambda: surface("Q8", np.eye(8)[0]),
    "cube": lambda: figure("elasticity.cube"),
    "elements": lambda: figure("elasticity.solids"),
}


def lab_of(picture):
    return lab(unused=switch(False))(lambda unused: picture())


def from_angles(turn, tilt):
    memory = Memory()
    memory.angles = turn, tilt
    return memory.active()


def unit_length(one):
    axes = one._screen._placed[0][0].axes
    return (axes.box[2] - axes.box[0]) / (axes.x[1] - axes.x[0])


@pytest.mark.parametrize("name", PICTURES)
def test_a_turned_picture_stays_in_its_box_and_comes_back(name):
    one = lab_of(PICTURES[name])
    assert one._screen.angles == USUAL_ANGLES
    at_first = one._screen.html()
    for angles in ANGLES:
        one._turn(*angles)
        assert one._screen.html() != at_first
        assert list(faults_on_screen(one, room_of(one), may_fail=False)) == [], angles
    one.reset()
    assert one._screen.html() == at_first


def test_a_plane_picture_cannot_be_turned():
    plate = Plane(rectangle_mesh(2, 1, 2, 1), E=1, nu=0.3)
    assert lab_of(lambda: sketch(plate))._screen.angles is None


def test_the_size_does_not_pulse():
    one = lab_of(PICTURES["field"])
    sizes = [unit_length(one)]
    for turn in range(33, 753, 30):
        one._turn(turn, 22)
        sizes.append(unit_length(one))
    assert sizes[1] == pytest.approx(sizes[0], rel=0.03)
    assert (np.diff(sizes[1:]) < 1e-9).all()
    assert sizes[-1] == pytest.approx(sizes[-12])


def test_the_near_side_follows_the_pointer():
    """The browser lessens the turn for a drag to the right, and adds to the tilt for a drag downward."""
    near = np.array([0, 0, 1.0])
    assert space.seen(near, (-5, 0))[0] > 0
    assert space.seen(near, (0, 5))[1] < 0


@pytest.mark.parametrize(("angles", "axis", "place"), [((0, 0), 2, 1), ((180, 0), 2, 0), ((90, 0), 0, 5)])
def test_only_the_face_toward_the_viewer_is_seen(angles, axis, place):
    with from_angles(*angles):
        shown = skin.in_sight(BAR.region, BAR.nodes)
    assert shown[BAR.nodes[:, axis] == place].all()
    with from_angles(angles[0] + 10, 10):
        shown = skin.in_sight(BAR.region, BAR.nodes)
    assert not shown.all()


def test_one_wall_hides_the_foot_of_the_other():
    mesh = channel()
    [foot] = np.flatnonzero((mesh.nodes == [1, 1, 0]).all(axis=1))
    with from_angles(80, 10):  # the line of sight from the foot meets the other wall at y = 1.18, z = 0.18
        assert not skin.in_sight(mesh.region, mesh.nodes)[foot]
    with from_angles(80, 60):  # and here passes over it, at y = 2.76
        assert skin.in_sight(mesh.region, mesh.nodes)[foot]


def test_a_line_is_cut_where_it_passes_behind():
    square = np.array([(0, 0, 1), (1, 0, 1), (1, 1, 1), (0, 1, 1)], dtype=float)
    veil = space.Veil(square[[[0, 1, 2], [0, 2, 3]]])
    x = np.linspace(-1, 2, 31)
    for nearness, length in (0, 2), (2, 3):
        pieces = veil.cut(np.stack(np.broadcast_arrays(x, 0.5, nearness), axis=-1)[None])
        assert np.ptp(pieces[..., 0], axis=1).sum() == pytest.approx(length, abs=0.03)
