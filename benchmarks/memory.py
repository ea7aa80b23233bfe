"""A real kernel's resident memory after a whole lesson, and over moves: `python -m benchmarks.memory [NN ...]`."""

import argparse
from itertools import cycle, islice
from typing import Any

import psutil

from tools.refresh import lessons

from .kernel import ONE_PLOT, ask, cells_of, code
from .measure import print_machine, print_table
from .moves import labs_in, moves

MOVES = 1000


def resident(variables: dict[str, Any]) -> list[float]:
    """Run inside the kernel: return its megabytes now, and after each of two runs of moves shared among the labs.

    The first run also fills the caches, which are bounded. A leak shows in the second as well.
    """
    process = psutil.Process()
    turns = cycle([(lab, moves(lab)) for lab in labs_in(variables).values()])
    sizes = [process.memory_info().rss / 1e6]
    for _ in range(2):
        for lab, settings in islice(turns, MOVES):
            lab.set(**next(settings))
        sizes.append(process.memory_info().rss / 1e6)
    return sizes


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("lessons", nargs="*", help="all, if none is given")
    paths = lessons(parser.parse_args().lessons or ["[0-9]"])  # the other pages have no labs
    print_machine()
    rows = [["Import and one plot", f"{ask([code(ONE_PLOT)], 'memory', resident)[0]:.0f}", "", ""]]
    for path in paths:
        start, first, second = ask(cells_of(path), "memory", resident)
        rows.append([path.stem, f"{start:.0f}", f"{first - start:+.1f}", f"{second - first:+.1f}"])
    print_table(["Notebook", "After it has run (MB)", f"First {MOVES:,} moves (MB)", f"Next {MOVES:,} (MB)"], rows)


if __name__ == "__main__":
    main()
