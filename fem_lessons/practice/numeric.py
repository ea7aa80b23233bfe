"""Problems whose answer is a number, a vector or a matrix."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field
from itertools import permutations
from typing import Any

import numpy as np

from ..core import Array
from ..show.vocabulary.numbers import cleaned, decimal
from ..show.vocabulary.views import View
from ..show.vocabulary.working import equation, prose
from .problem import Problem, Verdict

THREE_DIGITS = 5.1e-3  # 1.005 rounded to 1.01 is this far off
SIGN = "The size is right and the sign is not. Right, up, anticlockwise and tension count as positive, unless the question says otherwise."


@dataclass(frozen=True, kw_only=True)
class Number(Problem):
    """`slips` maps the reply to a mistake to the value that the mistake gives."""

    answer: Any
    unit: str = ""
    slips: Mapping[str, Any] = field(default_factory=dict)

    def judge(self, given: Any) -> Verdict:
        answer = self.right_answer()
        values = as_numbers(given)
        if isinstance(values, str):
            return Verdict(
                False, f"{values} The answer is {form(answer.shape)}{f', in {self.unit}' * bool(self.unit)}."
            )
        values = values.reshape(answer.shape) if values.squeeze().shape == answer.squeeze().shape else values
        if close(values, answer):
            return Verdict(True)
        for reply, slip in self.slips.items():
            if close(values, cleaned(slip)):
                return Verdict(False, reply)
        if values.shape != answer.shape:
            return Verdict(False, f"You gave {form(values.shape)}, and the answer is {form(answer.shape)}.")
        for reply, slip in self.slips.items():
            if close(-values, cleaned(slip)) and not close(-values, answer):
                return Verdict(False, f"Check your signs, and this too. {reply}")
        return Verdict(False, diagnose(values, answer, self.unit))

    def right_answer(self) -> Array:
        return cleaned(self.answer)

    def wrong_answers(self) -> dict[str, Any]:
        return dict(self.slips)

    def question(self) -> list[View]:
        unit = f", in {self.unit}" * bool(self.unit)
        return [prose(f"Answer with {form(np.shape(self.answer))}{unit}. Three significant digits are enough.")]

    def key(self) -> list[View]:
        answer = self.right_answer()
        return [equation("Answer:", answer if answer.ndim else decimal(float(answer)), self.unit)]

    def is_fair(self) -> bool:
        values = [self.right_answer(), *map(cleaned, self.slips.values())]
        return all(np.isfinite(v).all() for v in values) and not any(
            close(a, b, 4 * THREE_DIGITS) for a, b in permutations(values, 2)
        )


def as_numbers(given: Any) -> Array | str:
    """Return an answer as an array of finite numbers, or else a sentence on why it is none."""
    if isinstance(given, str | bytes):
        return "That is text. Write numbers without quotes or units, and with a decimal point."
    try:
        values = np.array(given.toarray() if hasattr(given, "toarray") else given)
        if values.dtype.kind in "USb":
            return "That holds text or True and False. Write numbers, without quotes or units."
        if values.dtype.kind == "c":
            return "That is a complex number: look for the root of something negative."
        values = values.astype(float)
    except OverflowError:
        return "That is far too large: look for a power that should be a product."
    except Exception:
        return "That is not made of numbers alone, or its rows differ in length."
    return (
        values
        if np.isfinite(values).all()
        else "That holds NaN or infinity: look for a division by zero, or the root of a negative number."
    )


def form(shape: tuple[int, ...]) -> str:
    if len(shape) < 2:
        return f"a list of {shape[0]} number{'s' * (shape[0] != 1)}" if shape else "one number"
    return f"a {' × '.join(map(str, shape))} matrix, as a list of rows"


def matching(values: Array, answer: Array, tolerance: float = THREE_DIGITS) -> Array:
    """Mark the entries that agree. One that should be zero may be off by the round-off of the largest."""
    return abs(values - answer) <= np.where(
        answer == 0, 1e-6 * tolerance / THREE_DIGITS * abs(answer).max(initial=0) or 1e-9, tolerance * abs(answer)
    )


def close(values: Array, answer: Array, tolerance: float = THREE_DIGITS) -> bool:
    values, answer = values.squeeze(), answer.squeeze()
    return values.shape == answer.shape and bool(matching(values, answer, tolerance).all())


def diagnose(values: Array, answer: Array, unit: str = "", tolerance: float = THREE_DIGITS) -> str:
    """Name the general slips: a sign, a power of ten, a factor, an order, single entries."""
    with np.errstate(all="ignore"):
        factor = float(values.flat[np.argmax(abs(answer))] / answer.flat[np.argmax(abs(answer))])
        scaled = math.isfinite(factor) and factor != 0 and close(values, factor * answer, 2 * tolerance)
    if close(-values, answer, tolerance):
        return SIGN
    tens = round(math.log10(abs(factor))) if scaled else 0
    if 0 < abs(tens) <= 18 and abs(abs(factor) / 10.0**tens - 1) < tolerance:
        size = f"{10 ** abs(tens):,} times too {'large' if tens > 0 else 'small'}"
        wanted = f": the answer is in {unit}" * bool(unit)
        return f"That is {size}{', with the wrong sign' * (factor < 0)}. Check your units{wanted}."
    if answer.ndim == 2 and close(values.T, answer, tolerance):
        return "Rows and columns are swapped: this is the transpose."
    if answer.ndim == 1 and close(np.sort(values), np.sort(answer), tolerance):
        return "These are the right numbers in the wrong order."
    if close(values, answer, 0.05) and tolerance == THREE_DIGITS:
        return "That is close. Carry more digits and round only at the end. If you did, a small term is off: try `.hint()`."
    if scaled and (np.count_nonzero(answer) > 1 or min(abs(factor / f - 1) for f in (2, 0.5)) < tolerance):
        return f"That is {decimal(factor, 3)} times the answer. Look for a factor that is missing, or one too many."
    if answer.size == 1:
        return "That matches none of the usual slips. Go through your working with the task’s `.hint()`, one stage at a time."
    return wrong_entries(values[None], answer[None], tolerance)


def wrong_entries(values: Array, answer: Array, tolerance: float) -> str:
    """Name the entries that are wrong in any of the samples along the first axis."""
    wrong = np.argwhere(~matching(values, answer, tolerance).all(axis=0))
    places = "; ".join(
        f"row {p[0]}, column {p[1]}" if len(p) == 2 else f"entry {', '.join(map(str, p))}" for p in wrong[:4]
    )
    signs = " There only the sign is off." * close(abs(values), abs(answer), tolerance)
    if len(wrong) == answer[0].size > 1 and not signs:
        return "No entry is right yet. Go through your working with the task’s `.hint()`, one stage at a time."
    count = "One entry is" if len(wrong) == 1 else f"{len(wrong)} of the {answer[0].size} entries are"
    return f"{count} wrong, counting from 0: {places}{'; …' * (len(wrong) > 4)}.{signs}"
