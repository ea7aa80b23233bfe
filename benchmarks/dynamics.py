"""Time steps and modes of a bar against bare numpy and scipy: `python -m benchmarks.dynamics`.

Both sides start from the same numbers and assemble their own matrices. Times are processor times.
"""

import time
from collections.abc import Callable
from functools import partial

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import eigsh, splu

from fem_lessons import Bar, Fixed, Force
from fem_lessons.core.arrays import Array

from .measure import Trial, medians, print_machine, print_table

L, EA, RHO_A = 2.0, 100.0, 1.0
DT, STEPS, MODES = 1e-3, 2_000, 10
SHORT, LONG = 100, 100_000
ROUNDS = 9


def shake(t: Array) -> Array:
    return np.sin(10 * t)


def bar(count: int) -> Bar:
    return Bar(np.linspace(0, L, count + 1), EA=EA, rhoA=RHO_A, supports=[Fixed(0)])


def bare_matrices(count: int) -> tuple[sparse.csc_array, sparse.csc_array]:
    """Return K and M of the fixed-free bar, written straight onto their three diagonals."""
    h, beside, middle = L / count, np.ones(count - 1), np.r_[np.full(count - 1, 2.0), 1]
    banded = partial(sparse.diags_array, offsets=[-1, 0, 1], format="csc")
    return EA / h * banded([-beside, middle, -beside]), RHO_A * h / 6 * banded([beside, 2 * middle, beside])


def our_steps() -> Array:
    return bar(SHORT).replace(loads=[Force(fx=1, at=L, time=shake)]).respond(DT, STEPS).u[:, -1]


def bare_steps() -> Array:
    """Return the tip's history by average acceleration, keeping u, v and a as `respond` does."""
    K, M = bare_matrices(SHORT)
    solve = splu(M + DT**2 / 4 * K).solve
    F, u, v, a = np.zeros((4, STEPS + 1, SHORT))
    F[:, -1] = shake(DT * np.arange(STEPS + 1))
    for n in range(STEPS):
        u_predicted, v_predicted = u[n] + DT * v[n] + DT**2 / 4 * a[n], v[n] + DT / 2 * a[n]
        a[n + 1] = new = solve(F[n + 1] - K @ u_predicted)
        u[n + 1], v[n + 1] = u_predicted + DT**2 / 4 * new, v_predicted + DT / 2 * new
    return u[:, -1]


def our_modes() -> Array:
    return bar(LONG).modes(MODES).omega


def bare_modes() -> Array:
    K, M = bare_matrices(LONG)
    return np.sqrt(np.sort(eigsh(K, MODES, M, sigma=0)[0]))


def checked(job: Callable[[], Array], answer: Array, repeats: int) -> Trial:
    """Return the trial of a job that must give this answer. It is repeated, since a processor's clock may be coarse."""

    def trial() -> float:
        start = time.process_time()
        found = [job() for _ in range(repeats)]
        seconds = time.process_time() - start
        np.testing.assert_allclose(found[-1], answer, rtol=1e-5, atol=1e-9 * abs(answer).max())
        return seconds / repeats

    return trial


def main() -> None:
    print_machine()
    exact = (np.arange(MODES) + 0.5) * np.pi / L * np.sqrt(EA / RHO_A)
    jobs = {
        f"{STEPS:,} Newmark steps, {SHORT} elements": (our_steps, bare_steps, bare_steps(), 3),
        f"First {MODES} modes, {LONG:,} elements": (our_modes, bare_modes, exact, 1),
    }
    rows = []
    for name, (our_job, bare_job, answer, repeats) in jobs.items():
        trials = {"ours": checked(our_job, answer, repeats), "bare": checked(bare_job, answer, repeats)}
        ours, bare = medians(trials, ROUNDS).values()
        rows.append([name, f"{1000 * ours:.1f}", f"{1000 * bare:.1f}", f"{ours / bare:.2f}"])
    print_table(["Job", "fem-lessons (ms)", "Bare (ms)", "Ours ÷ bare"], rows)


if __name__ == "__main__":
    main()
