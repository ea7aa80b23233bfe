"""A drawing as a list of strokes and words at pixel positions, y down. It is all that SVG, PNG and TikZ need."""

from dataclasses import dataclass, field
from functools import cache, lru_cache
from typing import NamedTuple

from matplotlib import get_data_path
from matplotlib.ft2font import FT2Font

from ...core import Array
from ..vocabulary.look import FONT, INK, Style

Box = tuple[float, float, float, float]  # left, top, right, bottom


class Stroke(NamedTuple):
    points: Array  # (point, 2), broken at NaN
    style: Style
    clip: Box | None = None


class Discs(NamedTuple):
    centres: Array
    radius: float
    style: Style


class Raster(NamedTuple):
    box: Box
    png: bytes


class Words(NamedTuple):
    """Text centred on y. Its `anchor` is 0 if it starts at x, 0.5 if it is centred there, 1 if it ends there."""

    x: float
    y: float
    text: str
    colour: str = INK
    size: float = FONT
    anchor: float = 0.5
    bold: bool = False
    halo: bool = False

    @property
    def box(self) -> Box:
        width = text_width(self.text, self.size) * (1.08 if self.bold else 1)
        left = self.x - self.anchor * width
        return left, self.y - 0.55 * self.size, left + width, self.y + 0.55 * self.size


Item = Stroke | Discs | Raster | Words


@dataclass
class Drawing:
    width: float
    height: float
    items: list[Item] = field(default_factory=list)

    def collisions(self) -> list[str]:
        """Return the words that overlap other words or the edge."""
        words = [(item.text, item.box) for item in self.items if isinstance(item, Words) and item.text]
        inside = (-1, -1, self.width + 1, self.height + 1)
        found = [f"{text!r} is cut off" for text, box in words if not contains(inside, box)]
        return found + [
            f"{a!r} overlaps {b!r}" for i, (a, one) in enumerate(words) for b, other in words[:i] if overlap(one, other)
        ]


def overlap(a: Box, b: Box) -> bool:
    return a[0] < b[2] and b[0] < a[2] and a[1] < b[3] and b[1] < a[3]


def contains(outer: Box, inner: Box) -> bool:
    return outer[0] <= inner[0] and outer[1] <= inner[1] and inner[2] <= outer[2] and inner[3] <= outer[3]


def font_file(bold: bool = False) -> str:
    return f"{get_data_path()}/fonts/ttf/DejaVuSans{'-Bold' if bold else ''}.ttf"


NARROWING = 0.92  # DejaVu Sans at this size is about as wide as the Arial or Helvetica of a browser


@lru_cache(maxsize=2048)
def text_width(text: str, size: float = FONT) -> float:
    return NARROWING * size * sum(map(_advance, text))


@cache
def _font() -> FT2Font:
    font = FT2Font(font_file())
    font.set_size(100, 72)
    return font


@cache
def _advance(character: str) -> float:
    known = _font().get_char_index(ord(character))
    return _font().load_char(ord(character)).linearHoriAdvance / 65536 / 100 if known else 1.1
