"""A drawing as PNG, through matplotlib's Agg renderer: what a notebook stores, and GitHub shows."""

import base64
import io
import warnings
from collections.abc import Sequence
from pathlib import Path as FilePath
from typing import Any

import numpy as np
from matplotlib.backends.backend_agg import RendererAgg
from matplotlib.colors import to_rgba
from matplotlib.font_manager import FontProperties
from matplotlib.path import Path
from matplotlib.transforms import Affine2D, Bbox
from PIL import Image

from ..look import PAPER, Style
from ..views import View
from .drawing import NARROWING, Box, Discs, Drawing, Raster, Stroke, Words, font_file
from .typeset import page

ZOOM = 2  # sharp on a dense screen


def bundle(views: Sequence[View], text: str) -> tuple[dict[str, Any], dict[str, Any]]:
    """Return what Jupyter needs to show the views as one image."""
    return drawing_bundle(page(views), text)


def drawing_bundle(drawing: Drawing, text: str) -> tuple[dict[str, Any], dict[str, Any]]:
    data = {"image/png": base64.b64encode(png(drawing)).decode(), "text/plain": text}
    return data, {"image/png": {"width": int(drawing.width)}}


def png(drawing: Drawing) -> bytes:
    canvas = _Canvas(drawing)
    for item in drawing.items:
        getattr(canvas, type(item).__name__.lower())(item)
    image = Image.fromarray(np.asarray(canvas.renderer.buffer_rgba())).convert("RGB")
    file = io.BytesIO()
    # A palette makes the file a third of the size, and pictures weigh on a repository's history.
    _with_palette(image).save(file, "png")
    return file.getvalue()


def _with_palette(image: Image.Image) -> Image.Image:
    """Choose colours that cover rare ones too, then move each to the mean of its pixels, so that tints stay true."""
    small = image.quantize(128, Image.Quantize.MAXCOVERAGE, dither=Image.Dither.NONE)
    index, true = np.asarray(small).ravel(), np.asarray(image).reshape(-1, 3)
    means = np.stack([np.bincount(index, channel) for channel in true.T], axis=1) / np.bincount(index).clip(1)[:, None]
    small.putpalette(means.round().astype(np.uint8).tobytes())
    return small


class _Canvas:
    def __init__(self, drawing: Drawing) -> None:
        self.renderer: Any = RendererAgg(int(drawing.width * ZOOM), int(drawing.height * ZOOM), 72 * ZOOM)
        self.to_screen = Affine2D().scale(ZOOM, -ZOOM).translate(0, self.renderer.height)
        self._paint(
            Path.unit_rectangle().transformed(Affine2D().scale(drawing.width, drawing.height)), Style(None, fill=PAPER)
        )

    def stroke(self, stroke: Stroke) -> None:
        if len(stroke.points):
            self._paint(Path(stroke.points), stroke.style, stroke.clip)

    def discs(self, discs: Discs) -> None:
        for centre in discs.centres:
            self._paint(Path.circle(centre, discs.radius), discs.style)

    def raster(self, raster: Raster) -> None:
        left, top, right, bottom = (round(ZOOM * edge) for edge in raster.box)
        image = Image.open(io.BytesIO(raster.png)).convert("RGBA").resize((max(right - left, 1), max(bottom - top, 1)))
        self.renderer.draw_image(
            self.renderer.new_gc(), left, self.renderer.height - bottom, np.array(image)[::-1].copy()
        )

    def words(self, words: Words) -> None:
        if not words.text.strip():
            return
        font = FontProperties(
            fname=FilePath(font_file(words.bold)), size=words.size * NARROWING * (0.96 if words.bold else 1)
        )
        context = self.renderer.new_gc()
        with warnings.catch_warnings(action="ignore"):  # a user's title may hold letters that the font lacks
            width = self.renderer.get_text_width_height_descent(words.text, font, False)[0]
            x, y = ZOOM * words.x - words.anchor * width, ZOOM * (words.y + 0.35 * words.size)
            halo = [(dx, dy, PAPER) for dx, dy in ((2, 2), (-2, 2), (2, -2), (-2, -2))] if words.halo else []
            for dx, dy, colour in [*halo, (0, 0, words.colour)]:
                context.set_foreground(colour)
                self.renderer.draw_text(context, x + dx, y + dy, words.text, font, 0)

    def _paint(self, path: Path, style: Style, clip: Box | None = None) -> None:
        context = self.renderer.new_gc()
        context.set_foreground(style.colour or PAPER)
        context.set_linewidth(style.width if style.colour else 0)
        context.set_joinstyle("round")
        context.set_snap(False)
        if style.dash:
            context.set_dashes(0, style.dash)
        if clip:
            context.set_clip_rectangle(Bbox(np.sort(self.to_screen.transform(np.reshape(clip, (2, 2))), axis=0)))
        self.renderer.draw_path(
            context, path, self.to_screen, to_rgba(style.fill, style.opacity) if style.fill else None
        )
