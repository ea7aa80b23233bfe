"""How an exercise stands, the map of the course, and the review."""

import math
import re
from datetime import timedelta

import pytest

from fem_lessons import Bar, Fixed, Force, ModelError, Plane, Traction, exercise, review, ring_mesh, summary
from fem_lessons.course.places import shipped_lessons
from fem_lessons.practice import record
from fem_lessons.practice.attempts import Attempts
from fem_lessons.practice.keeping.event import now
from fem_lessons.practice.predictions import start
from fem_lessons.practice.progress import standing
from fem_lessons.practice.record import Event
from fem_lessons.practice.register import Recipe, recipe
from fem_lessons.practice.syllabus import course, lesson_of


def solve(name, seed=0):
    assert exercise(name, seed).check(recipe(name).variant(seed).right_answer())


def earlier(days, name="start.units", seed=0, right=True, **more):
    numbers = recipe(name).drawn(seed).numbers
    record.add(Event(name, seed, "answer", numbers, 1, right, time=now() - timedelta(days=days), **more))


@pytest.mark.parametrize(
    ("help_taken", "words"), [("hint", "solved with hints"), ("solution", "solved after seeing the solution")]
)
def test_help_counts_until_new_numbers_are_solved_alone(help_taken, words):
    getattr(exercise("start.units"), help_taken)()
    assert standing("start.units") == "not answered yet"
    solve("start.units")
    assert standing("start.units") == words
    assert repr(summary("start")).startswith("1 of 2 solved. Of these: 1 with help.")
    solve("start.units", 1)
    assert standing("start.units") == "solved"


def test_a_slip_before_and_the_solution_afterwards_are_no_help():
    exercise("start.units").check(0.0015)
    solve("start.units")
    exercise("start.units").solution()
    exercise("start.units").check("1,5")
    assert standing("start.units") == "solved"


def test_a_guess_stays_one_under_another_seed_for_a_week():
    exercise("start.errors").check("a")
    solve("start.errors")
    solve("start.errors", 1)
    assert standing("start.errors") == "guessed through the options"
    record.forget()
    earlier(8, "start.errors", right=False, options=3)
    solve("start.errors", 1)
    assert standing("start.errors") == "solved"


@pytest.mark.parametrize(
    ("first", "before", "after"),
    [("a", "begun", "solved"), ("b", "tried, not yet right", "guessed through the options")],
)
def test_parts_are_begun_and_can_be_guessed(first, before, after):
    attempts = Attempts(Recipe("own.parts", "Parts", start.first_look, {}), 0)
    attempts.answer({"sooner": first})
    assert standing("own.parts") == before
    attempts.answer({"sooner": "a", "force": "b"})
    assert standing("own.parts") == after
    assert repr(summary()).startswith("0 of")  # it is in no lesson
    assert "Nothing to review" in repr(review())


def test_the_first_prediction_counts_and_is_not_given_away():
    record.add(Event("predict:start.arch", 0, "predict", answer="a", right=False))
    assert "1 committed, 0 compared." in repr(summary("start"))
    record.add(Event("predict:start.arch", 0, "compare"))
    record.add(Event("predict:start.arch", 0, "predict", answer="c", right=True))
    assert "1 committed, 1 compared, 0 as you first predicted." in repr(summary("start"))
    assert "Predictions" not in repr(summary("bar"))


def test_every_lesson_is_on_the_map_in_order_under_its_own_title():
    notebooks = [path for path in shipped_lessons() if path.name[0].isdigit()]
    solve("start.units")
    page = summary().html()
    assert re.findall(r">(\d\d)</b>", page) == [path.name[:2] for path in notebooks]
    for lesson, path in zip(course(), notebooks, strict=True):
        text = path.read_text(encoding="utf-8")
        assert f"# {lesson.number} · {lesson.title}\\n" in text
        assert f'summary(\\"{lesson.name}\\")' in text
    assert page.count('title="solved alone"') == 2  # one is in the legend
    assert lesson_of("predict:plane.any").number == "09"
    assert lesson_of("homework") is None


def test_a_review_puts_what_went_wrong_first_and_gives_numbers_not_yet_met():
    earlier(30, "springs.force")
    earlier(1, "springs.assemble", hints=1)
    earlier(0, "start.units", right=False)
    text = repr(review())
    reasons = ["Lesson 00 Start here. This went wrong today.", "a hint yesterday", "solved this 30 days ago"]
    assert sorted(reasons, key=text.index) == reasons
    assert recipe("start.units").variant(0).statement not in text
    assert "That leaves 2 more" in repr(review(count=1))
    assert "went wrong" not in repr(review("springs"))
    solve("start.units", int(re.search(r"Stretch a rod \(seed (\d+)\)", text)[1]))
    assert "Stretch a rod" not in repr(review())


@pytest.mark.parametrize(
    ("days", "words"),
    [([6], "within a day"), ([7], "Can you still?"), ([20, 8], "in 13 days"), ([8, 8], "Can you still?"), ([], "yet")],
)
def test_pauses_grow_with_each_day_of_success(days, words):
    for seed, ago in enumerate(days):
        earlier(ago, seed=seed)
    assert words in repr(review())


def test_a_wrong_request_for_a_review():
    with pytest.raises(ModelError, match="There are"):
        review("Beams")
    with pytest.raises(ModelError, match="1 or more"):
        review(count=0)


def test_the_predictions_of_lesson_00_are_true():
    lorry = Traction(ty=lambda x, y: -200 * math.e ** -((x + 3.5) ** 2), on="outer")
    mesh = ring_mesh((8, 4), (9.2, 5.2), 2, 20, "Q8", angle=180)
    arch = Plane(mesh, E=30e6, nu=0.2, supports=[Fixed(on="start"), Fixed(on="end")], loads=[lorry]).solve()
    assert arch.displacement((-3.5, 4.2))[1] < 0 < arch.displacement((4.5, 3.9))[1]

    def errors(P):
        rod = Bar([0, 2], E=1, A=lambda x: 1000 - 425 * x, supports=[Fixed(0)], loads=[Force(fx=P, at=2)])
        result = rod.refined(8).solve()
        exact_u = P / 425 * math.log(1000 / 150)
        stress = (result.u[-1] - result.u[-2]) / 0.25
        return 1 - result.u[-1] / exact_u, 1 - stress / (P / 150)

    assert 0 < 10 * errors(1)[0] < errors(1)[1]
    assert errors(2) == pytest.approx(errors(1))
