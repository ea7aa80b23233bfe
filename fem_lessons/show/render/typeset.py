"""Text, matrices and tables as a drawing, for the still image of a lab and to know how tall they will be."""

from collections.abc import Sequence

import numpy as np

from ..vocabulary.look import FONT, GREY, INK, PALE, WIDTH, Style
from ..vocabulary.views import Equation, Grid, Heading, Matrix, Note, Picture, Term, View
from .drawing import Discs, Drawing, Item, Raster, Stroke, Words, text_width
from .layout import draw
from .plain import unmarked

ROW = 21
EDGE = 10


def page(views: Sequence[View | Drawing]) -> Drawing:
    """Return the views one below the other."""
    whole = Drawing(WIDTH, 0)
    for view in views:
        part = view if isinstance(view, Drawing) else draw(view) if isinstance(view, Picture) else typeset(view)
        whole.items += _shifted(part, 0, whole.height)
        whole.height += part.height
    return whole


def typeset(view: View) -> Drawing:
    if isinstance(view, Heading):
        return Drawing(WIDTH, 36, [Words(EDGE, 22, view.text, size=15, anchor=0, bold=True)])
    if isinstance(view, Note):
        return _paragraph(unmarked(view), view.colour)
    if isinstance(view, Grid):
        cells = [
            [[Term(text, GREY if row is view.header else INK)] for text in row] for row in (view.header, *view.rows)
        ]
        table = _cells(cells, 20)
        table.items.append(Stroke(np.array([(0, ROW), (table.width, ROW)]), Style(PALE, 1)))
        return _flow([table])
    assert isinstance(view, Equation)
    return _flow([_matrix(part) if isinstance(part, Matrix) else _cells([[[part]]], 4) for part in view.parts])


def _paragraph(text: str, colour: str) -> Drawing:
    lines: list[str] = []
    for paragraph in text.split("\n"):
        lines.append("")
        for word in paragraph.split():
            if lines[-1] and text_width(f"{lines[-1]} {word}", FONT + 1) > WIDTH - 2 * EDGE:
                lines.append("")
            lines[-1] = f"{lines[-1]} {word}".strip()
    words: list[Item] = [
        Words(EDGE, 4 + ROW * (i + 0.5), line, colour, FONT + 1, anchor=0) for i, line in enumerate(lines)
    ]
    return Drawing(WIDTH, ROW * len(lines) + 8, words)


def _cells(cells: Sequence[Sequence[Sequence[Term]]], gap: float) -> Drawing:
    sizes = np.array([[sum(text_width(term.text) + 3 for term in cell) for cell in row] for row in cells])
    edges = np.cumsum([0, *(sizes.max(axis=0) + gap)])
    drawing = Drawing(edges[-1], ROW * len(cells))
    for (i, j), size in np.ndenumerate(sizes):
        x = (edges[j] + edges[j + 1] - size) / 2
        for term in cells[i][j]:
            drawing.items.append(Words(x, ROW * (i + 0.5), term.text, term.colour, anchor=0))
            x += text_width(term.text) + 3
    return drawing


def _matrix(matrix: Matrix) -> Drawing:
    cells = [
        [[Term(t.text, PALE) if (i, j) in matrix.struck else t for t in cell] for j, cell in enumerate(row)]
        for i, row in enumerate(matrix.cells)
    ]
    head = [[[Term(name, GREY)] for name in matrix.columns]] if matrix.columns else []
    drawing = _cells(head + cells, 12)
    top = ROW * len(head)
    bottom = drawing.height
    right = drawing.width
    for x, lip in (0, 5), (right, -5):
        drawing.items.append(
            Stroke(np.array([(x + lip, top), (x, top), (x, bottom), (x + lip, bottom)]), Style(INK, 1.3))
        )
    drawing.items += [
        Words(right + 5, top + ROW * (i + 0.5), name, GREY, 11, anchor=0) for i, name in enumerate(matrix.rows)
    ]
    drawing.width += max((text_width(name, 11) + 5 for name in matrix.rows), default=0)
    return Drawing(drawing.width, bottom + top, drawing.items)  # as much room below as the labels take above


def _flow(parts: Sequence[Drawing]) -> Drawing:
    """Set parts side by side, centred on one line, and go on below when the line is full."""
    lines: list[list[Drawing]] = [[]]
    for part in parts:
        if lines[-1] and sum(other.width + 6 for other in [*lines[-1], part]) > WIDTH - EDGE:
            lines.append([])
        lines[-1].append(part)
    drawing = Drawing(WIDTH, 4)
    for line in lines:
        x = float(EDGE)
        height = max((part.height for part in line), default=0)
        for part in line:
            drawing.items += _shifted(part, x, drawing.height + (height - part.height) / 2)
            x += part.width + 6
        drawing.height += height + 6
    return drawing


def _shifted(drawing: Drawing, dx: float, dy: float) -> list[Item]:
    def moved(item: Item) -> Item:
        if isinstance(item, Words):
            return item._replace(x=item.x + dx, y=item.y + dy)
        if isinstance(item, Raster):
            return item._replace(box=tuple(np.add(item.box, (dx, dy) * 2)))
        if isinstance(item, Discs):
            return item._replace(centres=np.add(item.centres, (dx, dy)))
        return item._replace(
            points=np.add(item.points, (dx, dy)), clip=item.clip and tuple(np.add(item.clip, (dx, dy) * 2))
        )

    return list(map(moved, drawing.items))
