"""`fem-lessons mark`: the marks, the gradebook, the feedback, and what it leaves on the disk."""

import json
import shutil

import pytest
from handed_in import RODS, Week, contents, gradebook, moodle

from fem_lessons import Number, Parts
from fem_lessons.cli import main
from fem_lessons.files import folders
from fem_lessons.homework.marking.judging import Judge
from fem_lessons.practice.register import Variant, recipe
from fem_lessons.practice.typed import as_typed


@pytest.fixture
def week(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    return Week(tmp_path, ["Ann Lee", "Zoë Müller", "Bo Chen"])


def marked(problem, given):
    return Judge(Variant(0, {}, problem), with_solution=False).marked(given)


def rod(**options):
    parts = {
        "A": Number("The area.", answer=100),
        "stress": lambda A: Number("The stress.", answer=5000 / A),
        "strain": lambda stress: Number("The strain.", answer=stress / 1000),
        "length": Number("The length.", answer=7),
    }
    return Parts("A rod.", parts=parts, **options)


@pytest.mark.parametrize(
    ("given", "lines"),
    [
        ({"strain": 0.05, "length": 7}, 4),
        ({"strain": 0.05, "length": 8}, 3),  # skipping lines costs nothing
        ({"A": 100, "stress": 50, "strain": 0.05, "length": 8}, 3),  # nor does writing them
        ({"A": 100}, 1),
        ({"A": 200, "strain": 0.025, "length": 7}, 3),
        ({"strain": 0.3, "length": 7}, 1),
        ({"stress": 0, "strain": 0}, 0),
    ],
)
def test_optional_lines_earn_their_marks_through_the_lines_that_rest_on_them(given, lines):
    assert marked(rod(optional=["A", "stress"]), given).share == lines / 4


def test_a_needed_line_must_be_written_and_an_extra_one_need_not():
    assert marked(rod(), {"strain": 0.05, "length": 7}).share == 2 / 4
    assert marked(rod(optional=["length"]), {"A": 200, "stress": 25, "strain": 0.025}).share == 2 / 3


@pytest.mark.parametrize(
    ("given", "share"),
    [
        ([["2", "-2", ""], ["-2", "5", "-3"], ["", "-3", "3"]], 1),
        ([["2", "-2", ""], ["-2", "3", "-3"], ["", "-3", "3"]], 6 / 7),
        ([["2", "-2", "1"], ["-2", "5", "-3"], ["", "-3", "3"]], 7 / 8),
        ([["0", "", ""], ["", "", ""], ["", "", ""]], 0),
        ([["2", "-2"], ["-2", "5"]], 0),
    ],
)
def test_a_matrix_earns_the_share_of_its_entries_without_the_zeros(given, share):
    assert marked(Number("K?", answer=[[2, -2, 0], [-2, 5, -3], [0, -3, 3]]), given).share == share


@pytest.mark.parametrize("name", ["start.units", "bar.square_load", "bar.refinement", "bar.working", "heat.profile"])
def test_each_kind_gives_all_marks_or_none_and_survives_nonsense(name):
    problem = recipe(name).variant(0)
    judge = Judge(Variant(0, {}, problem), with_solution=False)
    assert judge.marked(as_typed(problem.right_answer())).share == 1
    assert judge.marked(" ").state == "blank"
    for given in "9^9^9^9", "(" * 190, "__import__('os')", [["1"] * 400] * 400, {"u": {"K": [[], "x"]}}, [1, None]:
        one = judge.marked(given)
        assert one.share == 0
        assert one.unread
        assert len("".join(one.feedback[1:])) < 30_000


def test_a_part_that_fails_on_a_students_numbers_is_listed():
    parts = {"n": Number("n?", answer=2), "m": lambda n: Number("m?", answer={2: 5}[int(n)])}
    assert "KeyError" in marked(Parts("Count.", parts=parts), {"n": 3, "m": 4}).unread[0]


def test_the_gradebook_keeps_ids_and_leaves_the_missing_empty(week):
    assert week.mark({"a": week.hand_in(0, "0.3 cm"), "b": week.hand_in(1, "48")}, "--weights", "2.5,3") == 0
    assert gradebook(week.sheets) == [
        ["ID number", "Name", "Q1 A spring (of 2.5)", "Q2 A rod in steps (of 3)", "Total (of 5.5)", "Status"],
        ["001", "Ann Lee", "2.5", "0", "2.5", "marked"],
        ["002", "Zoë Müller", "0", "0", "0", "marked"],
        ["003", "Bo Chen", "", "", "", "missing"],
    ]
    assert (week.sheets / "marks" / "gradebook.csv").read_bytes().startswith(b"\xef\xbb\xbf")
    assert "You multiplied by k." in week.feedback(1)
    assert week.listed("Missing") == ["Bo Chen (003)"]
    assert "Zoë" in (week.sheets / "marks" / "class-report.html").read_text(encoding="utf-8")
    assert "Zoë" not in (week.sheets / "marks" / "class-report-no-names.html").read_text(encoding="utf-8")


def test_semicolons_come_with_decimal_commas_and_solutions_only_when_asked(week):
    week.mark({"a": week.hand_in(0)})
    assert "Solution" not in week.feedback(0)
    week.mark({"a": week.hand_in(0)}, "--weights", "0.5,0", "--semicolons", "--solutions")
    assert gradebook(week.sheets, ";")[1] == ["001", "Ann Lee", "0,5", "0,5", "marked"]
    assert "Solution" in week.feedback(0)


@pytest.mark.parametrize("weights", ["1", "1,nan", "0,0", "1,-1", "a,b"])
def test_bad_weights_are_refused(week, weights, capsys):
    assert week.mark({"a": week.hand_in(0)}, "--weights", weights) == 2
    assert "each of the 2 questions" in capsys.readouterr().err


def test_an_answer_that_cannot_be_read_is_listed(week, capsys):
    week.mark({"a": week.hand_in(0, "1,500", {"k": "lots"})})
    assert week.statuses[0] == "marked. Check: Q1 could not be read / Q2 could not be read"
    first, second = week.listed("Answers that could not")
    assert first.startswith('Ann Lee (001), Q1: "1,500".')
    assert second.startswith('Ann Lee (001), Q2: k = "lots".')
    assert first in capsys.readouterr().out


def test_a_hand_in_without_answers_is_pointed_out(week):
    week.mark({"a": week.hand_in(0, None)})
    assert week.statuses[0] == "marked. Check: the hand-in holds no answer"


def test_a_hand_in_is_trusted_for_its_answers_alone(week):
    (week.folder / "other.py").write_text("from fem_lessons import problem\n@problem(open('ran', 'w'))\ndef x(): ...")
    content = json.loads(week.hand_in(0, "4")) | {"student": "Bo Chen", "right": True, "file": "other.py", "seed": 0}
    content["answers"]["other.x"] = "1"
    week.mark({"a": json.dumps(content)})
    assert week.totals == ["0", "", ""]
    assert "not on the sheet" in week.statuses[0]
    assert not (week.folder / "ran").exists()


def test_names_and_answers_stay_text(tmp_path, capsys):
    week = Week(tmp_path, ["Ann Lee", "=cmd|' /C calc'!A", "<b>Bo</b> Chen"])
    files = {moodle("Ann Lee"): week.hand_in(0, "\x1b[2J<img src=x>")}
    files[moodle("x;=1+1,@a")] = week.hand_in(2, "3", {"k": "`<script>`"})
    week.mark(files)
    assert week.column(1)[1] == "'=cmd|' /C calc'!A"
    for delimiter in ",;":
        cells = [cell for row in gradebook(week.sheets, delimiter) for cell in row]
        assert not [cell for cell in cells if cell.startswith(tuple("=+-@"))]
    assert "&lt;img src=x&gt;" in week.feedback(0)
    pages = b"".join(data for name, data in contents(week.sheets).items() if name.endswith(".html"))
    assert not [tag for tag in (b"<img src=x", b"<b>Bo<", b"<script>`") if tag in pages]
    assert "\x1b" not in capsys.readouterr().out


def test_changed_numbers_are_refused_unless_the_question_is_left_out(week, capsys):
    (week.folder / "rods.py").write_text(RODS.replace("L=[2, 3]", "L=[4, 5]"))
    assert week.mark({"a": week.hand_in(0)}) == 2
    assert "Question 2, rods.steps, gives other numbers" in capsys.readouterr().err
    assert not (week.sheets / "marks").exists()
    assert week.mark({"a": week.hand_in(0)}, "--weights", "1,0") == 0


def test_a_corrected_answer_is_marked_by_and_a_lost_file_is_named(week, capsys):
    (week.folder / "rods.py").write_text(RODS.replace("answer=F / 4", "answer=F / 3"))
    week.mark({"a": week.hand_in(0, "4")})
    assert week.totals[0] == "1"
    (week.folder / "rods.py").unlink()
    assert week.mark({"a": week.hand_in(0)}) == 2
    assert "rods.py" in capsys.readouterr().err


@pytest.mark.parametrize("edited", ["marks/gradebook.csv", "feedback"])
def test_what_a_lecturer_edited_is_replaced_only_on_request(week, edited, capsys):
    week.mark({"a": week.hand_in(0)})
    path = week.sheets / edited
    path = next(path.iterdir()) if path.is_dir() else path
    path.write_text("my own marks")
    (week.sheets / "marks" / "notes.txt").write_text("mine")
    before = contents(week.sheets)
    assert week.mark({"a": week.hand_in(0, "4")}) == 2
    assert path.name in capsys.readouterr().err
    assert contents(week.sheets) == before
    assert week.mark({"a": week.hand_in(0, "4")}, "--overwrite") == 0
    assert week.totals[0] == "0"
    assert (week.sheets / "marks" / "notes.txt").read_text() == "mine"


def test_a_run_that_fails_changes_nothing_and_a_stale_page_goes(week, monkeypatch, capsys):
    week.mark({"a": week.hand_in(0)})
    before = contents(week.sheets)
    write_new = folders.write_new

    def fill_the_disk(path, content):
        if path.name.startswith("Bo"):
            raise OSError(28, "No space left on device")
        write_new(path, content)

    with monkeypatch.context() as patch:
        patch.setattr(folders, "write_new", fill_the_disk)
        assert week.mark({"a": week.hand_in(2)}) == 2
    assert contents(week.sheets) == before
    week.mark({"a": week.hand_in(2)})
    assert [path.name for path in (week.sheets / "feedback").iterdir()] == [week.made.copies[2].file]
    assert "Their pages are gone: Ann_Lee" in capsys.readouterr().out


def test_the_sheets_are_found_by_the_hand_ins_but_never_among_them(week, capsys):
    assert main(["sheet", "start.errors", "--out", "week4"]) == 0
    assert week.mark({"a": week.hand_in(0)}) == 0
    assert not (week.folder / "week4" / "marks").exists()
    shutil.move(week.sheets, week.folder / "uploads")
    (week.folder / "uploads" / "a.json").write_bytes(week.hand_in(0))
    assert main(["mark", "uploads"]) == 2
    assert "--sheets" in capsys.readouterr().err
    assert main(["mark", "uploads", "--sheets", "uploads/key"]) == 0
    first = contents(week.folder / "uploads")
    assert main(["mark", "uploads", "--sheets", "uploads"]) == 0
    assert contents(week.folder / "uploads") == first
