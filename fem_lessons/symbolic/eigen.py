"""(K − λ·M)·φ = 0 in formulas, where M is positive definite."""

from typing import NamedTuple

import numpy as np
import scipy.linalg
import sympy
from sympy import Expr
from sympy.polys.matrices import DomainMatrix

from ..core import Array, ModelError, without_noise
from .algebra import factored
from .ratios import letters_of
from .signs import Signs
from .surds import Surds, is_surd

DIGITS = 12  # of a root that has no short closed form
LONGEST_ROOT = 30  # operations
LONGEST_QUADRATIC = 130  # operations in its three coefficients
MOST_FACTORED = 16  # the degree of a polynomial times that of its numbers, past which factors take too long to find
LAMBDA = sympy.Dummy("λ")
MU = sympy.Dummy("μ")


class Roots(NamedTuple):
    """λ is `scale` times each of the `values`, which ascend. The `polynomial` is in MU = λ/scale, or else in LAMBDA."""

    scale: Expr
    polynomial: Expr
    values: list[Expr]
    shapes: list[sympy.Matrix]


def roots_of(K: sympy.Matrix, M: sympy.Matrix, signs: Signs) -> Roots:
    stiffness, K0 = split(K)
    mass, M0 = split(M)
    if not K0.free_symbols and not M0.free_symbols:
        return _in_numbers(K0, M0)._replace(scale=factored(stiffness / mass))
    if K.rows == 1:
        return Roots(sympy.S.One, K[0] - LAMBDA * M[0], [signs.tidy(K[0] / M[0])], [sympy.ones(1)])
    if K.rows == 2:
        return _of_two(K, M, signs)
    raise too_many(K.rows)


def too_many(count: int) -> ModelError:
    return ModelError(
        f"This model has {count} unknowns with mass, and its symbols do not factor out of K and M, so its frequencies "
        "have no short formula. Use two unknowns, or write the stiffnesses, the masses and the lengths each as "
        "multiples of one symbol, such as k and 2 * k, or give numbers."
    )


def split(A: sympy.Matrix) -> tuple[Expr, sympy.Matrix]:
    """Return the symbols of a matrix's first entry, and the matrix without them."""
    first = factored(next((entry for entry in A if entry != 0), sympy.S.One))
    factor = first.as_independent(*first.free_symbols, as_Add=False)[1] if first.free_symbols else sympy.S.One
    return factor, A.applyfunc(lambda entry: factored(entry / factor))


def _in_numbers(K: sympy.Matrix, M: sympy.Matrix) -> Roots:
    decimals, vectors = scipy.linalg.eigh(_floats(K), _floats(M))
    decimals[decimals < 1e-13 * decimals[-1]] = 0
    polynomial, closed = _characteristic(K, M, decimals)
    values: list[Expr] = []
    shapes: list[sympy.Matrix] = []
    while len(values) < K.rows:
        i = len(values)
        root = next((root for root in closed if abs(float(root) - decimals[i]) <= 1e-8 * decimals[i]), None)
        found = [] if root is None else _exact_shapes(K, M, root)
        if not found:
            vector = without_noise(vectors[:, i], 100 * abs(vectors[:, i]).max())
            found = [sympy.Matrix([_decimal(entry) for entry in vector])]
        values += [_decimal(decimals[i]) if root is None else root] * len(found)
        shapes += found
    return Roots(sympy.S.One, polynomial, values, shapes)


def _characteristic(K: sympy.Matrix, M: sympy.Matrix, decimals: Array) -> tuple[Expr, list[Expr]]:
    """Return det(K − μ·M) but for a factor, and those of its roots that have a short closed form."""
    numbers = Surds([*K, *M])
    if numbers.others:
        return sympy.Poly([_decimal(c) for c in np.poly(decimals)], MU).as_expr(), [sympy.S.Zero]
    field = numbers.field
    coefficients = (_in_field(M, numbers).inv() * _in_field(K, numbers)).charpoly()
    polynomial = sympy.Poly.from_list(coefficients, MU, domain=field)
    roots = [sympy.S.Zero]
    degree = 1 if field == sympy.QQ else field.mod.degree()
    if K.rows <= 2:
        factors = [polynomial]
    elif K.rows * degree <= MOST_FACTORED:
        factors = [factor for factor, _ in polynomial.factor_list()[1]]
    else:
        factors = []
    for factor in factors:
        own = factor.monic().all_coeffs()
        if len(own) == 2:
            roots.append(-own[1])
        if len(own) == 3:
            half_gap = sympy.sqrt(sympy.expand(own[1] ** 2 / 4 - own[2]))
            if degree <= 2:
                half_gap = sympy.sqrtdenest(half_gap)
            roots += [sympy.expand(-own[1] / 2 - half_gap), sympy.expand(-own[1] / 2 + half_gap)]
    formula = sympy.Add(*(c * MU**n for n, c in enumerate(reversed(polynomial.all_coeffs()))))
    if not any(map(is_surd, letters_of(formula))):
        formula = formula.as_content_primitive()[1]
    return formula, [root for root in roots if sympy.count_ops(root) <= LONGEST_ROOT]


