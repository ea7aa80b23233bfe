"""Laying a picture out: panels, their headings and legends, and the marks on them."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from ..vocabulary.look import GHOST, GREY, PAPER, RED, WIDTH, Style, tint
from ..vocabulary.steady import Memory
from ..vocabulary.views import Dots, Image, Label, Mark, Panel, Picture, Shape, Stack
from .axes import SIDE, Axes, draw_axes, fit, limits
from .drawing import Box, Discs, Drawing, Raster, Stroke, Words, contains, text_width
from .labels import Room

LEFT = 62
RIGHT = 16
ROW = 19
LEGEND_FONT = 12
MOST_GHOSTS = 4  # more named curves than this, all in one grey, cannot be told apart
_CROSS = 0.8 * np.array([(-1, -1), (1, 1), (1, -1), (-1, 1), (np.nan, np.nan)])  # what a dot inks, for the labels


class Placed(NamedTuple):
    """A panel, and where it has landed on the page."""

    panel: Panel
    axes: Axes


def draw(
    picture: Picture,
    memory: Memory | None = None,
    ghost: Picture | None = None,
    first: int = 0,
    placed: list[Placed] | None = None,
) -> Drawing:
    """Return the drawing of a picture. `first` numbers its panels in the memory of a lab with several pictures.

    Each panel is added to `placed`, if that is given.
    """
    drawing = Drawing(WIDTH, picture.height)
    memory = memory or Memory()
    ghosts = ghost.panels() if ghost else []
    explained: set[tuple[str, Style]] = set()
    aligned = any(panel.axes for panel in picture.panels())
    graphed = [tuple(one.xlim) for one in picture.panels() if one.axes and one.xlim and one.margin == (0, 0)]
    for number, (given, box, x_labels) in enumerate(cells(picture, (0, 2, WIDTH, picture.height))):
        panel = given
        top = _heading(drawing, panel, box, explained)
        foot = (37 if panel.xlabel else 21) if panel.axes and x_labels else 3
        inset = (LEFT, RIGHT) if panel.axes or (aligned and box[2] - box[0] == WIDTH and not panel.equal) else (0, 0)
        if not (panel.axes or aligned or panel.equal):
            inset = (40, 40)
        if not panel.axes and inset == (LEFT, RIGHT) and panel.xlim and tuple(panel.xlim) in graphed:
            panel = replace(panel, margin=(SIDE, panel.margin[1]))  # equal x stand above each other
        inner = (box[0] + inset[0], top, box[2] - inset[1], box[3] - foot)
        axes = fit(panel, inner, *limits(panel, first + number, memory))
        if placed is not None:
            placed.append(Placed(panel, axes))
        if panel.axes:
            draw_axes(drawing, panel, axes, x_labels)
        free = (inner[0], top, box[2], inner[3]) if panel.axes else (box[0], top, box[2], box[3])
        if number < len(ghosts) and (ghosts[number].xlabel, ghosts[number].ylabel) == (panel.xlabel, panel.ylabel):
            faded = [_faded(mark) for mark in ghosts[number].marks if isinstance(mark, Shape | Dots) and mark.ghost]
            if len({mark.label for mark in faded} - {""}) <= MOST_GHOSTS:
                _marks(drawing, faded, axes, free)
        pinned = [replace(mark, x=axes.x[0], y=axes.y[0]) for mark in panel.corner]
        _marks(drawing, [*panel.marks, *pinned], axes, free, panel.axes, _rings(given, axes))
    return drawing


def cells(picture: Picture, box: Box, x_labels: bool = True) -> Iterator[tuple[Panel, Box, bool]]:
    """Yield each panel with its part of the box, and whether it must label its x axis itself."""
    if isinstance(picture, Panel):
        yield picture, box, x_labels
        return
    assert isinstance(picture, Stack)
    members, (left, top, right, bottom) = picture.members, box
    if picture.across:
        edges = np.cumsum([0, *(member.panels()[0].share for member in members)])
        edges = (left + edges * (right - left) / edges[-1]).tolist()
        for member, start, end in zip(members, edges, edges[1:], strict=False):
            yield from cells(member, (start, top, end, bottom))
        return
    shared = [
        isinstance(a, Panel)
        and isinstance(b, Panel)
        and a.axes
        and b.axes
        and a.xlabel == b.xlabel != ""
        and a.xlim == b.xlim
        for a, b in zip(members, [*members[1:], None], strict=True)
    ]
    edges = np.cumsum([0, *(member.height - 34 * same for member, same in zip(members, shared, strict=True))])
    edges = (top + edges * (bottom - top) / edges[-1]).tolist()
    for member, start, end, same in zip(members, edges, edges[1:], shared, strict=False):
        yield from cells(member, (left, start, right, end), not same)


def _heading(drawing: Drawing, panel: Panel, box: Box, explained: set[tuple[str, Style]]) -> float:
    """Write the title, the name of the y axis and the legend above a panel, and return where they end."""
    left = box[0] + 8
    y = box[1] + ROW / 2
    right = box[2] - 8
    x = left
    for text, bold in (panel.title, True), (panel.ylabel, False):
        if text:
            y += ROW * (x > left)
            while len(text) > 2 and Words(left, y, text, anchor=0, bold=bold).box[2] > right + 8:
                text = text[: min(len(text) - 2, 200)] + "…"
            words = Words(left, y, text, anchor=0, bold=bold)
            drawing.items.append(words)
            x = words.box[2] + 14
    if panel.remark:
        x = max(x - 8, left)
        if x + text_width(panel.remark, LEGEND_FONT) > right + 8:
            x = left
            y += ROW
        words = Words(x, y, panel.remark, GREY, LEGEND_FONT, anchor=0)
        drawing.items.append(words)
        x = words.box[2] + 14
    keys = {(mark.label, mark.style): mark for mark in panel.marks if isinstance(mark, Shape | Dots) and mark.label}
    if keys.keys() - explained:
        explained.update(keys)
        widths = [text_width(label, LEGEND_FONT) + 42 for label, _ in keys]
        if x > left and sum(widths) - 12 > right - x:
            x = left
            y = y + ROW
        x = max(x, right - sum(widths) + 12)
        for ((label, style), mark), width in zip(keys.items(), widths, strict=True):
            if x + width - 12 > right + 1 and x > left:
                x = left
                y = y + ROW
            if isinstance(mark, Dots):
                drawing.items.append(Discs(np.array([[x + 17, y]]), min(mark.radius, 5), style))
            else:
                swatch = [(0, 0), (25, 0)] if style.fill is None else [(11, -5), (25, -5), (25, 5), (11, 5), (11, -5)]
                drawing.items.append(Stroke(np.add(swatch, (x, y)), style))
            drawing.items.append(Words(x + 30, y, label, size=LEGEND_FONT, anchor=0))
            x += width
    return y + ROW / 2 + 1 if x > left else box[1] + 2


def _rings(panel: Panel, axes: Axes) -> list[Box]:
    """Return the boxes of a panel's handles, for labels to keep off."""
    boxes = []
    for handle in panel.handles:
        spot = panel.parts.get(handle.place) if isinstance(handle.place, str) else handle.place
        if spot is None:
            continue
        x, y = axes.pixel_of(spot)
        boxes.append((x - 9, y - 9, x + 9, y + 9))
    return boxes


