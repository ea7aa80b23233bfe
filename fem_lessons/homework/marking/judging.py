"""Judging answers afresh. Each variant is made once, and each answer to it is judged once."""

import json
from collections.abc import Mapping, Sequence
from functools import partial
from pathlib import Path
from typing import NamedTuple

from ...core import ModelError
from ...files import text
from ...practice import cards
from ...practice.own import recipes_in
from ...practice.problem import Problem
from ...practice.register import Recipe, Variant, recipe
from ...practice.typed import Typed
from ...practice.verdict import Verdict, unread
from ...show.render.plain import unmarked
from ...show.vocabulary.working import prose
from ..assignment import Assignment, Copy, Question, fingerprint
from ..variants import Variants
from .found import one_line
from .replies import Replies, as_text
from .shares import share

LONGEST = 20_000  # letters and entries in one answer. The working of a frame has about 5,000
LEAVE_OUT = "Or leave that question out, with 0 for it in --weights."


class Marked(NamedTuple):
    """One answer."""

    share: float
    state: str  # as in an Outcome
    slips: tuple[str, ...]
    unfinished: bool
    unread: tuple[str, ...]  # what was typed and could not be read, and why
    feedback: tuple[str, ...]  # pieces of HTML, which many students share


class Judge:
    """Marks the answers to one variant."""

    def __init__(self, variant: Variant, with_solution: bool) -> None:
        self.fingerprint = fingerprint(variant)
        self._problem = variant.problem
        self._replies = Replies(variant.problem, with_solution)
        self._marked: dict[str, Marked] = {}

    def marked(self, given: Typed) -> Marked:
        key = json.dumps(given)
        if key not in self._marked:
            self._marked[key] = self._guarded(given if _has_content(given) else None)
        return self._marked[key]

    def _guarded(self, given: Typed) -> Marked:
        if _size(given) > LONGEST:
            return self._marks(as_text(given), unread("That is far too long for an answer."))
        if given is not None and all(line.blank() is None for line in cards.lines(self._problem).values()):
            return self._marks(as_text(given), unread("A program in a hand-in is never run."))
        try:
            return self._marks(given, self._problem.verdict(given))
        except Exception as error:  # a lecturer's own part may fail on a student's numbers
            return self._marks(as_text(given), unread(f"It could not be judged ({type(error).__name__})."))

    def _marks(self, given: Typed, verdict: Verdict) -> Marked:
        if verdict.right is None and not verdict.parts and given is not None:
            verdict = unread("Some of its entries are missing.")
        state = "solved" if verdict.right else "wrong"
        if given is None:
            state = "blank"
        earned = share(self._problem, given, verdict)
        doubts = _unread(self._problem, given, verdict)
        unfinished = given is not None and verdict.right is None
        return Marked(earned, state, verdict.slips, unfinished, doubts, self._replies.to(given, verdict))


class Judges:
    """Marks the sheets of one assignment. Exercises are named by the lecturer's own file, and never by a hand-in."""

    def __init__(self, assignment: Assignment, key: Path, weights: Sequence[float], with_solutions: bool) -> None:
        self._questions = assignment.questions
        self._variants: dict[int, Variants[Judge]] = {}
        for place, question in enumerate(assignment.questions):
            if weights[place] > 0:
                self._variants[place] = Variants(_recipe(question, key), partial(Judge, with_solution=with_solutions))

    def marked(self, copy: Copy, answers: Mapping[str, Typed]) -> dict[int, Marked]:
        """Return the marked answers by the place of their question, from 0."""
        marks = {}
        for place, variants in self._variants.items():
            exercise = self._questions[place].exercise
            judge = variants.of(copy.seeds[place])
            if judge.fingerprint != copy.fingerprints[place]:
                raise ModelError(
                    f"Question {place + 1}, {exercise}, gives other numbers than on the sheet of {copy.name}, so it "
                    "has been changed since. Nothing was marked. Put back the file of exercises, or install the "
                    f"version of the course, that made the sheets. {LEAVE_OUT}"
                )
            marks[place] = judge.marked(answers.get(exercise))
        return marks


def _recipe(question: Question, key: Path) -> Recipe:
    try:
        if question.file:
            recipes_in((key / text.for_file_system(question.file)).resolve())
        return recipe(question.exercise)
    except ModelError as error:
        raise ModelError(f"The sheets ask for {question.exercise}, which cannot be made. {error} {LEAVE_OUT}") from None


def _unread(problem: Problem, given: Typed, verdict: Verdict) -> tuple[str, ...]:
    if verdict.unread:
        return (f'"{as_text(given)}". {one_line(unmarked(prose(verdict.reason)), 300)}',)
    entries = cards.entries_of(problem, given)
    doubts = []
    for name, line in verdict.parts.items():
        doubts += [f"{name} = {doubt}" for doubt in _unread(cards.lines(problem)[name], entries.get(name), line)]
    return tuple(doubts)


def _entries(given: Typed) -> list[Typed]:
    if isinstance(given, dict):
        given = list(given.values())
    if isinstance(given, list):
        return [entry for inner in given for entry in _entries(inner)] or [None]
    return [given]


def _has_content(given: Typed) -> bool:
    return any(entry is not None and str(entry).strip() for entry in _entries(given))


def _size(given: Typed) -> int:
    return sum(1 + len(entry) if isinstance(entry, str) else 1 for entry in _entries(given))
