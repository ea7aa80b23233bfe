"""Handing in from a notebook."""

import numpy as np
import pytest

from fem_lessons import ModelError, exercise, hand_in
from fem_lessons.homework import handins, readable
from fem_lessons.homework.forms import forms_of
from fem_lessons.practice import cards, record
from fem_lessons.practice.program import Program
from fem_lessons.practice.register import recipe, recipes
from tests.test_assignments import made

SHEET = "students/01_Sheet_1.html"
FILE = "Week_3_01_Sheet_1.json"
NAMES = ["start.units", "springs.assemble", "springs.stiffen", "springs.formula", "bar.force_diagram", "bar.working"]


@pytest.fixture(autouse=True)
def in_an_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    record.forget()
    yield
    record.forget()


def saved(folder):
    return handins.read((folder / FILE).read_bytes())


def test_right_answers_from_code_are_right_in_the_file(tmp_path):
    week = made(tmp_path, *NAMES, "--assessed", "--title", "Week 3")
    problems = [recipe(name).variant(seed) for name, seed in zip(NAMES, week.copies[0].seeds, strict=True)]
    answers = {number: problem.right_answer() for number, problem in enumerate(problems, start=1)}
    answers[5] = problems[4].answer  # a curve, and no drawing
    said = repr(hand_in(SHEET, answers))
    assert said.count("given here.\n") == 6
    file = saved(tmp_path)
    assert (file.assignment, file.sheet) == (week.id, week.copies[0].sheet)
    assert all(problem.verdict(file.answers[name]).right for name, problem in zip(NAMES, problems, strict=True))


def test_what_is_missing_or_unreadable_is_named(tmp_path):
    made(tmp_path, *NAMES, "--title", "Week 3")
    said = " ".join(repr(hand_in(SHEET, {1: "1,500", 2: np.eye(2), 3: "z", 4: "k1 *", 5: ..., 6: {"K": "x"}})).split())
    for words in "mean 1.500 or 1500", "3 × 3 matrix", "options are a, b", "force: missing", "K: ", "Missing: ":
        assert words in said
    assert saved(tmp_path).answers["bar.force_diagram"] is None


def test_checked_and_saved_answers_fill_the_gaps(tmp_path):
    seed = made(tmp_path, *NAMES[:3], "--title", "Week 3").copies[0].seeds[0]
    hand_in(SHEET, {1: 5, "springs.assemble": np.eye(3)})
    exercise("start.units", seed).check(7)
    exercise("start.units", seed + 1).check(8)
    exercise("springs.stiffen", seed).check("a")
    said = repr(hand_in(SHEET, {3: "b"}))
    assert "as you checked it" in said and "as saved before" in said
    assert list(saved(tmp_path).answers.values()) == [7, np.eye(3).tolist(), "b"]


@pytest.mark.parametrize(
    ("sheet", "answers", "message"),
    [
        ("gone.html", {}, "no file"),
        ("students/all.html", {}, "no sheet to fill in"),
        (SHEET, [2.5], "by the numbers"),
        (SHEET, {0: 2.5}, "from 1 to 1"),
        (SHEET, {1: 2.5}, "in parts"),
        (SHEET, {1: {"Q": 2.5}}, "The names are"),
        (SHEET, {}, "no hand-in for this sheet"),
    ],
)
def test_a_refusal_loses_nothing(sheet, answers, message, tmp_path):
    made(tmp_path, "springs.working", "--title", "Week 3")
    if "hand-in" in message:
        (tmp_path / FILE).write_text("my notes")
    before = [path.read_bytes() for path in tmp_path.glob("*.json")]
    with pytest.raises(ModelError, match=message):
        hand_in(sheet, answers)
    assert [path.read_bytes() for path in tmp_path.glob("*.json")] == before


@pytest.mark.slow
def test_every_right_answer_has_the_form_that_its_sheet_asks_for():
    for name, one in recipes().items():
        problem = one.variant(3)
        if not isinstance(problem, Program):
            for form, asked in zip(forms_of(problem), cards.lines(problem).values(), strict=True):
                answer = readable.plain(form, asked.right_answer())
                assert not readable.fault(form, answer) and asked.verdict(answer).right, name
                assert readable.fault(form, "what?"), name
