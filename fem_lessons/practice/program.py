"""Problems whose answer is a function."""

import copy
import inspect
import textwrap
import traceback
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

import numpy as np

from ..common.listening import listening
from ..common.programs import failing_line
from ..common.words import shown
from ..core import Array, ModelError
from ..show.vocabulary.numbers import cleaned
from ..show.vocabulary.views import View
from ..show.vocabulary.working import prose
from . import authoring
from .causes import cause, own_variables
from .comparing import as_numbers, close, diagnose, form
from .problem import Problem
from .singular import is_singular, why_singular
from .source import has_blanks, suspect
from .verdict import Verdict

TOLERANCE = 1e-6
SINGULAR = "Is the support applied, and every element added?"


@dataclass(frozen=True, kw_only=True)
class Program(Problem):
    """The learner's function must agree with the function `answer` on all `trials`, each a tuple of arguments.

    `slips` maps a reply to a function that makes that mistake. `properties` maps a reply to a test of the learner's
    function, which is true if the property holds. `advice` maps words in an error that stops the function, such as
    "singular", to their likely cause. "empty" matches a singular matrix with empty rows. The source of `answer` is
    shown as the solution.

    >>> from fem_lessons import exercise, problem
    >>> def stiffness(EA, L):
    ...     return EA / L
    >>> @problem("Program a rod's stiffness")
    ... def program():
    ...     return Program("Write `stiffness(EA, L)`.", answer=stiffness, trials=[(6, 2), (5, 4)])
    >>> exercise(program).check(lambda EA, L: EA * L).right
    False
    """

    answer: Callable[..., Any]
    trials: Sequence[tuple[Any, ...]]
    slips: Mapping[str, Callable[..., Any]] = field(default_factory=dict)
    properties: Mapping[str, Callable[[Callable[..., Any]], Any]] = field(default_factory=dict)
    advice: Mapping[str, str] = field(default_factory=lambda: {"singular": SINGULAR})
    tolerance: float = TOLERANCE

    def __post_init__(self) -> None:
        super().__post_init__()
        authoring.function(self.answer, "The answer")
        if not isinstance(self.trials, list | tuple) or not self.trials:
            raise ModelError("List the arguments to try, as in trials=[(6, 2), (5, 4)].")
        for trial in self.trials:
            if not isinstance(trial, list | tuple) or not authoring.takes(self.answer, len(trial)):
                raise ModelError(
                    f"Each trial is a tuple of the answer's arguments, as (6, 2) or (6,) is. One is {shown(trial)}."
                )
        for name, functions in {"slips": self.slips, "properties": self.properties}.items():
            for reply, function in authoring.replies(functions, name, '{"The reply.": a_function}').items():
                authoring.function(function, f"In {name}, the value for {shown(reply)}")
        for words, reply in authoring.replies(self.advice, "advice", '{"singular": "The reply."}').items():
            authoring.words(reply, f"The advice on {shown(words)}")

    def judge(self, given: Any) -> Verdict:
        if not callable(given):
            return Verdict(
                False,
                f"Hand in the function itself, by its name and without brackets: `.check({self.answer.__name__})`.",
            )
        expected = self._authors_outputs(self.answer, "The exercise's own answer")
        try:
            fault = self._fault(given, expected)
        except _Unusable as error:
            fault = str(error)
        if fault is None:
            return Verdict(True, "It agrees with the solver on inputs that you have not seen.")
        if has_blanks(given):
            return Verdict(None, "Not answered yet. Fill in each blank `...` in the function, and run the cell again.")
        return Verdict(False, fault, (fault,) if fault in self.slips or fault in self.properties else ())

    def right_answer(self) -> Callable[..., Any]:
        return self.answer

    def wrong_answers(self) -> dict[str, Any]:
        return dict(self.slips)

    def guidance(self) -> str:
        return "Answer in the code cell below."

    def key(self) -> list[View]:
        return [prose(f"`{textwrap.dedent(inspect.getsource(self.answer)).strip()}`")]

    def _fault(self, given: Callable[..., Any], expected: list[list[Array]]) -> str | None:
        """Return the most telling thing that is wrong with a function, if anything is."""
        outputs = self._outputs(given)
        agrees = self._agree(outputs, expected)
        for reply, slip in () if agrees else self.slips.items():
            if self._agree(outputs, self._authors_outputs(slip, authoring.slip(reply))):
                return reply
        mistake = "" if agrees else suspect(given, self.answer, self.trials[-1])
        for got, wanted in zip(outputs, expected, strict=True):
            if [part.squeeze().shape for part in got] != [part.squeeze().shape for part in wanted]:
                return _sentences(_misshapen(got, wanted), mistake)
        if not agrees:
            mistake = mistake or self._sign_of_trouble(outputs, expected)
        if mistake:
            return _sentences(self._first_difference(outputs, expected), mistake)
        for reply, holds in self.properties.items():
            try:
                with listening(Warning):
                    if not holds(lambda *arguments: _as_returned(self._called(given, arguments))):
                        return reply
            except (ValueError, TypeError, IndexError, ArithmeticError):  # a result of a shape that the test cannot use
                return reply
        return None if agrees else self._first_difference(outputs, expected)

    def _sign_of_trouble(self, outputs: list[list[Array]], expected: list[list[Array]]) -> str:
        """Name a fault that raises no error, but shows in the numbers."""
        got = np.concatenate([part.ravel() for parts in outputs for part in parts])
        wanted = np.concatenate([part.ravel() for parts in expected for part in parts])
        if abs(got).max() > 1e11 * abs(wanted).max() and "linalg" in inspect.getsource(self.answer):
            advice = self.advice.get("singular", SINGULAR)
            return f"Numbers so large come from a matrix that is singular but for round-off. {advice}"
        for place in range(len(expected[0])):
            yours = np.concatenate([parts[place].ravel() for parts in outputs])
            ours = np.concatenate([parts[place].ravel() for parts in expected])
            if yours.any() and (yours == yours.round()).all() and not np.allclose(ours, ours.round()):
                return "You return whole numbers only. An array of whole numbers drops the decimals, and so does `//`."
        return ""

    def _outputs(self, function: Callable[..., Any]) -> list[list[Array]]:
        return [self._called(function, arguments) for arguments in self.trials]

    def _authors_outputs(self, function: Callable[..., Any], what: str) -> list[list[Array]]:
        try:
            return self._outputs(function)
        except _Unusable as error:
            raise ModelError(f"{what} fails on one of the trials. {error}") from None

    @cached_property
    def _returns_several(self) -> bool:
        returned = self.answer(*copy.deepcopy(self.trials[0]))
        return isinstance(returned, tuple) and not all(map(np.isscalar, returned))

    def _called(self, function: Callable[..., Any], arguments: tuple[Any, ...]) -> list[Array]:
        """Return a function's results as a list of arrays. It gets copies, so it is free to change its arguments."""
        try:
            with listening(Warning):
                returned = function(*copy.deepcopy(arguments))
        except (Exception, SystemExit) as error:
            raise _Unusable(self._stopped(function, arguments, error)) from None
        if returned is None:
            raise _Unusable("Your function returns nothing. End it with `return` and the result.")
        several = isinstance(returned, tuple | list) and self._returns_several
        several |= isinstance(returned, tuple) and isinstance(as_numbers(returned), str)
        parts = []
        for part in map(as_numbers, returned if several else [returned]):
            if isinstance(part, str):
                raise _Unusable(f"For {_call(self.answer, arguments)} your function returns {shown(returned)}. {part}")
            parts.append(part)
        return parts

    def _stopped(self, function: Callable[..., Any], arguments: tuple[Any, ...], error: BaseException) -> str:
        frames = traceback.extract_tb(error.__traceback__)[1:]
        if isinstance(error, TypeError) and not frames:  # the function was never entered
            names = ", ".join(inspect.signature(self.answer).parameters)
            return f"Your function must take the arguments `({names})`, in this order. Python says: {error}."
        line = failing_line(error, function).partition("  #")[0]
        variables = own_variables(error, function)
        said = f"{type(error).__name__}: {str(error)[:200]}".rstrip(":. ")
        call = _call(self.answer, arguments)
        mistake = suspect(function, self.answer, arguments)
        if is_singular(error):
            return f"For {call} your function builds a singular matrix. {mistake or self._singular(error, variables)}"
        if not isinstance(error, TypeError | ValueError):
            mistake = ""
        where = f" in the line `{line}`" if line else ""
        meaning = mistake or _sentences(cause(error, line, variables), self._advice_on(said))
        if meaning:
            return f"For {call} your function stops{where}. {meaning}\nPython says: {said}."
        return f"For {call} your function stops{where} with {said}."

    def _singular(self, error: BaseException, variables: Mapping[str, object]) -> str:
        assembles = "np.ix_" in inspect.getsource(self.answer)  # or else the matrix may be a Jacobian
        found = why_singular(error, variables) if assembles else ""
        if found:
            return _sentences(found, self._advice_on(found))
        return self.advice.get("singular", SINGULAR)

    def _advice_on(self, fault: str) -> str:
        return " ".join(reply for words, reply in self.advice.items() if words.lower() in fault.lower())

    def _agree(self, outputs: list[list[Array]], expected: list[list[Array]]) -> bool:
        pairs = list(zip(outputs, expected, strict=True))
        return all(len(got) == len(wanted) and all(map(self._close, got, wanted)) for got, wanted in pairs)

    def _close(self, got: Array, wanted: Array) -> bool:
        got, wanted = got.squeeze(), wanted.squeeze()
        return got.shape == wanted.shape and bool(
            (abs(got - wanted) <= self.tolerance * (abs(wanted) + 1e-2 * abs(wanted).max(initial=0)) + 1e-300).all()
            or close(got, cleaned(wanted), self.tolerance)
        )

    def _first_difference(self, outputs: list[list[Array]], expected: list[list[Array]]) -> str:
        for arguments, got, wanted in zip(self.trials, outputs, expected, strict=True):
            for number, (a, b) in enumerate(zip(got, wanted, strict=True)):
                if not self._close(a, b):
                    which = f"result {number + 1} of {len(got)}" if len(got) > 1 else "the result"
                    values = f" It should be `{_brief(b)}`, and yours is `{_brief(a)}`." * (b.size <= 6)
                    reason = diagnose(a.reshape(b.shape), cleaned(b), self.tolerance) if b.size > 1 else ""
                    return f"For {_call(self.answer, arguments)}, {which} is wrong.{values} {reason}".strip()
        raise AssertionError("The outputs agree.")


