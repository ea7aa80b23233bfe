"""What all benchmarks share: interleaved medians, and a Markdown table to report them in."""

import os
import platform
import time
from collections.abc import Callable, Mapping, Sequence
from statistics import median

Trial = Callable[[], float]  # does a job once, and returns the seconds it took


def timed(job: Callable[[], object], clock: Callable[[], float] = time.perf_counter) -> Trial:
    def trial() -> float:
        start = clock()
        job()
        return clock() - start

    return trial


def interleaved(trials: Mapping[str, Trial], rounds: int, warm_up: int = 1) -> dict[str, list[float]]:
    """Return the times of each trial. They take turns, so that a busy moment of the machine slows all alike."""
    names = list(trials)
    times: dict[str, list[float]] = {name: [] for name in names}
    for number in range(warm_up + rounds):
        first = number % len(names)
        for name in names[first:] + names[:first]:
            times[name].append(trials[name]())
    return {name: seconds[warm_up:] for name, seconds in times.items()}


def medians(trials: Mapping[str, Trial], rounds: int, warm_up: int = 1) -> dict[str, float]:
    return {name: median(seconds) for name, seconds in interleaved(trials, rounds, warm_up).items()}


def print_table(header: Sequence[str], rows: Sequence[Sequence[str]]) -> None:
    for row in header, ["---"] + ["--:"] * (len(header) - 1), *rows:
        print("| " + " | ".join(row) + " |")
    print(flush=True)


def print_machine() -> None:
    print(f"{platform.system()} {platform.machine()}, {os.cpu_count()} cores, Python {platform.python_version()}\n")
