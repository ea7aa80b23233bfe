"""`fem-lessons solve` and `fem-lessons report`."""

import json
import os
import re
import sys
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Protocol, runtime_checkable

import numpy as np

from ..analyses.conduction import ConductionProblem
from ..analyses.solution import Solution
from ..common.conventions import USUAL, Conventions, moments_on
from ..common.table import Table
from ..core import MechanismError, ModelError
from ..course import Refusal
from ..files import course_conventions, course_file, replacing, results, text
from ..files.contents import contents_of, heading
from ..files.reading import load
from ..models.frame import Frame
from ..models.heat import Heat
from ..models.model import Model
from ..models.structure import Structure
from ..results.buckling import Buckling
from ..results.conduction import ConductionResult
from ..results.result import ForcesResult, Result

_NUMBER = re.compile(r"−?[\d.]+(?:×10\S+?(?=[,\s]|$))?")
_ASCII = str.maketrans("−⁰¹²³⁴⁵⁶⁷⁸⁹⁻", "-0123456789-")


@runtime_checkable
class Buckles(Protocol):
    def buckle(self, count: int) -> Buckling[Result]: ...


@contextmanager
def refusing() -> Iterator[None]:
    """Turn the solver's errors into refusals, and its warnings into plain lines on standard error."""
    with warnings.catch_warnings(record=True) as caught:
        try:
            yield
        except ModelError as error:
            raise Refusal(str(error)) from None
        except MemoryError:
            raise Refusal("This model needs more memory than there is. Use fewer elements.") from None
    for message in dict.fromkeys(str(warning.message) for warning in caught):
        print(f"fem-lessons: note: {message}", file=sys.stderr)


@refusing()
def solve(
    file: str,
    as_json: bool,
    modes: int | None,
    buckling: int | None,
    csv: str | None,
    vtu: str | None,
    second_order: bool = False,
) -> None:
    model = _loaded(file)
    if second_order and not isinstance(model, Frame):
        raise ModelError('--second-order is for a model of kind = "frame". Leave it out, or give the model as a frame.')
    extras = _eigenvalues(model, modes, buckling)
    try:
        result = model.solve_second_order() if second_order and isinstance(model, Frame) else model.solve()
    except MechanismError:
        if modes is None or not _rests_freely(model, extras["omega"]):
            raise
        at_rest = np.zeros(model.problem.numbering.size)
        result = model.result_of(Solution(model.problem, at_rest, static=False))
    _check_distinct(file, csv, vtu)
    if vtu is not None:
        results.check_vtu(result, vtu)  # so that a refusal leaves both files as they were
    if csv is not None:
        results.write_csv(result, csv, "nodes")
    if vtu is not None:
        results.write_vtu(result, vtu)
    analysis = "Second-order analysis: equilibrium on the deflected members" if second_order else ""
    print(json.dumps(results.as_data(result) | extras) if as_json else _tables(result, extras, analysis))


@refusing()
def solve_through_time(
    file: str,
    as_json: bool,
    csv: str | None,
    vtu: str | None,
    *,
    dt: float,
    steps: int,
    T0: float,
    theta: float = 1,
    capacity: str = "consistent",
) -> None:
    """Print the last state of a heat model's run. The JSON and the CSV file hold every time."""
    model = _loaded(file)
    if not isinstance(model, Heat):
        raise ModelError('--dt, --steps and --T0 are for a model of kind = "heat". Leave them out.')
    if model.rho is None or model.c is None:
        raise ModelError("A run through time needs the density rho and the specific heat c. Add them to the file.")
    run = model.transient(dt, steps, T0=T0, theta=theta, capacity=capacity)
    if not run.stable:
        fault = f"This run is unstable: with --theta {theta:g} the longest stable step is {run.critical_dt:.5g}."
        fault += " Use a shorter --dt, or a --theta from 0.5 to 1."
        if not np.isfinite(run.T).all():
            raise ModelError(fault)
        warnings.warn(fault, stacklevel=1)
    last = run.at(-1)
    _check_distinct(file, csv, vtu)
    if vtu is not None:
        results.check_vtu(last, vtu)
    if csv is not None:
        results.write_history(run, csv)
    if vtu is not None:
        results.write_vtu(last, vtu)
    if as_json:
        print(json.dumps(results.as_data(last) | {"history": results.history_as_data(run)}))
    else:
        print(_tables(last, {}, f"At t = {run.t[-1]:g}, the end of step {steps}"))


@refusing()
def report(file: str, output: str | None, latex: bool, overwrite: bool) -> None:
    from ..show.report import write_report

    path = text.path_of(output) if output else text.path_of(file).with_suffix(".tex" if latex else ".html")
    if path.suffix.lower() not in ((".tex",) if latex else (".html", ".htm", ".tex")):
        raise ModelError(f"A report's name ends in .html, or in .tex for LaTeX, and {path.name} does not.")
    result = _loaded(file).solve()
    _check_distinct(file, str(path))
    if not overwrite:
        replacing.check(path, "earlier report", replacing.is_report, "add --overwrite")
    side = _conventions_for(file).moments
    with moments_on(None if side == USUAL else side):
        write_report(result, path)
    print(f"Wrote {path}")


