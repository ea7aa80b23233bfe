"""The browser code of a widget, as the one text that anywidget takes. Nothing is built, and nothing is fetched."""

import json
import re
from functools import cache
from pathlib import Path

FOLDER = Path(__file__).with_name("browser")
_IMPORT = re.compile(r'^import [^;]*? from "\./([\w/-]+\.js)";$', re.MULTILINE)
_NAMED_IMPORT = re.compile(r'^import (\{[^}]*\}) from "\./([\w/-]+\.js)";$', re.MULTILINE)
_EXPORT = re.compile(r"^export (?:async )?(?:function|class|const) (\w+)", re.MULTILINE)


@cache
def script(entry: str) -> str:
    """Return a module that carries the file `entry` and all that it imports, and loads them from memory."""
    sources: dict[str, str] = {}
    _gather(entry, sources)
    return f"{source('loader.js')}\nexport default widget({json.dumps(sources)}, {json.dumps(entry)});\n"


@cache
def plain_script(entry: str) -> str:
    """Return the same as an ordinary script that runs at once, for a page on a disk, where no module may be loaded.

    Each module becomes a function that returns its exports. Only named imports and exports are understood.
    """
    sources: dict[str, str] = {}
    _gather(entry, sources)
    pieces = ['"use strict";', "const modules = {};"]
    for name, text in sources.items():
        exports = ", ".join(_EXPORT.findall(text))
        body = _NAMED_IMPORT.sub(r'const \1 = modules["\2"];', text)
        body = re.sub(r"^export ", "", body, flags=re.MULTILINE)
        pieces.append(f'modules["{name}"] = (() => {{\n{body}return {{ {exports} }};\n}})();')
    return "\n".join(pieces) + "\n"


def source(name: str) -> str:
    return (FOLDER / name).read_text(encoding="utf-8")


def _gather(name: str, sources: dict[str, str]) -> None:
    """Add a module after those that it imports."""
    if name in sources:
        return
    folder = name[: name.rfind("/") + 1]
    text = source(name).replace(' from "./', f' from "./{folder}')  # so that all paths start at the same folder
    text = text.replace(' from "../', ' from "./')  # no module lies more than one folder deep
    for needed in _IMPORT.findall(text):
        _gather(needed, sources)
    sources[name] = text
