"""Whether an answer from code has the form that its blank asks for."""

import numpy as np

from ..core import ModelError, listing
from ..practice import comparing
from ..practice.reading import Unreadable, read_numbers
from ..practice.reading.symbols import Symbols
from ..practice.sampling import entries_of, sampled
from ..practice.sketching.lines import line_of, strokes_of
from ..practice.typed import MOST_ENTRIES, Typed, as_typed
from .forms import Form

_NO_CURVE = "Give a curve of a result, or a pair (x, y) of lists with x rising."


def plain(form: Form, given: object) -> Typed:
    """Return an answer as a hand-in holds it."""
    if form.kind != "sketch" or strokes_of(given) is not None:
        return as_typed(given)
    try:
        x, y = line_of(given, "A sketch")
    except ModelError:
        return as_typed(given)
    kept = np.unique(np.linspace(0, len(x) - 1, MOST_ENTRIES).round().astype(int))
    return as_typed([x[kept], y[kept]])


def fault(form: Form, answer: Typed) -> str:
    """Return why marking could not read an answer, or "" if it can."""
    try:
        if form.kind == "number":
            _check_numbers(form, answer)
        elif form.kind == "formula":
            symbols = Symbols(list(form.letters))
            _check_shape(form, sampled(entries_of(answer, symbols), symbols).shape[1:])
        elif form.kind == "options":
            _check_letter(form, answer)
        elif form.kind == "sketch" and strokes_of(answer) is None:
            _check_curve(answer)
    except Unreadable as error:
        return str(error)
    return ""


def _check_numbers(form: Form, answer: Typed) -> None:
    if isinstance(answer, dict) and answer.keys() == {"factor", "entries"}:  # as an answer box has it
        answer = answer["entries"]
    if form.sparse and isinstance(answer, list):
        answer = [0 if entry == "" else entry for entry in answer]
    values = comparing.as_numbers(read_numbers(answer, form.unit))
    if isinstance(values, str):
        raise Unreadable(values)
    _check_shape(form, values.shape)


def _check_shape(form: Form, shape: tuple[int, ...]) -> None:
    if [size for size in shape if size != 1] != [size for size in form.shape if size != 1]:
        words = f"You gave {comparing.form(shape)}, and the answer is {comparing.form(tuple(form.shape))}."
        raise Unreadable(words.replace("number", form.kind))


def _check_letter(form: Form, answer: Typed) -> None:
    if not isinstance(answer, str) or answer.strip(" ().").lower() not in form.letters:
        raise Unreadable(f"Give one letter in quotes. The options are {listing(form.letters, len(form.letters))}.")


def _check_curve(answer: Typed) -> None:
    try:
        x, _ = line_of(answer, "A sketch")
    except ModelError:
        raise Unreadable(_NO_CURVE) from None
    if x[0] == x[-1]:
        raise Unreadable(_NO_CURVE)
