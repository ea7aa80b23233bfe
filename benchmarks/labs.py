"""The kernel's time for a move of every lab, and the time to run each lesson: `python -m benchmarks.labs [NN ...]`."""

import argparse
from functools import partial
from pathlib import Path
from typing import Any

from fem_lessons.live.lab import Lab
from tools.refresh import lessons

from .kernel import ONE_PLOT, ask, cells_of, code, run
from .measure import Trial, medians, print_machine, print_table, timed
from .moves import labs_in, moves

MOVES, RUNS = 30, 3


def time_labs(variables: dict[str, Any]) -> dict[str, float]:
    """Run inside the kernel, after its lesson."""
    return medians({name: _moving(lab) for name, lab in labs_in(variables).items()}, MOVES, warm_up=2)


def _moving(lab: Lab) -> Trial:
    settings = moves(lab)
    return timed(lambda: lab.set(**next(settings)))


def report_moves(paths: list[Path]) -> None:
    rows = []
    for path in paths:
        times = ask(cells_of(path), "labs", time_labs)
        rows.append([path.name[:2], ", ".join(f"`{name}` {1000 * seconds:.0f}" for name, seconds in times.items())])
    print_table(["Lesson", "Milliseconds for a move"], rows)


def report_runs(paths: list[Path]) -> None:
    notebooks = {"Import and one plot": [code(ONE_PLOT)]} | {path.stem: cells_of(path) for path in paths}
    seconds = medians({name: timed(partial(run, cells)) for name, cells in notebooks.items()}, RUNS, warm_up=0)
    least = seconds["Import and one plot"]
    rows = [[name, f"{time:.1f}", f"{time / least:.1f}"] for name, time in seconds.items()]
    print_table(["Notebook", "Run (s)", "÷ one plot"], rows)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("lessons", nargs="*", help="all, if none is given")
    paths = lessons(parser.parse_args().lessons)
    print_machine()
    report_moves(paths)
    report_runs(paths)


if __name__ == "__main__":
    main()
