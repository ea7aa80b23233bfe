"""The kernel's time for a move of every lab, and the time to run each lesson: `python -m benchmarks.labs [NN ...]`."""

import argparse
import io
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any

import matplotlib.pyplot as plt

from fem_lessons.live.lab import Lab
from fem_lessons.show.views import Picture
from tools.refresh import lessons

from .kernel import ONE_PLOT, ask, cells_of, code, run
from .measure import Trial, medians, print_machine, print_table, timed
from .moves import labs_in, moves
from .rivals import analysis_of, figure_of

MOVES, RUNS = 30, 3


def time_labs(variables: dict[str, Any]) -> dict[str, dict[str, float]]:
    """Run inside the kernel, after its lesson."""
    return {name: medians(_trials(lab), MOVES, warm_up=2) for name, lab in labs_in(variables).items()}


def _trials(lab: Lab) -> dict[str, Trial]:
    def moving(job: Callable[[dict[str, Any]], object]) -> Trial:
        settings = moves(lab)
        return timed(lambda: job(next(settings)))

    def with_pyplot(values: dict[str, Any]) -> None:
        for view in analysis(values):
            if isinstance(view, Picture):
                figure = figure_of(view)
                figure.savefig(io.BytesIO(), format="png", bbox_inches="tight")  # as a notebook does to show it
                plt.close(figure)
            else:
                view.html()

    analysis = analysis_of(lab)
    trials = {"lab": moving(lambda values: lab.set(**values)), "function": moving(analysis_of(lab))}
    if any(isinstance(view, Picture) for view in analysis(lab.values)):
        trials["pyplot"] = moving(with_pyplot)
    return trials


def report_moves(paths: list[Path]) -> None:
    rows = []
    for path in paths:
        for name, seconds in ask(cells_of(path), "labs", time_labs).items():
            lab, pyplot = seconds["lab"], seconds.get("pyplot")
            rival = [f"{1000 * pyplot:.0f}", f"{pyplot / lab:.1f}"] if pyplot else ["no picture", ""]
            rows.append([f"{path.name[:2]} `{name}`", f"{1000 * lab:.1f}", f"{1000 * seconds['function']:.1f}", *rival])
    print_table(["Lab", "Move (ms)", "Function alone (ms)", "With pyplot (ms)", "pyplot ÷ move"], rows)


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
