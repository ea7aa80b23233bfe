"""Count the lines of code in folders of the package: `python -m tools.size`."""

import ast
from pathlib import Path

PACKAGE = Path(__file__).resolve().parent.parent / "fem_lessons"
SOLVER = ("core", "elements", "models")


def lines_of_code(source: str) -> int:
    """Count every line that is not blank, a comment or part of a docstring. Imports and messages count."""
    docstrings: set[int] = set()
    for node in ast.walk(ast.parse(source)):
        if isinstance(node, ast.Expr) and isinstance(node.value, ast.Constant):
            docstrings.update(range(node.lineno, (node.end_lineno or node.lineno) + 1))
    lines = enumerate(map(str.strip, source.splitlines()), 1)
    return sum(bool(line) and not line.startswith("#") and number not in docstrings for number, line in lines)


def size(*folders: str) -> int:
    files = [file for folder in folders for file in (PACKAGE / folder).glob("*.py")]
    return sum(lines_of_code(file.read_text(encoding="utf-8")) for file in files)


if __name__ == "__main__":
    for folders in *zip(SOLVER), SOLVER, ("common",), ("meshing",):
        print(f"{size(*folders):6,}  {' + '.join(folders)}")
