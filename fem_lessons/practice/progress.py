"""How far a learner has come."""

from collections.abc import Collection

from ..show.vocabulary.look import GREY
from ..show.vocabulary.views import Grid, Note, Page, View
from ..show.vocabulary.working import prose
from . import record
from .course_map import CourseMap
from .outcomes import HELPED, SOLVED, Outcome, first_predictions, outcome
from .register import look_for, recipes
from .syllabus import course


def standing(exercise: str) -> str:
    """Return a few words on how an exercise stands."""
    return outcome(record.events(exercise)).value


def summary(lesson: str | None = None) -> View:
    """Return which exercises of a lesson have been solved, and how. Without a lesson, return the map of the course.

    A file of your own counts as a lesson: "rods" for rods.py, and "notebook" for the exercises in cells.

    >>> "solved" in repr(summary("springs"))
    True
    """
    look_for(lesson)
    if lesson is None:
        groups = {one: recipes(one.name) for one in course()}
        exercises = {name: recipe for group in groups.values() for name, recipe in group.items()}
    else:
        exercises = recipes(lesson)
    outcomes = {name: outcome(record.events(name)) for name in exercises}
    rows = [[recipe.title, name, outcomes[name].value] for name, recipe in exercises.items()]
    items = [_headline(outcomes.values()), Grid(["exercise", "name", "state"], rows), *_notes(lesson)]
    if lesson is None:
        return CourseMap(items, {one: [outcomes[name] for name in group] for one, group in groups.items()})
    return Page(items)


def _headline(outcomes: Collection[Outcome]) -> View:
    solved = sum(one in SOLVED for one in outcomes)
    words = f"**{solved} of {len(outcomes)} solved.**"
    counts = {
        "alone": sum(one is Outcome.ALONE for one in outcomes),
        "with help": sum(one in HELPED for one in outcomes),
        "guessed": sum(one is Outcome.GUESSED for one in outcomes),
    }
    if counts["alone"] < solved:
        words += " Of these: " + ", ".join(f"{count} {how}" for how, count in counts.items() if count) + "."
    return prose(words)


def _notes(lesson: str | None) -> list[View]:
    notes: list[View] = []
    events = record.events()
    start = "predict:" if lesson is None else f"predict:{lesson}."
    compared = {event.exercise for event in events if event.action == "compare"}
    committed = [event for name, event in first_predictions(events).items() if name.startswith(start)]
    if committed:
        known = [event for event in committed if event.exercise in compared]  # or this would give the truth away
        words = f"Predictions: {len(committed)} committed, {len(known)} compared"
        if known:
            words += f", {sum(bool(event.right) for event in known)} as you first predicted"
        notes.append(Note(f"{words}."))
    notice = record.notice()
    if notice:
        notes.append(Note(notice, colour=GREY))
    return notes
