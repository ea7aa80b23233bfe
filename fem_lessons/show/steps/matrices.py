"""A model's matrices: who contributed what, the equations with their unknowns, and where the entries lie."""

from collections import defaultdict
from typing import Any

import numpy as np

from ...common import checks
from ...common.features import need_numbers
from ...common.words import shown
from ...core import Array, ModelError
from ...models.model import Model
from ...results.result import Result
from ..round_off import RoundOff, load_vector
from ..vocabulary.look import BLUE, FAINT, GREEN, GREY, INK, PALE, RED, Style, element_colour, tint
from ..vocabulary.numbers import cleaned, decimal, power, sub, thousands, written
from ..vocabulary.views import Cell, Equation, Label, Mark, Matrix, Panel, Shape, Term, View
from ..vocabulary.working import equation, factor_term, matrix, tidy

MOST_WRITTEN = 12  # degrees of freedom; beyond that a matrix is drawn as a pattern
_SYMBOL = {"ux": "u", "uy": "v", "uz": "w", "rz": "θ", "y": "y"}


def dof_names(model: Any) -> list[str]:
    """Return the symbol of each degree of freedom, such as u₂."""
    names = [_SYMBOL[name] + sub(node) for node in range(model._node_count) for name in model._directions]
    if released := getattr(model, "_released", None):  # a hinge's rotation is named after its node and element
        return names + [f"θ{sub(model.elements[end])}⁽{power(end[0])}⁾" for end in released]
    inner = enumerate(model._inner_dofs)
    return names + ["α" + sub(i) if kind == "bubble" else _SYMBOL[kind] + sub(len(names) + i) for i, kind in inner]


def free_names(model: Any) -> list[str]:
    """Return the symbol of each unknown that the supports leave. On an inclined roller it is s, along the slope."""
    constraints, names = model._constraints, dof_names(model)
    free = [int(np.argmax(constraints.unknown == q)) for q in range(constraints.count)]
    return [names[dof] if constraints.weight[dof] == 1 else "s" + names[dof][1:] for dof in free]


def reaction_names(model: Any) -> list[str]:
    """Return the symbol of the reaction on each degree of freedom, such as R₀ or M₂."""
    letters = {"ux": "Rx", "uy": "Ry", "uz": "Rz"} if "ux" in model._directions[:-1] else {}
    names = [
        letters.get(name, "M" if name == "rz" else "R") + sub(node)
        for node in range(model._node_count)
        for name in model._directions
    ]
    return names + [""] * len(model._inner_dofs)


def assembly(model: Any, count: int | None = None) -> View:
    """Return K as the sum of the first `count` elements, or of all, with each element's share in its own colour.

    >>> from fem_lessons import Springs
    >>> assembly(Springs([[0, 1], [1, 2]], k=[1, 2]))
        [ 1     −1   0]
    K = [−1  1 + 2  −2]
        [ 0     −2   2]
    """
    need_numbers(model, "assembly()")
    model = _model_of(model)
    if model._size > MOST_WRITTEN:
        return sparsity(model)
    system, names = model._system, dof_names(model)
    shares: dict[Any, list[Any]] = defaultdict(list)
    for element, dofs, k, _ in elements_of(system)[: count if count is None else checks.whole(count, "count")]:
        for (a, b), value in np.ndenumerate(k):
            shares[dofs[a], dofs[b]].append((value, element_colour(element)))
    for dof in np.flatnonzero(system.constraints.springs) if count is None else ():
        shares[dof, dof].append((system.constraints.springs[dof], INK))
    factor = thousands(model.K)
    cells = [[_sum(shares[i, j], factor) for j in range(len(names))] for i in range(len(names))]
    return Equation([Term("K ="), *factor_term(factor), Matrix(cells, names, names)])


def load_assembly(model: Any) -> Equation:
    """Return F as the sum of the element load vectors and the loads on the nodes."""
    system = model._system
    shares: list[list[Any]] = [[] for _ in range(model._size)]
    for element, dofs, _, f in elements_of(system):
        for dof, value in zip(dofs, cleaned(f), strict=True):
            shares[dof].append((value, element_colour(element)))
    cells = [[_sum([*terms, (P, INK)], 1.0)] for terms, P in zip(shares, system.P, strict=True)]
    summed = ["=", matrix(load_vector(system))] if any(len(cell) > 1 for [cell] in cells) else []
    return equation("F =", Matrix(cells, () if summed else dof_names(model)), *summed)


