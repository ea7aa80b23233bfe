"""An exercise as the learner meets it: check, hint, solution, fresh numbers, and the summary."""

from collections.abc import Callable, Sequence
from typing import Any

import numpy as np

from ..common import checks
from ..common.programs import hand_out
from ..core import ModelError
from ..show.render import html
from ..show.vocabulary.look import BLUE, GREEN, GREY, RED
from ..show.vocabulary.views import Grid, Heading, Page, Steps, View
from ..show.vocabulary.working import prose
from .formula import Formula
from .problem import BLANK, Verdict, is_blank, recipe, recipes
from .program import Program

_PROGRESS: dict[str, str] = {}  # in this kernel, by the name of the exercise


class Feedback(View):
    """The reply to an answer. It is true if the answer was right."""

    def __init__(self, verdict: Verdict) -> None:
        self.right = bool(verdict.right)
        opening, self._colour = {True: ("**Right.** ", GREEN), False: ("**Not yet.** ", RED), None: ("", GREY)}[
            verdict.right
        ]
        self._note = prose((opening + verdict.reason).strip())

    def __bool__(self) -> bool:
        return self.right

    def __repr__(self) -> str:
        return repr(self._note)

    def html(self) -> str:
        return html.card([self._note], self._colour)

    def latex(self) -> str:
        return self._note.latex()


class Task:
    """One exercise with one set of numbers, as made by `exercise`."""

    def __init__(self, name: str, seed: int) -> None:
        self.name, self.seed = name, checks.whole(seed, "The seed")
        self._recipe = recipe(name)
        self._problem = self._recipe.variant(self.seed)
        self._hints_given = 0

    def check(self, answer: Any = None, *more: Any) -> Feedback:
        """Return whether an answer is right, and if not, what went wrong."""
        answer = [answer, *more] if more else answer
        with np.errstate(all="ignore"):  # an answer may be as large or as small as a float can be
            verdict = Verdict(None, BLANK) if is_blank(answer) else self._problem.judge(answer)
        if more and verdict.right is False and len(answer) == 2 and all(isinstance(part, int) for part in answer):
            verdict = Verdict(False, f"{verdict.reason} If the comma was meant as a decimal comma, write a point.")
        if verdict.right is not None and _PROGRESS.get(self.name) != "solved":
            _PROGRESS[self.name] = "solved" if verdict.right else "tried, not yet right"
        return Feedback(verdict)

    def hint(self) -> View:
        """Return the hints so far, and one more each time."""
        hints = self._problem.hints
        self._hints_given = min(self._hints_given + 1, len(hints))
        notes = [
            prose(f"**Hint {i + 1} of {len(hints)}.** {hint}") for i, hint in enumerate(hints[: self._hints_given])
        ]
        more = (
            "Run `.hint()` again for the next."
            if self._hints_given < len(hints)
            else "`.solution()` shows the working."
        )
        return Page([*notes, prose(more)])

    def solution(self) -> Steps:
        """Return the worked solution."""
        working = [prose(item) if isinstance(item, str) else item for item in self._problem.working]
        return Steps([Heading(f"Solution: {self._recipe.title}"), *working, *self._problem.key()])

    def fresh(self) -> "Task":
        """Return the exercise with other numbers. `exercise(name, seed)` gives them again."""
        if not self._recipe.choices:
            raise ModelError("This exercise has no numbers to change. Try another one for more practice.")
        for seed in range(self.seed + 1, self.seed + 20):
            task = Task(self.name, seed)
            if repr(task._statement[1:]) != repr(self._statement[1:]):
                break
        return task

    @property
    def symbols(self) -> Any:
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
    def _statement(self) -> Sequence[View]:
        problem = self._problem
        title = self._recipe.title + f" (seed {self.seed})" * bool(self.seed)
        return [Heading(title), prose(problem.statement), *filter(None, [problem.picture]), *problem.question()]

    def __repr__(self) -> str:
        return repr(Page(self._statement)).strip()

    def _ipython_display_(self) -> None:
        from IPython.display import display

        # The picture goes apart, as a PNG, which shows also in a notebook that has not been run or trusted.
        words = [view for view in self._statement if view is not self._problem.picture]
        display({"text/html": html.card(words, BLUE), "text/plain": repr(Page(words)).strip()}, raw=True)
        if self._problem.picture is not None:
            display(self._problem.picture)


def exercise(name: str, seed: int = 0) -> Task:
    """Return an exercise, named "lesson.exercise". Each `seed` gives it other numbers, and always the same ones.

    >>> exercise("springs.assemble").check(...)
    Not answered yet. Put your answer in place of the three dots.
    """
    return Task(name, seed)


def summary(lesson: str | None = None) -> View:
    """Return which exercises of a lesson, or of the whole course, have been solved since the kernel started.

    >>> "solved" in repr(summary("springs"))
    True
    """
    rows = [[one.title, name, _PROGRESS.get(name, "not answered yet")] for name, one in recipes(lesson).items()]
    solved = sum(row[2] == "solved" for row in rows)
    return Page([prose(f"**{solved} of {len(rows)} solved.**"), Grid(["exercise", "name", "state"], rows)])
