"""Figures of lesson 01."""

from ..vocabulary import symbols
from ..vocabulary.look import BLUE, GREEN, GREY, INK, RED, Style
from ..vocabulary.views import Label, Mark, Panel

__all__ = ["free_body", "node_balance"]


def free_body() -> Panel:
    marks: list[Mark] = [symbols.spring(1, 3, 0, Style(BLUE, 2)), Label(2, 0, "k", BLUE, offset=(0, 10))]
    for x, name, index in (1, "i", "ᵢ"), (3, "j", "ⱼ"):
        marks += symbols.node(x, 0, name)
        marks += symbols.arrow(x, 0, (1, 0), 34, f"u{index}", INK, offset=(0, -26), head=7, toward=(0, -1))
    marks += symbols.arrow(1, 0, (1, 0), 55, "pᵢ", GREEN, offset=(-11, 0), pushing=True)
    marks += symbols.arrow(3, 0, (1, 0), 55, "pⱼ", GREEN, offset=(11, 0))
    return Panel(marks, title="One spring, cut free", xlim=(0, 4), ylim=(-1.2, 0.8), axes=False, height=125)


def node_balance() -> Panel:
    marks: list[Mark] = []
    for start, colour, name in (0, BLUE, "spring 0"), (4.2, GREEN, "spring 1"):
        marks += [
            symbols.spring(start, start + 1.2, 0, Style(colour, 2)),
            Label(start + 0.6, 0, name, colour, offset=(0, 10)),
        ]
    marks += symbols.arrow(1.2, 0, (1, 0), 44, "pⱼ⁽⁰⁾", BLUE, offset=(3, 0))
    marks += symbols.arrow(2.7, 0, (-1, 0), 44, "pⱼ⁽⁰⁾", BLUE, offset=(-12, 10))
    marks += symbols.arrow(2.7, 0, (-1, 0), 44, "pᵢ⁽¹⁾", GREEN, offset=(-12, -10), toward=(0, -1))
    marks += symbols.arrow(4.2, 0, (1, 0), 44, "pᵢ⁽¹⁾", GREEN, offset=(-3, 0), pushing=True)
    marks += [*symbols.node(2.7, 0, 1), *symbols.arrow(2.7, 0, (1, 0), 50, "F₁", RED, offset=(12, 0))]
    marks.append(
        Label(2.7, 0, "What the node does to each spring, that spring does back to the node.", GREY, (0, -1), (0, -40))
    )
    return Panel(
        marks, title="Node 1, cut free from its two springs", xlim=(0, 5.4), ylim=(-1.25, 0.75), axes=False, height=140
    )
