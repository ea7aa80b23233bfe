"""Saving a result: as a report to print, or for another program."""

from pathlib import Path

from ..common import checks
from ..core import ModelError
from ..files import replacing, results, text
from ..results.result import Result
from .documents import html_document, latex_document
from .render import html
from .worked_solution import worked_solution


def save_result(result: Result, name: text.FileName, rows: str) -> None:
    path = text.path_of(name)
    suffix = path.suffix.lower()
    if suffix == ".csv":
        results.write_csv(result, path, checks.option(rows, "rows", ["nodes", "elements"]))
    elif suffix == ".vtu":
        results.write_vtu(result, path)
    elif suffix in (".html", ".htm", ".tex"):
        replacing.check(path, "earlier report", replacing.is_report)
        write_report(result, path)
    else:
        raise ModelError(f"A result cannot be saved as {suffix!r}. End the name in .html, .tex, .csv or .vtu.")


def write_report(result: Result, path: Path) -> None:
    title = result.model.title or f"{type(result.model).__name__}: worked solution"
    page = worked_solution(result)
    if path.suffix.lower() == ".tex":
        text.write(path, latex_document(title, page))
    else:
        text.write(path, html_document(title, html.body([page])))
