"""A differential equation as a picture: its mesh and its two conditions."""

from typing import Any

from ...inputs.ends import Mixed, Value
from ..vocabulary.look import BLUE, GREY, INK, Style, solid
from ..vocabulary.numbers import decimal
from ..vocabulary.views import Dots, Label, Mark, Panel, Shape
from .bar import MARGIN
from .sketches import Scene


def draw(scene: Scene) -> Panel:
    model, nodes = scene.model, scene.model.nodes
    marks: list[Mark] = [
        Shape(nodes[[0, -1]], 0, Style(INK, 2)),
        Dots(nodes if len(nodes) <= 65 else [], 0, solid(BLUE)),
    ]
    marks += [
        Label(x, 0, _condition(end), BLUE, offset=(0, 4))
        for x, end in ((nodes[0], model.left), (nodes[-1], model.right))
    ]
    shown = nodes if len(nodes) <= 9 else nodes[[0, -1]]
    marks += [Label(x, 0, f"x = {decimal(x, 4)}", GREY, (0, -1), (0, -4), 12, optional=True) for x in shown]
    return Panel(marks, ylim=(-1, 1), axes=False, margin=(MARGIN, 0), height=70)


def _condition(end: Any) -> str:
    if isinstance(end, Mixed):
        left = f"{decimal(end.alpha)}·y {'−' if end.beta < 0 else '+'} {decimal(abs(end.beta))}·y′"
        return f"{left} = {decimal(end.value)}"
    return f"{'y' if isinstance(end, Value) else 'y′'} = {decimal(end.value)}"
