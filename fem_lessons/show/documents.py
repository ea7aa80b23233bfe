"""Whole files of HTML and LaTeX, to print."""

from html import escape

from .render import html, latex
from .vocabulary.views import View

_PAGE = """<!DOCTYPE html>
<!-- {mark} -->
<html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width">
<title>{title}</title>
<style>
@page {{ margin: 16mm }}
body {{ {card}; max-width: 720px; margin: auto; print-color-adjust: exact }}
h1 {{ font-size: 22px; margin: 16px 10px; overflow-wrap: anywhere }}
svg, table, tr {{ break-inside: avoid }}
body > div:not(:has(table)), .fem-linked > div:not(:has(table)) {{ break-after: avoid }}
@media print {{ div {{ overflow: visible !important }} body {{ zoom: .88; max-width: none }} }}
</style></head>
<body>{body}</body></html>
"""


def html_document(title: str, body: str, headed: bool = True, mark: str = "Written by fem-lessons") -> str:
    """Return one HTML file that needs no network, from a title in plain text and a body in HTML."""
    if headed:
        body = f"<h1>{escape(title)}</h1>{body}"
    return _PAGE.format(title=escape(title), card=html.CARD, body=body, mark=mark)


def latex_document(title: str, page: View) -> str:
    return (
        "% Written by fem-lessons\n"
        f"{latex.PREAMBLE}\\begin{{document}}\n"
        f"\\section*{{{latex.text(title)}}}\n\n"
        f"{page.latex()}\n"
        "\\end{document}\n"
    )
