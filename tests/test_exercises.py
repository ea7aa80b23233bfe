"""Every exercise of the course, found by itself. `pytest tests/test_exercises.py -k bar.` tries those of one lesson."""

import json
import re
from contextlib import suppress
from pathlib import Path

import numpy as np
import pytest

from fem_lessons import ModelError, exercise, summary
from fem_lessons.practice.kinds import Number
from fem_lessons.practice.register import lessons, recipe, recipes
from fem_lessons.practice.working.check import Working
from fem_lessons.show.vocabulary.views import Page
from fem_lessons.show.vocabulary.working import prose

pytestmark = pytest.mark.filterwarnings("error")

SEEDS = 30

RESIDUE = re.compile(r"np\.(float|int)\d|(?<!np\.)array\(\[[-\d ]|\bnan\b|\d\.\d{12}|\de-1[5-9]|[-−]0\.0(?!\d)| at 0x")


def all_names():
    for lesson in lessons():
        with suppress(Exception):  # a broken file fails its own test below, and leaves the other lessons testable
            yield from recipes(lesson)


every_exercise = pytest.mark.parametrize("name", list(all_names()))


def variants(name):
    return (exercise(name, seed) for seed in range(SEEDS if recipe(name).choices else 1))


def three_digits(values):
    return np.vectorize(lambda value: float(f"{value:.3g}"))(values).tolist()


@pytest.mark.parametrize("lesson", lessons(), ids="{}.".format)
def test_summary_lists_every_exercise(lesson):
    names = list(recipes(lesson))
    assert names
    text = repr(summary(lesson))
    assert f"0 of {len(names)} solved" in text
    assert all(name in text for name in names)


@every_exercise
def test_right_answer_passes_and_each_slip_gets_its_own_reply(name):
    for task in variants(name):
        problem, where = task._problem, f"exercise({name!r}, {task.seed})"
        assert problem.is_fair(), f"{where}: two of the answer and the slips are too alike, or one is not finite"
        right = problem.right_answer()
        assert task.check(right), where
        if isinstance(problem, Number):
            assert task.check(three_digits(right)), where
        if isinstance(problem, Working) and task.seed > 1:
            continue  # its 50 slips have no say in the draw. A slow test in test_working.py tries the other seeds
        for reply, slip in problem.wrong_answers().items():
            for given in [slip, three_digits(slip)] if isinstance(problem, Number) else [slip]:
                verdict = problem.verdict(given)
                assert verdict.right is False, where
                assert reply in verdict.slips, where
                assert repr(prose(reply)) in repr(task.check(given)), where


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
def test_statement_hints_and_solution_render(name):
    for seed in (0, 1) if recipe(name).choices else (0,):
        task = exercise(name, seed)
        count = len(task._problem.hints)
        assert count >= 2, "hints come in stages"
        assert task._problem.working
        for stage in range(1, count + 1):
            hints = task.hint()
            assert repr(hints).count(f" of {count}. ") == stage
        for view in (Page(task._statement), hints, task.solution()):
            assert not RESIDUE.search(repr(view)), f"seed {seed}: a number is not rounded for reading"
            if seed == 0:
                page = view.html()
                assert page.count("<div") == page.count("</div>") > 1
                assert view.latex()
        assert "Not answered yet" in repr(task.check(...))


RELEASED = json.loads((Path(__file__).parent / "released" / "numbers.json").read_text(encoding="utf-8"))


@pytest.mark.parametrize("name", RELEASED["exercises"])
def test_a_released_exercise_keeps_the_numbers_of_each_seed(name):
    """For each seed, the file has the place of each drawn number among its choices."""
    released = RELEASED["exercises"][name]
    choices = recipe(name).choices
    assert {key: repr(list(values)) for key, values in choices.items()} == released.get("choices", {})
    for seed, places in zip(RELEASED["seeds"], released.get("drawn", "").split(), strict=bool(choices)):
        expected = {key: values[int(place)] for (key, values), place in zip(choices.items(), places, strict=True)}
        assert recipe(name).drawn(seed).numbers == expected, seed
