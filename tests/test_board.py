"""The drawing board, driven by the requests that a browser sends."""

import json
from itertools import count

import numpy as np
import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from fem_lessons import (
    Bar,
    Beam,
    Couple,
    Distributed,
    Fixed,
    Force,
    Frame,
    Hinge,
    LackOfFit,
    Mass,
    ModelError,
    Pin,
    Roller,
    Support,
    TemperatureChange,
    TimoshenkoBeam,
    Truss,
    board,
    example,
    load,
)
from fem_lessons.live.board import storage
from fem_lessons.live.board.building import model_of
from fem_lessons.live.board.opening import plan_of
from fem_lessons.show.render.drawing import Discs

GRABS = count()
TOOLS = ["select", "node", "member", "pin", "roller", "fixed", "hinge", "force", "moment", "distributed", "delete"]
SPAN = Beam([0, 8], EI=2e4, supports=[Pin(0), Roller(8)], loads=[Force(fy=-40, at=2)])
LADEN = [
    Beam(
        [0, 3, 9],
        E=2e8,
        I=[1e-4, 2e-4],
        alpha=1e-5,
        rhoA=0.1,
        supports=[Fixed(0), Roller(6, uy=-0.01), Support(9, ky=500)],
        hinges=[Hinge(3, element=1)],
        masses=[Mass(2, at=9)],
        loads=[Distributed(qy=[-1, -7], over=(1, 8)), Couple(5, at=4), TemperatureChange(gradient=20)],
        title="<b>Laden</b>",
    ),
    Frame(
        [[0, 0], [0, 4], [6, 5], [6, 0]],
        [[1, 2], [2, 3], [4, 3]],
        EA=1e6,
        EI=[1e4, 2e4, 1e4],
        alpha=1e-5,
        rhoA=0.1,
        numbered_from=1,
        supports=[Fixed(1), Pin(4, krz=900)],
        hinges=[Hinge(3, element=2)],
        masses=[Mass(2, at=2)],
        loads=[
            Force(fx=3, fy=-9, at=[3, 4.5]),
            Distributed(qx=[1, 4], element=1, over=(1, 3)),
            LackOfFit(0.002, element=1),
            TemperatureChange(30, element=3),
        ],
    ),
    load(example("truss")).replace(rhoA=0.1, supports=[Pin(0), Roller(2, angle=30)]),
]


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


class Student:
    def __init__(self, *start, **options):
        self.board = board(*start, **options)
        self.ask(type="hello")

    def ask(self, **request):
        self.frame = json.loads(json.dumps(self.board._answer(request)["board"], allow_nan=False))

    def press(self, name):
        self.ask(type="command", name=name)

    def pixel(self, x, y=0, lift=0):
        grid = self.frame["grid"]
        return [grid["origin"][0] + x * grid["scale"], grid["origin"][1] - y * grid["scale"] - lift]

    def use(self, tool, start, *path):
        """Click at (x, y, pixels above that), or drag from there along a path."""
        gesture = {"type": "gesture", "grab": next(GRABS), "tool": tool, "start": self.pixel(*start)}
        ends = [self.pixel(*point) for point in path]
        for end in ends:
            self.ask(**gesture, end=end)
        self.ask(**gesture, end=ends[-1] if ends else None, done=True)

    def type(self, name, text):
        self.ask(type="type", part=self.frame["form"]["part"], name=name, text=text)

    def solved(self):
        return self.board.model.solve()


def test_a_propped_cantilever_drawn_from_nothing_has_the_textbook_values():
    student = Student()
    student.press("beam")
    student.use("member", (0.1, 0.3), (3,), (7.9, -0.2))
    student.use("fixed", (0,))
    student.use("roller", (8,))
    student.use("distributed", (3,))
    student.type("qy", "−12")
    assert student.board.model == Beam([0, 8], EI=2e4, supports=[Fixed(0), Roller(8)], loads=[Distributed(qy=-12)])
    sag = 12 * 8**4 / (185 * 2e4)
    for words in (
        f">{3 * 12 * 8 // 8} kN<",
        f">{12 * 8**2 // 8} kN·m<",
        f">{9 * 12 * 8**2 // 128}<",
        f"{1e3 * sag:.3g} mm",
    ):
        assert words in student.frame["html"]


