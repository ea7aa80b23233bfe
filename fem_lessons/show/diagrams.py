"""Diagrams of a result along the model."""

from collections.abc import Sequence
from dataclasses import replace
from functools import reduce
from operator import truediv
from typing import Any

import numpy as np

from ..core.curve import Curve
from ..core.errors import ModelError
from ..models.member_result import MemberResult
from .look import INK, STYLES, solid, tint
from .numbers import decimal
from .sketches import sketch
from .units import Units
from .views import Dots, Label, Mark, Panel, Picture, Shape

QUANTITIES = {
    "u": ("displacement u", "displacement"),
    "strain": ("strain ε", ""),
    "stress": ("stress σ", "stress"),
    "N": ("normal force N", "force"),
}
METHODS = {"fe": "finite elements", "recovered": "recovered", "smoothed": "smoothed", "exact": "exact"}
_USUAL = {"Bar": ("u", "N")}


def diagrams(
    result: Any,
    *quantities: str,
    methods: Sequence[str] | str | None = None,
    units: str = "",
    model: bool = True,
    height: float = 135,
) -> Picture:
    """Return one diagram for each quantity, each `height` pixels tall, below a sketch of the `model`.

    `methods` lists the curves to compare, from "fe", "recovered" and "exact". The first gets its extremes written on.
    `units` names the model's force and length, as in "kN m", or "kN m mm" to show displacements in mm.

    >>> from fem_lessons import Bar, Fixed
    >>> diagrams(Bar([0, 1], EA=1, supports=[Fixed(0)]).solve(), "u", "N", units="kN m", model=False)
    Picture: displacement u (m); normal force N (kN)
    """
    if not isinstance(result, MemberResult):
        raise ModelError(
            "diagrams() takes the result of a model with members, as in diagrams(bar.solve()). Try deformed() here."
        )
    chosen = [methods] if isinstance(methods, str) else methods or [None]
    usual = next(_USUAL[kind.__name__] for kind in type(result.model).__mro__ if kind.__name__ in _USUAL)
    panels = [_diagram(result, name, chosen, Units.of(units), height) for name in quantities or usual]
    panels[-1] = replace(panels[-1], height=height + 34)
    return reduce(truediv, [sketch(result.model, units=units)] * model + panels)


def _diagram(result: MemberResult, quantity: str, methods: Sequence[Any], units: Units, height: float) -> Panel:
    curves = [result.curve(quantity, method) for method in methods]
    name, kind = QUANTITIES[quantity]
    curves = [curve * units.unit(kind)[0] for curve in curves]
    x, y = curves[0].points()
    first = STYLES[methods[0] if len(methods) > 1 else "fe"]
    marks: list[Mark] = [Shape(np.r_[x[0], x, x[-1]], np.r_[0, y, 0], tint(first.colour, 0.1))]
    if len(methods) == 1:
        marks.append(Shape(x, y, first, ghost=True))
    else:
        for method in sorted(methods, key=lambda method: -STYLES[method].width):  # thin lines on top of thick ones
            points = curves[methods.index(method)].points()
            marks.append(Shape(*points, STYLES[method], label=METHODS[method], ghost=method == methods[0]))
    nodes = result.model.nodes
    if quantity in result._interpolated and methods[0] in (None, "fe") and len(nodes) <= 40:
        marks.append(Dots(nodes, curves[0](nodes), solid(STYLES["fe"].colour or INK), 3))
    marks += _extremes(curves[0])
    return Panel(marks, units.axis("x", "length"), units.axis(name, kind), height=height)


def _extremes(curve: Curve) -> list[Mark]:
    """Write the largest and the smallest value where they are reached, unless they are zero."""
    size = max(abs(curve.max.value), abs(curve.min.value))
    labels = {decimal(e.value, 4): e for e in (curve.min, curve.max) if abs(e.value) > 1e-9 * size}
    return [Label(e.at, e.value, words, INK, (0, 1 if e.value > 0 else -1), size=12) for words, e in labels.items()]
