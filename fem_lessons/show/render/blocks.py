"""Equations that are wider than a page: their matrices in blocks of labelled columns, and their parts in lines."""

import math
from collections.abc import Sequence
from dataclasses import replace

from ..vocabulary.views import Cell, Equation, Grid, Matrix, Term, View

PAGE = 690  # pixels
BLOCK = 600  # which leaves room for "K =" and a factor
_FEW_COLUMNS = 6
_LETTER = 7.3
_NARROW = 3.7
_PADDING = 13  # of a column


def in_blocks(view: View) -> View:
    """Return a view in which no matrix is wider than the page, unless a single column is."""
    if not isinstance(view, Equation):
        return view
    parts: list[Term | Matrix] = []
    for part in view.parts:
        if isinstance(part, Matrix) and len(part.cells[0]) > 1 and width_of(part) > PAGE:
            parts += _blocks(part)
        else:
            parts.append(part)
    return replace(view, parts=parts)


def lines_of(parts: Sequence[Term | Matrix]) -> list[list[Term | Matrix]]:
    """Return the lines of an equation. Words and signs stay with the matrix that follows them."""
    groups: list[list[Term | Matrix]] = [[]]
    for part in parts:
        groups[-1].append(part)
        if isinstance(part, Matrix):
            groups.append([])
    lines: list[list[Term | Matrix]] = [[]]
    for group in filter(None, groups):
        if lines[-1] and sum(map(width_of, lines[-1] + group)) > 1.05 * PAGE:
            lines.append([])
        lines[-1] += group
    return lines


def narrow_tables(table: Grid) -> list[Grid]:
    """Return a table of many columns as several that fit on paper. Each repeats the first column."""
    columns = zip(table.header, *table.rows, strict=True)
    widths = [max(map(_text_width, column)) + _PADDING for column in columns]
    if len(widths) <= _FEW_COLUMNS or sum(widths) <= PAGE:
        return [table]
    groups = [[0]]
    for column in range(1, len(widths)):
        if len(groups[-1]) > 1 and sum(widths[j] for j in groups[-1]) + widths[column] > BLOCK:
            groups.append([0])
        groups[-1].append(column)
    return [Grid([table.header[j] for j in group], [[row[j] for j in group] for row in table.rows]) for group in groups]


def width_of(part: Term | Matrix) -> float:
    if isinstance(part, Term):
        return _text_width(part.text) + 7
    labels = max(map(_text_width, part.rows)) + _PADDING if part.rows else 0
    return sum(_column_widths(part, part.columns)) + labels + 18


def _blocks(matrix: Matrix) -> list[Matrix]:
    count = len(matrix.cells[0])
    rows = matrix.rows or matrix.spare_rows or [f"row {i + 1}" for i in range(len(matrix.cells))]
    columns = matrix.columns or matrix.spare_columns or [f"col. {j + 1}" for j in range(count)]
    widths = _column_widths(matrix, columns)
    room = BLOCK - max(map(_text_width, rows)) - _PADDING - 18
    blocks = []
    start = 0
    while start < count:
        rest = sum(widths[start:])
        even = rest / math.ceil(rest / room)  # so that the last block is no sliver
        end = start + 1
        while end < count and sum(widths[start:end]) < even - 1 and sum(widths[start : end + 1]) <= room:
            end += 1
        cells = [row[start:end] for row in matrix.cells]
        struck = frozenset((i, j - start) for i, j in matrix.struck if start <= j < end)
        blocks.append(Matrix(cells, rows, columns[start:end], struck, before=start, after=count - end))
        start = end
    return blocks


def _column_widths(matrix: Matrix, names: Sequence[str]) -> list[float]:
    widths = [max(map(_cell_width, column)) for column in zip(*matrix.cells, strict=True)]
    for j, name in enumerate(names):
        widths[j] = max(widths[j], 0.85 * _text_width(name))
    return [width + _PADDING for width in widths]


def _cell_width(cell: Cell) -> float:
    return _text_width(" ".join(term.text for term in cell))


def _text_width(text: str) -> float:
    return sum(_NARROW if letter in " .·/()" else _LETTER for letter in text)