def test_a_three_hinged_frame_drawn_click_by_click_has_the_thrust_of_statics():
    student = Student()
    for point in (0, 0), (0, 4), (6, 4), (6, 0), (6, 0):
        student.use("member", point)
    assert student.frame["pen"] is None
    student.use("pin", (0, 0))
    assert "mechanism" in student.frame["problem"] and "<animate" in student.frame["html"]
    student.use("pin", (6, 0))
    student.use("distributed", (2, 4))
    student.use("hinge", (3, 4))
    assert not student.frame["problem"] and "<animate" not in student.frame["html"]
    assert student.solved().reactions.fx[0] == pytest.approx(5 * 6**2 / 8 / 4)


@pytest.mark.parametrize(
    ("feet", "cause", "sag"),
    [
        (Fixed, Distributed(qy=-12, element=0), 12 * 8**4 / 384 / 2e4),
        (Pin, TemperatureChange(gradient=50, element=0), 5e-4 * 8),
    ],
)
def test_the_shape_of_one_member_shows_its_sag(feet, cause, sag):
    span = Frame([[0, 0], [8, 0]], [[0, 1]], EA=1e6, EI=2e4, alpha=1e-5, supports=[feet(0), feet(1)], loads=[cause])
    assert f"moves up to {1e3 * sag:.3g} mm" in Student(span, units="kN m mm").frame["html"]


def test_the_pointer_meets_the_nodes_where_they_are_drawn():
    student = Student(example("frame"))
    drawn = next(item for item in student.board._editor.picture.drawing.items if isinstance(item, Discs))
    assert drawn.centres == pytest.approx(np.array([student.pixel(*node) for node in student.board.model.nodes]))


def test_a_drag_is_one_step_to_undo_and_leaves_no_trail():
    student = Student(SPAN)
    student.use("select", (8, 0, -16), (7, 0, -16), (6, 0, -16), (5, 0, -16))
    moved = SPAN.replace(supports=[Pin(0), Roller(5)])
    assert student.board.model == moved
    student.press("undo")
    assert student.board.model == SPAN and "undo" in student.frame["off"]
    student.press("redo")
    assert student.board.model == moved


def test_a_support_or_a_hinge_that_leaves_the_structure_takes_its_node_along():
    student = Student(example("frame"))
    student.use("select", (6, 4), (7, 5))
    student.use("select", (0, 0, -14), (-1, 0, -14))
    assert student.board.model == load(example("frame")).replace(nodes=[[-1, 0], [0, 4], [7, 5], [6, 0]])


def test_a_load_on_every_member_is_not_dragged():
    student = Student(LADEN[0])
    student.use("select", (4.5, 0, -24), (2, 0, -24))
    assert "every member" in student.frame["problem"] and student.board.model is LADEN[0]


def test_loads_are_moved_and_pulled():
    student = Student(SPAN)
    student.use("select", (2, 0, 30), (5, 0, 30))
    student.use("select", (5, 0, 52), (5, 0, 26))
    student.use("distributed", (1,), (3,))
    student.use("select", (3, 0, 26), (4, 0, 26))
    student.use("select", (2.5, 0, 26), (2.5, 0, 52))
    assert student.board.model.loads == (Force(fy=-20, at=5), Distributed(qy=-10, over=(1, 4)))


def test_a_node_of_a_beam_passes_neither_its_neighbour_nor_a_load():
    student = Student(SPAN)
    student.use("select", (8,), (4,), (1,), (-1,))
    assert student.board.model == SPAN.replace(nodes=[0, 4], supports=[Pin(0), Roller(4)])


@pytest.mark.parametrize("model", LADEN, ids=lambda model: type(model).__name__)
def test_all_that_a_model_holds_survives_the_board_its_code_and_its_file(model):
    assert model_of(plan_of(model)).solve().u == pytest.approx(model.solve().u, rel=1e-9, abs=1e-15)
    student = Student(model)
    assert student.board.model is model and "<b>" not in student.frame["html"]
    student.use("force", (0, 0))  # on a support, where it moves nothing
    again = board(model)
    scope = {}
    exec(again.code, scope)
    again.save("drawn.toml")
    assert scope["model"] == again.model == load("drawn.toml") == student.board.model != model
    assert again.model.solve().u == pytest.approx(model.solve().u, rel=1e-9, abs=1e-15)
    assert again.model.modes(2).omega == pytest.approx(model.modes(2).omega)


