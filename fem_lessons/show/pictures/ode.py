"""A differential equation as a picture: its mesh and its two conditions."""

from ...inputs.ends import EndCondition, Mixed, Value
from ...models.ode import Ode
from ..vocabulary.look import BLUE
from ..vocabulary.numbers import decimal
from ..vocabulary.views import Label, Panel
from .axis import plain_axis
from .scene import Scene, draw


@draw.register(Ode)
def draw_ode(model: Ode, scene: Scene[Ode]) -> Panel:
    axis = model.problem.geometry
    left = Label(axis.start, 0, _condition(model.left), BLUE, offset=(0, 4))
    right = Label(axis.end, 0, _condition(model.right), BLUE, offset=(0, 4))
    return plain_axis(axis, [left, right])


def _condition(end: EndCondition) -> str:
    if isinstance(end, Mixed):
        sign = "−" if end.beta < 0 else "+"
        return f"{decimal(end.alpha)}·y {sign} {decimal(abs(end.beta))}·y′ = {decimal(end.value)}"
    name = "y" if isinstance(end, Value) else "y′"
    return f"{name} = {decimal(end.value)}"
