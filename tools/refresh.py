"""Run lessons and store their outputs: `python start.py refresh 02 05`, or all with no argument.

A lab keeps its still image and loses its widget, whose id differs in every run and means nothing without its kernel.
"""

import os
import sys
from pathlib import Path
from typing import Any

import nbformat
from nbclient import NotebookClient

from fem_lessons.practice.keeping.place import SWITCH

NOTEBOOKS = Path(__file__).resolve().parent.parent / "notebooks"
METADATA = {
    "kernelspec": {"display_name": "Python 3 (ipykernel)", "language": "python", "name": "python3"},
    "language_info": {"name": "python", "pygments_lexer": "ipython3"},
}


def lessons(prefixes: list[str]) -> list[Path]:
    paths = [path for prefix in prefixes or [""] for path in sorted(NOTEBOOKS.glob(f"{prefix}*.ipynb"))]
    if not paths:
        sys.exit(f"No lesson starts with {' or '.join(prefixes)}.")
    return paths


def refresh(path: Path) -> None:
    notebook: Any = nbformat.read(path, as_version=4)
    NotebookClient(
        notebook, kernel_name="python3", record_timing=False, store_widget_state=False, coalesce_streams=True
    ).execute(env=os.environ | {SWITCH: "off"})
    notebook.metadata = nbformat.from_dict(METADATA)
    for cell in notebook.cells:
        for output in cell.get("outputs", []):
            output.get("data", {}).pop("application/vnd.jupyter.widget-view+json", None)
            if output.get("name") == "stderr":
                sys.exit(f"{path.name} warns, so it was left as it was:\n{output.text}")
    path.write_text(nbformat.writes(notebook) + "\n", encoding="utf-8", newline="\n")
    print(f"{path.name}: {path.stat().st_size // 1000} kB")


if __name__ == "__main__":
    for lesson in lessons(sys.argv[1:]):
        refresh(lesson)
