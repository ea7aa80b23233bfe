"""A worked solution as a document to print."""

from html import escape
from pathlib import Path
from typing import Any

from ..common import checks
from ..common.record import brief
from ..core import ModelError
from ..files import replacing, results, text
from .pictures.sketches import sketch
from .portraits import portrait
from .render import html, latex
from .tables import extremes
from .vocabulary.views import Grid, Heading, Note, Page, View
from .vocabulary.working import shortened

_PAGE = """<!DOCTYPE html>
<!-- {mark} -->
<html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width">
<title>{title}</title>
<style>
@page {{ margin: 16mm }}
body {{ {card}; max-width: 720px; margin: auto; print-color-adjust: exact }}
h1 {{ font-size: 22px; margin: 16px 10px; overflow-wrap: anywhere }}
svg, tr {{ break-inside: avoid }}
body > div:not(:has(table)) {{ break-after: avoid }}
@media print {{ div {{ overflow: visible !important }} body {{ zoom: .88; max-width: none }} }}
</style></head>
<body>{body}</body></html>
"""


def save_result(result: Any, path: Any, rows: str) -> None:
    suffix = text.path_of(path).suffix.lower()
    if suffix == ".csv":
        results.write_csv(result, path, checks.option(rows, "rows", ["nodes", "elements"]))
    elif suffix == ".vtu":
        results.write_vtu(result, path)
    elif suffix in (".html", ".htm", ".tex"):
        replacing.check(text.path_of(path), "earlier report", replacing.is_report)
        write_report(result, text.path_of(path))
    else:
        raise ModelError(f"A result cannot be saved as {suffix!r}. End the name in .html, .tex, .csv or .vtu.")


def write_report(result: Any, path: Path) -> None:
    if path.suffix.lower() == ".tex":
        text.write(path, latex_document(_title(result), report(result)))
    else:
        text.write(path, html_document(_title(result), html.body([report(result)])))


def report(result: Any) -> Page:
    model = result.model
    items: list[View] = [
        Heading("The model"),
        sketch(model, title=""),
        *_data(model),
        result.steps(),
        Heading("Results"),
    ]
    untitled = type(result)(model.replace(title=""), result.u) if model.title else result  # the page has the title
    items += [portrait(untitled), *([extremes(result, "extremes")] if hasattr(result, "forces") else [])]
    signs = "x points right and y up. Anticlockwise moments and tension are positive. The units are those of the input."
    return Page([*items, Note(signs)])


def html_document(title: str, body: str, headed: bool = True, mark: str = "Written by fem-lessons") -> str:
    """Return one HTML file that needs no network, from a title in plain text and a body in HTML."""
    body = f"<h1>{escape(title)}</h1>" * headed + body
    return _PAGE.format(title=escape(title), card=html.CARD, body=body, mark=mark)


def latex_document(title: str, page: View) -> str:
    return f"% Written by fem-lessons\n{latex.PREAMBLE}\\begin{{document}}\n\\section*{{{latex.text(title)}}}\n\n{page.latex()}\n\\end{{document}}\n"


def _title(result: Any) -> str:
    return result.model.title or f"{type(result.model).__name__}: worked solution"


def _data(model: Any) -> list[View]:
    """Return the input, so that a reader can check what was solved."""
    given = {name: value for name, value in model._given().items() if name not in ("title", "mesh", "elements")}
    rows = []
    for name, value in given.items():
        listed = value if name in ("supports", "hinges", "masses", "loads") else [value]
        rows += [[name * (i == 0), brief(item)[:100]] for i, item in enumerate(listed)]
    return [shortened(Grid(["input", ""], rows))]
