"""Graphs of one's own data, in the look of the course and quick enough for a lab."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from itertools import cycle

import numpy as np
from numpy.typing import ArrayLike

from ...common.checks import number, option
from ...common.words import shown
from ...core import Array, Curve, ModelError
from .look import INK, PAPER, SERIES, STYLES, Style, solid, tint
from .touch import Handle
from .views import Dots, Label, Mark, Marks, Panel, Shape, Span, flattened

Heights = ArrayLike | Callable[[Array], ArrayLike]  # values, or a function of x

_UNSTYLED = Style(INK, 2.2)  # takes the next style of the series when it is plotted
_SIDES = {"above": (0, 1), "below": (0, -1), "left": (-1, 0), "right": (1, 0), "on": (0, 0)}


def plot(
    *marks: Marks,
    x: str = "",
    y: str = "",
    title: str = "",
    xlim: Span | None = None,
    ylim: Span | None = None,
    log: str = "",
    equal: bool = False,
    axes: bool = True,
    xticks: dict[float, str] | None = None,
    height: float = 260,
    share: float = 1,
) -> Panel:
    """Return a graph of `line`, `dots`, `bars` and `text` marks, with axes named `x` and `y`.

    `log` is "x", "y" or "xy". `height` is in pixels. Join graphs with `a / b` (one above the other) and `a | b`
    (side by side, each with its `share` of the width).

    >>> plot(line([0, 1, 2], [0, 1, 4], "square"), x="x (m)", y="area (m²)")
    Picture: area (m²)
    """
    series = cycle(SERIES)
    styled: list[Mark | Handle] = []
    option(log, "log", ["", "x", "y", "xy"])
    xlim = _limits(xlim, "xlim", "x" in log)
    ylim = _limits(ylim, "ylim", "y" in log)
    # The ghosts of a family of nameless lines would pass for more of its members.
    family = sum(isinstance(m, Shape) and m.style is _UNSTYLED and not m.label for m in flattened(marks)) > 2
    for mark in flattened(marks):
        if not isinstance(mark, Mark | Handle):
            raise ModelError(f"plot() cannot draw {shown(mark)}. Wrap your data, as in plot(line(x, y)).")
        if "y" in log and isinstance(mark, Shape) and mark.style.fill:
            raise ModelError(
                "Bars and shading start at zero, which a logarithmic axis never reaches. Use dots or lines."
            )
        if isinstance(mark, Shape) and mark.style is _UNSTYLED:
            mark = replace(mark, style=STYLES[next(series)], ghost=not family)
        styled.append(mark)
    if not isinstance(xticks, Mapping | None):
        raise ModelError('xticks must give the words for each place, as in xticks={0: "wall", 2: "tip"}.')
    ticks = [(number(at, "A place in xticks"), str(words)) for at, words in xticks.items()] if xticks else None
    margin = (0, 0) if axes else (24, 24)
    empty = Panel([], str(x), str(y), str(title), xlim, ylim, None, log, axes, equal, margin, ticks, height, share)
    return empty.adding(styled)


def line(
    x: ArrayLike | Curve, y: Heights | None = None, label: str = "", style: str | None = None, *, fill: bool = False
) -> list[Mark]:
    """Return a line through the points x, y. `x` may be a `Curve` alone, and `y` a function of x.

    The styles are "fe", "recovered", "smoothed" and "exact"; "blue", "red", "green", "purple", "orange", "sky" and
    "black"; "thin" and "guide". Red, green and purple are dashed, each in its own way, so that they can be told apart
    without colour. `fill` shades the area between the line and zero.

    >>> plot(line([0, 1], [0, 2], "slope 2", "exact"), y="u")
    Picture: u
    """
    x, y = _pairs(*x.points()) if isinstance(x, Curve) and y is None else _pairs(x, y)
    look = _style(style or "blue") if style or fill else _UNSTYLED
    area = [Shape(*_down_to_zero(x, y), tint(look.colour))] if fill and len(x) else []
    return [
        *area,
        Shape(x, y, look, label=str(label), ghost=style not in ("thin", "guide", "exact", "recovered", "smoothed")),
    ]


def dots(
    x: ArrayLike, y: Heights, label: str = "", style: str = "fe", *, hollow: bool = False, size: float = 4
) -> Dots:
    """Return dots at the points x, y, with a radius of `size` pixels.

    >>> plot(dots([0, 1], [0, 2], "nodes"), y="u")
    Picture: u
    """
    colour = _style(style).colour or INK
    return Dots(*_pairs(x, y), Style(colour, 1.8, fill=PAPER) if hollow else solid(colour), size, label=str(label))


def bars(x: ArrayLike, heights: Heights, label: str = "", style: str = "fe", *, width: float = 0.6) -> Shape:
    """Return upright bars, centred on x.

    >>> plot(bars([1, 2], [3, 5]), y="energy", xticks={1: "springs", 2: "loads"})
    Picture: energy
    """
    x, heights = _pairs(x, heights)
    colour = _style(style).colour
    across = x[:, None] + width / 2 * np.array([-1, -1, 1, 1, -1, np.nan])
    up = heights[:, None] * np.array([0, 1, 1, 0, 0, np.nan])
    return Shape(
        across.ravel(), up.ravel(), Style(colour, 1.2, fill=colour, opacity=0.55), label=str(label), ghost=True
    )


def text(x: float, y: float, words: str, side: str = "above", style: str = "black") -> Label:
    """Return words "above", "below", "left" or "right" of a point, or "on" it. They move aside if there is no room.

    >>> plot(dots(1, 2), text(1, 2, "peak"))
    Picture: peak
    """
    return Label(
        float(x), float(y), str(words), _style(style).colour or INK, _SIDES[option(side, "side", list(_SIDES))]
    )


def _limits(given: Span | None, name: str, log: bool) -> Span | None:
    if given is None:
        return None
    if np.shape(given) == (2,) and None not in list(given):
        low, high = (number(end, name) for end in given)
        if low <= high and not (log and low <= 0):
            return low, high
    numbers = "positive numbers" if log else "numbers"
    raise ModelError(f"{name} is {shown(given)}. Give two {numbers}, the lower one first.")


def _down_to_zero(x: Array, y: Array) -> tuple[Array, Array]:
    """Return the outline of the area under a line. At a gap it drops to zero, and rises again after it."""
    known = np.isfinite(x + y)
    first = known & ~np.r_[False, known[:-1]]
    last = known & ~np.r_[known[1:], False]
    kept = np.c_[first, known, last].ravel()
    return np.repeat(x, 3)[kept], np.c_[np.zeros(len(y)), y, np.zeros(len(y))].ravel()[kept]


def _style(name: str) -> Style:
    return STYLES[option(name, "style", list(STYLES))]


def _pairs(x: ArrayLike | Curve, y: Heights | None) -> tuple[Array, Array]:
    if y is None:
        raise ModelError("y is missing. Give both x and y, as in line([0, 1, 2], [1, 4, 2]).")
    try:
        x = np.asarray(x, dtype=float)
        x, y = np.broadcast_arrays(x, np.asarray(y(x) if callable(y) else y, dtype=float))
        return x.ravel(), y.ravel()
    except ModelError:
        raise
    except (TypeError, ValueError) as error:
        raise ModelError(f"x and y must be equally long lists of numbers ({error}).") from None
