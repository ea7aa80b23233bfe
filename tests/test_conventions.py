"""The side of moments and the first number, for a notebook and for a course."""

import json
import runpy
import threading
from pathlib import Path

import nbformat
import numpy as np
import pytest
from nbclient import NotebookClient

import fem_lessons as fem
from fem_lessons import Distributed, Fixed, Force, ModelError, Pin, Roller, cli
from fem_lessons.common.conventions import forget
from fem_lessons.files import recognising
from fem_lessons.live.board.code import code_of
from fem_lessons.practice.register import recipe
from fem_lessons.show.render.drawing import Words
from fem_lessons.show.render.layout import draw

LESSONS = Path(__file__).parent.parent / "notebooks"
FROM_ONE = "row = fem.Springs([[1, 2], [2, 3]], k=[100, 50], supports=[fem.Fixed(1)], loads=[fem.Force(fx=200, at=3)])"


@pytest.fixture(autouse=True)
def _nothing_left_over():
    yield
    forget()


@pytest.fixture
def course(tmp_path, monkeypatch):
    folder = tmp_path / "course"
    folder.mkdir()
    (folder / "course.toml").write_text('format = 1\n[conventions]\nmoments = "tension side"\nnumbered_from = 1\n')
    monkeypatch.chdir(folder)
    return folder


def span(kind):
    """Return a simply supported span, which sags by qL²/8 = 45."""
    loads = [Distributed(qy=-10, element=0)]
    if kind == "beam":
        return fem.Beam([0, 6], EI=1, supports=[Pin(0), Roller(6)], loads=loads).solve()
    supports = [Pin(node=0), Roller(node=1)]
    return fem.Frame([[0, 0], [6, 0]], [[0, 1]], EA=1, EI=1, supports=supports, loads=loads).solve()


def side_of(picture):
    """Return where the sagging moment stands on the page, after checking that the picture says so."""
    placed = []
    words = {item.text: item for item in draw(picture, placed=placed).items if isinstance(item, Words)}
    is_below = words["45"].y > placed[-1].axes.pixels(3, 0)[0, 1]
    side = "tension side" if is_below else "compression side"
    assert f"on the {side}" in words
    return side


@pytest.mark.parametrize(("kind", "usual"), [("beam", "compression side"), ("frame", "tension side")])
@pytest.mark.parametrize("side", ["tension side", "compression side"])
def test_either_side_can_be_chosen(kind, usual, side):
    result = span(kind)
    assert side_of(fem.diagrams(result, "M", model=False, moments=side)) == side
    assert side_of(fem.diagrams(result, "M", model=False)) == usual
    fem.conventions(moments=side.upper())
    pictures = []
    thread = threading.Thread(target=lambda: pictures.append(fem.diagrams(result, "M", model=False)))
    thread.start()
    thread.join()
    assert side_of(pictures[0]) == side
    assert side_of(fem.diagrams(result, "M", model=False, moments="usual")) == usual


def test_a_pad_turns_over_and_marks_the_same_strokes():
    before = recipe("beam.moment_diagram").variant(0)
    assert not before.blank().downward
    fem.conventions(moments="tension side")
    after = recipe("beam.moment_diagram").variant(0)
    assert after.blank().downward
    assert "on the tension side" in after.blank().html("answer", live=True)
    assert after.verdict(before.right_answer()).right


