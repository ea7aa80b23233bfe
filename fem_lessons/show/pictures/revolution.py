"""The axis of a body of revolution, and its spin."""

import numpy as np

from ...core import Array
from ...inputs.loads import Spin
from ...models.model import Model
from ..vocabulary import symbols
from ..vocabulary.look import GREY, RED, Style
from ..vocabulary.numbers import decimal
from ..vocabulary.views import Label, Mark, Shape

CENTRE_LINE = Style(GREY, 1.1, (12, 3, 2, 3))
FARTHEST = 6  # times the size of the section; an axis beyond that would leave the section too small to see


def is_revolved(model: Model) -> bool:
    return getattr(model, "state", None) == "axisymmetric"


def with_axis(model: Model) -> Array:
    """Return the points that a picture of a mesh must hold: its nodes, and the foot of the axis if it has one."""
    geometry = model.problem.geometry
    points = geometry.coordinates[geometry.used]
    if not is_revolved(model):
        return points
    inner, bottom = points.min(axis=0)
    size = np.ptp(points, axis=0).max()
    x = 0.0 if inner <= FARTHEST * size else inner - size
    return np.vstack([points, (x, bottom)])


def axis_marks(model: Model) -> list[Mark]:
    """Return the centre line, if the model has one."""
    if not is_revolved(model):
        return []
    points = with_axis(model)
    x, bottom = points[-1]
    top = points[:, 1].max()
    words = "axis" if x == 0 else "axis (further off)"
    marks: list[Mark] = [
        Shape([x, x], [bottom, top], CENTRE_LINE, [(0, -22), (0, 24)]),
        Label(x, bottom, words, GREY, (-1, 0), (-2, -14), 12, optional=True),
    ]
    speeds = [float(load.omega) for load in model.loads if isinstance(load, Spin)]
    if speeds:
        marks += _spin(x, top, float(np.linalg.norm(speeds)))  # their loads add up, and each goes with ω²
    return marks


def _spin(x: float, y: float, omega: float) -> list[Mark]:
    """Return an arrow that runs round the axis."""
    angle = np.radians(np.linspace(120, 385, 24))
    loop = np.column_stack([15 * np.cos(angle), 15 + 5 * np.sin(angle)])
    head = symbols.turned([(6, 0), (-2, 3.5), (-2, -3.5), (6, 0)], (-1, 0.6)) + loop[-1]
    return [
        Shape(x, y, Style(RED, 1.6), loop),
        Shape(x, y, Style(RED, 1, fill=RED), head),
        Label(x, y, f"ω = {decimal(omega, 4)} rad/s", RED, (1, 0), (19, 16), 12),
    ]