class _Unusable(Exception):
    """The learner's function gave nothing that can be compared."""


def _sentences(*sentences: str) -> str:
    return " ".join(filter(None, sentences))


def _as_returned(parts: list[Array]) -> Any:
    return parts[0].squeeze() if len(parts) == 1 else tuple(part.squeeze() for part in parts)


def _call(answer: Callable[..., Any], arguments: tuple[Any, ...]) -> str:
    names = inspect.signature(answer).parameters
    return "`" + ", ".join(f"{name}={_brief(value)}" for name, value in zip(names, arguments, strict=False)) + "`"


def _brief(value: Any) -> str:
    if callable(value):
        return "a function"
    if isinstance(as_numbers(value), str):
        return shown(value)
    text = np.array2string(np.asarray(value), separator=", ", threshold=12, formatter={"float_kind": "{:.5g}".format})
    return " ".join(text.split())


def _misshapen(got: list[Array], wanted: list[Array]) -> str:
    if len(got) == len(wanted) > 1:
        i = next(i for i in range(len(got)) if got[i].squeeze().shape != wanted[i].squeeze().shape)
        return f"Result {i + 1} of {len(got)} must be {_forms([wanted[i]])}, and yours is {_forms([got[i]])}."
    return f"Your function returns {_forms(got)} where {_forms(wanted)} is wanted."


def _forms(parts: list[Array]) -> str:
    return " and ".join(form(part.shape).removesuffix(", as a list of rows") for part in parts) or "nothing"
