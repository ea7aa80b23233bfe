"""The pad that a sketch is drawn on, as a picture and as a blank. live/browser/answer/pad.js does the drawing."""

import json
import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from html import escape

import numpy as np

from ...show.render import html
from ...show.vocabulary.look import FAINT, GREY, INK, PALE, PAPER, WIDTH, Style
from ...show.vocabulary.numbers import decimal
from ...show.vocabulary.views import Dots, Label, Mark, Panel, Picture, Shape
from ..blanks import Blank, wrapped
from .lines import REACH, Frame, Line

_INSET = 40  # pixels that the layout keeps beside a panel without axes
_ENDS = (84.0, 596.0)  # where a beam's sketch has its ends
_FOOT = 0.4  # of the reach, for the words under the pad
_HELP = "Drag to draw, or click from corner to corner. Draw over a stretch to replace it."
_KEYS = "Arrows move the pen, and Shift+arrows go further. Space sets a corner, Esc lifts the pen, Backspace undoes."


@dataclass(frozen=True)
class Pad(Blank):
    """Its marks are in the pad's own measures. It lines up with the picture `above`, if that has the same x."""

    frame: Frame
    x: str
    y: str
    places: Mapping[float, str]
    signs: tuple[str, str]
    zero: bool
    downward: bool
    known: Mapping[str, Line]
    above: Picture | None
    remark: str = ""

    def html(self, name: str, live: bool) -> str:
        if not live:
            return wrapped(name, "pad", self._still())
        from ...show.render.layout import Placed, draw  # loads matplotlib, which marking has no need of
        from ...show.render.svg import svg

        placed: list[Placed] = []
        drawing = draw(self.panel(), placed=placed)
        (left, top), (right, bottom) = placed[0].axes.pixels([0, 1], [1, -1]).round(1).tolist()
        layout = {
            "box": [left, top, right, bottom],
            "up": self._up,
            "zero": self.zero,
            "guides": [[round(self.frame.across(x), 4), words] for x, words in self.places.items()],
            "points": [[line.x[0], line.y[0]] for line in self.known.values() if len(line.x) == 1],
        }
        label = escape(f"Pad to sketch {self.y} against {self.x}. {_KEYS}")
        return (
            f'<div class="fem-blank" data-name="{escape(name)}" data-kind="pad" data-pad="{escape(json.dumps(layout))}">'
            f'<div class="fem-pad" tabindex="0" role="application" aria-label="{label}">{svg(drawing)}</div>'
            '<div class="fem-pad-tools"><button type="button" data-tool="undo">Undo</button>'
            '<button type="button" data-tool="clear">Clear</button>'
            f'<span class="fem-pad-help">{_HELP}</span><span class="fem-pad-keys">{_KEYS}</span>'
            '<span class="fem-pad-said" aria-live="polite"></span></div></div>'
        )

    def panel(self, under: Sequence[Mark] = (), over: Sequence[Mark] = ()) -> Panel:
        """Return the pad with marks under and over its guides."""
        left, right = self._ends
        xlim = ((_INSET - left) / (right - left), (WIDTH - _INSET - left) / (right - left))
        paper = Shape([0, 1, 1, 0, 0], [-1, -1, 1, 1, -1], Style(PALE, 1, fill=FAINT, opacity=0.35))
        marks = [paper, *under, *self._guides(), *self._signs(), *self._known(), *over]
        height = REACH * (2.04 + _FOOT) + 25
        return Panel(
            marks, ylabel=self.y, xlim=xlim, ylim=(-1 - _FOOT, 1.04), axes=False, height=height, remark=self.remark
        )

    def shape(self, line: Line, style: Style, label: str = "") -> Shape:
        return Shape(line.x, self._up * line.y, style, label=label)

    @property
    def _up(self) -> int:
        return -1 if self.downward else 1

    @cached_property
    def _ends(self) -> tuple[float, float]:
        if self.above is None:
            return _ENDS
        from ...show.render.layout import Placed, draw

        placed: list[Placed] = []
        draw(self.above, placed=placed)
        left, right = placed[-1].axes.pixels([self.frame.start, self.frame.end], 1)[:, 0].tolist()
        if left >= 20 and right <= WIDTH - 20 and right - left > WIDTH / 2:
            return left, right
        return _ENDS

    def _guides(self) -> list[Mark]:
        marks: list[Mark] = []
        for x, words in self.places.items():
            at = self.frame.across(x)
            marks.append(Shape([at, at], [-1, 1], Style(PALE, 1, (4, 3))))
            marks.append(Label(at, -1, words.removeprefix("the "), GREY, (0, -1), (0, -15), 12, optional=True))
        for x in self._ticks():
            at = self.frame.across(x)
            marks.append(Shape([at, at], [-1, -1.03], Style(GREY, 1)))
            marks.append(Label(at, -1, decimal(x, 4), GREY, (0, 0), (0, -11), 11.5))
        if self.places:
            marks.append(Label(1, -1, self.x, INK, (1, 0), (14, -11), 12, optional=True))
        else:
            marks.append(Label(0.5, -1, self.x, INK, (0, 0), (0, -28), 12))
        return marks

    def _ticks(self) -> list[float]:
        """Return the places, and round positions where there is room between them."""
        length = self.frame.end - self.frame.start
        power = 10.0 ** math.floor(math.log10(length / 8))
        step = next(factor * power for factor in (1, 2, 5, 10) if length / (factor * power) <= 8)
        counts = np.arange(math.ceil(self.frame.start / step - 1e-9), math.floor(self.frame.end / step + 1e-9) + 1)
        ticks: list[float] = []
        for x in [*self.places, *(counts * step).tolist()]:
            if all(abs(x - other) > 0.06 * length for other in ticks):
                ticks.append(x)
        return ticks

    def _signs(self) -> list[Mark]:
        marks: list[Mark] = []
        if self.zero:
            marks += [Shape([0, 1], [0, 0], Style(GREY, 1.2)), Label(0, 0, "0", GREY, (0, 0), (-12, 0), 12)]
        for side, sign, words in zip((self._up, -self._up), "+−", self.signs, strict=True):
            if self.zero:
                marks.append(Label(0, 0.88 * side, sign, INK, (0, 0), (-12, 0), 16))
            marks.append(Label(0, 0.88 * side, words, GREY, (1, 0), (2, 0), 12))
        return marks

    def _known(self) -> list[Mark]:
        marks: list[Mark] = []
        for label, line in self.known.items():
            if len(line.x) == 1:
                marks.append(Dots(line.x, self._up * line.y, Style(PAPER, 1, fill=INK), 4.5, label=label))
            else:
                marks.append(self.shape(line, Style(GREY, 1.5, (6, 4)), label))
        return marks

    def _still(self) -> str:
        """Return a frame to draw in by hand. It holds no SVG, which a notebook that is not trusted would strip."""
        upper, lower = (f"{sign} {words}" for sign, words in zip("+−", self.signs, strict=True))
        if not self.zero:
            upper, lower = self.signs
        if self.downward:
            upper, lower = lower, upper
        half = f"height:44px;padding:2px 6px;color:{GREY};font-size:12px"
        axis = f";border-bottom:1px solid {GREY}" if self.zero else ""
        remark = f", {self.remark}" if self.remark else ""
        return (
            f'<div style="color:{GREY};font-size:12px">Sketch {html.text(self.y)} against {html.text(self.x)}{remark}.</div>'
            f'<div style="max-width:520px;border:1px solid {PALE}">'
            f'<div style="{half}{axis}">{html.text(upper)}</div><div style="{half}">{html.text(lower)}</div></div>'
        )