def _conventions_for(file: str) -> Conventions:
    """Return those of the course in which a model file lies, or else of the one in which the command runs."""
    return course_conventions.of(course_file.find(text.path_of(file).parent) or course_file.current())


def _loaded(file: str) -> Model:
    """A model file means the same in every folder, so a course cannot change its numbers."""
    model: Model = load(file)
    if _conventions_for(file).numbered_from and not model.numbered_from:
        warnings.warn(
            f"This course counts from 1, but {file} counts from 0, as it has no numbered_from = 1.", stacklevel=1
        )
    return model


def _eigenvalues(model: Model, modes: int | None, buckling: int | None) -> dict[str, list[float]]:
    """Return the frequencies and the buckling factors that were asked for."""
    unfit = "is not for this kind of model. Buckling needs a truss or a frame, and modes a mass."
    if isinstance(model.problem, ConductionProblem):
        unfit = f"is for a structure, and this is a {type(model).__name__.lower()} model. Leave it out."
    if isinstance(model, Heat):
        unfit += " For a run through time give --dt, --steps and --T0."
    if modes is not None and not isinstance(model, Structure):
        raise ModelError(f"--modes {unfit}")
    if buckling is not None and not isinstance(model, Buckles):
        raise ModelError(f"--buckling {unfit}")
    found = {}
    if modes is not None and isinstance(model, Structure):
        found["omega"] = model.modes(modes).omega.tolist()
    if buckling is not None and isinstance(model, Buckles):
        found["buckling"] = model.buckle(buckling).factors.tolist()
    return found


def _rests_freely(model: Model, omega: list[float]) -> bool:
    """Tell whether this is a free body without loads, which stays at rest and still has its modes."""
    is_driven = bool(model.loads) or model.problem.constraints.known.any()
    return not is_driven and omega[0] == 0


def _check_distinct(file: str, *outputs: str | None) -> None:
    paths = [text.path_of(output) for output in outputs if output is not None]
    for path in paths:
        if os.path.exists(path) and path.samefile(text.path_of(file)):
            raise ModelError(f"{path} is the model file itself. Choose another name for the results.")
    if len({os.path.realpath(path) for path in paths}) < len(paths):
        raise ModelError(f"--csv and --vtu both name {paths[0]}. Give each a file of its own.")


def _tables(result: Result, extras: dict[str, list[float]], when: str = "") -> str:
    from ..show.round_off import RoundOff
    from ..show.tables import extremes, tabulate
    from ..show.vocabulary.numbers import decimal

    contents = contents_of(result)
    parts = [when] if when else []
    round_off = RoundOff(result)
    for name, table in contents.printed().items():
        cleaned = _with_flux_like_flow(round_off.table(table))
        parts.append(f"{name}\n{tabulate(cleaned, whole=True)!r}")
    if isinstance(result, ConductionResult) and contents.balance():
        parts.append(_balance(result))
    if isinstance(result, ForcesResult):
        parts.append(f"Extremes\n{extremes(result)!r}")
    for name, total in contents.totals().items():
        parts.append(f"{heading(name)}: {decimal(total)}")
    for key, name in ("omega", "Angular frequencies"), ("buckling", "Buckling factors"):
        if key in extras:
            values = ", ".join(map(decimal, extras[key]))
            parts.append(f"{name}: {values or 'none, so it does not buckle'}")
    tables = _NUMBER.sub(_in_ascii, "\n\n".join(parts))
    title = "".join(letter if letter.isprintable() else " " for letter in result.model.title)
    return f"{title}\n\n{tables}" if title else tables


def _with_flux_like_flow(table: Table) -> Table:
    """Along a line the flux is the flow over the area, so it is round-off where the flow was."""
    if "flow" not in table or "flux" not in table:
        return table
    flux = np.where(table["flow"] == 0, 0.0, table["flux"])
    return Table(table.noun, {**table, "flux": flux}, table.rows, table.first)


def _balance(result: ConductionResult) -> str:
    from ..show.round_off import RoundOff
    from ..show.vocabulary.numbers import cleaned
    from ..show.vocabulary.working import table

    names = [str(share.condition) for share in result.problem.shares]
    flows = np.array([*result.balance, sum(result.balance)])
    flows = cleaned(RoundOff(result).cleaned("flow", flows))
    grid = table({"condition": [*names, "sum"], result.problem.quantities.flow: flows})
    return f"Balance, with what enters counted as positive\n{grid!r}"


def _in_ascii(number: re.Match[str]) -> str:
    """Return a number as any console shows it and any program reads it, in the same width."""
    plain = number[0].replace("×10", "e").translate(_ASCII)
    return plain.rjust(len(number[0]))
