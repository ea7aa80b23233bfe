"""Running a lesson in a real kernel, and asking that kernel a question afterwards."""

import json
import os
from collections.abc import Callable
from pathlib import Path
from typing import Any

import nbformat
from nbclient import NotebookClient
from nbformat.v4 import new_code_cell, new_notebook

from tools.refresh import METADATA, NOTEBOOKS

ONE_PLOT = "from fem_lessons import line, plot\nplot(line([0, 1], [0, 1]))"  # the least that a lesson can do


def cells_of(lesson: Path) -> list[Any]:
    return nbformat.read(lesson, as_version=4).cells


def code(source: str) -> Any:
    """Return a code cell that can import the benchmarks, wherever its kernel starts."""
    return new_code_cell(f"import sys\nsys.path.append({str(NOTEBOOKS.parent)!r})\n{source}")


def notebook_of(cells: list[Any]) -> Any:
    return new_notebook(cells=cells, metadata=nbformat.from_dict(METADATA))


def run(cells: list[Any]) -> Any:
    """Start a kernel, run the cells, stop it, and return the notebook with its outputs."""
    client = NotebookClient(notebook_of(cells), kernel_name="python3", store_widget_state=False)
    return client.execute(env=os.environ | {"FEM_LESSONS_RECORD": "off"})


def ask(cells: list[Any], module: str, question: Callable[[dict[str, Any]], Any]) -> Any:
    """Run the cells, then a function of a benchmark's module on the kernel's variables. It must return plain data."""
    name = question.__name__
    last = code(f"import json\nfrom benchmarks.{module} import {name}\nprint(json.dumps({name}(globals())))")
    outputs = run([*cells, last]).cells[-1].outputs
    return json.loads("".join(output.text for output in outputs if output.get("name") == "stdout").splitlines()[-1])
