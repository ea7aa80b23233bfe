"""Every exercise of the course, found by itself. `pytest tests/test_exercises.py -k bar.` tries those of one lesson."""

import json
from contextlib import suppress
from pathlib import Path

import pytest

from fem_lessons import ModelError, exercise, summary
from fem_lessons.practice.auditing import faults
from fem_lessons.practice.register import lessons, recipe, recipes
from fem_lessons.show.vocabulary.views import Page

pytestmark = pytest.mark.filterwarnings("error")


def all_names():
    for lesson in lessons():
        with suppress(Exception):  # a broken file fails its own test below, and leaves the other lessons testable
            yield from recipes(lesson)


every_exercise = pytest.mark.parametrize("name", list(all_names()))
few_seeds_then_all = pytest.mark.parametrize("seeds", [2, pytest.param(30, marks=pytest.mark.slow)])


@pytest.mark.parametrize("lesson", lessons(), ids="{}.".format)
def test_summary_lists_every_exercise(lesson):
    names = list(recipes(lesson))
    assert names
    text = repr(summary(lesson))
    assert f"0 of {len(names)} solved" in text
    assert all(name in text for name in names)


@every_exercise
@few_seeds_then_all
def test_right_answer_passes_each_slip_gets_its_own_reply_and_all_renders(name, seeds):
    """As `fem-lessons check` does. test_own_exercises.py plants each kind of fault for it to find."""
    assert [str(fault) for fault in faults(recipe(name), seeds, in_full=2)] == []


@every_exercise
def test_seeds_repeat_and_fresh_numbers_change_the_statement(name):
    task = exercise(name)
    if not recipe(name).choices:
        with pytest.raises(ModelError, match="no numbers to change"):
            task.fresh()
        return
    fresh = task.fresh()
    again = exercise(name, fresh.seed)
    assert repr(Page(fresh._statement[1:])) != repr(Page(task._statement[1:]))  # [0] is the title, with the seed
    assert repr(again) == repr(fresh)
    assert again.check(fresh._problem.right_answer())


@every_exercise
def test_hints_come_in_stages_and_there_is_a_working(name):
    task = exercise(name)
    count = len(task._problem.hints)
    assert count >= 2
    assert task._problem.working
    for stage in range(1, count + 1):
        assert repr(task.hint()).count(f" of {count}. ") == stage
    assert "Not answered yet" in repr(task.check(...))
    assert task.check(task._problem.right_answer())


RELEASED = json.loads((Path(__file__).parent / "released" / "numbers.json").read_text(encoding="utf-8"))


@pytest.mark.parametrize("name", RELEASED["exercises"])
@few_seeds_then_all
def test_a_released_exercise_keeps_the_numbers_of_each_seed(name, seeds):
    """For each seed, the file has the place of each drawn number among its choices."""
    released = RELEASED["exercises"][name]
    choices = recipe(name).choices
    assert {key: repr(list(values)) for key, values in choices.items()} == released.get("choices", {})
    drawn = list(zip(RELEASED["seeds"], released.get("drawn", "").split(), strict=bool(choices)))
    for seed, places in drawn[:seeds]:
        expected = {key: values[int(place)] for (key, values), place in zip(choices.items(), places, strict=True)}
        assert recipe(name).drawn(seed).numbers == expected, seed
