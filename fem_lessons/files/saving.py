"""From a model to a model file."""

import json
import numbers
from collections.abc import Mapping, Sequence
from pathlib import Path

import numpy as np

from ..common.record import Record, given
from ..core import ModelError
from ..inputs.ends import Slope
from ..inputs.thermal import Temperatures
from ..meshing.mesh import Mesh
from ..models.model import Model
from . import reading, replacing, schema, text

_WIDEST_LIST = 70  # letters; a longer list of lists or tables gets a line for each


def save_model(model: Model, path: text.FileName) -> None:
    target = text.path_of(path)
    content = "".join(_line(key, value) for key, value in _keys(model).items())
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


def _keys(model: Model) -> dict[str, object]:
    """Return the keys of a model's file in order: what it is, its geometry and properties, and then its lists."""
    kind = _word_for(model, schema.KINDS)
    if kind is None or model.in_symbols:
        raise ModelError("Only a model of plain numbers, of one of the course's own kinds, can be saved.")
    arguments = given(model)
    keys: dict[str, object] = {"format": schema.FORMAT, "kind": kind}
    keys |= _taken_from(arguments, ["title", "numbered_from"])
    mesh = arguments.pop("mesh", None)
    if isinstance(mesh, Mesh):
        keys |= {"nodes": mesh.nodes, "elements": mesh.elements}
        if mesh.groups:
            keys["groups"] = mesh.groups
    lists = _taken_from(arguments, schema.LISTS)
    return keys | arguments | lists


def _taken_from(arguments: dict[str, object], keys: Sequence[str]) -> dict[str, object]:
    return {key: arguments.pop(key) for key in keys if key in arguments}


def _word_for(record: Record, words: Mapping[str, type[Record]]) -> str | None:
    for word, kind in words.items():
        if type(record) is kind:
            return word
    return None


def _line(key: str, value: object) -> str:
    value = _plain(value)
    if not isinstance(value, list | tuple):
        return f"{key} = {_written(value, key)}\n"
    if key in schema.LISTS:
        items = [_written_entry(item, f"{key}[{i}]") for i, item in enumerate(value)]
    else:
        items = [_written(item, key) for item in value]
    if sum(map(len, items)) > _WIDEST_LIST and items[0].startswith(("[", "{")):
        rows = "".join(f"    {item},\n" for item in items)
        return f"{key} = [\n{rows}]\n"
    return f"{key} = [{', '.join(items)}]\n"


def _written_entry(item: Record, where: str) -> str:
    pairs = [f"{key} = {_written(value, f'{key} in {where}')}" for key, value in _entry(item).items()]
    return "{" + ", ".join(pairs) + "}"


def _written(value: object, key: str) -> str:
    """Return a value in TOML. A message names the `key` that holds it."""
    value = _plain(value)
    if isinstance(value, str):
        return json.dumps(value, ensure_ascii=False).replace("\x7f", "\\u007f")
    if isinstance(value, numbers.Integral):
        return repr(int(value))
    if isinstance(value, numbers.Real):
        return repr(float(value))
    if isinstance(value, dict):
        pairs = [f"{_name(str(name))} = {_written(item, key)}" for name, item in value.items()]
        return "{" + ", ".join(pairs) + "}"
    if isinstance(value, list | tuple):
        items = [_written(item, key) for item in value]
        return "[" + ", ".join(items) + "]"
    if isinstance(value, Temperatures):
        raise ModelError(
            f"{key} holds a heat result, and a model file holds only numbers. Nothing was written. "
            "Save the Heat model and the structure without this load, and join them in Python."
        )
    raise ModelError(f"{key} holds a function, and a model file holds only numbers. Nothing was written.")


def _name(name: str) -> str:
    if name.isascii() and name.isidentifier():
        return name
    return _written(name, name)


def _plain(value: object) -> object:
    if isinstance(value, np.ndarray | np.generic):
        return value.tolist()
    if isinstance(value, Record):
        return _entry(value)
    return value


def _entry(item: Record) -> dict[str, object]:
    """Return a support, a load or the like with the keys that a file gives it."""
    if isinstance(item, Slope):
        return {"slope": item.value}
    entry = given(item)
    over = entry.pop("over", None)
    if isinstance(over, tuple | np.ndarray):
        entry["from"], entry["to"] = over
    if "p" in entry:
        entry["pressure"] = entry.pop("p")
    if type(item) in schema.LOADS:
        sizes = schema.LOADS[type(item)].sizes
        if entry.keys().isdisjoint(sizes):
            entry[sizes[0]] = 0  # only its size tells the kind of a load
    word = _word_for(item, schema.SUPPORTS | schema.TIES)
    if word is not None:
        entry["type"] = word
    return entry
