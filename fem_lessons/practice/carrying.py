"""Marking the parts of a problem in order, each against what the learner's own earlier lines lead to."""

import inspect
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from ..core import Array, ModelError, listing
from .comparing import THREE_DIGITS, close, matching
from .problem import Problem
from .verdict import Verdict

MOST_KEPT = 2000  # parts made from a learner's values
MOST_GUESSES = 3  # at a slip in a line that was left out
ROUNDED = "It follows from rounded numbers, but the rounding has moved it far. Carry more digits."
UP = 1 + 1e-10  # a tie such as 1.125 may be rounded either way
DOWN = 1 - 1e-10

Values = Mapping[str, object]
Choice = Callable[[str, Problem], object]  # what the learner took for a line that they left out


@dataclass(frozen=True)
class Following:
    """A part whose earlier parts are known only when the program runs. `make` takes their values in this order."""

    needs: Sequence[str]
    make: Callable[..., Problem]


Part = Problem | Following | Callable[..., Problem]


class DeadEnd(Exception):
    """No answer follows from the learner's values. The message tells them why."""


class Chain:
    """The parts of a problem, to be made from any values of the earlier ones."""

    def __init__(self, parts: Mapping[str, Part]) -> None:
        self._parts = parts
        self._kept: dict[tuple[object, ...], Problem] = {}
        self.needs = {name: _needs(part) for name, part in parts.items()}
        self.right: dict[str, Problem] = {}
        self.answers: dict[str, object] = {}
        for name, needs in self.needs.items():
            for needed in needs:
                if needed not in self.right:
                    raise ModelError(f"The part {name!r} takes {needed!r}, which is not the name of an earlier part.")
            self.right[name] = self.made(name, [self.answers[needed] for needed in needs])
            if not isinstance(self.right[name], Problem):
                raise ModelError(f"The function of the part {name!r} must return a question, such as a Number.")
            if any(name in later for later in self.needs.values()):
                self.answers[name] = self.right[name].right_answer()

    def made(self, name: str, values: Sequence[object]) -> Problem:
        key = (name, *map(_key, values))
        if key not in self._kept:
            if len(self._kept) > MOST_KEPT:
                self._kept.clear()
            self._kept[key] = self._make(name, values)
        return self._kept[key]

    def going_on(self, name: str, written: Values, choose: Choice) -> Problem:
        """Return a part as it follows from the written lines, with the lines between them worked out."""
        known = dict(written)

        def made(line: str) -> Problem:
            for needed in self.needs[line]:
                if needed not in known:
                    known[needed] = choose(needed, made(needed))
            return self.made(line, [known[needed] for needed in self.needs[line]])

        return made(name)

    def _make(self, name: str, values: Sequence[object]) -> Problem:
        part = self._parts[name]
        if isinstance(part, Problem):
            return part
        if isinstance(part, Following):
            return part.make(*values)
        return part(**dict(zip(self.needs[name], values, strict=True)))