@pytest.mark.parametrize(
    ("model", "point"), [(LADEN[0], (2,)), (LADEN[1], (0, 2)), (LADEN[1], (3, 4.5)), (LADEN[1], (6, 2))]
)
def test_dividing_a_member_changes_no_reaction(model, point):
    student = Student(model)
    student.use("node", point)
    assert len(student.board.model.elements) == len(model.elements) + 1
    before, after = model.solve().reactions.fy, student.solved().reactions.fy
    assert after[after != 0] == pytest.approx(before[before != 0])


def test_a_beam_becomes_a_frame_and_a_beam_again():
    student = Student(LADEN[0])
    for kind in "frame", "beam":
        student.press(kind)
        assert type(student.board.model).__name__.lower() == kind
        assert student.solved().reactions.fy == pytest.approx(LADEN[0].solve().reactions.fy)
    student.press("truss")
    assert "no hinges" in student.frame["problem"] and isinstance(student.board.model, Beam)


@pytest.mark.parametrize(
    ("start", "words"),
    [
        (Bar([0, 1], EA=1), "cannot open a Bar"),
        (TimoshenkoBeam([0, 1], EI=1, kGA=1), "cannot open a TimoshenkoBeam"),
        (SPAN.replace(EI=lambda x: 1 + x), "EI is a function"),
        (SPAN.replace(loads=[Distributed(qy=np.sin)]), "qy of Distributed"),
        (SPAN.replace(loads=[Force(fy=1, at=2, time=np.sin)]), "time of Force"),
        (SPAN.refined(201), "201 members"),
        ("absent.toml", "no file absent.toml"),
        (3, "cannot open 3"),
    ],
)
def test_what_cannot_be_drawn_is_refused_by_name(start, words):
    with pytest.raises(ModelError, match=words):
        board(start)


@pytest.mark.parametrize("text", ["", "two", "2 kN", "nan", "1e999", "1e200", "-1", "0", "1,500", "1+1"])
def test_a_bad_number_changes_nothing(text):
    student = Student(SPAN)
    student.use("select", (6,))
    student.type("EI", text)
    assert student.frame["problem"] and student.board.model is SPAN
    student.type("EI", " 2,5e3")
    assert not student.frame["problem"] and student.board.model.EI == 2500


def test_nothing_is_written_until_something_is_changed(tmp_path):
    student = Student(SPAN)
    student.use("select", (6,))
    for name in "M", "steps", "python", "in", "restart", "undo":
        student.press(name)
    assert not list(tmp_path.iterdir())


def test_a_drawing_comes_back_and_can_be_started_again():
    Student(SPAN, name="one").use("fixed", (0,))
    assert board(SPAN, name="other").model is SPAN
    student = Student(SPAN, name="one")
    assert student.board.model.supports == (Roller(8), Fixed(0))
    student.press("restart")
    assert board(SPAN, name="one").model is SPAN


def test_a_new_start_is_shown_and_the_old_drawing_is_kept():
    first = Student(SPAN)
    first.use("fixed", (0,))
    stiffer = SPAN.replace(EI=5e4)
    student = Student(stiffer)
    assert student.board.model is stiffer and "new start" in student.frame["notice"]
    student.use("moment", (4,))
    assert "board-1.board.json" in student.frame["notice"]
    assert board(name="board-1").model == first.board.model
    student.press("undo")
    student.press("undo")
    assert student.board.model == first.board.model


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("}}\n", ""),
        ('"format": 1', '"format": 2'),
        ('"end": 1', '"end": 7'),
        ("Fixed", "Glued"),
        ("8.0", '"8"'),
        ("fy", "fw"),
    ],
)
def test_a_file_that_cannot_be_read_is_named_and_kept(old, new, tmp_path):
    Student(SPAN).use("fixed", (0,))
    file = tmp_path / "board.board.json"
    damaged = file.read_text().replace(old, new)
    file.write_text(damaged)
    student = Student(SPAN)
    assert file.name in student.frame["notice"] and student.board.model is SPAN
    student.use("moment", (4,))
    assert (tmp_path / "board-1.board.json").read_text() == damaged


