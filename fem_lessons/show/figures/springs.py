"""Figures of lesson 01."""

from .. import symbols
from ..look import BLUE, INK, RED, Style
from ..views import Label, Panel

__all__ = ["free_body"]


def free_body() -> Panel:
    marks = [symbols.spring(1, 3, 0, Style(BLUE, 2)), Label(2, 0, "k", BLUE, offset=(0, 10))]
    for x, name in (1, "i"), (3, "j"):
        marks += symbols.node(x, 0, name)
        marks += symbols.arrow(x, 0, (1, 0), 34, "uᵢ" if x == 1 else "uⱼ", INK, offset=(0, -26), head=7, toward=(0, -1))
    marks += symbols.arrow(1, 0, (1, 0), 55, "fᵢ", RED, offset=(-11, 0), pushing=True)
    marks += symbols.arrow(3, 0, (1, 0), 55, "fⱼ", RED, offset=(11, 0))
    return Panel(marks, title="One spring, cut free", xlim=(0, 4), ylim=(-1.2, 0.8), axes=False, height=125)
