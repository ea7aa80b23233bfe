"""`fem-lessons solve` and `fem-lessons report`."""

import json
import os
import re
import sys
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from ..core import MechanismError, ModelError
from ..course import Refusal
from ..files import replacing, results, text
from ..files.reading import load

_NUMBER = re.compile(r"−?[\d.]+(?:×10\S+?(?=[,\s]|$))?")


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
def solve(file: str, as_json: bool, modes: int | None, buckling: int | None, csv: str | None, vtu: str | None) -> None:
    model = load(file)
    for option, count, method in ("--modes", modes, "modes"), ("--buckling", buckling, "buckle"):
        if count is not None and not hasattr(model, method):
            raise ModelError(
                f"{option} is not for this kind of model. Buckling needs a truss or a frame, and modes a mass."
            )
    extras = {} if modes is None else {"omega": model.modes(modes).omega.tolist()}
    extras |= {} if buckling is None else {"buckling": model.buckle(buckling).factors.tolist()}
    try:
        result = model.solve()
    except MechanismError:
        if modes is None or model.loads or model._constraints.known.any() or not model.modes(1).omega[0] == 0:
            raise
        result = model._snapshot(0 * model.F)  # a free body without loads stays at rest, and still has its modes
    _check_distinct(file, csv, vtu)
    if vtu is not None:
        results.check_vtu(result, vtu)  # so that a refusal leaves both files as they were
    if csv is not None:
        results.write_csv(result, csv, "nodes")
    if vtu is not None:
        results.write_vtu(result, vtu)
    print(json.dumps(results.as_data(result) | extras) if as_json else _tables(result, extras))


@refusing()
def report(file: str, output: str | None, latex: bool, overwrite: bool) -> None:
    from ..show.report import write_report

    path = text.path_of(output) if output else text.path_of(file).with_suffix(".tex" if latex else ".html")
    if path.suffix.lower() not in ((".tex",) if latex else (".html", ".htm", ".tex")):
        raise ModelError(f"A report's name ends in .html, or in .tex for LaTeX, and {path.name} does not.")
    result = load(file).solve()
    _check_distinct(file, str(path))
    if not overwrite:
        replacing.check(path, "earlier report", replacing.is_report, "add --overwrite")
    write_report(result, path)
    print(f"Wrote {path}")


def _check_distinct(file: str, *outputs: str | None) -> None:
    paths = [text.path_of(output) for output in outputs if output is not None]
    for path in paths:
        if os.path.exists(path) and path.samefile(text.path_of(file)):
            raise ModelError(f"{path} is the model file itself. Choose another name for the results.")
    if len({os.path.realpath(path) for path in paths}) < len(paths):
        raise ModelError(f"--csv and --vtu both name {paths[0]}. Give each a file of its own.")


def _tables(result: Any, extras: dict[str, list[float]]) -> str:
    from ..show.tables import extremes, tabulate
    from ..show.vocabulary.numbers import decimal

    parts = ["".join(c if c.isprintable() else " " for c in result.model.title)]
    for name in "displacements", "reactions", "forces", "stresses":
        if hasattr(result, name):
            parts.append(f"{name.capitalize()}\n{tabulate(getattr(result, name), whole=True)!r}")
    if hasattr(result, "forces"):
        parts.append(f"Extremes\n{extremes(result)!r}")
    parts.append(f"Strain energy: {decimal(result.strain_energy)}")
    for key, name in ("omega", "Angular frequencies"), ("buckling", "Buckling factors"):
        if key in extras:
            parts.append(f"{name}: {', '.join(map(decimal, extras[key])) or 'none, so it does not buckle'}")
    return "\n\n".join(filter(None, [parts[0], *(_NUMBER.sub(_in_ascii, part) for part in parts[1:])]))


def _in_ascii(number: re.Match[str]) -> str:
    """Return a number as any console shows it and any program reads it, in the same width."""
    return number[0].replace("×10", "e").translate(str.maketrans("−⁰¹²³⁴⁵⁶⁷⁸⁹⁻", "-0123456789-")).rjust(len(number[0]))