def test_a_file_of_format_1_opens_also_as_notepad_saves_it(tmp_path):
    plan = """{"kind": "beam", "title": "", "numbered_from": 0, "nodes": [[0, 0], [2, 0]],
      "members": [{"start": 0, "end": 1, "section": {"EI": 5}}],
      "items": [{"kind": "Fixed", "sizes": {}, "node": 0, "member": null, "along": []},
                {"kind": "Distributed", "sizes": {"qy": [0, -3]}, "node": null, "member": null, "along": [1, 2]}]}"""
    content = f'{{"format": 1, "start": {plan}, "drawing": {plan}}}'
    (tmp_path / "board.board.json").write_text(content, encoding="utf-8-sig", newline="\r\n")
    assert board().model == Beam([0, 2], EI=5, supports=[Fixed(0)], loads=[Distributed(qy=[0, -3], over=(1, 2))])


def test_a_folder_that_cannot_be_written_is_said_and_drawing_goes_on(monkeypatch):
    def refuse(*_):
        raise PermissionError(13, "Permission denied")

    monkeypatch.setattr(storage, "write_whole", refuse)
    student = Student(SPAN)
    student.use("fixed", (0,))
    assert "cannot be written" in student.frame["notice"] and Fixed(0) in student.board.model.supports


@pytest.mark.parametrize("name", ["", "../up", "a/b", 3])
def test_a_name_is_no_path(name):
    with pytest.raises(ModelError, match="plain name"):
        board(name=name)


def test_saving_asks_before_it_replaces():
    load(example("truss")).save("mine.toml")
    student = Student(SPAN)
    student.ask(type="save", file="mine")
    assert student.frame["taken"] and isinstance(load("mine.toml"), Truss)
    student.ask(type="save", file="mine", replace=True)
    assert load("mine.toml") == SPAN


def test_a_load_that_no_member_reaches_is_not_dropped():
    student = Student(example("frame"))
    student.use("node", (3, 1))
    student.use("force", (3, 1))
    with pytest.raises(ModelError, match=r"force at \(3, 1\)"):
        student.solved()


def test_the_score_follows_the_drawing_and_its_failure_is_shown():
    student = Student(SPAN, score=lambda result: f"{result.reactions.fy[0]:g} and {result.model.loads[0].fy:g}")
    assert student.frame["score"] == "30 and -40"
    student.use("delete", (2, 0, 30))
    assert "IndexError" in student.frame["score"]


def test_the_strut_of_lesson_15():
    balcony = Beam([0, 8], EI=2e4, supports=[Pin(0), Roller(7)], loads=[Distributed(qy=-10), Force(fy=-15, at=8)])
    student = Student(balcony, units="kN m mm")
    student.use("delete", (7, 0, -16))
    student.press("frame")
    student.use("member", (0, -2), (4, 0))
    student.use("pin", (0, -2))
    student.use("hinge", (4, 0))
    assert "mechanism" in student.frame["problem"] and ">member 3<" in student.frame["html"]
    student.type("only member", "3")
    for old, x in (4, 6), (6, 6.5):
        student.use("select", (old, 0), (x, 0))
        result = student.solved()
        assert result.reactions.fx[0] == pytest.approx(-440 / 2)
        assert result.curve("M").min[0] == pytest.approx(-10 * (8 - x) ** 2 / 2 - 15 * (8 - x))
        assert result.curve("M").max[0] == pytest.approx((95 - 440 / x) ** 2 / 20)


POINTS = st.tuples(st.sampled_from([0, 2, 3, 6, 9]), st.sampled_from([0, 0, 2, 4]), st.sampled_from([0, 0, -16, 26]))
COMMANDS = ["undo", "redo", "beam", "truss", "frame", "delete", "all", "N", "V", "restart"]
ACTS = st.one_of(
    st.tuples(st.sampled_from(TOOLS), POINTS),
    st.tuples(st.sampled_from(TOOLS), POINTS, POINTS),
    st.sampled_from(COMMANDS),
    st.integers(0, 5),
)


@settings(max_examples=20, deadline=None, derandomize=True, suppress_health_check=list(HealthCheck))
@given(st.sampled_from([None, *LADEN]), st.lists(ACTS, min_size=8, max_size=12))
def test_whatever_is_done_is_drawn_kept_and_undone(start, acts):
    name = f"board {next(GRABS)}"
    student = Student(start, name=name)
    history = student.board._editor.history
    for act in acts:
        fields = student.frame["form"]["fields"]
        if isinstance(act, tuple):
            student.use(*act)
        elif isinstance(act, str):
            student.press(act)
        else:
            student.type(fields[act % len(fields)]["name"], str(act))
    assert board(start, name=name)._editor.plan == history.plan
    while history.can_go(-1):
        history.go(-1)
    assert history.plan == history.start