def _marks(
    drawing: Drawing, marks: Sequence[Mark], axes: Axes, free: Box, ruled: bool = False, rings: Sequence[Box] = ()
) -> None:
    pixels, rows = axes.place(marks)
    x, y = pixels.T
    frame = axes.box if ruled else free  # only labels may stand beside a graph
    beyond = (x < frame[0]) | (y < frame[1]) | (x > frame[2]) | (y > frame[3])
    any_beyond = beyond.any()
    lines = []
    labels: list[tuple[Label, float, float]] = []
    for mark, own in zip(marks, rows, strict=True):
        points = pixels[own]
        if isinstance(mark, Shape):
            drawing.items.append(Stroke(points, mark.style, frame if any_beyond and beyond[own].any() else None))
            lines += [points] if mark.style.colour else []
        elif isinstance(mark, Dots):
            points = points[~beyond[own] & np.isfinite(x[own] + y[own])]
            drawing.items.append(Discs(points, mark.radius, mark.style))
            lines.append((points[:, None] + mark.radius * _CROSS).reshape(-1, 2))
        elif isinstance(mark, Image):
            (left, bottom), (right, top) = points
            drawing.items.append(Raster((left, top, right, bottom), mark.png))
        elif mark.text:
            across, down = points[0].tolist()
            labels.append((mark, across, down))
    if labels:
        zero = [axes.pixels(axes.x, 0)] if ruled and not axes.log else []
        room = Room(free, lines + zero)
        room.precious += rings
        on_colour = any(isinstance(mark, Image) for mark in marks)
        for mark, own in zip(marks, rows, strict=True) if on_colour else ():
            if isinstance(mark, Shape) and mark.style.colour == RED and len(pixels[own]):
                # A load, which a label's backing would hide.
                xs, ys = pixels[own].T.tolist()
                room.precious.append((min(xs), min(ys), max(xs), max(ys)))
        _labels(drawing, labels, room, on_colour)


def _labels(drawing: Drawing, labels: list[tuple[Label, float, float]], room: Room, on_colour: bool) -> None:
    """Place the labels that cannot move first, and the optional ones last."""
    left, top, right, bottom = room.box
    near = left - 9, top - 9, right + 9, bottom + 9
    for label, x, y in sorted(labels, key=lambda one: (one[0].toward != (0, 0), one[0].optional)):
        words = room.place(label, x, y) if contains(near, (x, y, x, y)) else None
        if words:
            if label.backed:  # with a gap, or the line behind it would pass for a minus sign
                drawing.items.append(_backing(words, 3, 1))
            elif on_colour:  # a halo is not enough on a dark field
                drawing.items.append(_backing(words, 1, 0.85))
            drawing.items.append(words)


def _backing(words: Words, gap: float, opacity: float) -> Stroke:
    left, top, right, bottom = words.box
    top -= (gap - 1) / 2
    bottom += (gap - 1) / 2
    corners = [(left - gap, top), (right + gap, top), (right + gap, bottom), (left - gap, bottom)]
    return Stroke(np.array(corners), tint(PAPER, opacity))


def _faded(mark: Shape | Dots) -> Shape | Dots:
    return replace(mark, style=replace(GHOST, fill=PAPER) if isinstance(mark, Dots) else GHOST)
