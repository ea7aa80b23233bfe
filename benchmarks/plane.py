"""Meshing, assembling and solving a Q4 cantilever against scikit-fem: `python -m benchmarks.plane [--quick]`.

The peer comes with the `bench` extra. Times are processor times, so other programs disturb them little.
Each solver imports its own library, so that a process of its own holds nothing of the other.
"""

import argparse
import multiprocessing
import os
import re
import time
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from pathlib import Path
from typing import NamedTuple

import numpy as np

from .measure import medians, print_machine, print_table

E, NU, TRACTION = 1000.0, 0.3, -1.0


class Case(NamedTuple):
    """A plate of height 1, fixed on the left and sheared on the right."""

    length: float
    nx: int
    ny: int
    rounds: int


CASES = [Case(4, 64, 16, 61), Case(4, 200, 50, 9), Case(4, 632, 158, 1), Case(1, 316, 316, 1)]
Solver = Callable[[Case], float]


def with_lessons(case: Case) -> float:
    """Return the largest deflection, as the peer below does."""
    from fem_lessons import Fixed, Plane, Traction, rectangle_mesh

    mesh = rectangle_mesh(case.length, 1, case.nx, case.ny)
    plate = Plane(mesh, E=E, nu=NU, supports=[Fixed(on="left")], loads=[Traction(ty=TRACTION, on="right")])
    return plate.solve().u[1::2].min()


def with_scikit_fem(case: Case) -> float:
    import skfem
    from skfem.models.elasticity import linear_elasticity

    mesh = skfem.MeshQuad.init_tensor(np.linspace(0, case.length, case.nx + 1), np.linspace(0, 1, case.ny + 1))
    element = skfem.ElementVector(skfem.ElementQuad1())
    basis = skfem.Basis(mesh, element, intorder=2)  # 2 × 2 points, as ours: its default of 3 × 3 is slower
    K = linear_elasticity(E * NU / (1 - NU**2), E / (2 + 2 * NU)).assemble(basis)  # plane stress
    right = skfem.FacetBasis(mesh, element, facets=mesh.facets_satisfying(lambda x: x[0] == case.length))
    F = skfem.LinearForm(lambda v, _: TRACTION * v[1]).assemble(right)
    u = skfem.solve(*skfem.condense(K, F, D=basis.get_dofs(lambda x: x[0] == 0)))
    return u[basis.nodal_dofs[1]].min()


SOLVERS: dict[str, Solver] = {"fem-lessons": with_lessons, "scikit-fem": with_scikit_fem}


def seconds_of(solver: Solver, case: Case, answers: list[float]) -> float:
    start = time.process_time()
    answers.append(solver(case))
    return time.process_time() - start


def alone(solver: Solver, case: Case) -> tuple[float, float, list[float]]:
    """Return the time, this process's peak resident memory in MB, and the answer."""
    solver(Case(1, 2, 2, 1))  # imports stay off the clock
    answers: list[float] = []
    seconds = seconds_of(solver, case, answers)
    # getrusage would not do: its peak is inherited from the parent process.
    kilobytes = re.findall(r"VmHWM:\s*(\d+)", Path("/proc/self/status").read_text())[0]
    return seconds, int(kilobytes) * 1024 / 1e6, answers


def row_of(solvers: dict[str, Solver], case: Case, unknowns: int) -> list[str]:
    seconds, peaks, answers = {}, [], []
    for name, solver in solvers.items():
        with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as process:
            seconds[name], peak, found = process.submit(alone, solver, case).result()
        peaks.append(peak)
        answers += found
    if case.rounds > 1:
        seconds = medians({name: partial(seconds_of, s, case, answers) for name, s in solvers.items()}, case.rounds)
    np.testing.assert_allclose(answers, answers[0], rtol=1e-7)
    ours, peer = seconds.values()
    return [
        f"{case.nx} × {case.ny}",
        f"{unknowns:,}",
        *(f"{1000 * t:,.{int(t < 1)}f}" for t in (ours, peer)),
        f"{peer / ours:.1f}",
        *(f"{peak:,.0f}" for peak in peaks),
    ]


def compare(solvers: dict[str, Solver], cases: list[Case], unknowns: Callable[[Case], int]) -> None:
    if os.environ.get("OPENBLAS_NUM_THREADS") != "1" or not Path("/proc/self/status").exists():
        raise SystemExit("Run this on Linux, with OPENBLAS_NUM_THREADS=1: processor time adds up all threads.")
    print_machine()
    times, peaks = ([f"{name} ({unit})" for name in solvers] for unit in ("ms", "MB"))
    rows = [row_of(solvers, case, unknowns(case)) for case in cases]
    print_table(["Mesh", "Unknowns", *times, "scikit-fem ÷ ours", *peaks], rows)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--quick", action="store_true", help="leave out the two huge meshes")
    quick = parser.parse_args().quick
    cases = [case for case in CASES if case.rounds > 1 or not quick]
    compare(SOLVERS, cases, lambda case: 2 * case.nx * (case.ny + 1))


if __name__ == "__main__":
    main()
