"""The plain picture of any model along x: a line with its nodes."""

from collections.abc import Sequence

from ...meshing.axis import Axis
from ..vocabulary.look import BLUE, GREY, INK, Style, element_colour, solid
from ..vocabulary.numbers import decimal
from ..vocabulary.views import Dots, Label, Mark, Panel, Shape

MARGIN = 44  # pixels beside each end, for its force or its spring


def plain_axis(axis: Axis, notes: Sequence[Mark] = (), highlight: int | None = None) -> Panel:
    nodes = axis.nodes
    ends = nodes[[0, -1]]
    marks: list[Mark] = [Shape(ends, 0, Style(INK, 2))]
    if highlight is not None:
        marks.append(Shape(nodes[axis.elements[highlight]], 0, Style(element_colour(highlight), 5)))
    marks.append(Dots(nodes if len(nodes) <= 65 else [], 0, solid(BLUE)))
    marks += notes
    labelled = nodes if len(nodes) <= 9 else ends
    marks += [Label(x, 0, f"x = {decimal(x, 4)}", GREY, (0, -1), (0, -4), 12, optional=True) for x in labelled]
    return Panel(marks, ylim=(-1, 1), axes=False, margin=(MARGIN, 0), height=70)
