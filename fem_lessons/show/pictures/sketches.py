"""A model with its supports and loads, at rest or deformed. Each kind of model has its own file to draw it."""

from dataclasses import dataclass, replace
from importlib import import_module
from typing import Any

import numpy as np

from ...common.checks import index
from ...common.features import need_numbers
from ...common.words import shown
from ...core import Array, ModelError
from ...models.model import Model
from ...results.nonlinear import NonlinearRun
from ...results.result import Result
from ..round_off import RoundOff
from ..steps.wording import by_kind
from ..vocabulary.steady import steady
from ..vocabulary.units import Units
from ..vocabulary.views import Panel

_DRAWN_BY = {
    "Springs": "sketch_springs",
    "Bar": "sketch_bar",
    "Beam": "sketch_beam",
    "Ode": "sketch_ode",
    "Skeleton": "sketch_frame",
    "Continuum": "sketch_mesh",
}


@dataclass(frozen=True)
class Scene:
    """What to draw: a model, moved by `u` if that is given, with the numbers of a `result` if that is."""

    model: Any
    units: Units
    u: Array | None = None
    result: Any = None
    highlight: int | None = None

    def full_scale(self) -> float:
        """Return the displacement that is drawn at full size."""
        assert self.u is not None
        return steady("displacement", float(np.nanmax(abs(self.u * self.model._translations))))


def magnification(most: float) -> float:
    """Return the largest round factor that is not above this one."""
    decade = 10.0 ** np.floor(np.log10(most) + 1e-9)
    return float(decade * max(m for m in (1, 1.5, 2, 3, 5, 7) if m * decade <= most * (1 + 1e-8)))


def loaded_model(result: Any) -> Any:
    """Return a result's model with the loads that act in that state."""
    if result._factor == 1 or not result.model.loads:
        return result.model
    return result.model.replace(loads=[load._times(result._factor) for load in result.model.loads])


def sketch(
    model: Any, *, units: str = "", highlight: int | None = None, title: str | None = None, height: float | None = None
) -> Panel:
    """Return the picture of a model with its supports and loads, and perhaps one element in its own colour.

    `units` names the model's force and length, as in "kN m".

    >>> from fem_lessons import Fixed, Springs
    >>> sketch(Springs([[0, 1]], k=100, supports=[Fixed(0)]), title="One spring")
    Picture: One spring
    """
    need_numbers(model, "sketch()")
    model = model.model if isinstance(model, Result) else model
    if highlight is not None and isinstance(model, Model):
        highlight = index(highlight, len(model.elements), "element", "highlight=")  # type: ignore[attr-defined]
    return _draw(Scene(model, Units.of(units), highlight=highlight), title, height)


def deformed(
    result: Any, u: Any = None, *, units: str = "", title: str | None = None, height: float | None = None
) -> Panel:
    """Return the picture of a result, magnified, or of a model moved by any displacements `u`.

    `units` names the model's force and length, as in "kN m", or "kN m mm" to show displacements in mm.

    >>> from fem_lessons import Fixed, Springs
    >>> deformed(Springs([[0, 1]], k=100, supports=[Fixed(0)]), [0, 0.5], title="A trial")
    Picture: A trial
    """
    need_numbers(result, "deformed()")
    result = result.at(-1) if isinstance(result, NonlinearRun) and u is None and result.converged else result
    if isinstance(result, Result) and u is None:
        return _draw(Scene(loaded_model(result), Units.of(units), RoundOff(result).u, result), title, height)
    model = getattr(result, "model", result)
    if not isinstance(model, Model) or u is None:
        raise ModelError("deformed() takes a result, as in deformed(model.solve()), or a model and its displacements.")
    if np.shape(u) != (model._size,):
        raise ModelError(f"u must hold {model._size} displacements, one for each degree of freedom.")
    panel = _draw(Scene(model, Units.of(units), np.nan_to_num(np.asarray(u, dtype=float))), title, height)
    return replace(panel, ylabel="")  # a mode or a mechanism has no size of its own to magnify


def _draw(scene: Scene, title: str | None, height: float | None) -> Panel:
    if (module := by_kind(scene.model, _DRAWN_BY)) is None:
        raise ModelError(f"{shown(scene.model)} is not a model that can be sketched.")
    panel = import_module(f"{__package__}.{module}").draw(scene)
    title = scene.model.title if title is None else str(title)
    return replace(panel, title=title, height=height or panel.height + 19 * bool(title))
