"""Values over triangles as bands of colour, and the bar that explains them."""

import io
import zlib
from functools import cache, lru_cache, partial

import numpy as np
from matplotlib import colormaps
from matplotlib.colors import to_hex
from matplotlib.ticker import MaxNLocator
from PIL import Image as Bitmap

from ...core import Array
from .look import GREY, INK, WIDTH, Style, tint
from .numbers import decimal
from .raster import sampled
from .views import Image, Label, Mark, Panel, Shape, Span

BANDS = 17  # odd, so that zero has a band of its own
SHARPNESS = 1.25  # image pixels for each pixel of the page


# A colour map of matplotlib's, and the part of it to use. None is too dark to draw lines and arrows on.
_MAPS = {
    "temperature": ("RdYlBu", 0.88, 0.1),
    "pale temperature": ("RdYlBu", 0.78, 0.26),
    "heat": ("YlOrRd", 0.0, 0.75),
    "water": ("GnBu", 0.05, 0.72),
    "pale water": ("Blues", 0.02, 0.36),
    "size": ("YlGnBu", 0.02, 0.66),
    "signed": ("RdBu", 0.12, 0.88),
}
Palette = tuple[str, ...]


@lru_cache(maxsize=64)
def shades(name: str, bands: int) -> Palette:
    """Return the colours of so many bands, from the lowest values to the highest."""
    colour_map, first, last = _MAPS[name]
    return tuple(to_hex(colour) for colour in colormaps[colour_map](np.linspace(first, last, bands)))


@cache
def colours(signed: bool) -> Palette:
    """Red through white to blue for compression to tension, or pale to dark for a size. Both suit colour-blind readers."""
    shares = np.linspace(0.03, 0.97, BANDS)
    return tuple(to_hex(colour) for colour in colormaps["RdBu" if signed else "YlGnBu"](shares))


def painted(triangles: Array, values: Array, limits: Span, height: float, palette: Palette = ()) -> Image:
    """Return triangles, (triangle, corner, xy), coloured by the values at their corners. Later ones cover earlier ones."""
    palette = palette or colours(limits[0] < 0)
    triangles = np.nan_to_num(triangles)
    low, high = (np.array([bound(triangles[..., 0]), bound(triangles[..., 1])]) for bound in (np.min, np.max))
    size = np.maximum(high - low, 1e-9 * (high - low).max() or 1)
    pixels = np.ceil(size * SHARPNESS * min((WIDTH - 80) / size[0], height / size[1])).clip(2).astype(int)
    bands = len(palette) * np.nan_to_num((values - limits[0]) / (limits[1] - limits[0])).clip(-1e20, 1e20) + 1
    drawn = sampled((triangles - low) * pixels / size, bands, *pixels)[::-1]
    band = drawn.clip(1, len(palette))
    np.fmax(band, 0, out=band)  # 0, which is transparent, where there is no value
    image = Bitmap.fromarray(band.astype(np.uint8))
    file = io.BytesIO()
    image.putpalette(bytes.fromhex("ffffff" + "".join(colour[1:] for colour in palette)))
    image.save(file, "png", compress_level=1, compress_type=zlib.Z_RLE, transparency=0)
    return Image((low[0], high[0]), (low[1], high[1]), file.getvalue(), partial(_values, drawn, limits, len(palette)))


def _values(bands: Array, limits: Span, count: int) -> Array:
    """Return the values that fractional numbers of bands stand for, among so many."""
    return limits[0] + (bands - 1) * (limits[1] - limits[0]) / count


def colour_bar(limits: Span, reached: Span, palette: Palette = ()) -> Panel:
    """Return the key to the colours. An end is pointed if the values have `reached` beyond it."""
    size = min(max(abs(limits[0]), abs(limits[1])), limits[1] - limits[0])
    beyond = [side * (reached[end] - limits[end]) > 1e-6 * size for end, side in ((0, -1), (-1, 1))]
    return _bar(limits, palette or colours(limits[0] < 0), *beyond)


@lru_cache(maxsize=16)  # in a lab the limits hold still
def _bar(limits: Span, palette: Palette, *pointed: bool) -> Panel:
    edges = np.linspace(*limits, len(palette) + 1)
    marks: list[Mark] = [
        Shape([a, b, b, a], [0, 0, 10, 10], tint(c, 1)) for a, b, c in zip(edges, edges[1:], palette, strict=False)
    ]
    marks.append(Shape(edges[[0, -1, -1, 0, 0]], [0, 0, 10, 10, 0], Style(GREY, 0.8)))
    for end, side in (0, -1), (-1, 1):
        if pointed[end]:
            look = Style(GREY, 0.8, fill=palette[end])
            marks.append(Shape(limits[end], [0, 5, 10], look, [(0, 0), (12 * side, 0), (0, 0)]))
    ticks = [
        tick for tick in MaxNLocator(6, steps=[1, 2, 5, 10]).tick_values(*limits) if limits[0] <= tick <= limits[1]
    ]
    marks.append(Shape(np.repeat(ticks, 3), np.tile([0, -3, np.nan], len(ticks)), Style(GREY, 1)))
    marks += [
        Label(tick, 0, decimal(tick if abs(tick) > 1e-9 * limits[1] else 0), INK, (0, -1), size=11.5, optional=True)
        for tick in ticks
    ]
    return Panel(marks, xlim=limits, ylim=(-22, 11), axes=False, margin=(24, 0), height=40)
