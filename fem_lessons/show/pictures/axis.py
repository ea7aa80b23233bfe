"""The plain picture of any model along x: a line with its nodes."""

from collections.abc import Sequence

from ...meshing.axis import Axis
from ...models.model import Model
from ..vocabulary.look import BLUE, GREY, INK, Style, element_colour, solid
from ..vocabulary.numbers import decimal
from ..vocabulary.touch import Spot
from ..vocabulary.views import Dots, Label, Mark, Panel, Shape
from .spots import along_members

MARGIN = 44  # pixels beside each end, for its force or its spring


def plain_axis(model: Model, notes: Sequence[Mark] = (), highlight: int | None = None) -> Panel:
    axis = model.problem.geometry
    assert isinstance(axis, Axis)
    nodes = axis.nodes
    ends = nodes[[0, -1]]
    marks: list[Mark] = [Shape(ends, 0, Style(INK, 2))]
    if highlight is not None:
        marks.append(Shape(nodes[axis.elements[highlight]], 0, Style(element_colour(highlight), 5)))
    marks.append(Dots(nodes if len(nodes) <= 65 else [], 0, solid(BLUE)))
    marks += notes
    labelled = nodes if len(nodes) <= 9 else ends
    marks += [Label(x, 0, f"x = {decimal(x, 4)}", GREY, (0, -1), (0, -4), 12, optional=True) for x in labelled]
    return Panel(
        marks,
        ylim=(-1, 1),
        axes=False,
        margin=(MARGIN, 0),
        height=70,
        spots=lambda: along_members(model, lambda x: Spot(x, 0)),
    )
