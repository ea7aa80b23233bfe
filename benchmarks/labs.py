"""The kernel's time for a move of every lab, and the time to run each lesson: `python -m benchmarks.labs [NN ...]`."""

import argparse
from functools import partial
from pathlib import Path
from time import process_time
from typing import Any

from fem_lessons.live.lab import Lab
from tools.refresh import lessons

from .kernel import ONE_PLOT, ask, cells_of, code, run
from .measure import Trial, medians, print_machine, print_table, timed
from .moves import labs_in, moves

MOVES, RUNS = 30, 3


def time_labs(variables: dict[str, Any]) -> dict[str, float]:
    """Run inside the kernel, after its lesson. The yardstick takes its turn too, since the machine's speed drifts."""
    labs = labs_in(variables) | {"": _yardstick()}
    return medians({name: _moving(lab) for name, lab in labs.items()}, MOVES, warm_up=2)


def _yardstick() -> Lab:
    """Return the first lab of lesson 05, a beam with three diagrams."""
    variables: dict[str, Any] = {}
    for cell in cells_of(lessons(["05"])[0]):
        if cell.cell_type == "code" and not labs_in(variables):
            exec(cell.source, variables)
    return next(iter(labs_in(variables).values()))


def _moving(lab: Lab) -> Trial:
    settings = moves(lab)
    return timed(lambda: lab.set(**next(settings)), process_time)


def report_moves(paths: list[Path]) -> None:
    rows = []
    for path in paths:
        times = ask(cells_of(path), "labs", time_labs)
        yardstick = times.pop("")
        ratios = ", ".join(f"`{name}` {seconds / yardstick:.1f}" for name, seconds in times.items())
        rows.append([path.name[:2], f"{1000 * yardstick:.0f}", ratios])
    print_table(["Lesson", "Beam lab (ms)", "Time for a move ÷ that of the beam lab"], rows)


def report_runs(paths: list[Path]) -> None:
    notebooks = {"Import and one plot": [code(ONE_PLOT)]} | {path.stem: cells_of(path) for path in paths}
    seconds = medians({name: timed(partial(run, cells)) for name, cells in notebooks.items()}, RUNS, warm_up=0)
    least = seconds["Import and one plot"]
    rows = [[name, f"{time:.1f}", f"{time / least:.1f}"] for name, time in seconds.items()]
    print_table(["Notebook", "Run (s)", "÷ one plot"], rows)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("lessons", nargs="*", help="all, if none is given")
    parser.add_argument("--moves", action="store_true", help="leave out the time to run each lesson")
    arguments = parser.parse_args()
    paths = lessons(arguments.lessons or ["[0-9]"])  # the other pages have no labs
    print_machine()
    report_moves(paths)
    if not arguments.moves:
        report_runs(paths)


if __name__ == "__main__":
    main()
