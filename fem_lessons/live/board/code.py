"""A model, written as the Python that makes it."""

import numpy as np

from ...common.conventions import first_in
from ...common.record import Record, given
from ...models.model import Model, placed_items

WIDEST = 80  # letters; a longer list gets a line for each entry


def code_of(model: Model) -> str:
    kind = type(model).__name__
    classes = {type(item).__name__ for listed in placed_items(model).values() for item in listed}
    lines = [f"from fem_lessons import {', '.join(sorted({kind, *classes}))}", "", f"model = {kind}("]
    arguments = given(model)
    if first_in(None):  # pasted into this notebook, it would otherwise count from 1
        arguments["numbered_from"] = model.numbered_from
    for name in sorted(arguments, key=lambda name: name in placed_items(model)):
        value = arguments[name]
        line = f"    {name}={_written(value)},"
        if len(line) > WIDEST and isinstance(value, tuple | np.ndarray):
            lines += [f"    {name}=[", *(f"        {_written(entry)}," for entry in value), "    ],"]
        else:
            lines.append(line)
    return "\n".join([*lines, ")", ""])


def _written(value: object) -> str:
    if isinstance(value, str):
        return repr(value)
    if isinstance(value, Record):
        arguments = ", ".join(f"{name}={_written(entry)}" for name, entry in given(value).items())
        return f"{type(value).__name__}({arguments})"
    if isinstance(value, tuple) or np.ndim(np.asarray(value)):
        return f"[{', '.join(map(_written, value))}]"  # type: ignore[call-overload]
    return repr(float(np.asarray(value))).removesuffix(".0")
