"""Matrices, equations and tables, as they are written on paper."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import replace
from numbers import Real
from typing import cast

import numpy as np
from numpy.typing import ArrayLike

from ...common.words import shown
from ...core import Array, ModelError
from .look import GREY, INK
from .numbers import DIGITS, cleaned, common_factor, decimal, thousands, written
from .views import Equation, Grid, Matrix, Note, Term

MOST_ROWS = 60  # of a table that is printed whole


def equation(*parts: object, digits: int = DIGITS) -> Equation:
    """Return words, numbers, vectors and matrices set in a row. It is quick enough to follow a slider.

    In a vector, an entry below 10⁻¹¹ of the largest counts as round-off, and is written as 0.

    >>> equation("k =", [[2, -2], [-2, 2]])
    k = [ 2  −2]
        [−2   2]
    """
    row: list[Term | Matrix] = []
    for part in parts:
        if isinstance(part, Term | Matrix):
            row.append(part)
        elif isinstance(part, list) and any(isinstance(item, Matrix) for item in part):
            row += part
        elif isinstance(part, str) or np.array(part, dtype=object).ndim == 0:
            text = _entry(part, written, digits)
            begins_anew = row and isinstance(row[-1], Matrix) and len(text) > 2 and text[0] != "·" and text[-1] == "="
            row.append(Term(f"\u2003{text}" if begins_anew else text))
        else:
            row += matrix(part, digits=digits)
    return Equation(row)


def table(columns: Mapping[str, object], digits: int = DIGITS) -> Grid:
    """Return a table of named columns, with numbers to five significant digits.

    >>> table({"elements": [1, 2], "tip": [10.0, 32 / 3]})
    elements     tip
           1      10
           2  10.667
    """
    given = list(columns.values()) if isinstance(columns, Mapping) else []
    lists = [column for column in given if isinstance(column, Iterable)]
    if not isinstance(columns, Mapping) or len(lists) < len(given):
        raise ModelError('A table needs a list for each name, as in table({"x": [0, 1], "u": [0, 0.5]}).')
    texts = [[_entry(value, decimal, digits) for value in column] for column in lists]
    if len({len(column) for column in texts}) > 1:
        raise ModelError("The columns of a table must be equally long.")
    return Grid([str(name) for name in columns], list(zip(*texts, strict=True)))


def shortened(grid: Grid) -> Grid:
    """Return a table without its middle rows, if it has very many."""
    half = MOST_ROWS // 4
    return (
        grid
        if len(grid.rows) <= MOST_ROWS
        else Grid(grid.header, [*grid.rows[:half], ["…"] * len(grid.header), *grid.rows[-half:]])
    )


def matrix(
    values: object,
    rows: Sequence[str] = (),
    columns: Sequence[str] = (),
    *,
    colour: str = INK,
    factored: bool = False,
    struck: frozenset[tuple[int, int]] = frozenset(),
    digits: int = DIGITS,
) -> list[Term | Matrix]:
    """Return a matrix or a column vector, after its common factor if `factored`, or else after a power of 1000."""
    entries = np.array(values, dtype=object)
    if entries.ndim > 2 or entries.size == 0:
        raise ModelError("Only a vector or a matrix with at least one entry can be written out.")
    entries = entries.reshape(len(entries), -1)
    factor = 1.0
    if all(isinstance(entry, Real) for entry in entries.flat):
        entries = tidy(entries.astype(float))
        factor = common_factor(entries) if factored else thousands(entries)
        entries = entries / factor
    write = written if factored or factor == 1 else decimal  # no fraction after a power of ten
    texts = [[_entry(entry, write, digits) for entry in row] for row in entries]
    cells = [[[Term(text, GREY if text == "0" else colour)] for text in row] for row in texts]
    return [*factor_term(factor, colour), Matrix(cells, rows, columns, struck)]


def with_spare_labels(parts: list[Term | Matrix], rows: Sequence[str], columns: Sequence[str]) -> list[Term | Matrix]:
    """Return a matrix with labels that are shown only if it has to be cut into blocks."""
    return [replace(p, spare_rows=rows, spare_columns=columns) if isinstance(p, Matrix) else p for p in parts]


def _entry(value: object, write: Callable[[float, int], str], digits: int) -> str:
    """Return a number, a formula or words as text, and None as a blank."""
    if value is None or isinstance(value, str):
        return value or ""
    if hasattr(value, "free_symbols") and not isinstance(value, Real):
        from ...symbolic.writing import text  # which needs SymPy

        return text(value)
    try:
        return write(float(cast(float, value)), digits)
    except TypeError:
        raise ModelError(f"{shown(value)} cannot be written out. Give a number, a formula or words.") from None


def decimals(values: ArrayLike, rows: Sequence[str] = (), size: float | None = None) -> list[Term | Matrix]:
    """Return a vector of results as decimals, which is how a calculator gives them."""
    return matrix([decimal(value) for value in cleaned(values, size)], rows)


def factor_term(factor: float, colour: str = INK) -> list[Term]:
    return [] if abs(factor - 1) < 1e-12 else [Term(written(factor).removeprefix("1×") + " ·", colour)]


def prose(text: str) -> Note:
    """Return a paragraph of ours, which may use **bold**, `code`, x_{sub} and x^{sup}."""
    return Note(text, markup=True)


def tidy(entries: Array) -> Array:
    """Return a vector or a matrix with 0 for the entries that are only round-off."""
    if entries.shape[0] != entries.shape[1]:
        return cleaned(entries)
    root = np.sqrt(abs(np.diag(entries)))  # rows may differ in unit, so each entry is judged by its own diagonals
    return np.where(abs(entries) < 1e-12 * np.outer(root, root), 0.0, entries)
