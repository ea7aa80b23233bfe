"""A student's marks."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from ...core import ModelError
from ..assignment import Assignment
from ..outcomes import Outcome
from .judging import Marked
from .sorting import Student

HEAVIEST = 1000


class Result(NamedTuple):
    student: Student
    answers: Mapping[int, Marked]  # by the place of the question. A missing student has none
    weights: Sequence[float]

    @property
    def marks(self) -> dict[int, float]:
        return {place: round(marked.share * self.weights[place], 2) for place, marked in self.answers.items()}

    @property
    def total(self) -> float:
        """The sum of the rounded marks, as a spreadsheet would find it."""
        return round(sum(self.marks.values()), 2)

    @property
    def doubts(self) -> list[str]:
        if {marked.state for marked in self.answers.values()} == {"blank"}:
            return [*self.student.doubts, "the hand-in holds no answer"]
        return self.student.doubts

    @property
    def status(self) -> str:
        words = "missing" if self.student.hand_in is None else "marked"
        if self.student.late:
            words += ", late"
        doubts = [f"Q{place + 1} could not be read" for place, marked in self.answers.items() if marked.unread]
        doubts += self.doubts
        return f"{words}. Check: {' / '.join(doubts)}" if doubts else words

    def outcomes(self, assignment: Assignment) -> list[Outcome]:
        name = self.student.copy.name
        outcomes = []
        for place, marked in self.answers.items():
            question = assignment.questions[place]
            outcome = Outcome(name, question.exercise, question.title, marked.state, marked.share, marked.slips)
            outcomes.append(outcome._replace(unfinished=marked.unfinished))
        return outcomes


def weights_from(words: str | None, count: int) -> list[float]:
    """Return the marks that each question is worth.

    >>> weights_from("1, 2.5,0", 3)
    [1.0, 2.5, 0.0]
    """
    if words is None:
        return [1.0] * count
    example = ",".join(["2"] + ["1"] * (count - 1))
    advice = f"--weights takes a number from 0 to {HEAVIEST} for each of the {count} questions, as in {example}."
    try:
        weights = [float(word) for word in words.replace(",", " ").split()]
    except ValueError:
        raise ModelError(advice) from None
    if len(weights) != count or not all(0 <= weight <= HEAVIEST for weight in weights) or not any(weights):
        raise ModelError(advice)
    return weights


def written(mark: float) -> str:
    return f"{mark:.2f}".rstrip("0").rstrip(".")
