"""A review: what went wrong comes back soon, and what went well after longer and longer pauses."""

import math
from collections.abc import Sequence
from datetime import datetime, timedelta
from typing import NamedTuple

from ..common import checks
from ..show.vocabulary.views import Page, View
from ..show.vocabulary.working import prose
from . import record
from .keeping.event import now
from .outcomes import MEMORY, SOLVED, Outcome, Round, rounds
from .program import Program
from .record import Event
from .register import Recipe, look_for, recipes
from .syllabus import course, lesson_of
from .task import Task
from .typed import as_typed

PAUSES = (7, 21, 60, 180)  # days, after one, two, three and more clean solutions in a row

_REASONS = {
    Outcome.ALONE: "You solved this {when}. Can you still?",
    Outcome.HINTED: "You needed a hint {when}. Try it without.",
    Outcome.SHOWN: "You saw the solution first {when}. Try it alone.",
    Outcome.GUESSED: "You tried several options {when}. Reason it out first.",
    Outcome.BEGUN: "You began this {when}, and did not finish.",
    Outcome.TRIED: "This went wrong {when}.",
    Outcome.UNANSWERED: "You asked for help {when}, and gave no answer.",
}


class Due(NamedTuple):
    recipe: Recipe
    last: Round
    wait: timedelta  # until it is due, and negative once it is

    @property
    def urgency(self) -> tuple[bool, bool, timedelta]:
        return self.last.outcome in SOLVED, self.last.outcome is Outcome.ALONE, self.wait


class Review:
    """Exercises, each under its reason, as made by `review`."""

    def __init__(self, items: Sequence[View | Task]) -> None:
        self._items = items

    def __repr__(self) -> str:
        return "\n\n".join(repr(item).strip() for item in self._items)

    def _ipython_display_(self) -> None:
        from IPython.display import display

        display(*self._items)


def review(lesson: str | None = None, count: int = 3) -> Review:
    """Return up to `count` exercises with fresh numbers: those that went wrong, took help, or were solved long ago.

    >>> "Nothing to review" in repr(review("stability"))
    True
    """
    count = checks.whole(count, "The count", least=1)
    today = now()
    look_for(lesson)
    groups = [one.name for one in course()] if lesson is None else [lesson]
    known = [recipe for group in groups for recipe in recipes(group).values()]
    met = [_due(recipe, today) for recipe in known if rounds(record.events(recipe.name))]
    askable = [one for one in met if not isinstance(one.recipe.variant(0), Program)]
    due = sorted((one for one in askable if one.wait <= timedelta(0)), key=lambda one: one.urgency)
    if not due:
        return Review([Page([prose(line) for line in _nothing_due(askable, lesson)])])
    items: list[View | Task] = []
    for one in due[:count]:
        reason = _REASONS[one.last.outcome].format(when=_when(one.last.time, today))
        where = lesson_of(one.recipe.name)
        heading = f"Lesson {where}" if where is not None and where.number else where
        items.append(prose(f"**{heading}.** {reason}"))
        items.append(Task(one.recipe, _fresh_seed(one.recipe, record.events(one.recipe.name))))
    if len(due) > count:
        items.append(prose(f"That leaves {len(due) - count} more. Run this cell again when you have solved these."))
    return Review(items)


def _due(recipe: Recipe, today: datetime) -> Due:
    history = rounds(record.events(recipe.name))
    last = history[-1]
    return Due(recipe, last, _pause(history, bool(recipe.choices)) - (today - last.time))


def _pause(history: Sequence[Round], has_numbers: bool) -> timedelta:
    last = history[-1]
    if last.outcome not in SOLVED:
        return timedelta(0)
    if last.outcome is not Outcome.ALONE:
        return timedelta(0) if has_numbers else MEMORY  # the same question tests nothing while its answer is fresh
    if last.wrong_answers:
        return timedelta(days=2) if has_numbers else MEMORY
    days = set()  # five solutions in one sitting count as one
    for one in reversed(history):
        if one.outcome is not Outcome.ALONE or one.wrong_answers:
            break
        days.add(one.time.date())
    return timedelta(days=PAUSES[min(len(days), len(PAUSES)) - 1])


def _fresh_seed(recipe: Recipe, events: Sequence[Event]) -> int:
    """Return an unused seed, whose box is therefore empty. If possible, its numbers have not been met either."""
    first = max(event.seed for event in events) + 1
    met = [event.numbers for event in events]
    if recipe.choices:
        for seed in range(first, first + 20):
            if as_typed(recipe.drawn(seed).numbers) not in met:
                return seed
    return first


def _when(time: datetime, today: datetime) -> str:
    days = (today.date() - time.date()).days
    if days <= 0:
        return "today"
    return "yesterday" if days == 1 else f"{days} days ago"


def _nothing_due(waiting: Sequence[Due], lesson: str | None) -> list[str]:
    if waiting:
        soonest = min(waiting, key=lambda one: one.wait)
        days = math.ceil(soonest.wait / timedelta(days=1))
        when = "within a day" if days == 1 else f"in {days} days"
        lines = [f"**Nothing to review today.** “{soonest.recipe.title}” comes back {when}."]
    else:
        lines = [
            "**Nothing to review yet.** What goes wrong comes back here, and after a week so does what you solved."
        ]
    for one in course():
        untouched = [recipe for name, recipe in recipes(one.name).items() if not rounds(record.events(name))]
        if untouched and lesson in (None, one.name):
            where = f"lesson {one}" if one.number else f"“{one}”"
            return [*lines, f"Go on with “{untouched[0].title}”, in {where}."]
    return lines