def equations(model: Any) -> View:
    """Return K·u = F + R for a model, with the rows and columns of the supports struck out, or filled in for a result.

    >>> from fem_lessons import Fixed, Force, Springs
    >>> equations(Springs([[0, 1]], k=2, supports=[Fixed(0)], loads=[Force(fx=6, at=1)]))
    [ 2  −2] [ 0] = [R₀]
    [−2   2] [u₁]   [ 6]
    """
    need_numbers(model, "equations()")
    result = model if isinstance(model, Result) else None
    model = _model_of(model)
    if model._size > MOST_WRITTEN:
        return sparsity(model)
    system, names = model._system, dof_names(model)
    constraints, F = system.constraints, cleaned(load_vector(system))
    R = np.zeros(len(F)) if result is None else RoundOff(result).R
    held, u = constraints.unknown < 0, constraints.known if result is None else RoundOff(result).u
    left, right = [], []
    for dof, (name, reaction) in enumerate(zip(names, reaction_names(model), strict=True)):
        left.append([[Term(written(u[dof])) if held[dof] else Term(name if result is None else decimal(u[dof]), BLUE)]])
        terms = [(F[dof], RED)]
        if constraints.weight[dof] != 1:
            terms.append((reaction if result is None else decimal(R[dof]), GREEN))
        right.append([_sum(terms, 1.0)])
    struck = frozenset((i, j) for i in range(len(u)) for j in range(len(u)) if result is None and (held[i] or held[j]))
    return equation(matrix(model.K, struck=struck), Matrix(left), "=", Matrix(right))


def sparsity(model: Any, *, title: str | None = None, height: float = 260) -> Panel:
    """Return a picture of where the entries of a model's K, or of any matrix, are not zero.

    >>> sparsity([[2, -1, 0], [-1, 2, -1], [0, -1, 2]])
    Picture: 3 × 3, 7 entries, half-bandwidth 1
    """
    need_numbers(model, "sparsity()")
    K = _model_of(model)._system.K.sparse() if isinstance(model, Model | Result) else model
    K = K if hasattr(K, "nonzero") else np.asarray(K)
    if K.ndim != 2:
        raise ModelError("sparsity() takes a model or a matrix, as in sparsity(model.K).")
    (rows, columns), size = K.nonzero(), K.shape[0]
    band = int(abs(rows - columns).max(initial=0))
    title = f"{size} × {size}, {len(rows):,} entries, half-bandwidth {band}" if title is None else title
    cell = -(-size // 100)  # a large matrix is shown in blocks
    rows, columns = np.divmod(np.unique(rows // cell * 128 + columns // cell), 128)
    inset = 0.06 if size <= 40 else 0
    x, y = (
        np.array([inset, 1 - inset, 1 - inset, inset, np.nan])[list(order)]
        for order in ((0, 1, 2, 3, 4), (0, 0, 1, 1, 4))
    )
    b = min(band + 1, size)
    marks: list[Mark] = [
        Shape([0, b, size, size, size - b, 0], np.negative([0, 0, size - b, size, size, b]), tint(FAINT, 1)),
        Shape(
            np.minimum((columns[:, None] + x) * cell, size).ravel(),
            -np.minimum((rows[:, None] + y) * cell, size).ravel(),
            tint(BLUE, 1),
        ),
        Shape([0, size, size, 0, 0], [0, 0, -size, -size, 0], Style(PALE, 1)),
    ]
    for i in range(size if size <= MOST_WRITTEN else 0):
        marks += [
            Label(i + 0.5, 0, str(i), GREY, size=11, optional=True),
            Label(0, -i - 0.5, str(i), GREY, (-1, 0), size=11, optional=True),
        ]
    return Panel(
        marks, title=title, xlim=(0, size), ylim=(-size, 0), axes=False, equal=True, margin=(22, 20), height=height
    )


def elements_of(system: Any) -> list[tuple[int, Array, Array, Array]]:
    """Return the number, location array, kᵉ and fᵉ of each element, in order."""
    rows = [row for block in system.blocks for row in zip(block.elements, block.dofs, block.k, block.f, strict=True)]
    rows = [(e, dofs, tidy(k), cleaned(f)) if len(rows) < 100 else (e, dofs, k, f) for e, dofs, k, f in rows]
    return sorted(rows, key=lambda row: row[0])


def _sum(shares: list[tuple[Any, str]], factor: float) -> Cell:
    """Return terms with their signs between them, leaving out zeros."""
    terms: list[Term] = []
    for value, colour in shares:
        text = written(value if isinstance(value, str) or factor == 1 else value / factor)
        if text != "0":
            terms.append(Term(text if not terms else f"− {text[1:]}" if text[0] == "−" else f"+ {text}", colour))
    return terms or [Term("0", GREY)]


def _model_of(thing: Any) -> Any:
    model = getattr(thing, "model", thing)
    if not isinstance(model, Model):
        raise ModelError(f"{shown(thing)} is neither a model nor a result.")
    return model
