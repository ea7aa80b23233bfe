"""The browser code of a widget, as the one text that anywidget takes. Nothing is built, and nothing is fetched."""

import json
import re
from functools import cache
from pathlib import Path

FOLDER = Path(__file__).with_name("browser")
_IMPORT = re.compile(r'^import [^;]*? from "\./([\w/-]+\.js)";$', re.MULTILINE)


@cache
def script(entry: str) -> str:
    """Return a module that carries the file `entry` and all that it imports, and loads them from memory."""
    sources: dict[str, str] = {}
    _gather(entry, sources)
    return f"{source('loader.js')}\nexport default widget({json.dumps(sources)}, {json.dumps(entry)});\n"


def source(name: str) -> str:
    return (FOLDER / name).read_text(encoding="utf-8")


def _gather(name: str, sources: dict[str, str]) -> None:
    """Add a module after those that it imports."""
    if name in sources:
        return
    folder = name[: name.rfind("/") + 1]
    text = source(name).replace(' from "./', f' from "./{folder}')  # so that all paths start at the same folder
    for needed in _IMPORT.findall(text):
        _gather(needed, sources)
    sources[name] = text
