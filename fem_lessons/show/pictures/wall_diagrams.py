"""What a diagram of heat along a line shows besides its curves: the layers, the air, and the joints' temperatures."""

import numpy as np

from ...core import Array, Curve, ModelError
from ...inputs.conditions import Convection
from ...physics.conditioning import is_along_the_line
from ...results.heat import HeatResult, LineHeatResult
from ...results.result import Result
from ..vocabulary.look import GREEN, INK, Style, tint
from ..vocabulary.numbers import cleaned, decimal
from ..vocabulary.views import Label, Mark, Shape
from .wall import is_a_fin, layers_of

FAR = 2000  # pixels: beyond any panel, which cuts a layer off at its frame


def need_finite(result: Result) -> None:
    if isinstance(result, HeatResult) and not np.isfinite(result.u).all():
        raise ModelError(
            "The temperatures have grown beyond all bounds, since this run is unstable. Draw an earlier step, "
            "shorten dt, or take a theta of 0.5 or more."
        )


def heat_curve(result: LineHeatResult, quantity: str, method: str | None) -> Curve:
    """Return a curve, level at zero if it is a flux that only the round-off of the temperatures drives."""
    curve = result.curve(quantity, method)
    if quantity == "T":
        return curve
    elements = result.problem.elements
    conductance = elements.k * elements.A if quantity == "flow" else elements.k
    noise = 1e-13 * abs(result.u).max() * conductance.max() / np.diff(result.model.nodes).min()
    return curve * 0.0 if abs(curve.values).max() < noise else curve


def layer_bands(result: LineHeatResult, level: float) -> list[Mark]:
    """Return the layers behind a curve, which passes through this `level`."""
    layers = layers_of(result.model)
    if len(layers) == 1 and is_a_fin(result.model):
        return []
    corners = [(0, -FAR), (0, -FAR), (0, FAR), (0, FAR)]
    return [Shape([a, b, b, a], level, tint(fill, 0.55), corners) for a, b, _, fill in layers]


def air(result: LineHeatResult, T: Curve) -> list[Mark]:
    """Return the temperature of the air beside each end, and the drop from it to the surface."""
    axis = result.problem.geometry
    marks: list[Mark] = []
    for condition in result.model.conditions:
        if not isinstance(condition, Convection) or callable(condition.ambient):
            continue
        ambient = float(condition.ambient)
        if is_along_the_line(condition):
            marks.append(Shape(axis.span(condition)[:2], ambient, Style(GREEN, 1.2, (5, 4))))
            marks.append(Label(axis.span(condition).start, ambient, "T∞", GREEN, (-1, 0), size=12, optional=True))
            continue
        x = axis.nodes[axis.nodes_under(condition)[0]]
        if x in (axis.start, axis.end):
            side = 1 if x == axis.end else -1
            gap = np.array([0, 2, 5, 9, 14, 22, 40])
            heights = ambient + (T(x) - ambient) * np.exp(-gap / 5)
            marks.append(Shape(x, heights, Style(GREEN, 1.5, (3, 2)), np.c_[side * gap, 0 * gap]))
    return marks


def temperature_labels(result: LineHeatResult, T: Curve, colour: str = INK) -> list[Mark]:
    """Write the temperature at the faces and the joints, and at a peak between them."""
    layers = layers_of(result.model)
    places = [layers[0].start, layers[-1].end, *(layer.start for layer in layers[1:])]
    size = max(abs(T.max.value), abs(T.min.value))
    known: Array = np.asarray(T(np.array(places)))
    margin = 0.02 * (T.max.value - T.min.value) + 1e-9 * size
    if T.max.value > known.max() + margin:
        places.append(T.max.at)
    if T.min.value < known.min() - margin:
        places.append(T.min.at)
    x = np.array(places)
    values = cleaned(T(x), size)
    step = 0.02 * (layers[-1].end - layers[0].start)
    before = T((x - step).clip(layers[0].start))
    after = T((x + step).clip(max=layers[-1].end))
    marks: list[Mark] = []
    for i, value in enumerate(values):
        bend = before[i] + after[i] - 2 * value
        up = -1 if bend > 1e-9 * size else 1  # on the outside of the bend
        marks.append(Label(x[i], value, decimal(value, 4), colour, (0, up), size=12, optional=i > 1))
    return marks
