"""A real kernel's resident memory after a whole lesson, and over moves: `python -m benchmarks.memory [NN ...]`."""

import argparse
from itertools import cycle, islice
from pathlib import Path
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


def peak(_: dict[str, Any]) -> float:
    """Run inside the kernel: return the most megabytes that it has held. This needs Linux."""
    lines = Path("/proc/self/status").read_text().splitlines()
    return next(int(line.split()[1]) for line in lines if line.startswith("VmHWM")) * 1024 / 1e6


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("lessons", nargs="*", help="all, if none is given")
    paths = lessons(parser.parse_args().lessons or ["[0-9]"])  # the other pages have no labs
    print_machine()
    least = [code(ONE_PLOT)]
    rows = [
        ["Import and one plot", f"{ask(least, 'memory', peak):.0f}", f"{ask(least, 'memory', resident)[0]:.0f}", "", ""]
    ]
    for path in paths:
        most, (start, first, second) = (ask(cells_of(path), "memory", question) for question in (peak, resident))
        rows.append([path.stem, f"{most:.0f}", f"{start:.0f}", f"{first - start:+.1f}", f"{second - first:+.1f}"])
    moved = [f"First {MOVES:,} moves (MB)", f"Next {MOVES:,} (MB)"]
    print_table(["Notebook", "Peak of its run (MB)", "After it (MB)", *moved], rows)


if __name__ == "__main__":
    main()
