"""Running a lecturer's notebook from top to bottom in a kernel of its own. The file is left as it is."""

import json
import os
import re
import tempfile
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path

import nbformat
from jupyter_client.kernelspec import KernelSpecManager
from jupyter_client.manager import AsyncKernelManager
from nbclient import NotebookClient
from nbclient.exceptions import CellExecutionError, CellTimeoutError, DeadKernelError

from ..core import MechanismError
from ..course.launch import JUPYTER_DATA
from ..live.lab import Lab
from ..practice.auditing import in_this_kernel
from ..practice.keeping.place import SWITCH

PATIENCE = 600  # seconds for one cell
_MARK = "fem-lessons check found:"
_LAST_CELL = """\
from fem_lessons.commands.trial_run import report_from_inside
report_from_inside(globals(), {seeds})
"""


@contextmanager
def scratch_folder() -> Iterator[Path]:
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as scratch:
        yield Path(scratch)


def trial_run(path: Path, seeds: int) -> list[str]:
    """Return the faults: the first cell that stops, or else those of its labs and of its own exercises."""
    try:
        notebook = nbformat.read(path, as_version=4)
    except Exception:  # nbformat has many ways to fail
        return ["It is no notebook, or is damaged. See whether JupyterLab opens it."]
    notebook.cells.append(nbformat.v4.new_code_cell(_LAST_CELL.format(seeds=seeds)))
    kernels = KernelSpecManager(kernel_dirs=[str(JUPYTER_DATA / "kernels")])  # ours, which runs on this Python
    manager = AsyncKernelManager(kernel_name="python3", kernel_spec_manager=kernels)
    client = NotebookClient(notebook, km=manager, timeout=PATIENCE, store_widget_state=False)
    client.extra_arguments = ["--HistoryManager.hist_file=:memory:", "--log-level=ERROR"]
    started: list[int] = []
    client.on_cell_execute = lambda cell, cell_index: started.append(cell_index)
    try:
        client.execute(cwd=str(path.resolve().parent), env=os.environ | {SWITCH: "off"}, cleanup_kc=True)
    except CellExecutionError as error:
        return [f"{_cell(notebook, started[-1])} stops with {error.ename}: {error.evalue}"]
    except CellTimeoutError:
        return [f"{_cell(notebook, started[-1])} takes more than {PATIENCE // 60} minutes."]
    except DeadKernelError:
        return [f"{_cell(notebook, started[-1])} ends the kernel."]
    printed = "".join(output.get("text", "") for output in notebook.cells[-1].outputs)
    return list(json.loads(printed.rpartition(_MARK)[2]))


def report_from_inside(variables: Mapping[str, object], seeds: int) -> None:
    """Print what no cell stops for. A lab shows its error in its box, and a mechanism may be its very point."""
    faults = in_this_kernel(seeds)
    for name, value in variables.items():
        error = value._error if isinstance(value, Lab) and not name.startswith("_") else None
        if error is not None and not isinstance(error, MechanismError):
            faults.append(f"The lab {name} starts with an error. {type(error).__name__}: {error}")
    print(_MARK + json.dumps(faults))


def _cell(notebook: nbformat.NotebookNode, index: int) -> str:
    first = re.sub(r"\s+", " ", notebook.cells[index].source.strip().partition("\n")[0])
    return f"Cell {index + 1}, which begins `{first[:60]}`,"
