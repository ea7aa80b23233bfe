"""Building and solving a beam against CALFEM and anaStruct, and the growth of a long bar: `python -m benchmarks.beams`.

The peers come with the `bench` extra. Times are processor times, so other programs disturb them little.
"""

import time
import tracemalloc
from collections.abc import Callable
from functools import partial

import calfem.core as calfem
import numpy as np
from anastruct import SystemElements

from fem_lessons import Bar, Beam, Distributed, Fixed, Pin, Roller

from .measure import Trial, medians, print_machine, print_table

L, EI, Q = 10.0, 1e4, -5.0
SAG = 5 * Q * L**4 / (384 * EI)
ROUNDS, SHORT_ROUNDS = 15, 101  # a job of a millisecond needs many


def with_lessons(count: int) -> float:
    """Return the deflection at midspan of a simply supported beam under uniform load, as the peers below do."""
    beam = Beam(np.linspace(0, L, count + 1), EI=EI, supports=[Pin(0), Roller(L)], loads=[Distributed(qy=Q)])
    return beam.solve().u[count]


def with_calfem(count: int) -> float:
    x, size = np.linspace(0, L, count + 1), 2 * (count + 1)
    K, F = np.zeros((size, size)), np.zeros((size, 1))
    for element in range(count):
        k, f = calfem.beam1e(x[element : element + 2], [EI, 1], [Q])
        calfem.assem(2 * element + np.arange(1, 5), K, k, F, f)
    return calfem.solveq(K, F, np.array([1, size - 1]))[0][count, 0]


def with_anastruct(count: int) -> float:
    system = SystemElements(EI=EI, invert_y_loads=False)
    for element in range(count):
        system.add_element([[L * element / count, 0], [L * (element + 1) / count, 0]])
    system.add_support_hinged(1)
    system.add_support_roll(count + 1)
    system.q_load(Q, list(range(1, count + 1)))
    return system.solve()[3 * (count // 2) + 1]


def long_bar(count: int) -> float:
    """Return the displacement at the free end of a bar under uniform load."""
    return Bar(np.linspace(0, L, count + 1), EA=1, supports=[Fixed(0)], loads=[Distributed(qx=Q)]).solve().u[-1]


def checked(job: Callable[[], float], answer: float, repeats: int) -> Trial:
    """Return the trial of a job that must give this answer. It is repeated, since a processor's clock may be coarse."""

    def trial() -> float:
        start = time.process_time()
        found = [job() for _ in range(repeats)]
        seconds = time.process_time() - start
        np.testing.assert_allclose(found, answer, rtol=1e-5)
        return seconds / repeats

    return trial


def peak_bytes(job: Callable[[], object]) -> int:
    tracemalloc.start()
    job()
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak


def report_beams() -> None:
    solvers = {"fem-lessons": with_lessons, "CALFEM": with_calfem, "anaStruct": with_anastruct}
    rows = []
    for count in 10, 100:
        trials = {name: checked(partial(solver, count), SAG, 10) for name, solver in solvers.items()}
        ours, *peers = medians(trials, SHORT_ROUNDS).values()
        rows.append([str(count), *(f"{1000 * t:.2f}" for t in (ours, *peers)), *(f"{t / ours:.1f}" for t in peers)])
    print_table(["Elements", *(f"{name} (ms)" for name in solvers), "CALFEM ÷ ours", "anaStruct ÷ ours"], rows)


def report_bars() -> None:
    counts = 10_000, 30_000, 100_000
    seconds = medians({str(n): checked(partial(long_bar, n), Q * L**2 / 2, 1) for n in counts}, ROUNDS)
    rows = []
    for n in counts:
        t, peak = seconds[str(n)], peak_bytes(partial(long_bar, n))
        rows.append([f"{n:,}", f"{1000 * t:.1f}", f"{1e6 * t / n:.2f}", f"{peak / 1e6:.1f}", f"{peak / n:.0f}"])
    print_table(["Elements", "Time (ms)", "Per element (µs)", "Peak memory (MB)", "Per element (bytes)"], rows)


def main() -> None:
    print_machine()
    report_beams()
    report_bars()


if __name__ == "__main__":
    main()
