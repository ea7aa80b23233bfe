"""An exercise as the learner meets it in code: check, hint, solution and fresh numbers."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import TYPE_CHECKING, Any

from ..common import checks
from ..common.programs import hand_out
from ..core import ModelError
from ..show.vocabulary.views import Heading, Page, Steps, View
from ..show.vocabulary.working import prose
from . import record
from .attempts import Attempts
from .cards import hint_notes, title
from .formula import Formula
from .problem import Problem
from .program import Program
from .register import Recipe, asked_for
from .verdict import Feedback, Verdict

if TYPE_CHECKING:
    from .box import ExerciseBox

_LAST_SEED: dict[tuple[str, int], int] = {}  # that `fresh` gave in this kernel, by the name and seed it went on from


class Task:
    """One exercise, as made by `exercise`. It marks the numbers that were shown last."""

    def __init__(self, made_by: Recipe, seed: int) -> None:
        self.name = made_by.name
        self._recipe = made_by
        self._first = Attempts(made_by, checks.whole(seed, "The seed"))
        self._now = self._first
        self._earlier: list[Attempts] = []
        self._parent: Task | None = None  # whose `fresh` made this one
        self._child: Task | None = None
        self._box: ExerciseBox | None = None

    @property
    def seed(self) -> int:
        """The seed of its numbers."""
        return self._now.seed

    def check(self, answer: object = None, *more: object, **parts: object) -> Feedback:
        """Return whether an answer is right, and if not, what went wrong. Give `parts` by their names."""
        given = parts or ([answer, *more] if more else answer)
        verdict = self._for_other_numbers(given) or self._now.answer(given)
        if verdict.right is False and len(more) == 1 and isinstance(answer, int) and isinstance(more[0], int):
            advice = "If the comma was meant as a decimal comma, write a point."
            verdict = replace(verdict, reason=f"{verdict.reason} {advice}")
        if self._box is not None and verdict.is_attempt:
            self._box.refresh()
        return Feedback(verdict, record.notice() if verdict.is_attempt else "")

    def hint(self) -> View:
        """Return the hints so far, and one more each time."""
        self._now.hint()
        given = self._now.hints_given
        if given < len(self._problem.hints):
            more = "Run `.hint()` again for the next."
        elif given:
            more = "`.solution()` shows the working."
        else:
            more = "This exercise has no hints. `.solution()` shows the answer."
        return Page([*hint_notes(self._problem, given), prose(more)])

    def solution(self) -> Steps:
        """Return the worked solution."""
        self._now.see_solution()
        return Steps([Heading(f"Solution: {self._recipe.title}"), *self._problem.worked()])

    def fresh(self) -> "Task":
        """Return the exercise with other numbers each time. `exercise(name, seed)` gives them again."""
        if not self._recipe.choices:
            raise ModelError("This exercise has no numbers to change. Try another one for more practice.")
        start = self.name, self.seed
        seed = self._now.after(_LAST_SEED.get(start, self.seed)).seed
        _LAST_SEED[start] = seed
        self._child = Task(self._recipe, seed)
        self._child._parent = self
        return self._child

    @property
    def symbols(self) -> Any:  # one symbol, or a tuple to unpack
        """The sympy symbols to write a formula with."""
        if not isinstance(self._problem, Formula):
            raise ModelError("This exercise does not ask for a formula, so it has no symbols.")
        symbols = self._problem.as_symbols()
        return symbols if len(symbols) > 1 else symbols[0]

    def use(self, function: Callable[..., Any]) -> tuple[Callable[..., Any], str]:
        """Return your function if it passes, or else the course's, with words that say which: to drive a lab."""
        if not isinstance(self._problem, Program):
            raise ModelError("This exercise does not ask for a function.")
        whose = "your program"
        if not self.check(function):
            function = self._problem.answer
            whose = "the course's program"
        hand_out(function, whose)  # a lab follows these when they are given again
        return function, whose

    @property
    def _problem(self) -> Problem:
        return self._now.problem

    @property
    def _statement(self) -> Sequence[View]:
        problem = self._problem
        return [title(self._now), prose(problem.statement), *filter(None, [problem.picture]), *problem.question()]

    def _turn_to(self, attempts: Attempts) -> None:
        """Mark other numbers from now on, as does the task that this one came from."""
        if attempts is not self._now:
            self._earlier.append(self._now)
            self._now = attempts
            self._child = None
        if self._parent is not None:
            self._parent._turn_to(attempts)
            if self._parent._box is not None:
                self._parent._box.refresh()

    def _for_other_numbers(self, given: object) -> Verdict | None:
        """Return a verdict on an answer that is right for numbers which this task has had, or has just handed out."""
        if not (self._child or self._earlier) or self._problem.verdict(given).right is not False:
            return None
        if self._child is not None and self._child._problem.verdict(given).right:
            return self._child._now.answer(given)
        for earlier in self._earlier:
            if earlier.problem.verdict(given).right:
                return Verdict(None, f"That answers the numbers of seed {earlier.seed}. You now have seed {self.seed}.")
        return None

    def __repr__(self) -> str:
        return repr(Page(self._statement)).strip()

    def _ipython_display_(self) -> None:
        from .box import ExerciseBox  # loads ipywidgets, which marking has no need of

        self._turn_to(self._now)
        self._box = ExerciseBox(self._first, lambda: self._now, self._turn_to)
        self._box.display(repr(Page([view for view in self._statement if view is not self._problem.picture])).strip())


def exercise(name: str | Callable[..., Problem], seed: int = 0) -> Task:
    """Return an exercise, named "lesson.exercise". Each `seed` gives it other numbers, and always the same ones.

    An exercise of your own, made with `problem`, is given as its function, or named "file.function".

    >>> exercise("springs.assemble").check(...)
    Not answered yet. Put your answer in place of the three dots.
    """
    return Task(asked_for(name), seed)
