"""The pictures of trusses and frames in space."""

import numpy as np
import pytest

from fem_lessons import (
    Couple,
    Distributed,
    Fixed,
    Force,
    Hinge,
    MechanismError,
    ModelError,
    Pin,
    Roller,
    SpaceFrame,
    Springs,
    Truss,
    deformed,
    diagrams,
    sketch,
)
from fem_lessons.show.pictures.space_members import movement
from fem_lessons.show.pictures.space_stage import Stage
from fem_lessons.show.portraits import explain
from fem_lessons.show.render.layout import draw
from fem_lessons.show.vocabulary.look import BLUE, RED
from fem_lessons.show.vocabulary.space import seen
from fem_lessons.show.vocabulary.steady import Memory
from fem_lessons.show.vocabulary.views import Label

SECTION = {"EA": 1e6, "EIy": 1e3, "EIz": 3e3, "GJ": 1e3}
FEET = [[3, 0, 0], [-1.5, 0, 1.5 * 3**0.5], [-1.5, 0, -1.5 * 3**0.5]]
TRIPOD = Truss(
    [*FEET, [0, 4, 0]], [[0, 3], [1, 3], [2, 3]], EA=1e4, supports=[Pin(0), Pin(1), Pin(2)], loads=[Force(fy=-12, at=3)]
)
BENT = SpaceFrame(
    [[0, 0, 0], [3, 0, 0], [3, 0, 2]], [[0, 1], [1, 2]], **SECTION, supports=[Fixed(0)], loads=[Force(fy=-5, at=2)]
)
TABLE = SpaceFrame(
    [[x, y, z] for y in (0, 3) for x, z in [(0, 0), (5, 0), (5, 4), (0, 4)]],
    [[0, 4], [1, 5], [2, 6], [3, 7], [4, 5], [5, 6], [6, 7], [7, 4]],
    **SECTION,
    supports=[Fixed(0), Fixed(1), Pin(2, rx=0), Roller(3, kx=50)],
    hinges=[Hinge(7, element=6, about="z")],
    loads=[Force(fx=10, fz=3, at=7), Couple(my=4, at=5), Distributed(qy=-3, element=4)],
)


def labels(panel):
    return {mark.text: mark for mark in panel.marks if isinstance(mark, Label)}


@pytest.mark.parametrize("angles", [(32, 22), (0, 0), (90, 0), (200, -40), (45, 90)])
@pytest.mark.parametrize("model", [TRIPOD, BENT, TABLE])
def test_no_words_collide_from_any_side(model, angles):
    result = model.solve()
    for view in sketch, deformed, diagrams:
        memory = Memory()
        memory.angles = angles
        with memory.active():
            picture = view(result, units="kN m")
        assert picture.panels()[0].turnable
        assert draw(picture, memory).collisions() == []


def test_a_tripod_s_legs_share_the_load_in_compression():
    assert labels(deformed(TRIPOD.solve()))["−5"].colour == RED  # 12/3 · 5/4
    assert labels(deformed(TRIPOD.replace(loads=[Force(fy=12, at=3)]).solve()))["5"].colour == BLUE


@pytest.mark.parametrize(
    ("load", "quantity", "words", "stretched"),
    [
        (Force(fy=-5, at=1), "Mz", "−15", [0, 1, 0]),
        (Force(fy=5, at=1), "Mz", "15", [0, -1, 0]),
        (Force(fz=-5, at=1), "My", "−15", [0, 0, 1]),
        (Force(fz=5, at=1), "My", "15", [0, 0, -1]),
    ],
)
def test_a_moment_is_drawn_on_the_side_that_it_stretches(load, quantity, words, stretched):
    panel = diagrams(BENT.replace(loads=[load]).solve(), quantity, model=False)
    at_wall = labels(panel)[words]
    drawn = np.array([at_wall.x, at_wall.y])
    expected = seen(np.array(stretched))[:2]
    assert drawn / np.linalg.norm(drawn) == pytest.approx(expected / np.linalg.norm(expected))
    assert "tension side" in repr(panel)


def test_an_extreme_between_the_drawn_points_is_exact():
    loads = [Distributed(qz=[0, -9], element=0)]
    beam = SpaceFrame([[0, 0, 0], [6, 0, 0]], [[0, 1]], **SECTION, supports=[Pin(0, rx=0), Pin(1)], loads=loads)
    assert f"{9 * 36 / (9 * 3**0.5):.4g}" in labels(diagrams(beam.solve(), "My", model=False))


def test_round_off_is_not_drawn():
    rotation = np.linalg.qr(np.random.default_rng(0).normal(size=(3, 3)))[0]
    fx, fy, fz = -5 * rotation[1]
    result = BENT.replace(nodes=BENT.nodes @ rotation, up=rotation[1], loads=[Force(fx=fx, fy=fy, fz=fz, at=2)]).solve()
    assert "N = Vz = My = 0 throughout" in repr(diagrams(result))
    assert list(labels(diagrams(result, "My", model=False))) == ["0 throughout"]


def test_members_bend_and_twist_as_the_closed_forms_say():
    result = BENT.solve()
    moves, twists = movement(Stage(BENT), result.u, 3)
    assert moves[0, 1] == pytest.approx([0, -5 * 5 * 27 / (48 * 3e3), 0])
    assert twists[0] == pytest.approx([0, 0.015, 0.03])  # P·b·x/GJ
    assert "twists by 0.03 rad" in labels(deformed(result))


def test_reactions_balance_the_load():
    assert "(−10, 0, 15) kN·m" in labels(diagrams(BENT.solve(), "reactions", units="kN m", model=False))


def test_handles_find_nodes_and_the_tails_of_loads():
    parts = sketch(TRIPOD).parts
    assert parts["node 3"][:2] == pytest.approx(seen(np.array([0, 4, 0]))[:2])
    across, up = parts["load 0 tail"].offset
    assert across == pytest.approx(0)
    assert up > 20
    assert all(np.isfinite(spot[:2]).all() for spot in deformed(TABLE.solve()).parts.values())


def test_what_stands_on_the_xy_plane_is_drawn_with_z_up():
    parts = sketch(TRIPOD.replace(nodes=TRIPOD.nodes[:, [0, 2, 1]], loads=[Force(fz=-12, at=3)])).parts
    assert parts["node 3"].x == pytest.approx(0)
    assert parts["node 3"].y > 3


def test_local_axes_are_drawn_on_request_and_only_in_space():
    assert "y′" not in labels(sketch(BENT))
    assert {"x′", "y′", "z′"} <= labels(sketch(BENT, local_axes=True)).keys()
    with pytest.raises(ModelError, match="in space"):
        sketch(Springs([[0, 1]], k=1), local_axes=True)


def test_a_mechanism_is_drawn():
    with pytest.raises(MechanismError) as caught:
        BENT.replace(supports=[Pin(0), Pin(1)]).solve()
    picture, _ = explain(caught.value)
    assert picture.parts["node 2"].y != pytest.approx(sketch(BENT).parts["node 2"].y, abs=0.05)


def test_the_report_explains_the_signs(tmp_path):
    BENT.solve().save(tmp_path / "bent.html")
    page = (tmp_path / "bent.html").read_text(encoding="utf-8")
    for words in "torque Mx", "loads and reactions", "own axes", "right-hand rule":
        assert words in page
