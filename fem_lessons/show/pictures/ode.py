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
    return plain_axis(model, [left, right])


def _condition(end: EndCondition) -> str:
    value = decimal(float(end.value))
    if isinstance(end, Mixed):
        beta = float(end.beta)
        sign = "−" if beta < 0 else "+"
        return f"{decimal(float(end.alpha))}·y {sign} {decimal(abs(beta))}·y′ = {value}"
    name = "y" if isinstance(end, Value) else "y′"
    return f"{name} = {value}"
