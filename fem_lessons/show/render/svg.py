"""A drawing as SVG: sharp at any size, and quick enough to write anew at every move of a slider."""

import base64
from functools import lru_cache
from html import escape

import numpy as np

from ...core import Array
from ..vocabulary.look import PAPER, Style
from .drawing import Discs, Drawing, Raster, Stroke, Words

_ANCHOR = {0: "start", 0.5: "middle", 1: "end"}
_GAP = np.full((1, 2), np.nan)
_COMMANDS = np.array(["M", "", "|"], dtype=object)  # move, line on, end of a stroke
_TENTHS = np.array([f" {tenths / 10:.1f}" for tenths in range(8000)], dtype=object)  # quicker to look up than to format


def svg(drawing: Drawing, description: str = "", over: str = "") -> str:
    """Return a drawing, with any SVG to lay `over` it."""
    head = (
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {drawing.width:g} {drawing.height:g}" role="img" '
        f'aria-label="{escape(description)}" '
        # Where there is no Arial, the adjustment shrinks a wider font toward its size, so that labels still fit.
        f'style="display:block;width:100%;max-width:var(--fem-width,{drawing.width:g}px);font-size-adjust:0.52" '
        "font-family=\"Arial,Helvetica,'Liberation Sans','DejaVu Sans',sans-serif\" stroke-linejoin=\"round\">"
    )
    paths = iter(_paths([item.points for item in drawing.items if isinstance(item, Stroke)]))
    body = [
        _stroke(item, next(paths)) if isinstance(item, Stroke) else _WRITERS[type(item)](item) for item in drawing.items
    ]
    return head + "".join(body) + over + "</svg>"


def _stroke(stroke: Stroke, commands: str) -> str:
    path = f'<path d="{commands}" {_paint(stroke.style)}/>'
    if stroke.clip is None:
        return path
    left, top, right, bottom = stroke.clip
    x, y, width, height = (f"{value:.1f}" for value in (left, top, right - left, bottom - top))
    return f'<svg x="{x}" y="{y}" width="{width}" height="{height}" viewBox="{x} {y} {width} {height}">{path}</svg>'


def _paths(lines: list[Array]) -> list[str]:
    """Return the path data of each line. One pass writes them all, as most have only a few points."""
    points = np.concatenate([_GAP, *(part for line in lines for part in (line, _GAP))])
    x, y = points.T
    finite = np.isfinite(x + y)
    kept = finite & ~_on_straight(x, y)
    commands = np.append(0, finite[:-1])
    ends = np.cumsum([len(line) + 1 for line in lines], dtype=int)
    words = np.full((len(points), 3), "", dtype=object)
    words[kept, 1] = _written(x[kept])
    words[kept, 2] = _written(y[kept])
    commands[ends] = 2
    kept[ends] = True
    words[kept, 0] = _COMMANDS[commands[kept]]
    return "".join(words.ravel().tolist()).replace("M ", "M").split("|")


def _written(numbers: Array) -> Array:
    """Return each number as a space and its digits, to a tenth of a pixel."""
    tenths = np.rint(10 * numbers).astype(int)
    words = _TENTHS.take(tenths, mode="clip")
    off_the_page = (tenths < 0) | (tenths >= len(_TENTHS))
    words[off_the_page] = [f" {number:.1f}" for number in numbers[off_the_page].tolist()]
    return words


def _on_straight(x: Array, y: Array) -> Array:
    """Mark the points where a line runs straight on. In a diagram of linear elements that is nearly all of them."""
    dx = x[1:] - x[:-1]
    dy = y[1:] - y[:-1]
    turn = dx[:-1] * dy[1:] - dy[:-1] * dx[1:]
    onward = dx[:-1] * dx[1:] + dy[:-1] * dy[1:]
    straight = np.zeros(len(x), dtype=bool)
    straight[1:-1] = abs(turn) < 1e-9 * onward
    return straight


def _discs(discs: Discs) -> str:
    r = discs.radius
    circle = f"M%.1f %.1fm{-r:g} 0a{r:g} {r:g} 0 1 0 {2 * r:g} 0a{r:g} {r:g} 0 1 0 {-2 * r:g} 0"
    return f'<path d="{circle * len(discs.centres) % tuple(discs.centres.ravel().tolist())}" {_paint(discs.style)}/>'


def _raster(raster: Raster) -> str:
    left, top, right, bottom = raster.box
    return (
        f'<image x="{left:.1f}" y="{top:.1f}" width="{right - left:.1f}" height="{bottom - top:.1f}" '
        f'preserveAspectRatio="none" href="data:image/png;base64,{base64.b64encode(raster.png).decode()}"/>'
    )


def _words(words: Words) -> str:
    extras = (
        ' font-weight="bold"' * words.bold + f' stroke="{PAPER}" stroke-width="3" paint-order="stroke"' * words.halo
    )
    return (
        f'<text x="{words.x:.1f}" y="{words.y + 0.35 * words.size:.1f}" font-size="{words.size:g}" '
        f'fill="{words.colour}" text-anchor="{_ANCHOR[words.anchor]}"{extras}>{escape(words.text)}</text>'
    )


@lru_cache(maxsize=256)
def _paint(style: Style) -> str:
    paint = f'fill="{style.fill or "none"}"' + (f' fill-opacity="{style.opacity:.2g}"' if style.opacity < 1 else "")
    if style.colour:
        paint += f' stroke="{style.colour}" stroke-width="{style.width:.3g}"'
    return paint + (f' stroke-dasharray="{" ".join(map(str, style.dash))}"' if style.dash else "")


_WRITERS: dict = {Discs: _discs, Raster: _raster, Words: _words}
