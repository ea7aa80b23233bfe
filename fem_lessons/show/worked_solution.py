"""What a report holds: the model, its input, the working and the results."""

import textwrap
from functools import singledispatch

from ..common.record import brief, given
from ..models.model import Model, placed_items
from ..results.beam import BeamResult
from ..results.frames import FrameResult, NetworkResult
from ..results.heat import HeatResult
from ..results.plate import PlateResult
from ..results.result import ForcesResult, Result
from ..results.seepage import SeepageResult
from ..results.space import SpaceFrameResult, SpaceTrussResult
from ..results.torsion import TorsionResult
from .pictures import frame_diagrams, frame_measures
from .pictures.diagrams import QUANTITIES, usual_quantities
from .pictures.sketches import deformed, measured_sketch
from .pictures.space_diagrams import SpaceResult, for_report
from .portraits import portrait
from .round_off import RoundOff
from .tables import extremes, tabulate
from .vocabulary.views import Grid, Heading, Note, Page, View
from .vocabulary.working import shortened

MOST_MEMBERS = 15  # of a structure whose diagrams carry every value
_AXES = "x points right and y up. Loads, reactions and displacements are positive along them, or anticlockwise."
_UNITS = "The units are those of the input."


def worked_solution(result: Result) -> Page:
    model = result.model
    items: list[View] = [
        Heading("The model"),
        measured_sketch(model),
        _input(model),
        result.steps(),
        Heading("Results"),
        *_results(_untitled(result)),
    ]
    if isinstance(result, SpaceResult):
        items += for_report(result)
    if isinstance(result, ForcesResult):
        items.append(extremes(result, "extremes"))
    return Page([*items, Note(signs(result))])


def _results(result: Result) -> list[View]:
    if not isinstance(result, NetworkResult) or isinstance(result, SpaceResult):
        return [portrait(result)]
    if result.problem.geometry.element_count > MOST_MEMBERS:
        return [portrait(result), frame_measures.reactions(result)]
    round_off = RoundOff(result)
    return [
        deformed(result),
        tabulate(round_off.table(result.displacements)),
        frame_measures.reactions(result),
        tabulate(round_off.table(result.reactions)),
        *(frame_diagrams.in_full(result, name, *QUANTITIES[name]) for name in usual_quantities(result)),
    ]


@singledispatch
def signs(result: Result) -> str:
    """Return the note on signs and units that closes the report."""
    return f"{_AXES} Tension is positive. {_UNITS}"


@signs.register
def _(result: BeamResult) -> str:
    return f"{_AXES} The bending moment M is positive where it sags the beam, and V = dM/dx. {_UNITS}"


@signs.register
def _(result: FrameResult) -> str:
    return (
        f"{_AXES} N, V and M act inside a member, along which x′ runs from its first node to its second. N is positive "
        "in tension. M is positive where it stretches the side on your right as you walk along x′, which is sagging in "
        f"a beam that runs to the right. V = dM/dx′. {_UNITS}"
    )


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
            for line in textwrap.wrap(brief(item), 80, max_lines=4, placeholder=" …"):
                rows.append([label, line])
                label = ""
    return shortened(Grid(["input", ""], rows))
