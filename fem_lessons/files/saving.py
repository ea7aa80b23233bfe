"""From a model to a model file."""

import json
import numbers
from pathlib import Path
from typing import Any

import numpy as np

from ..common.record import Record
from ..core import ModelError
from ..inputs.ends import Slope
from . import reading, replacing, schema, text


def save_model(model: Any, path: Any) -> None:
    target = text.path_of(path)
    content = _content(model)
    replacing.check(target, "model file", replacing.is_model)
    _check_loadable(content.encode("utf-8", errors="replace"), target)
    text.write(target, content)


def _check_loadable(data: bytes, target: Path) -> None:
    """Read the file back before it is written, so that every rule of `load` holds here too."""
    refusal = f"{target.name} was not written, as `load` would refuse it."
    if len(data) > reading.LARGEST_FILE:
        raise ModelError(
            f"{refusal} It would have {len(data) / 1e6:,.1f} MB, and the limit is {reading.LARGEST_FILE / 1e6:g} MB. "
            "Use a coarser model, or keep the mesh in a file of its own."
        )
    try:
        reading.model_in(data, target.parent)
    except ModelError as error:
        raise ModelError(f"{refusal} {error}") from None


def _content(model: Any) -> str:
    kind = next((word for word, kind in schema.KINDS.items() if type(model) is kind), None)
    if kind is None or model._symbolic:
        raise ModelError("Only a model of plain numbers, of one of the course's own kinds, can be saved.")
    given = model._given()
    if mesh := given.pop("mesh", None):
        given = {
            "nodes": mesh.nodes,
            "elements": mesh.elements,
            **({"groups": mesh.groups} if mesh.groups else {}),
        } | given
    first = {"format": schema.FORMAT, "kind": kind} | ({"title": given["title"]} if "title" in given else {})
    lists = {key: given.pop(key) for key in ("supports", "hinges", "masses", "loads") if key in given}
    return "".join(f"{key} = {_written(value, key, True)}\n" for key, value in (first | given | lists).items())


def _written(value: Any, key: str, top: bool = False) -> str:
    value = (
        value.tolist()
        if isinstance(value, np.ndarray | np.generic)
        else _entry(value)
        if isinstance(value, Record)
        else value
    )
    if isinstance(value, str):
        return json.dumps(value, ensure_ascii=False).replace("\x7f", "\\u007f")
    if isinstance(value, numbers.Real):
        return repr(int(value) if isinstance(value, numbers.Integral) else float(value))
    if isinstance(value, dict):
        pairs = [
            f"{name if name.isascii() and name.isidentifier() else _written(name, key)} = {_written(item, key)}"
            for name, item in value.items()
        ]
        return "{" + ", ".join(pairs) + "}"
    if not isinstance(value, list | tuple):
        raise ModelError(f"{key} holds a function, and a model file holds only numbers. Nothing was written.")
    items = [_written(item, key) for item in value]
    long = top and sum(map(len, items)) > 70 and items[0][0] in "[{"
    return "[\n" + "".join(f"    {item},\n" for item in items) + "]" if long else f"[{', '.join(items)}]"


def _entry(item: Record) -> dict[str, Any]:
    given = item._given()
    if isinstance(item, Slope):
        return {"slope": item.value}
    if "over" in given:
        given["from"], given["to"] = given.pop("over")
    if "p" in given:
        given["pressure"] = given.pop("p")
    if type(item) in schema.LOADS and not given.keys() & (sizes := schema.LOADS[type(item)][0]):
        given[sizes[0]] = 0
    word = next((word for word, kind in schema.SUPPORTS.items() if type(item) is kind), None)
    return given | {"type": word} if word else given
