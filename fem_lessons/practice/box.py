"""Answer boxes: what they show, and what each button does. Python writes all their HTML, and the browser shows it."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from itertools import count

from ..live.answering import AnswerWidget, Message
from ..show.render import html
from ..show.vocabulary.look import BLUE, GREY
from ..show.vocabulary.views import Heading, Note, View
from . import cards, progress, record
from .attempts import Attempts
from .typed import Typed, as_typed
from .verdict import Verdict

STILL = "Run this cell to answer here."

_EDITIONS = count()


class Box(ABC):
    """What the boxes of exercises and of predictions share."""

    accent = BLUE

    def __init__(self) -> None:
        self._entered: Mapping[str, Typed] = {}  # also before it is checked, for a page that draws the box anew
        self._widget: AnswerWidget | None = None
        self._shown: Attempts | None = None  # whose question the browser has
        self._edition = -1  # of that question, so that entries for another are not taken for its own

    @property
    @abstractmethod
    def attempts(self) -> Attempts: ...

    @abstractmethod
    def heading(self) -> Heading: ...

    @abstractmethod
    def recall(self) -> None:
        """Take up the state in which the record left the box."""

    @abstractmethod
    def press(self, button: str) -> None: ...

    @abstractmethod
    def state(self) -> Message:
        """Return the buttons, the replies and all else that changes under one question."""

    def display(self, text: str) -> None:
        """Show the box under the running cell. What is stored with the notebook depends on no record."""
        problem = self.attempts.problem
        words = html.fragment(self.heading()) + cards.question(problem, live=False, with_picture=False)
        still = html.framed(words + html.fragment(Note(STILL, colour=GREY)), self.accent)
        self._widget = AnswerWidget(still, self.accent, self._respond)
        pictures = [
            problem.picture,
            *(asked.picture for asked in cards.lines(problem).values() if asked is not problem),
        ]
        self._widget.display(text, [picture for picture in pictures if picture is not None])

    def _respond(self, request: Message) -> Message:
        entered = as_typed(request.get("entered"))
        if isinstance(entered, dict) and self._shown is self.attempts and request.get("edition") == self._edition:
            self._entered = entered
        kind = request.get("type")
        if kind == "typing":
            return {"previews": self._previews()}
        if kind == "hello" and self._shown is None:
            self.recall()
        if kind == "press":
            self.press(str(request.get("button")))
        return self._frame(with_question=kind == "hello")

    def _frame(self, with_question: bool) -> Message:
        frame = self.state() | {"entered": self._entered, "previews": self._previews(), "notice": record.notice()}
        if self._shown is not self.attempts:
            self._shown = self.attempts
            self._edition = next(_EDITIONS)
            with_question = True
        if with_question:
            frame["question"] = html.fragment(self.heading()) + cards.question(self.attempts.problem, live=True)
        return {"box": frame | {"edition": self._edition}}

    def _previews(self) -> dict[str, str]:
        lines = cards.lines(self.attempts.problem)
        return {name: asked.preview(self._entered.get(name)) for name, asked in lines.items()}


class ExerciseBox(Box):
    def __init__(self, first: Attempts, now: Callable[[], Attempts], turn_to: Callable[[Attempts], None]) -> None:
        super().__init__()
        self._first = first
        self._now = now
        self._turn_to = turn_to
        self._verdict: Verdict | None = None
        self._solution_open = False

    @property
    def attempts(self) -> Attempts:
        return self._now()

    def heading(self) -> Heading:
        return cards.title(self.attempts)

    def recall(self) -> None:
        """Go back to the numbers that the button gave last, unless a seed was asked for."""
        changes = [event for event in record.events(self._first.recipe.name) if event.action == "numbers"]
        if changes and changes[-1].seed != 0 and self.attempts.seed == 0:
            self._turn_to(Attempts(self._first.recipe, changes[-1].seed))
        self._refill()

    def refresh(self) -> None:
        """Follow what was done from code."""
        if self._widget is not None and self._shown is not None:
            self._refill()
            self._widget.send(self._frame(with_question=False))

    def press(self, button: str) -> None:
        attempts = self.attempts
        if button == "check":
            self._verdict = attempts.answer(cards.answer_of(attempts.problem, self._entered))
        elif button == "hint":
            attempts.hint()
        elif button == "solution":
            attempts.see_solution()
            self._solution_open = not self._solution_open
        elif button == "numbers":
            self._change(attempts.after(self._last_seed()))
        elif button == "first":
            self._change(self._first)

    def state(self) -> Message:
        attempts = self.attempts
        problem = attempts.problem
        buttons = []
        if any(asked.blank() for asked in cards.lines(problem).values()):
            buttons.append(button("check", "Check"))
        if problem.hints:
            buttons.append(button("hint", "Hint", enabled=attempts.hints_given < len(problem.hints)))
        buttons.append(button("solution", "Hide solution" if self._solution_open else "Solution"))
        if attempts.recipe.choices:
            buttons.append(button("numbers", "New numbers"))
        if attempts.seed != self._first.seed:
            buttons.append(button("first", "First numbers"))
        below: list[View] = cards.hint_notes(problem, attempts.hints_given)
        if self._solution_open:
            below += [Heading("Solution"), *problem.worked()]
        standing = progress.standing(attempts.recipe.name)
        return {"buttons": buttons, "below": html.body(below), "standing": standing} | replies(self._verdict)

    def _last_seed(self) -> int:
        """Return the highest seed that has been used, so that the next gives numbers that are new."""
        return max([self.attempts.seed, *(event.seed for event in record.events(self._first.recipe.name))])

    def _change(self, attempts: Attempts) -> None:
        self._turn_to(attempts)
        if self._first.seed == 0:
            attempts.note("numbers")
        self._refill()

    def _refill(self) -> None:
        attempts = self.attempts
        problem = attempts.problem
        attempts.hints_given = max(attempts.hints_given, attempts.hints_seen())
        self._solution_open = False
        self._entered = {}
        self._verdict = None
        answers = attempts.events("answer")
        if answers and any(asked.blank() for asked in cards.lines(problem).values()):
            self._entered = cards.entries_of(problem, answers[-1].answer)
            self._verdict = problem.verdict(answers[-1].answer)


def button(name: str, label: str, enabled: bool = True) -> Message:
    return {"name": name, "label": label, "enabled": enabled}


def replies(verdict: Verdict | None) -> Message:
    """Return the reply to a whole answer, and the mark and reply of each blank."""
    if verdict is None:
        return {"verdict": "", "marks": {}}
    marks = {}
    for name, one in (verdict.parts or {cards.WHOLE: verdict}).items():
        if one.right is not None:
            words = reply(one) if verdict.parts else ""
            marks[name] = {"kind": _kind(one), "html": words, "cells": [list(cell) for cell in one.cells]}
    whole = replace(verdict, reason=verdict.brief) if verdict.brief else verdict
    return {"verdict": reply(whole), "marks": marks}


def _kind(verdict: Verdict) -> str:
    if verdict.right:
        return "right"
    if verdict.unread:
        return "unread"
    return "carried" if verdict.carried else "wrong"


def reply(verdict: Verdict) -> str:
    note = verdict.note()
    if verdict.unread:
        note = Note(verdict.reason, markup=True)
    elif verdict.right is None and not verdict.is_attempt:
        note = Note("Fill in your answer first.")
    return ruled([note, verdict.picture] if verdict.picture else [note], verdict.colour)


def ruled(views: Sequence[View], colour: str) -> str:
    return f'<div class="fem-reply" style="border-left:4px solid {colour}">{html.body(views)}</div>'
