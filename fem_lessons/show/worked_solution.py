"""What a report holds: the model, its input, the working and the results."""

from functools import singledispatch

from ..common.record import brief, given
from ..models.model import Model, placed_items
from ..results.heat import HeatResult
from ..results.plate import PlateResult
from ..results.result import ForcesResult, Result
from ..results.seepage import SeepageResult
from ..results.space import SpaceFrameResult, SpaceTrussResult
from ..results.torsion import TorsionResult
from .pictures.sketches import sketch
from .pictures.space_diagrams import SpaceResult, for_report
from .portraits import portrait
from .tables import extremes
from .vocabulary.views import Grid, Heading, Note, Page, View
from .vocabulary.working import shortened


def worked_solution(result: Result) -> Page:
    model = result.model
    items: list[View] = [
        Heading("The model"),
        sketch(model, title=""),
        _input(model),
        result.steps(),
        Heading("Results"),
        portrait(_untitled(result)),
    ]
    if isinstance(result, SpaceResult):
        items += for_report(result)
    if isinstance(result, ForcesResult):
        items.append(extremes(result, "extremes"))
    return Page([*items, Note(signs(result))])


@singledispatch
def signs(result: Result) -> str:
    """Return the note on signs and units that closes the report."""
    return "x points right and y up. Anticlockwise moments and tension are positive. The units are those of the input."


@signs.register
def _(result: HeatResult) -> str:
    return "Heat that enters the body is positive, and so is a flux along an axis. The units are those of the input."


@signs.register
def _(result: SeepageResult) -> str:
    return "Water that enters is positive, and so is a velocity along an axis. The units are those of the input."


@signs.register
def _(result: TorsionResult) -> str:
    return "x points right and y up. An anticlockwise twist and torque are positive. The units are those of the input."


@signs.register
def _(result: PlateResult) -> str:
    return (
        "z points up, and a pressure acts down. Rotations follow the right-hand rule. Sagging moments are positive, and "
        "moments and shear forces are per length. The units are those of the input."
    )


@signs.register
def _(result: SpaceTrussResult) -> str:
    return "x, y and z are right-handed, as drawn. Tension is positive. The units are those of the input."


@signs.register
def _(result: SpaceFrameResult) -> str:
    return (
        "x, y and z are right-handed, as drawn. Rotations and couples follow the right-hand rule, and a couple is drawn "
        "with two heads. The internal forces refer to each member's own axes. N is positive in tension, and the torque "
        "Mx where its vector points out of the cut. A positive Mz stretches the side y′ < 0, and a positive My the side "
        "z′ < 0. Vy = dMz/dx′ and Vz = dMy/dx′. The units are those of the input."
    )


def _untitled(result: Result) -> Result:
    """Return the result without the model's title, which the page has already."""
    if not result.model.title:
        return result
    return result.model.replace(title="").result_of(result.solution)


def _input(model: Model) -> View:
    """Return the input, so that a reader can check what was solved."""
    lists = placed_items(model) | {"ties": tuple(model.ties)}
    rows = []
    for name, value in given(model).items():
        if name in ("title", "mesh", "elements"):
            continue
        label = name
        for item in lists.get(name, [value]):
            rows.append([label, brief(item)[:100]])
            label = ""
    return shortened(Grid(["input", ""], rows))
