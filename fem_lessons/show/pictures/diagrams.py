"""Diagrams of a result along the model."""

from collections.abc import Sequence
from dataclasses import replace
from functools import reduce, singledispatch
from operator import truediv

import numpy as np

from ...common.checks import option
from ...common.conventions import COMPRESSION, TENSION, moment_side, moments_on
from ...common.features import need_numbers
from ...core import Array, Curve, ModelError
from ...results.bar import BarResult
from ...results.beam import BeamResult
from ...results.conduction import MeshConductionResult
from ...results.frames import FrameResult, NetworkResult, TrussResult
from ...results.heat import LineHeatResult
from ...results.members import MemberResult
from ...results.nonlinear import NonlinearRun
from ..round_off import RoundOff
from ..vocabulary.look import BLUE, INK, STYLES, solid, tint
from ..vocabulary.numbers import decimal
from ..vocabulary.units import Units
from ..vocabulary.views import Dots, Label, Mark, Panel, Picture, Shape
from . import wall_diagrams
from .axis import MARGIN
from .conduction_words import units_of
from .frame_diagrams import on_structure
from .sketches import sketch
from .space_diagrams import SpaceResult, in_space

QUANTITIES = {
    "u": ("displacement u", "displacement"),
    "strain": ("strain ε", ""),
    "stress": ("stress σ", "stress"),
    "v": ("deflection v", "displacement"),
    "theta": ("rotation θ", "angle"),
    "V": ("shear force V", "force"),
    "M": ("bending moment M", "moment"),
    "y": ("y", ""),
    "slope": ("slope y′", ""),
    "plastic_strain": ("plastic strain", ""),
    "N": ("normal force N", "force"),
    "T": ("temperature T", "level"),
    "flux": ("heat flux q", "flux"),
    "flow": ("heat flow Q", "flow"),
}
LABEL_ROOM = 19  # above the highest point and below the lowest, so that their values fit there
METHODS = {"fe": "finite elements", "recovered": "recovered", "smoothed": "smoothed", "exact": "exact"}


@singledispatch
def usual_quantities(result: MemberResult) -> tuple[str, ...]:
    """Return what is drawn when no quantity is named."""
    return result.interpolated


@usual_quantities.register
def _of_a_bar(result: BarResult) -> tuple[str, ...]:
    return "u", "N"


@usual_quantities.register
def _of_a_beam(result: BeamResult) -> tuple[str, ...]:
    return "v", "V", "M"


@usual_quantities.register
def _of_a_truss(result: TrussResult) -> tuple[str, ...]:
    return ("N",)


@usual_quantities.register
def _of_a_frame(result: FrameResult) -> tuple[str, ...]:
    return "N", "V", "M"


@usual_quantities.register
def _of_heat(result: LineHeatResult) -> tuple[str, ...]:
    return "T", "flux"


def diagrams(
    result: MemberResult | NonlinearRun[MemberResult],
    *quantities: str,
    methods: Sequence[str] | str | None = None,
    units: str = "",
    model: bool = True,
    height: float | None = None,
    moments: str | None = None,
) -> Picture:
    """Return one diagram for each quantity, each `height` pixels tall if given, below a sketch of the `model`.

    `methods` lists the curves to compare, from "fe", "recovered", "smoothed" (beams) and "exact".
    The first gets its extremes written on. A truss or frame has them drawn on the structure, beside its deflected
    shape.
    `moments` puts M on the "tension side" or the "compression side". Without it or `conventions`, a frame has M on the
    tension side, and a beam on the compression side, so that sagging is up.
    `units` names the model's force and length, as in "kN m", or "kN m mm" to show displacements in mm.
    In space there are "N", "Vy", "Vz", "Mx", "My" and "Mz", each in its own plane, and "reactions".
    Unless they are named, those that are zero throughout are only listed.
    Heat along a line has "T", "flux" and "flow", in units such as "W m".

    >>> from fem_lessons import Bar, Fixed
    >>> diagrams(Bar([0, 1], EA=1, supports=[Fixed(0)]).solve(), "u", "N", units="kN m", model=False)
    Picture: displacement u (m); normal force N (kN)
    """
    need_numbers(result, "diagrams()")
    result = result.at(-1) if isinstance(result, NonlinearRun) and result.converged else result
    if isinstance(result, MeshConductionResult):
        raise ModelError("diagrams() draws along a line. For a result on a mesh, use field().")
    if not isinstance(result, MemberResult):
        raise ModelError(
            "diagrams() takes the result of a model with members, as in diagrams(bar.solve()). Try deformed() here."
        )
    chosen: Sequence[str | None] = [methods] if isinstance(methods, str) else methods or [None]
    if len(chosen) > 1:
        for method in chosen:
            option(method, "method", result.methods)
    if isinstance(result, SpaceResult):
        if len(chosen) > 1:
            raise ModelError("A truss or frame is drawn by one method at a time. Name one.")
        with moments_on(moments):
            return in_space(result, quantities, chosen[0], units, model, height)
    quantities = quantities or usual_quantities(result)
    if isinstance(result, NetworkResult):
        if len(chosen) > 1:
            raise ModelError("A truss or frame is drawn by one method at a time. Name one.")
        for quantity in quantities:
            result.curve(quantity, chosen[0])  # which refuses an unknown one
        named = {name: QUANTITIES[name] for name in quantities}
        with moments_on(moments):
            return on_structure(result, named, chosen[0], Units.of(units), model, height)
    height = height or (150 if len(quantities) < 3 else 118)
    height += 34 / len(quantities)  # they share one x axis
    wall_diagrams.need_finite(result)
    round_off = RoundOff(result)
    named_units = units_of(result.model, units)
    with moments_on(moments):
        panels: list[Picture] = [_diagram(result, round_off, name, chosen, named_units, height) for name in quantities]
    if model:
        panels.insert(0, sketch(result.model, units=units))
    return reduce(truediv, panels)


