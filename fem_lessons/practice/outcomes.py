"""What came of a learner's events: whether an exercise was solved, and how."""

from collections.abc import Sequence
from datetime import datetime, timedelta
from enum import Enum
from typing import NamedTuple

from .record import Event

MEMORY = timedelta(days=7)  # for so long, help counts also under another seed that has the same numbers


class Outcome(Enum):
    """The best comes first."""

    ALONE = "solved"
    HINTED = "solved with hints"
    SHOWN = "solved after seeing the solution"
    GUESSED = "guessed through the options"
    BEGUN = "begun"
    TRIED = "tried, not yet right"
    UNANSWERED = "not answered yet"


HELPED = (Outcome.HINTED, Outcome.SHOWN)
SOLVED = (Outcome.ALONE, *HELPED, Outcome.GUESSED)


class Round(NamedTuple):
    """The work on one seed, up to its first right answer."""

    outcome: Outcome
    time: datetime
    wrong_answers: int


def outcome(events: Sequence[Event]) -> Outcome:
    """Return how one exercise stands: its best solution, or else its last answer."""
    outcomes = [one.outcome for one in rounds(events)]
    for solved in SOLVED:
        if solved in outcomes:
            return solved
    answered = [one for one in outcomes if one is not Outcome.UNANSWERED]
    return answered[-1] if answered else Outcome.UNANSWERED


def rounds(events: Sequence[Event]) -> list[Round]:
    """Return the rounds of one exercise, the latest last."""
    by_seed: dict[int, Round] = {}
    by_numbers: dict[str, list[Event]] = {}
    for event in events:
        same_numbers = by_numbers.setdefault(repr(event.numbers), [])
        same_numbers.append(event)
        so_far = by_seed.get(event.seed, Round(Outcome.UNANSWERED, event.time, 0))
        if so_far.outcome in SOLVED or event.action not in ("answer", "hint", "solution"):
            continue
        result = so_far.outcome
        if event.action == "answer":
            result = _of_answer(event, same_numbers)
        by_seed.pop(event.seed, None)
        by_seed[event.seed] = Round(result, event.time, so_far.wrong_answers + (event.right is False))
    return list(by_seed.values())


def first_predictions(events: Sequence[Event]) -> dict[str, Event]:
    """Return the first commitment to each prediction, which is the one that counts."""
    first: dict[str, Event] = {}
    for event in events:
        if event.action == "predict":
            first.setdefault(event.exercise, event)
    return first


def _of_answer(answer: Event, same_numbers: Sequence[Event]) -> Outcome:
    if answer.right is None:
        return Outcome.BEGUN
    if not answer.right:
        return Outcome.TRIED
    known = [event for event in same_numbers if event.seed == answer.seed or answer.time - event.time < MEMORY]
    if any(event.solution_seen or event.action == "solution" for event in known):
        return Outcome.SHOWN
    if any(event.wrong_choices or (event.options and event.right is False) for event in known):
        return Outcome.GUESSED
    if any(event.hints for event in known):
        return Outcome.HINTED
    return Outcome.ALONE
