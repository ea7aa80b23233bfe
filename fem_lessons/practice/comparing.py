"""Comparing numbers with the right ones, and the slips that any answer can hold."""

import math
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from ..core import Array
from ..show.vocabulary.numbers import decimal
from .verdict import Verdict, slipped

THREE_DIGITS = 5.1e-3  # 1.005 rounded to 1.01 is this far off
SIGN = "The size is right and the sign is not. Follow the signs through your working, from the first line."
STAGES = "Go through your working, one stage at a time."


def as_numbers(given: object) -> Array | str:
    """Return an answer as an array of finite numbers, or else a sentence on why it is none."""
    if isinstance(given, str | bytes):
        return "That is text. Write numbers without quotes or units, and with a decimal point."
    if too_deep(given, 4):
        return "That has lists within lists, deeper than in a matrix."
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
    if not np.isfinite(values).all():
        return "That holds NaN or infinity: look for a division by zero, or the root of a negative number."
    return values


def too_deep(given: object, depth: int) -> bool:
    """Tell whether lists lie deeper than so many levels, as in one that holds itself, which numpy would follow."""
    if not isinstance(given, list | tuple):
        return False
    return depth == 0 or any(too_deep(entry, depth - 1) for entry in given)


def form(shape: tuple[int, ...]) -> str:
    if not shape:
        return "one number"
    if len(shape) == 1:
        return "a list of 1 number" if shape[0] == 1 else f"a list of {shape[0]} numbers"
    return f"a {' × '.join(map(str, shape))} matrix, as a list of rows"


def matching(values: Array, answer: Array, tolerance: float = THREE_DIGITS) -> Array:
    """Mark the entries that agree. One that should be zero may be off by the round-off of the largest."""
    round_off = 1e-6 * tolerance / THREE_DIGITS * abs(answer).max(initial=0) or 1e-9
    return abs(values - answer) <= np.where(answer == 0, round_off, tolerance * abs(answer))


def close(values: Array, answer: Array, tolerance: float = THREE_DIGITS) -> bool:
    values = values.squeeze()
    answer = answer.squeeze()
    return values.shape == answer.shape and bool(matching(values, answer, tolerance).all())


def rounds_to(values: Array, exact: Array) -> bool:
    """Tell whether numbers agree to their third digit. It is stricter than `close`, so it holds less often by chance."""
    if not close(values, exact):
        return False
    values = values.ravel()
    exact = exact.ravel()
    there = exact != 0
    third_digit = 10 ** (np.floor(np.log10(abs(exact[there]))) - 2)
    return bool((abs(values - exact)[there] <= 0.6 * third_digit).all())


def common_factor(values: Array, answer: Array, tolerance: float) -> float | None:
    """Return the one factor by which all entries are off, if there is one."""
    if values.squeeze().shape != answer.squeeze().shape:
        return None
    largest = np.argmax(abs(answer))
    with np.errstate(all="ignore"):
        factor = float(values.flat[largest] / answer.flat[largest])
        if math.isfinite(factor) and factor != 0 and close(values, factor * answer, 2 * tolerance):
            return factor
    return None


def power_of_ten(factor: float | None, tolerance: float) -> int:
    """Return n if a factor is ±10ⁿ, or else 0."""
    if factor is None:
        return 0
    tens = round(math.log10(abs(factor)))
    return tens if abs(tens) <= 18 and abs(abs(factor) / 10.0**tens - 1) < tolerance else 0


def off_by(tens: int) -> str:
    return f"{10 ** abs(tens):,} times too {'large' if tens > 0 else 'small'}"


def general_slip(values: Array, answer: Array, unit: str, tolerance: float) -> Verdict | None:
    """Name a wrong sign, a power of ten, a transpose or a wrong order."""
    if close(-values, answer, tolerance):
        return slipped(SIGN)
    factor = common_factor(values, answer, tolerance)
    tens = power_of_ten(factor, tolerance)
    if factor and tens:
        sign = ", with the wrong sign" if factor < 0 else ""
        wanted = f": the answer is in {unit}" if unit else ""
        return slipped(f"That is {off_by(tens)}{sign}. Check your units{wanted}.")
    if answer.ndim == 2 and close(values.T, answer, tolerance):
        return slipped("Rows and columns are swapped: this is the transpose.")
    if answer.ndim == 1 and close(np.sort(values), np.sort(answer), tolerance):
        return slipped("These are the right numbers in the wrong order.")
    return None


def described(values: Array, answer: Array, tolerance: float, labels: Sequence[Sequence[str]] = ()) -> Verdict:
    """Say how an answer is off, where no slip explains it."""
    factor = common_factor(values, answer, tolerance)
    if close(values, answer, 0.05) and tolerance == THREE_DIGITS:
        reason = "That is close. Carry more digits and round only at the end. If you did, a small term is off."
    elif factor and (np.count_nonzero(answer) > 1 or min(abs(factor / f - 1) for f in (2, 0.5)) < tolerance):
        reason = f"That is {decimal(factor, 3)} times the answer. Look for a factor that is missing, or one too many."
    elif answer.size == 1:
        reason = f"That matches none of the usual slips. {STAGES}"
    else:
        reason = wrong_entries(values[None], answer[None], tolerance, labels)
    return Verdict(False, reason)


def diagnose(values: Array, answer: Array, tolerance: float) -> str:
    return (general_slip(values, answer, "", tolerance) or described(values, answer, tolerance)).reason


def with_cells(verdict: Verdict, values: Array, answer: Array) -> Verdict:
    """Return a verdict that knows which entries are wrong."""
    if values.shape != answer.shape or answer.size < 2:
        return verdict
    return replace(verdict, cells=tuple(map(tuple, np.argwhere(~matching(values, answer)).tolist())))


def wrong_entries(values: Array, answer: Array, tolerance: float, labels: Sequence[Sequence[str]] = ()) -> str:
    """Name the entries that are wrong in any of the samples along the first axis. `labels` are those of each axis."""
    wrong = np.argwhere(~matching(values, answer, tolerance).all(axis=0))
    only_signs = close(abs(values), abs(answer), tolerance)
    if len(wrong) == answer[0].size > 1 and not only_signs:
        return f"No entry is right yet. {STAGES}"
    labelled = len(labels) == wrong.shape[1] and all(labels)
    places = []
    for place in wrong[:4]:
        names = [labels[axis][i] if labelled else str(i) for axis, i in enumerate(place)]
        places.append(f"row {names[0]}, column {names[1]}" if len(names) == 2 else f"entry {', '.join(names)}")
    if len(wrong) > 4:
        places.append("…")
    count = "One entry is" if len(wrong) == 1 else f"{len(wrong)} of the {answer[0].size} entries are"
    sentence = f"{count} wrong{'' if labelled else ', counting from 0'}: {'; '.join(places)}."
    return f"{sentence} There only the sign is off." if only_signs else sentence
