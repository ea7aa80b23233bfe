"""A drawing as SVG: sharp at any size, and quick enough to write anew at every move of a slider."""

import base64
from functools import lru_cache
from html import escape

import numpy as np

from ...core.arrays import Array
from ..look import PAPER, Style
from .drawing import Discs, Drawing, Raster, Stroke, Words

_ANCHOR = {0: "start", 0.5: "middle", 1: "end"}


def svg(drawing: Drawing, description: str = "") -> str:
    head = (
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {drawing.width:g} {drawing.height:g}" role="img" '
        f'aria-label="{escape(description)}" style="display:block;width:100%;max-width:var(--fem-width,{drawing.width:g}px)" '
        "font-family=\"Arial,Helvetica,'Liberation Sans','DejaVu Sans',sans-serif\" stroke-linejoin=\"round\">"
    )
    return head + "".join(_WRITERS[type(item)](item) for item in drawing.items) + "</svg>"


def _stroke(stroke: Stroke) -> str:
    path = f'<path d="{_path(stroke.points)}" {_paint(stroke.style)}/>'
    if stroke.clip is None:
        return path
    left, top, right, bottom = stroke.clip
    x, y, width, height = (f"{value:.1f}" for value in (left, top, right - left, bottom - top))
    return f'<svg x="{x}" y="{y}" width="{width}" height="{height}" viewBox="{x} {y} {width} {height}">{path}</svg>'


def _path(points: Array) -> str:
    drawn = np.isfinite(points).all(axis=1)
    if drawn.all():
        commands = "M%.1f %.1f" * min(len(points), 1) + " %.1f %.1f" * (len(points) - 1)
    else:
        commands = "".join(np.where(np.append(False, drawn[:-1])[drawn], " %.1f %.1f", "M%.1f %.1f").tolist())
    return commands % tuple(points[drawn].ravel().tolist())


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


_WRITERS: dict = {Stroke: _stroke, Discs: _discs, Raster: _raster, Words: _words}