def _exact_shapes(K: sympy.Matrix, M: sympy.Matrix, root: Expr) -> list[sympy.Matrix]:
    """Return the shapes of one root, orthogonal to each other, or none if they would hold roots within roots."""
    if not all(map(is_surd, letters_of(root))):
        return []
    numbers = Surds([*K, *M, root])
    if numbers.others:
        return []
    mass = _in_field(M, numbers)
    basis = _in_field(K - root * M, numbers).nullspace()
    shapes: list[DomainMatrix] = []
    for i in range(basis.shape[0]):
        shape = basis[i, :].transpose()
        for earlier in shapes:
            weighted = earlier.transpose() * mass
            shape -= earlier * (weighted * earlier).inv() * (weighted * shape)
        shapes.append(shape)
    return [shape.to_Matrix() for shape in shapes]


def _of_two(K: sympy.Matrix, M: sympy.Matrix, signs: Signs) -> Roots:
    """Solve a·λ² − b·λ + c = 0."""
    a = signs.tidy(M[0, 0] * M[1, 1] - M[0, 1] ** 2)
    b = signs.tidy(K[0, 0] * M[1, 1] + K[1, 1] * M[0, 0] - 2 * K[0, 1] * M[0, 1])
    c = signs.tidy(K[0, 0] * K[1, 1] - K[0, 1] ** 2)
    if sympy.count_ops([a, b, c]) > LONGEST_QUADRATIC:
        cure = "Write the stiffnesses, the masses and the lengths as multiples of fewer symbols, or give numbers."
        raise ModelError(f"The frequencies of this model would fill pages. {cure}")
    if c == 0:
        values = [sympy.S.Zero, signs.tidy(b / a)]
    elif signs.vanishes(K[0, 1] * M[0, 0] - K[0, 0] * M[0, 1]):  # then the first unknown moves alone in one mode
        alone = K[0, 0] / M[0, 0]
        values = sorted([signs.tidy(alone), signs.tidy(c / a / alone)], key=signs.value)
        for factor in sympy.Mul.make_args(factored(values[1] - values[0])):
            signs.size(factor)  # which notes the order that was assumed
    else:
        gap = signs.root(b**2 - 4 * a * c)
        values = [factored((b - gap) / (2 * a)), factored((b + gap) / (2 * a))]
        if all(power.exp.is_Integer for power in gap.atoms(sympy.Pow)):
            values = [signs.tidy(value) for value in values]
    shapes = []
    for i, value in enumerate(values):
        rows = [row for row in (K - value * M).tolist() if not all(map(signs.vanishes, row))]
        if rows:
            first, second = (sympy.S.Zero if signs.vanishes(entry) else entry for entry in rows[0])
            shapes.append(sympy.Matrix([-second, first]))
        else:  # a repeated root, for which any two orthogonal shapes will do
            shapes.append(sympy.Matrix([-M[0, 1], M[0, 0]] if i else [1, 0]))
    return Roots(sympy.S.One, a * LAMBDA**2 - b * LAMBDA + c, values, shapes)


def _in_field(A: sympy.Matrix, numbers: Surds) -> DomainMatrix:
    return DomainMatrix([[numbers.number(entry) for entry in row] for row in A.tolist()], A.shape, numbers.field)


def _floats(A: sympy.Matrix) -> Array:
    return np.array(A.evalf(20).tolist(), dtype=float)


def _decimal(value: float) -> Expr:
    return sympy.Float(value, DIGITS) if value else sympy.S.Zero
