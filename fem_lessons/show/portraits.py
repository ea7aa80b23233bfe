"""How models, results and errors show themselves at the end of a cell or in a lab."""

from typing import Any

import numpy as np

from ..core.errors import ConvergenceError, MechanismError, ModelError
from ..models.convergence import Study
from ..models.member_result import MemberResult
from ..models.model import Model
from ..models.ode import Ode
from ..models.result import Result
from ..models.table import Table
from .diagrams import diagrams
from .formulas import by_kind
from .histories import modes_portrait, response_portrait, run_portrait
from .look import RED
from .numbers import cleaned, decimal
from .sketches import deformed, sketch
from .views import Grid, Note, Page, View
from .working import MOST_ROWS, shortened, table


def portrait(thing: Any) -> View:
    """Return the usual view of a model, a result or a table."""
    if isinstance(thing, Table):
        return tabulate(thing)
    if usual := by_kind(thing, _PORTRAITS):
        return usual(thing)
    if isinstance(thing, Model):
        return Note(repr(thing)) if thing._symbolic else sketch(thing)
    assert isinstance(thing, Result)
    picture = diagrams(thing) if isinstance(thing, MemberResult) else deformed(thing)
    if isinstance(thing.model, Ode):
        return Page([picture, *[tabulate(thing.displacements)] * (thing.model._node_count <= 10)])
    if thing.model._node_count > 10:
        return Page([picture, tabulate(thing.reactions)])
    columns = {**thing.displacements, **{f"reaction {name}": values for name, values in thing.reactions.items()}}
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


def tabulate(results: Table, whole: bool = False) -> Grid:
    rows = results._rows
    if len(rows) > MOST_ROWS and not whole:
        rows = np.r_[rows[:MOST_ROWS], rows[-MOST_ROWS:]]  # enough to cut the middle out of
    columns: dict[str, Any] = {results._noun: [str(row) for row in rows]}
    for name, values in results.items():
        values = cleaned(values)[rows]
        columns |= (
            {name: values} if values.ndim == 1 else {f"{name} at start": values[:, 0], f"{name} at end": values[:, 1]}
        )
    return table(columns) if whole else shortened(table(columns))


def explain(error: Exception) -> list[View]:
    """Return an error as a lab shows it. A mechanism is drawn in motion."""
    message = Note(str(error) if isinstance(error, ModelError) else f"{type(error).__name__}: {error}", colour=RED)
    if isinstance(error, MechanismError) and error.motion is not None:
        return [deformed(error.model, error.motion, title="It can move like this, by any amount"), message]
    if isinstance(error, ConvergenceError) and error.run is not None:
        return [message, run_portrait(error.run)] if len(error.run.factors) > 1 else [message]
    return [message]


_PORTRAITS = {"Study": _study, "Modes": modes_portrait, "Response": response_portrait, "NonlinearRun": run_portrait}
