"""The small sketch that a web page shows just above an assembled matrix."""

from dataclasses import replace

from ...meshing.axis import Axis
from ...models.model import Model
from ..pictures.axis import plain_axis
from ..pictures.scene import has_picture
from ..pictures.sketches import sketch
from ..vocabulary.look import GREY
from ..vocabulary.origin import Origin
from ..vocabulary.views import Label, Note, Panel

TALLEST = 260  # so that it fits on a small screen together with the matrix
HINT = Note("Point at an element, a node or an entry, to see what belongs to it.", colour=GREY)


def guide_to(origin: Origin) -> Panel | None:
    if not has_picture(origin.model):
        return None
    if not origin.has_numbers:
        return _without_numbers(origin.model)
    panel = sketch(origin.model, title="")
    return replace(panel, height=min(panel.height, TALLEST)) if panel.equal else panel


def _without_numbers(model: Model) -> Panel:
    """Return the nodes and elements alone, since the sizes of this model are only samples."""
    geometry = model.problem.geometry
    if isinstance(geometry, Axis):
        panel = plain_axis(model)
        numbers = [Label(x, 0, str(n), GREY, (0, -1), (0, -4)) for n, x in enumerate(geometry.nodes, geometry.first)]
        return replace(panel, marks=[*(m for m in panel.marks if not isinstance(m, Label)), *numbers], height=110)
    panel = sketch(model.replace(loads=[]), title="")
    return replace(panel, marks=[mark for mark in panel.marks if not (isinstance(mark, Label) and "=" in mark.text)])
