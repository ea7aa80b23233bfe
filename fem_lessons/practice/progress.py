"""How far a learner has come."""

from ..show.vocabulary.views import Grid, Page, View
from ..show.vocabulary.working import prose
from . import record
from .register import recipes


def standing(exercise: str) -> str:
    """Return a few words on how an exercise stands."""
    answers = [event for event in record.events(exercise) if event.action == "answer"]
    if any(event.right for event in answers):
        return "solved"
    return "tried, not yet right" if answers else "not answered yet"


def summary(lesson: str | None = None) -> View:
    """Return which exercises of a lesson, or of the whole course, have been solved.

    >>> "solved" in repr(summary("springs"))
    True
    """
    rows = [[one.title, name, standing(name)] for name, one in recipes(lesson).items()]
    solved = sum(row[2] == "solved" for row in rows)
    return Page([prose(f"**{solved} of {len(rows)} solved.**"), Grid(["exercise", "name", "state"], rows)])
