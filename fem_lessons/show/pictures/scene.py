"""What the picture of every kind of model starts from."""

from dataclasses import dataclass
from functools import singledispatch
from typing import Generic, TypeVar

import numpy as np
from numpy.typing import ArrayLike

from ...common.words import shown
from ...core import Array, ModelError
from ...inputs.kinds import Number
from ...inputs.loads import scaled
from ...meshing.axis import Axis
from ...models.model import Model, SomeModel
from ...results.result import Result
from ..vocabulary.numbers import decimal
from ..vocabulary.steady import steady
from ..vocabulary.touch import Probe
from ..vocabulary.units import Units
from ..vocabulary.views import Panel
from .axis import plain_axis

Drawn = TypeVar("Drawn", bound=Model, covariant=True)


@dataclass(frozen=True)
class Scene(Generic[Drawn]):
    """What to draw: a model, moved by `u` if that is given, with the numbers of a `result` if that is."""

    model: Drawn
    units: Units
    u: Array | None = None
    result: Result | None = None
    highlight: int | None = None  # an element, counted from 0
    measured: bool = False  # with all its dimensions, as in a report
    local_axes: bool = False  # whether members in space show their own axes

    def full_scale(self) -> float:
        """Return the displacement that is drawn at full size."""
        assert self.u is not None
        translations = self.model.problem.numbering.translations
        return steady("displacement", float(np.nanmax(abs(self.u * translations))))

    def probe(self, name: str, kind: str, x: ArrayLike, y: ArrayLike, values: ArrayLike) -> Probe:
        """Return values to point at, drawn at x and y, in the units of this `kind` of quantity."""
        across, up, sizes = np.broadcast_arrays(x, y, np.multiply(values, self.units.unit(kind)[0]))
        return Probe(self.units.axis(name, kind), across.ravel(), up.ravel(), sizes.ravel())

    def mass_words(self, m: Number) -> str:
        """Return the label of a point mass, for which only a model at rest has room."""
        return f"m = {self.units.value(float(m), 'mass')}" if self.u is None else ""


@singledispatch
def draw(model: Model, scene: Scene[Model]) -> Panel:
    """Return the picture of a scene. A kind of model registers its own, or along x gets a plain one."""
    if not isinstance(model.problem.geometry, Axis):
        raise cannot_sketch(model)
    return plain_axis(model, highlight=scene.highlight)


def has_picture(model: Model) -> bool:
    is_registered = draw.dispatch(type(model)) is not draw.dispatch(Model)
    return is_registered or isinstance(model.problem.geometry, Axis)


def cannot_sketch(thing: object) -> ModelError:
    return ModelError(f"{shown(thing)} is not a model that can be sketched.")


def with_load_factor(model: SomeModel, factor: float) -> SomeModel:
    """Return a model with the loads that act in a nonlinear state."""
    if factor == 1 or not model.loads:
        return model
    return model.replace(loads=[scaled(load, factor) for load in model.loads])


def magnification(most: float) -> float:
    """Return the largest round factor that is not above this one."""
    decade = 10.0 ** np.floor(np.log10(most) + 1e-9)
    return float(decade * max(m for m in (1, 1.5, 2, 3, 5, 7) if m * decade <= most * (1 + 1e-8)))


def magnified(factor: float) -> str:
    return f"displacements × {decimal(factor)}" if factor else ""
