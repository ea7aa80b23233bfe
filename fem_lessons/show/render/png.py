"""A drawing as PNG, through matplotlib's Agg renderer: what a notebook stores, and GitHub shows."""

import base64
import io
from collections.abc import Sequence
from functools import cache

import numpy as np
from matplotlib.backends.backend_agg import RendererAgg
from matplotlib.colors import to_rgba
from matplotlib.path import Path
from matplotlib.transforms import Affine2D, Bbox
from PIL import Image, ImageDraw, ImageFont

from ...core import Array
from ..vocabulary.look import PAPER, Style
from ..vocabulary.views import View
from .drawing import NARROWING, Box, Discs, Drawing, Raster, Stroke, Words, font_file
from .typeset import page

ZOOM = 2  # sharp on a dense screen
EXACT, SHARED = 40, 96  # colours in the palette

Bundle = tuple[dict[str, str], dict[str, dict[str, int]]]  # the data by their MIME types, and their metadata


def bundle(views: Sequence[View], text: str) -> Bundle:
    """Return what Jupyter needs to show the views as one image."""
    return drawing_bundle(page(views), text)


def drawing_bundle(drawing: Drawing, text: str) -> Bundle:
    data = {"image/png": base64.b64encode(png(drawing)).decode(), "text/plain": text}
    return data, {"image/png": {"width": int(drawing.width)}}


def png(drawing: Drawing) -> bytes:
    canvas = _Canvas(drawing)
    for item in drawing.items:
        match item:
            case Stroke():
                canvas.stroke(item)
            case Discs():
                canvas.discs(item)
            case Raster():
                canvas.raster(item)
            case Words():
                canvas.words(item)
    file = io.BytesIO()
    # A palette makes the file a third of the size, and pictures weigh on a repository's history.
    _with_palette(np.asarray(canvas.renderer.buffer_rgba())).save(file, "png")
    return file.getvalue()


def _with_palette(rgba: Array) -> Image.Image:
    """Keep the commonest colours exactly, which are those of areas. The rest, at edges, share colours that cover them."""
    packed = rgba.view(np.uint32)[..., 0].ravel()
    runs = np.flatnonzero(np.r_[True, packed[1:] != packed[:-1]])  # there are far fewer runs than pixels
    lengths = np.diff(runs, append=len(packed))
    colours, colour_of_run = np.unique(packed[runs], return_inverse=True)
    rgb = colours.view(np.uint8).reshape(-1, 4)[:, :3]
    counts = np.bincount(colour_of_run, lengths)
    shared = Image.fromarray(rgb[None]).quantize(SHARED, Image.Quantize.MAXCOVERAGE, dither=Image.Dither.NONE)
    index = np.array(shared).ravel()
    common = np.argsort(-counts, kind="stable")[:EXACT]
    index[common] = SHARED + np.arange(len(common))
    means = np.array([np.bincount(index, counts * channel) for channel in rgb.T]) / np.bincount(index, counts).clip(1)
    image = Image.fromarray(np.repeat(index[colour_of_run], lengths).reshape(rgba.shape[:2]))
    image.putpalette(means.T.round().astype(np.uint8).tobytes())
    return image


@cache
def _font(size: float, bold: bool) -> ImageFont.FreeTypeFont:
    return ImageFont.truetype(font_file(bold), ZOOM * size * NARROWING * (0.96 if bold else 1))


class _Canvas:
    def __init__(self, drawing: Drawing) -> None:
        self.renderer = RendererAgg(int(drawing.width * ZOOM), int(drawing.height * ZOOM), 72 * ZOOM)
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
        self._place(image, left, bottom)

    def words(self, words: Words) -> None:
        if not words.text.strip():
            return
        # Pillow sets text several times quicker than Agg does, and its halo with it.
        font = _font(words.size, words.bold)
        halo = ZOOM * words.halo
        text = " ".join(words.text.splitlines())
        left, top, right, bottom = map(int, font.getbbox(text, anchor="ls", stroke_width=halo))
        tile = Image.new("RGBA", (max(right - left, 1), max(bottom - top, 1)), (PAPER if halo else words.colour) + "00")
        ImageDraw.Draw(tile).text((-left, -top), text, words.colour, font, "ls", stroke_width=halo, stroke_fill=PAPER)
        x = ZOOM * words.x - words.anchor * font.getlength(text)
        y = ZOOM * (words.y + 0.35 * words.size)
        self._place(tile, round(x) + left, round(y) + bottom)

    def _place(self, image: Image.Image, left: int, bottom: int) -> None:
        self.renderer.draw_image(
            self.renderer.new_gc(), left, self.renderer.height - bottom, np.array(image)[::-1].copy()
        )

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
