"""How models, results and errors show themselves at the end of a cell or in a lab."""

from typing import Any

import numpy as np

from ..common.table import Table
from ..core import ConvergenceError, MechanismError, ModelError
from ..models.model import Model
from ..models.ode import Ode
from ..results.continuum import ContinuumResult
from ..results.members import MemberResult
from ..results.result import Result
from ..studies.convergence import Study
from .pictures.diagrams import diagrams
from .pictures.fields import field
from .pictures.histories import buckling_portrait, modes_portrait, response_portrait, run_portrait
from .pictures.mesh import mesh_portrait
from .pictures.sketches import deformed, sketch
from .round_off import RoundOff
from .steps.wording import by_kind
from .tables import tabulate
from .vocabulary.look import RED
from .vocabulary.numbers import decimal
from .vocabulary.views import Note, Page, View
from .vocabulary.working import table


def bundle(thing: object) -> object:
    """Return what Jupyter shows for a model, a result or a table."""
    return portrait(thing)._repr_mimebundle_(text=repr(thing))


def portrait(thing: Any) -> View:
    """Return the usual view of a model, a result or a table."""
    if isinstance(thing, Table):
        return tabulate(thing)
    if usual := by_kind(thing, _PORTRAITS):
        return usual(thing)
    if isinstance(thing, Model):
        return Note(repr(thing)) if thing._symbolic else sketch(thing)
    assert isinstance(thing, Result)
    if isinstance(thing, ContinuumResult):
        return field(thing)
    picture = diagrams(thing) if isinstance(thing, MemberResult) else deformed(thing)
    round_off = RoundOff(thing)
    displacements = round_off.table(thing.displacements)
    reactions = round_off.table(thing.reactions)
    if isinstance(thing.model, Ode):
        return Page([picture, *[tabulate(displacements)] * (thing.model._node_count <= 10)])
    if thing.model._node_count > 10:
        return Page([picture, tabulate(reactions)])
    columns = {**displacements, **{f"reaction {name}": values for name, values in reactions.items()}}
    return Page([picture, tabulate(Table("node", columns))])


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
        return [deformed(error.model, error.motion, units=units, title="It can move like this, by any amount"), message]
    if isinstance(error, ConvergenceError) and error.run is not None:
        return [message, run_portrait(error.run)] if len(error.run.factors) > 1 else [message]
    if line and not isinstance(error, ModelError):
        return [message, Note(f"In the line: {line}")]
    return [message]


_PORTRAITS = {
    "Study": _study,
    "Buckling": buckling_portrait,
    "Mesh": mesh_portrait,
    "Modes": modes_portrait,
    "Response": response_portrait,
    "NonlinearRun": run_portrait,
}