def test_a_call_numbers_the_models_and_meshes_of_its_file_alone(tmp_path):
    earlier = fem.Springs([[0, 1]], k=2, supports=[Fixed(0)])
    fem.conventions(numbered_from=1)
    row = fem.Springs([[1, 2], [2, 3]], k=[100, 50], supports=[Fixed(1)], loads=[Force(fx=200, at=3)])
    assert row.solve().u == pytest.approx([0, 2, 6])
    assert earlier.replace(k=3).numbered_from == 0
    assert fem.Springs([[0, 1]], k=2, numbered_from=0).numbered_from == 0
    assert fem.load(fem.example("truss")).numbered_from == 0

    mesh = fem.rectangle_mesh(2, 1, 1, 1)
    corner = mesh.groups["right"].min()
    plate = fem.Plane(mesh, E=1, nu=0, loads=[Force(fx=1, node=corner)])
    assert mesh.elements.min() == 1
    assert plate.nodes[np.flatnonzero(plate.F)[0] // 2, 0] == 2
    with pytest.raises(ModelError, match="mesh counts from 1"):
        fem.Plane(mesh, E=1, nu=0, numbered_from=0)

    (tmp_path / "other.py").write_text("import fem_lessons as fem\nrow = fem.Springs([[0, 1]], k=1)")
    assert runpy.run_path(str(tmp_path / "other.py"))["row"].numbered_from == 0


def test_a_file_counts_as_its_course_wherever_it_is_run(course, monkeypatch):
    (course / "rods.py").write_text(f"import fem_lessons as fem\n{FROM_ONE}")
    monkeypatch.chdir(course.parent)
    row = runpy.run_path(str(course / "rods.py"))["row"]
    assert row.solve().u == pytest.approx([0, 2, 6])
    row.save("row.toml")
    assert fem.load("row.toml") == row


def test_code_from_a_board_means_the_same_when_pasted(course):
    model = fem.load(fem.example("truss"))
    cell = {}
    exec(code_of(model), cell)
    assert cell["model"] == model


def test_a_report_follows_its_course_and_a_model_file_keeps_its_numbers(course, monkeypatch, capsys):
    span("beam").model.save("span.toml")
    monkeypatch.chdir(course.parent)
    assert cli.main(["report", "course/span.toml"]) == 0
    assert "counts from 0" in capsys.readouterr().err
    page = (course / "span.html").read_text(encoding="utf-8")
    assert "on the tension side" in page
    assert "Element 0" in page


@pytest.mark.parametrize("line", ['moments = "top"', "numbered_from = 2", "numbering = 1", 'numbered_from = "one"'])
def test_a_wrong_convention_is_refused_with_its_file(course, line):
    (course / "course.toml").write_text(f"format = 1\n[conventions]\n{line}\n")
    with pytest.raises(ModelError, match=r"course\.toml"):
        fem.conventions()


def test_lessons_are_told_from_other_notebooks():
    lessons = recognising._notebooks_in(LESSONS)
    springs = next(lesson for lesson in lessons if lesson.name == "01_springs")
    few = frozenset(sorted(springs.cells)[:3])
    assert recognising.is_lesson(springs._replace(name="mine", cells=frozenset()), lessons)
    assert recognising.is_lesson(springs._replace(name="mine", heading="# Mine"), lessons)
    assert recognising.is_lesson(recognising.Notebook("01_springs-Copy1", "# Mine", few), lessons)
    assert not recognising.is_lesson(recognising.Notebook("week1", "# Springs", few), lessons)
    assert not recognising.is_lesson(recognising.Notebook("01_springs", "# Glossary", frozenset("x")), lessons)


def texts_of(notebook, path):
    nbformat.write(notebook, path)
    NotebookClient(notebook, timeout=300, resources={"metadata": {"path": str(path.parent)}}).execute()
    outputs = [output for cell in notebook.cells for output in cell.get("outputs", [])]
    return [output.get("text") or output["data"].get("text/plain") for output in outputs]


@pytest.mark.slow
@pytest.mark.parametrize("name", ["01_springs", "12_trusses_and_frames"])
def test_a_lesson_gives_the_same_inside_a_course_that_counts_from_one(course, name):
    lesson = json.dumps(nbformat.read(LESSONS / f"{name}.ipynb", 4))
    outside = texts_of(nbformat.reads(lesson, 4), course.parent / "lesson.ipynb")
    assert texts_of(nbformat.reads(lesson, 4), course / "renamed.ipynb") == outside


@pytest.mark.slow
def test_a_notebook_of_the_course_counts_from_one(course):
    sources = ["import fem_lessons as fem", FROM_ONE, "print(row.solve().u.round(6), *fem.conventions())"]
    notebook = nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell(source) for source in sources])
    assert texts_of(notebook, course / "week1.ipynb") == ["[0. 2. 6.] tension side 1\n"]
