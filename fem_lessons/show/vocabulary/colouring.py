"""Values over triangles as bands of colour, and the bar that explains them."""

import io
from functools import cache, lru_cache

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


@cache
def colours(signed: bool) -> list[str]:
    """Red through white to blue for compression to tension, or pale to dark for a size. Both suit colour-blind readers."""
    shares = np.linspace(0.03, 0.97, BANDS)
    return [to_hex(colour) for colour in colormaps["RdBu" if signed else "YlGnBu"](shares)]


def painted(triangles: Array, values: Array, limits: Span, height: float) -> Image:
    """Return triangles, (triangle, corner, xy), coloured by the values at their corners. Later ones cover earlier ones."""
    triangles = np.nan_to_num(triangles)
    low, high = (np.array([bound(triangles[..., 0]), bound(triangles[..., 1])]) for bound in (np.min, np.max))
    size = np.maximum(high - low, 1e-9 * (high - low).max() or 1)
    pixels = np.ceil(size * SHARPNESS * min((WIDTH - 80) / size[0], height / size[1])).clip(2).astype(int)
    bands = BANDS * np.nan_to_num((values - limits[0]) / (limits[1] - limits[0])) + 1
    drawn = sampled((triangles - low) * pixels / size, bands, *pixels)[::-1]
    band = np.fmax(drawn.clip(1, BANDS), 0).astype(np.uint8)  # 0, which is transparent, where there is no value
    image = Bitmap.fromarray(band)
    file = io.BytesIO()
    image.putpalette(bytes.fromhex("ffffff" + "".join(colour[1:] for colour in colours(limits[0] < 0))))
    image.save(file, "png", compress_level=1, transparency=0)
    return Image((low[0], high[0]), (low[1], high[1]), file.getvalue())


def colour_bar(limits: Span, reached: Span) -> Panel:
    """Return the key to the colours. An end is pointed if the values have `reached` beyond it."""
    beyond = [side * (reached[end] - limits[end]) > 1e-6 * limits[1] for end, side in ((0, -1), (-1, 1))]
    return _bar(limits, *beyond)


@lru_cache(maxsize=16)  # in a lab the limits hold still
def _bar(limits: Span, *pointed: bool) -> Panel:
    edges = np.linspace(*limits, BANDS + 1)
    marks: list[Mark] = [
        Shape([a, b, b, a], [0, 0, 10, 10], tint(c, 1))
        for a, b, c in zip(edges, edges[1:], colours(limits[0] < 0), strict=False)
    ]
    marks.append(Shape(edges[[0, -1, -1, 0, 0]], [0, 0, 10, 10, 0], Style(GREY, 0.8)))
    for end, side in (0, -1), (-1, 1):
        if pointed[end]:
            look = Style(GREY, 0.8, fill=colours(limits[0] < 0)[end])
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
