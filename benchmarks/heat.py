"""Meshing, assembling and solving steady conduction against scikit-fem: `python -m benchmarks.heat`.

The plate is that of NAFEMS T4, on Q4 elements. It is measured as the cantilever of `benchmarks.plane` is.
"""

import numpy as np

from .plane import Case, compare

CONDUCTIVITY, FILM, HOT = 52.0, 750.0, 100.0
CASES = [Case(0.6, 50, 50, 41), Case(0.6, 200, 200, 9)]


def with_lessons(case: Case) -> float:
    """Return the lowest temperature, as the peer below does."""
    from fem_lessons import Convection, Heat, Temperature, rectangle_mesh

    mesh = rectangle_mesh(case.length, 1, case.nx, case.ny)
    conditions = [Temperature(HOT, on="bottom"), Convection(FILM, 0, on="right"), Convection(FILM, 0, on="top")]
    return Heat(mesh, k=CONDUCTIVITY, conditions=conditions).solve().temperatures.min()


def with_scikit_fem(case: Case) -> float:
    import skfem
    from skfem.models.poisson import laplace, mass

    mesh = skfem.MeshQuad.init_tensor(np.linspace(0, case.length, case.nx + 1), np.linspace(0, 1, case.ny + 1))
    element = skfem.ElementQuad1()
    basis = skfem.Basis(mesh, element, intorder=2)  # 2 × 2 points, as ours: its default of 3 × 3 is slower
    cooled = mesh.facets_satisfying(lambda x: (x[0] == case.length) | (x[1] == 1))
    K = CONDUCTIVITY * laplace.assemble(basis) + FILM * mass.assemble(skfem.FacetBasis(mesh, element, facets=cooled))
    hot = basis.get_dofs(lambda x: x[1] == 0)
    T = basis.zeros()
    T[hot] = HOT
    return skfem.solve(*skfem.condense(K, x=T, D=hot)).min()


def main() -> None:
    compare({"fem-lessons": with_lessons, "scikit-fem": with_scikit_fem}, CASES, unknowns)


def unknowns(case: Case) -> int:
    return (case.nx + 1) * case.ny


if __name__ == "__main__":
    main()
