"""How models, results and errors show themselves at the end of a cell or in a lab."""

from functools import singledispatch

import numpy as np

from ..common.table import Table
from ..core import ConvergenceError, MechanismError, ModelError
from ..meshing.axis import Axis
from ..meshing.mesh import Mesh
from ..models.model import Model
from ..results.buckling import Buckling
from ..results.conduction import MeshConductionResult
from ..results.continuum import ContinuumResult
from ..results.frames import NetworkResult
from ..results.heat import LineHeatResult
from ..results.members import MemberResult
from ..results.modes import Modes
from ..results.nonlinear import NonlinearRun
from ..results.ode import OdeResult
from ..results.plate import PlateResult
from ..results.response import Response
from ..results.result import Result
from ..results.space import SpaceFrameResult
from ..results.transient import Transient
from ..studies.condensation import Condensation
from ..studies.convergence import Study
from ..studies.imposing import Imposed
from .conduction_portraits import line_portrait, mesh_result_portrait, transient_portrait
from .histories import buckling_portrait, modes_portrait, response_portrait, run_portrait
from .pictures.diagrams import diagrams
from .pictures.fields import field
from .pictures.mesh import mesh_portrait
from .pictures.scene import has_picture
from .pictures.sketches import deformed, sketch
from .round_off import RoundOff
from .tables import tabulate
from .vocabulary.look import INK, RED
from .vocabulary.numbers import decimal
from .vocabulary.views import Label, Note, Page, Panel, View
from .vocabulary.working import table

MOST_NUMBERED = 30  # nodes of a mechanism
MOST_LISTED = 10  # nodes, whose displacements are listed under a picture


def bundle(thing: object) -> object:
    """Return what Jupyter shows for a model, a result or a table."""
    return portrait(thing)._repr_mimebundle_(text=repr(thing))


@singledispatch
def portrait(thing: object) -> View:
    """Return the usual view of a model, a result or a table. What has none is shown in words."""
    return Note(repr(thing))


portrait.register(Table, tabulate)
portrait.register(Mesh, mesh_portrait)
portrait.register(ContinuumResult, field)
portrait.register(Modes, modes_portrait)
portrait.register(Buckling, buckling_portrait)
portrait.register(Response, response_portrait)
portrait.register(NonlinearRun, run_portrait)
portrait.register(LineHeatResult, line_portrait)
portrait.register(MeshConductionResult, mesh_result_portrait)
portrait.register(Transient, transient_portrait)


@portrait.register
def _model(model: Model) -> View:
    if model.in_symbols or not has_picture(model):
        return Note(repr(model))
    return sketch(model)


@portrait.register
def _result(result: Result) -> View:
    round_off = RoundOff(result)
    displacements = round_off.table(result.displacements)
    reactions = round_off.table(result.reactions)
    pictures = _pictures(result)
    geometry = result.problem.geometry
    by_ties = round_off.table(result.tie_forces) if result.model.ties else {}
    if pictures and geometry.node_count > MOST_LISTED:
        of_ties = [Note("Forces of the ties"), tabulate(by_ties)] if isinstance(by_ties, Table) else []
        return Page([*pictures, tabulate(reactions), *of_ties])
    columns = {**displacements, **{f"reaction {name}": values for name, values in reactions.items()}}
    columns |= {f"tie {name}": values for name, values in by_ties.items()}
    return Page([*pictures, tabulate(Table("node", columns, first=geometry.first))])


@portrait.register
def _worked(study: Imposed | Condensation) -> View:
    return study.steps()


@portrait.register
def _plate_result(result: PlateResult) -> View:
    return deformed(result) / (field(result, "mxx", height=300) | field(result, "myy", height=300))


@portrait.register
def _ode_result(result: OdeResult) -> View:
    views = _pictures(result)
    if result.problem.geometry.node_count <= MOST_LISTED:
        views.append(tabulate(RoundOff(result).table(result.displacements)))
    return Page(views)


def _pictures(result: Result) -> list[View]:
    """Return the picture of a result, or none if its model has none."""
    if not has_picture(result.model):
        return []
    along_x = isinstance(result.problem.geometry, Axis)
    if isinstance(result, MemberResult) and (along_x or isinstance(result, NetworkResult | SpaceFrameResult)):
        return [diagrams(result)]
    return [deformed(result)]


@portrait.register
def _study(study: Study) -> View:
    rates = ["" if np.isnan(rate) else f"{round(rate, 2) + 0.0:.2f}".replace("-", "−") for rate in study.rates]
    columns = {"parts": study.parts, "unknowns": study.unknowns, "value": study.values}
    columns = {name: values for name, values in columns.items() if name != "unknowns" or values.any()}
    grid = table(columns | {"rate": [""] * (len(study.parts) - len(rates)) + rates})
    if study.exact is not None:
        return grid
    settles = np.isfinite(study.extrapolated)
    return Page(
        [grid, Note(f"Extrapolated: {decimal(study.extrapolated)}" if settles else "These values do not settle.")]
    )


def explain(error: Exception, units: str = "", line: str = "") -> list[View]:
    """Return an error as a lab shows it: one of Python's with the `line` that caused it, and a mechanism in motion."""
    message = Note(str(error) if isinstance(error, ModelError) else f"{type(error).__name__}: {error}", colour=RED)
    if isinstance(error, MechanismError) and error.motion is not None:
        if not isinstance(error.model, Model) or not has_picture(error.model):
            return [message]
        moving = deformed(error.model, error.motion, units=units, title="It can move like this, by any amount")
        return [_with_node_numbers(moving, error.model), message]
    if isinstance(error, ConvergenceError) and isinstance(error.run, NonlinearRun):
        return [message, run_portrait(error.run)] if len(error.run.factors) > 1 else [message]
    if line and not isinstance(error, ModelError):
        return [message, Note(f"In the line: {line}")]
    return [message]


def _with_node_numbers(picture: Panel, model: Model) -> Panel:
    """Number the nodes, since a mechanism's message names them."""
    geometry = model.problem.geometry
    if picture.spots is None or geometry.node_count > MOST_NUMBERED:
        return picture
    spots = picture.spots()
    written = {mark.text for mark in picture.marks if isinstance(mark, Label)}
    labels = []
    for number in range(geometry.first, geometry.first + geometry.node_count):
        spot = spots.get(f"node {number}")
        if spot is not None and str(number) not in written:
            labels.append(Label(spot.x, spot.y, str(number), INK, (1, -1), spot.offset, size=12))
    return picture.adding(labels)
