"""Shape functions and Gauss rules, to look at by themselves."""

import numpy as np

from ..common import checks
from ..core import Array, ModelError, quadrature, shapes
from ..core.cells import CELLS, Cell
from ..inputs.kinds import Number, Numbers, Rows


def shape_functions(
    kind: str,
    x: Number | Numbers | Rows,
    *,
    order: int = 1,
    h: float = 1,
    nodes: Numbers | None = None,
    derivative: int = 0,
) -> Array:
    """Return an element's shape functions, or a derivative, at x between 0 and h: one column for each function.

    The `kind` is "lagrange", "hierarchic" or "hermite". Lagrange functions may be given their own `nodes`.
    For "T3", "T6", "Q4", "Q8", "Q9", "Tet4", "Tet10", "Hex8" or "Hex20", x holds master points, and a derivative has a
    row for each of ξ, η and ζ. The nodes are in Gmsh's order.

    >>> shape_functions("lagrange", 0.25, order=2).round(6)
    array([ 0.375,  0.75 , -0.125])
    """
    cells = [name for name, cell in CELLS.items() if cell.dimension > 1]
    if checks.option(kind, "The kind", ["lagrange", "hierarchic", "hermite", *cells]) in cells:
        return _of_a_cell(CELLS[kind], checks.array(x, "x"), derivative)
    length = np.array(checks.positive(h, "h"))
    derivative = checks.whole(derivative, "derivative", 0, 3)
    s = checks.array(x if checks.is_list(x) else [x], "x") / length
    if nodes is not None:
        at = checks.array(nodes, "nodes") / length
        all_differ = len(np.unique(at)) == at.size
        if kind != "lagrange" or not all_differ or not 2 <= at.size <= 41:
            raise ModelError("nodes are for Lagrange functions. Give from 2 to 41 different positions.")
        N = shapes.through(tuple(at), s, length, derivative)
    elif kind == "hermite":
        if order not in (1, 3):
            raise ModelError("The Hermite functions here are the four cubics. Leave order= out.")
        N = shapes.hermite(s, length, derivative)
    else:
        functions = shapes.lagrange if kind == "lagrange" else shapes.hierarchic
        N = functions(checks.whole(order, "order", 1, 40), s, length, derivative)
    return N if checks.is_list(x) else N[0]


def _of_a_cell(cell: Cell, xi: Array, derivative: int) -> Array:
    if xi.shape[-1] != cell.dimension:
        raise ModelError(f"A point of a {cell.name} has {cell.dimension} master coordinates. Give them as a row.")
    if checks.whole(derivative, "derivative", 0, 1) == 1:
        return cell.dN(xi)
    return cell.N(xi)


def gauss(count: int) -> tuple[Array, Array]:
    """Return the points and weights on −1 ≤ ξ ≤ 1 that integrate polynomials of degree 2·count − 1 exactly.

    >>> gauss(2)[0].round(5)
    array([-0.57735,  0.57735])
    """
    return quadrature.gauss(checks.whole(count, "The number of Gauss points", 1, 100))