class Marker:
    """One learner's answers, marked from the first part to the last."""

    def __init__(self, chain: Chain, title: Callable[[str], str]) -> None:
        self._chain = chain
        self._title = title
        self._written: dict[str, object] = {}
        self._unrounded: dict[str, object] = {}  # the same lines, as a calculator still holds them
        self._dead_end = ""
        self.verdicts: dict[str, Verdict] = {}

    def mark(self, name: str, given: object) -> None:
        asked = self._chain.right[name]
        verdict = asked.verdict(given)
        if verdict.right is False and not verdict.unread and self._chain.needs[name]:
            asked, verdict = self._on_own_lines(name, given, verdict)
        self.verdicts[name] = verdict
        value = asked.understood(given) if verdict.is_attempt else None
        if value is not None:
            self._written[name] = value
            self._unrounded[name] = _unrounded(value, asked, verdict)

    def _on_own_lines(self, name: str, given: object, on_right_lines: Verdict) -> tuple[Problem, Verdict]:
        """Judge a part that is not the right answer. Return the verdict after the problem that it answers."""
        asked = self._chain.right[name]
        wrong = [line for line in self._before(name) if line in self._written and not self.verdicts[line].right]
        yours = listing([self._title(line) for line in wrong])
        self._dead_end = ""
        tried: list[tuple[Problem, Verdict]] = []
        for following in self._readings(name):
            if any(following is earlier for earlier, _ in tried):
                continue
            verdict = on_right_lines if following is asked else following.verdict(given)
            if verdict.right and wrong:
                return following, Verdict(False, f"This follows rightly from your {yours}.", carried=True)
            if verdict.right:
                return following, Verdict(True, ROUNDED if _is_far(following, asked) else "")
            tried.append((following, verdict))
        if not wrong:
            tried.insert(0, (asked, on_right_lines))
        opening = f"Going on from your {yours}: " if wrong else ""
        for following, verdict in tried:
            if verdict.slips:
                return following, replace(verdict, reason=opening + verdict.reason)
        if on_right_lines.slips:
            return asked, on_right_lines
        if not tried:
            return asked, replace(on_right_lines, reason=self._dead_end or on_right_lines.reason)
        following, verdict = tried[0]
        verdict = self._slip_on_paper(name, given, verdict)
        return following, replace(verdict, reason=opening + verdict.reason)

    def _readings(self, name: str) -> Iterator[Problem]:
        """Yield the part for each way of going on: from the lines as they are written, or with more or fewer digits."""
        ways: list[tuple[Values, Choice]] = [(self._written, _exact), (self._unrounded, _exact)]
        for digits in 3, 4:
            for tie in UP, DOWN:
                ways.append((self._written, partial(_rounded, digits, tie)))
        for line in self._before(name):
            if line in self._written:
                ways.append((self._written | {line: self._unrounded[line]}, _exact))
                ways.append((self._unrounded | {line: self._written[line]}, _exact))
        for values, choose in ways:
            following = self._going_on(name, values, choose)
            if following is not None:
                yield following

    def _going_on(self, name: str, values: Values, choose: Choice) -> Problem | None:
        try:
            with np.errstate(all="ignore"):
                return self._chain.going_on(name, values, choose)
        except DeadEnd as error:
            self._dead_end = str(error)
        except (ModelError, ArithmeticError, ValueError, IndexError):  # such as from a matrix that is singular
            pass
        return None

    def _slip_on_paper(self, name: str, given: object, unexplained: Verdict) -> Verdict:
        """Look for a slip in the lines that were left out: in all that it fits, or in one alone."""
        places: dict[str, list[str]] = {}
        for line in self._before(name):
            following = None if line in self._written else self._going_on(line, self._written, _exact)
            for reply in following.wrong_answers() if following else ():
                if not set(places.get(reply, [])) & set(self._before(line)):  # once made, it is not made again
                    places.setdefault(reply, []).append(line)
        found = {}
        for reply, lines in places.items():
            for slipping in [lines, *([line] for line in lines if len(lines) > 1)]:
                following = self._going_on(name, self._unrounded, partial(_slipping, reply, slipping))
                if following is not None and following.accepts(given):
                    found[reply] = listing([self._title(line) for line in slipping])
                    break
        if not found or len(found) > MOST_GUESSES:
            return unexplained
        reason = "A slip in a line that is not written here gives just this."
        if len(found) > 1:
            reason = "More than one slip in the lines that are not written here gives this. Which is yours?"
        reason += "".join(f"\n• In {where}: {reply}" for reply, where in found.items())
        return replace(unexplained, reason=reason, slips=tuple(found))

    def _before(self, name: str) -> list[str]:
        """Return the lines that a part goes on from, also through those that were left out."""
        lines = []
        for needed in self._chain.needs[name]:
            if needed not in self._written:
                lines += self._before(needed)
            lines.append(needed)
        return list(dict.fromkeys(lines))


def _needs(part: Part) -> list[str]:
    if isinstance(part, Problem):
        return []
    if isinstance(part, Following):
        return list(part.needs)
    return list(inspect.signature(part).parameters)


def _key(value: object) -> object:
    return (value.shape, value.tobytes()) if isinstance(value, np.ndarray) else repr(value)


def _exact(_line: str, problem: Problem) -> object:
    return problem.right_answer()


def _rounded(digits: int, tie: float, _line: str, problem: Problem) -> object:
    answer = problem.right_answer()
    if not isinstance(answer, np.ndarray):
        return answer
    return np.reshape([float(f"{value:.{digits}g}") for value in np.ravel(answer * tie)], answer.shape)


def _slipping(reply: str, lines: Sequence[str], line: str, problem: Problem) -> object:
    answer = problem.right_answer()
    if line not in lines:
        return answer
    wrong = problem.understood(problem.wrong_answers().get(reply, answer))
    return answer if wrong is None else wrong


def _unrounded(value: object, problem: Problem, verdict: Verdict) -> object:
    """Return written numbers with the digits that rounding took from them."""
    if not isinstance(value, np.ndarray):
        return value
    for reply in verdict.slips:
        slip = problem.wrong_answers().get(reply)
        if isinstance(slip, np.ndarray) and slip.shape == value.shape and close(value, slip):
            return slip
    answer: Array = np.asarray(problem.right_answer())
    return np.where(matching(value, answer, 3 * THREE_DIGITS), answer, value)


def _is_far(following: Problem, asked: Problem) -> bool:
    own = following.right_answer()
    right = asked.right_answer()
    if not isinstance(own, np.ndarray) or not isinstance(right, np.ndarray) or not right.any():
        return False
    return bool(abs(own - right).max() > 0.05 * abs(right).max())
