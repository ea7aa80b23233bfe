"""What the browser needs to read values under the pointer: the curves, fields and axes of each drawing."""

import base64
from collections.abc import Iterator

import numpy as np

from ..core import Array
from .render.layout import Placed
from .vocabulary.look import STYLES
from .vocabulary.views import Image, Panel, Shape

Data = dict[str, object]

MOST_POINTS = 2000  # of a curve
MOST_CURVES = 12  # of a panel


def readings(placed: list[Placed]) -> list[Data]:
    """Return the panels of a drawing that have something to read."""
    panels: list[Data] = []
    for panel, axes in placed:
        curves = list(_curves(panel))[:MOST_CURVES] if panel.axes else []
        fields = [_field(mark, panel) for mark in panel.marks if isinstance(mark, Image) and mark.readings is not None]
        probes = [] if panel.probes is None else panel.probes()
        if curves or fields or probes:
            points = [{"name": p.name, "x": packed(p.x), "y": packed(p.y), "values": packed(p.values)} for p in probes]
            frame: Data = {"box": list(axes.box), "x": list(axes.x), "y": list(axes.y), "log": axes.log}
            panels.append(frame | {"xlabel": panel.xlabel, "curves": curves, "fields": fields, "probes": points})
    return panels


def packed(values: object, kind: str = "<f8") -> str:
    """Return numbers as text that is short, and that can hold NaN."""
    return base64.b64encode(np.asarray(values, dtype=kind).tobytes()).decode()


def _curves(panel: Panel) -> Iterator[Data]:
    shapes = [mark for mark in panel.marks if isinstance(mark, Shape)]
    names = {shape.style: shape.label for shape in shapes if shape.label}  # a legend may stand apart from its curve
    for shape in shapes:
        if shape.style.colour is None or shape.style.fill is not None or np.any(shape.offset):
            continue
        name = shape.label or names.get(shape.style, "")
        x, y = (np.ravel(values) for values in np.broadcast_arrays(shape.x, shape.y))
        is_guide = not name and shape.style in (STYLES["guide"], STYLES["thin"])
        if len(x) < 2 or is_guide or (len(x) == 2 and x[0] == x[1]):
            continue
        every = 1 + len(x) // MOST_POINTS
        title = ", ".join(filter(None, [panel.ylabel or panel.title, name])) or "y"
        yield {"name": title, "colour": shape.style.colour, "x": packed(x[::every]), "y": packed(y[::every])}


def _field(image: Image, panel: Panel) -> Data:
    assert image.readings is not None
    values: Array = image.readings()
    rows, columns = values.shape
    place = {"x": [float(x) for x in image.x], "y": [float(y) for y in image.y], "rows": rows, "columns": columns}
    return place | {"name": panel.title, "values": packed(values, "<f4")}
