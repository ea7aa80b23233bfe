"""A number with or without its unit, and vectors and matrices of them."""

import math
from collections.abc import Callable, Sequence

from ..blanks import LONGEST
from .errors import Unfinished, Unreadable
from .grammar import parsed
from .tokens import Token, tokens_of
from .tree import FUNCTIONS, value_at
from .units import conversion

MOST_ENTRIES = 400  # of a row or a column

_WORDS = {"pi": "π", "π": "π", "sqrt": "sqrt", "exp": "exp", "ln": "ln", "abs": "abs"}


def read_numbers(
    given: object, unit: str | Sequence[str], rows: Sequence[str] = (), columns: Sequence[str] = ()
) -> object:
    """Return an answer with each text in it replaced by its number, in the unit that is asked for.

    An error names its entry by `rows` and `columns`, or by `columns` alone in a vector.

    >>> read_numbers(["1,5", "2/8 kN", 3], "kN")
    [1.5, 0.25, 3]
    """

    def read(text: str, place: int) -> float:
        if isinstance(unit, str):
            return read_number(text, unit)
        return read_number(text, unit[place] if place < len(unit) else "")

    return read_entries(given, read, rows, columns)


def read_entries(
    given: object, read: Callable[[str, int], object], rows: Sequence[str] = (), columns: Sequence[str] = ()
) -> object:
    """Return a text, a vector or a matrix with `read(text, place in the vector)` for each text, and all else as it is."""
    if isinstance(given, str):
        return read(given, 0)
    if not isinstance(given, list | tuple) or not any(map(_holds_text, given)):
        return given
    if any(isinstance(row, list | tuple) and len(row) > MOST_ENTRIES for row in [given, *given]):
        raise Unreadable(f"That has more than {MOST_ENTRIES} entries in a row or a column.")

    def entry(cell: object, place: int, name: str) -> object:
        if not isinstance(cell, str):
            return cell
        try:
            return read(cell, place)
        except Unreadable as error:
            raise type(error)(f"{name}: {error}") from None

    entries: list[object] = []
    for i, row in enumerate(given):
        if isinstance(row, list | tuple):
            cells = ["0" if isinstance(cell, str) and not cell.strip() else cell for cell in row]
            places = range(len(row)) if len(given) == 1 else [i] * len(row)  # a vector may come as a row or a column
            entries.append([entry(cell, places[j], _cell_name(i, j, rows, columns)) for j, cell in enumerate(cells)])
        else:
            entries.append(entry(row, i, f"Entry {columns[i]}" if i < len(columns) else f"Entry {i}, counting from 0"))
    return entries


def read_number(text: str, unit: str) -> float:
    if len(text) > LONGEST:
        raise Unreadable(f"That is longer than {LONGEST} letters.")
    tokens = tokens_of(text)
    if not tokens:
        raise Unfinished("The field is empty. Write a number, or 0 for none.")
    number, typed_unit = _split(_with_plain_words(tokens))
    if not number:
        raise Unreadable("That does not begin with a number. Write one such as 1.5, 2/3 or 1.2e-3.")
    _check_power_of_ten(number)
    value = value_at(parsed(number), {})
    if typed_unit:
        value *= conversion(typed_unit, unit)
    if not math.isfinite(value):
        raise Unreadable("That number is far too large.")
    return value


def _cell_name(i: int, j: int, rows: Sequence[str], columns: Sequence[str]) -> str:
    if i < len(rows) and j < len(columns):
        return f"Row {rows[i]}, column {columns[j]}"
    return f"Row {i}, column {j}, counting from 0"


def _holds_text(row: object) -> bool:
    if isinstance(row, list | tuple):
        return any(isinstance(cell, str) for cell in row)
    return isinstance(row, str)


def _with_plain_words(tokens: Sequence[Token]) -> list[Token]:
    """Return the tokens with one spelling of pi and of each function, and * for the x of 2x10^3."""
    plain = []
    for token in tokens:
        word = token.text.lower()
        if word == "x":
            plain.append(Token("sign", "*"))
        elif word in _WORDS:
            plain.append(Token("word", _WORDS[word]))
        elif word in FUNCTIONS:  # it could not be told whether cos(30) is of degrees
            raise Unreadable(f"Work out {word} yourself, and give the number.")
        else:
            plain.append(token)
    return plain


def _split(tokens: Sequence[Token]) -> tuple[Sequence[Token], Sequence[Token]]:
    """Return the tokens of the number, and those of its unit."""
    words = [i for i, token in enumerate(tokens) if token.kind == "word" and token.text not in _WORDS]
    if not words:
        return tokens, []
    start = words[0]
    while start > 0 and tokens[start - 1].text in ("(", "√", "sqrt", "*", "/"):
        start -= 1
    if start > 1 and tokens[start - 1].text == "1" and tokens[start].text == "/":  # as in 5 1/s
        before = tokens[start - 2]
        if before.kind == "number" or before.text in (")", "π"):
            start -= 1
        elif before.text == "(":
            start -= 2
    return tokens[:start], tokens[start:]


def _check_power_of_ten(tokens: Sequence[Token]) -> None:
    """Ask about 1.2×10-3, which is how a raised exponent comes out when it is pasted."""
    if [token.text for token in tokens[-4:-1]] == ["*", "10", "-"] and tokens[-1].text.isdigit():
        raise Unreadable("Is that a power of ten? Write it as in 1.2×10^-3 or 1.2e-3.")
