"""A model with its supports and loads, at rest or deformed. Each kind of model has its own file to draw it."""

from dataclasses import replace

import numpy as np
from numpy.typing import ArrayLike

from ...common.features import need_numbers
from ...core import ModelError
from ...meshing.network import Network
from ...models.model import Model
from ...results.nonlinear import NonlinearRun
from ...results.outcome import Outcome
from ...results.result import Result
from ..round_off import RoundOff
from ..vocabulary.units import Units
from ..vocabulary.views import Panel
from . import bar, beam, conduction_mesh, frame, mesh, ode, plate, springs  # noqa: F401 (each registers its picture)
from .conduction_words import units_of
from .scene import Scene, cannot_sketch, draw, with_load_factor
from .ties import with_ties


def sketch(
    model: Model | Result,
    *,
    units: str = "",
    highlight: int | None = None,
    title: str | None = None,
    height: float | None = None,
    local_axes: bool = False,
) -> Panel:
    """Return the picture of a model with its supports and loads, and perhaps one element in its own colour.

    `units` names the model's force and length, as in "kN m". Heat, seepage and torsion are drawn with their materials
    and conditions, in units such as "W m", "m s" and "N mm".
    In space, `local_axes` adds each member's own axes, or the highlighted one's, and shows how its section is turned.

    >>> from fem_lessons import Fixed, Springs
    >>> sketch(Springs([[0, 1]], k=100, supports=[Fixed(0)]), title="One spring")
    Picture: One spring
    """
    need_numbers(model, "sketch()")
    model = model.model if isinstance(model, Result) else model
    if not isinstance(model, Model):
        raise cannot_sketch(model)
    if highlight is not None:
        highlight = model.problem.geometry.element(highlight, "highlight=")
    if local_axes and not (isinstance(model.problem.geometry, Network) and model.problem.geometry.in_space):
        raise ModelError("local_axes= draws the axes of members in space. Leave it out for this model.")
    return _draw(Scene(model, units_of(model, units), highlight=highlight, local_axes=bool(local_axes)), title, height)


def measured_sketch(model: Model) -> Panel:
    """Return the sketch for a report, from which the lengths can be read."""
    return _draw(Scene(model, units_of(model, ""), measured=True), "", None)


def deformed(
    result: Model | Outcome | NonlinearRun[Result],
    u: ArrayLike | None = None,
    *,
    units: str = "",
    title: str | None = None,
    height: float | None = None,
) -> Panel:
    """Return the picture of a result, magnified, or of a model moved by any displacements `u`.

    `units` names the model's force and length, as in "kN m", or "kN m mm" to show displacements in mm.

    >>> from fem_lessons import Fixed, Springs
    >>> deformed(Springs([[0, 1]], k=100, supports=[Fixed(0)]), [0, 0.5], title="A trial")
    Picture: A trial
    """
    need_numbers(result, "deformed()")
    if isinstance(getattr(result, "model", result), conduction_mesh.Conducting):
        raise ModelError("This model has no displacements to draw. Use field() on a mesh, or diagrams() along a line.")
    if isinstance(result, NonlinearRun) and u is None and result.converged:
        result = result.at(-1)
    if isinstance(result, Result) and u is None:
        loaded = with_load_factor(result.model, result.solution.factor)
        return _draw(Scene(loaded, Units.of(units), RoundOff(result).u, result), title, height)
    model = result.model if isinstance(result, Outcome | NonlinearRun) else result
    if not isinstance(model, Model) or u is None:
        raise ModelError("deformed() takes a result, as in deformed(model.solve()), or a model and its displacements.")
    size = model.problem.numbering.size
    if np.shape(u) != (size,):
        raise ModelError(f"u must hold {size} displacements, one for each degree of freedom.")
    panel = _draw(Scene(model, Units.of(units), np.nan_to_num(np.asarray(u, dtype=float))), title, height)
    return replace(panel, ylabel="")  # a mode or a mechanism has no size of its own to magnify


def _draw(scene: Scene[Model], title: str | None, height: float | None) -> Panel:
    panel = with_ties(draw(scene.model, scene), scene.model)
    title = scene.model.title if title is None else str(title)
    title_row = 19 if title else 0
    return replace(panel, title=title, height=height or panel.height + title_row)