def _diagram(
    result: MemberResult, round_off: RoundOff, quantity: str, methods: Sequence[str | None], units: Units, height: float
) -> Panel:
    if isinstance(result, LineHeatResult):
        curves = [wall_diagrams.heat_curve(result, quantity, method) for method in methods]
    else:
        curves = [round_off.curve(quantity, method) for method in methods]
    name, kind = QUANTITIES.get(quantity, (quantity, ""))
    factor = units.unit(kind)[0]
    curves = curves if factor == 1 else [curve * factor for curve in curves]
    compared = [str(method) for method in methods] if len(methods) > 1 else []
    styles = [STYLES[method] for method in compared] or [STYLES["fe"]]
    points = [curve.points(80) for curve in curves]
    x, y = points[0]
    marks: list[Mark] = [Shape(np.r_[x[0], x, x[-1]], np.r_[0, y, 0], tint(styles[0].colour, 0.1))]
    colour = BLUE if styles[0].colour == BLUE else INK
    if isinstance(result, LineHeatResult) and quantity == "T":  # its zero is arbitrary, so nothing is shaded down to it
        marks = wall_diagrams.layer_bands(result, y[0]) + wall_diagrams.air(result, curves[0])
        labels = wall_diagrams.temperature_labels(result, curves[0], colour)
    else:
        labels = _extremes(curves[0], x, y, colour, factor * round_off.of(quantity))
    if compared:  # the legend keeps the order asked for, whatever the order of drawing
        marks += [Shape(x[0], y[0], style, label=METHODS[m]) for m, style in zip(compared, styles, strict=True)]
    for i in sorted(range(len(styles)), key=lambda i: -styles[i].width):  # thin lines on top of thick ones
        marks.append(Shape(*points[i], styles[i], ghost=i == 0))
    nodes = result.problem.geometry.nodes
    if quantity == result.interpolated[0] and methods[0] in (None, "fe") and len(nodes) <= 40:
        marks.append(Dots(nodes, curves[0](nodes), solid(BLUE), 3.2))
    side = moment_side(COMPRESSION) if quantity == "M" else ""
    if side == TENSION:
        labels = [replace(mark, toward=(0, -mark.toward[1])) for mark in labels if isinstance(mark, Label)]
    return Panel(
        marks + labels,
        units.axis("x", "length"),
        units.axis(name, kind),
        margin=(MARGIN, LABEL_ROOM),
        height=height,
        remark=f"on the {side}" if side else "",
        downward=side == TENSION,
    )


def _extremes(curve: Curve, x: Array, y: Array, colour: str, round_off: float) -> list[Mark]:
    """Write the largest and the smallest value, unless they are zero. On a level stretch they go in its middle."""
    size = max(abs(curve.max.value), abs(curve.min.value))
    labels: dict[str, Mark] = {}
    for (value, at), up in (curve.min, -1), (curve.max, 1):
        if abs(value) > max(1e-9 * size, round_off):
            level = (x >= at) & (abs(y - value) <= 1e-9 * size)
            first = np.argmax(level)
            run = x[first:][np.logical_and.accumulate(level[first:])]
            words = decimal(value, 4)
            labels[words] = Label((at + run[-1]) / 2 if len(run) > 2 else at, value, words, colour, (0, up), size=12)
    return list(labels.values())
