"""Meshing, assembling and solving a cube of bricks against scikit-fem: `python -m benchmarks.solids [--quick]`.

The peer comes with the `bench` extra. Its equations go to scipy's conjugate gradients with a diagonal preconditioner.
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

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import cg

from fem_lessons import Fixed, Solid, Traction, box_mesh

from .measure import medians, print_machine, print_table

E = 1000.0
NU = 0.3
TRACTION = -1.0


def cube(bricks: int) -> Solid:
    mesh = box_mesh(1, 1, 1, bricks, bricks, bricks)
    return Solid(mesh, E=E, nu=NU, supports=[Fixed(on="left")], loads=[Traction(ty=TRACTION, on="right")])


def with_lessons(bricks: int) -> float:
    return float(cube(bricks).solve().u[1::3].min())


def with_scikit_fem(bricks: int) -> float:
    import skfem  # here, so that the process whose memory is measured holds nothing of it
    from skfem.models.elasticity import lame_parameters, linear_elasticity

    edge = np.linspace(0, 1, bricks + 1)
    mesh = skfem.MeshHex.init_tensor(edge, edge, edge)
    element = skfem.ElementVector(skfem.ElementHex1())
    basis = skfem.Basis(mesh, element, intorder=3)  # 2 × 2 × 2 Gauss points, as ours
    K = linear_elasticity(*lame_parameters(E, NU)).assemble(basis)
    right = skfem.FacetBasis(mesh, element, facets=mesh.facets_satisfying(lambda x: x[0] == 1), intorder=3)
    F = skfem.LinearForm(lambda v, _: TRACTION * v[1]).assemble(right)
    K, F, u, free = skfem.condense(K, F, D=basis.get_dofs(lambda x: x[0] == 0))
    u[free], failed = cg(K, F, rtol=1e-8, M=sparse.diags_array(1 / K.diagonal()))
    assert not failed
    return float(u[basis.nodal_dofs[1]].min())


def seconds_of(solver: Callable[[int], float], bricks: int, answers: list[float]) -> float:
    start = time.process_time()
    answers.append(solver(bricks))
    return time.process_time() - start


def unknowns(bricks: int) -> str:
    return f"{3 * bricks * (bricks + 1) ** 2:,}"


def race(bricks: int) -> list[str]:
    answers: list[float] = []
    solvers = {"ours": with_lessons, "peer": with_scikit_fem}
    seconds = medians({name: partial(seconds_of, solver, bricks, answers) for name, solver in solvers.items()}, 3)
    np.testing.assert_allclose(answers, answers[0], rtol=1e-7)
    ours = seconds["ours"]
    peer = seconds["peer"]
    return [f"{bricks}³", unknowns(bricks), f"{ours:.2f}", f"{peer:.2f}", f"{peer / ours:.1f}"]


def alone(bricks: int) -> list[str]:
    """Solve in a process that has done nothing else, and report its peak resident memory."""
    start = time.process_time()
    result = cube(bricks).solve()
    seconds = time.process_time() - start
    np.testing.assert_allclose(result.reactions.fy.sum(), -TRACTION, rtol=1e-9)
    kilobytes = int(re.findall(r"VmHWM:\s*(\d+)", Path("/proc/self/status").read_text())[0])
    return [f"{bricks}³", unknowns(bricks), f"{seconds:.1f}", f"{kilobytes * 1024 / 1e6:,.0f}"]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--quick", action="store_true", help="leave out the largest cube")
    sizes = [36] if parser.parse_args().quick else [36, 50]
    if os.environ.get("OPENBLAS_NUM_THREADS") != "1" or not Path("/proc/self/status").exists():
        raise SystemExit("Run this on Linux, with OPENBLAS_NUM_THREADS=1: processor time adds up all threads.")
    print_machine()
    print_table(["Bricks", "Unknowns", "fem-lessons (s)", "scikit-fem (s)", "scikit-fem ÷ ours"], [race(20)])
    rows = []
    for bricks in sizes:
        with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as process:
            rows.append(process.submit(alone, bricks).result())
    print_table(["Bricks", "Unknowns", "Time (s)", "Peak memory (MB)"], rows)


if __name__ == "__main__":
    main()
