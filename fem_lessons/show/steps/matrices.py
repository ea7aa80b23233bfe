"""A model's matrices: who contributed what, the equations with their unknowns, and where the entries lie."""

import math
from collections import defaultdict
from collections.abc import Sequence

import numpy as np
from numpy.typing import ArrayLike
from scipy import sparse

from ...common import checks
from ...common.features import need_numbers
from ...common.words import shown
from ...core import Array, ModelError
from ...models.model import Model
from ...results.result import Result
from ..round_off import RoundOff, load_vector
from ..vocabulary.look import BLUE, FAINT, GREEN, GREY, INK, PALE, PURPLE, RED, Style, element_colour, tint
from ..vocabulary.numbers import cleaned, decimal, thousands, written
from ..vocabulary.views import Cell, Equation, Label, Mark, Matrix, Panel, Shape, Term, View
from ..vocabulary.working import equation, factor_term, matrix, with_spare_labels
from .naming import MOST_WRITTEN, Element, at_each_node, dof_names, elements_in
from .ties import force_in_symbols
from .tracing import traced
from .wordings.general import wording

MOST_BLOCKS = 100  # along each side of a pattern
STRIDE = 128  # more than that, so row·STRIDE + column names one block

Share = tuple[float | str, str]  # a term of a sum, and its colour


def reaction_names(model: Model) -> list[str]:
    """Return the symbol of the reaction on each degree of freedom, such as R₀ or M₂."""
    numbering = model.problem.numbering
    words = wording(model)
    names = at_each_node(model, [words.reaction_symbol(dof) for dof in numbering.dofs])
    return names + [""] * len(numbering.inner)


def assembly(model: Model | Result, count: int | None = None) -> View:
    """Return K as the sum of the first `count` elements, or of all, with each element's share in its own colour.

    >>> from fem_lessons import Springs
    >>> assembly(Springs([[0, 1], [1, 2]], k=[1, 2]))
        [ 1     −1   0]
    K = [−1  1 + 2  −2]
        [ 0     −2   2]
    """
    need_numbers(model, "assembly()")
    model = _model_of(model)
    if model.problem.numbering.size > MOST_WRITTEN:
        return sparsity(model)
    return written_assembly(model, count)


def written_assembly(model: Model, count: int | None = None) -> Equation:
    system = model.problem.system
    last = model.problem.geometry.element_count if count is None else checks.whole(count, "count")
    shares: dict[tuple[int, int], list[Share]] = defaultdict(list)
    for (element, dofs, k, _), colour in _coloured(model):
        if element < last:
            for (a, b), value in np.ndenumerate(k):
                shares[int(dofs[a]), int(dofs[b])].append((value, colour))
    if count is None:
        for dof in np.flatnonzero(system.constraints.springs).tolist():
            shares[dof, dof].append((system.constraints.springs[dof], INK))
    names = dof_names(model)
    factor = thousands(model.K)
    cells = [[_sum(shares[i, j], factor) for j in range(len(names))] for i in range(len(names))]
    start = Term(f"{wording(model).symbols.K} =")
    return traced(Equation([start, *factor_term(factor), Matrix(cells, names, names)]), model, last)


def _coloured(model: Model) -> list[tuple[Element, str]]:
    """Return each element in its own colour, and then in black what is added to them."""
    words = wording(model)
    own = [(element, element_colour(element.number)) for element in elements_in(words.own_blocks())]
    return own + [(added, INK) for added in elements_in(words.added_blocks())]


def load_assembly(model: Model) -> Equation:
    """Return F as the sum of the element load vectors and the loads on the nodes."""
    system = model.problem.system
    shares: list[list[Share]] = [[] for _ in system.P]
    for (_, dofs, _, f), colour in _coloured(model):
        for dof, value in zip(dofs, cleaned(f), strict=True):
            shares[dof].append((value, colour))
    cells = [[_sum([*terms, (P, INK)])] for terms, P in zip(shares, system.P, strict=True)]
    start = f"{wording(model).symbols.F} ="
    if any(len(cell) > 1 for [cell] in cells):
        return traced(equation(start, Matrix(cells), "=", matrix(load_vector(system))), model)
    return traced(equation(start, Matrix(cells, dof_names(model))), model)


def equations(model: Model | Result) -> View:
    """Return K·u = F + R for a model, with the rows and columns of the supports struck out, or filled in for a result.

    >>> from fem_lessons import Fixed, Force, Springs
    >>> equations(Springs([[0, 1]], k=2, supports=[Fixed(0)], loads=[Force(fx=6, at=1)]))
    [ 2  −2] [ 0] = [R₀]
    [−2   2] [u₁]   [ 6]
    """
    need_numbers(model, "equations()")
    result = model if isinstance(model, Result) else None
    model = _model_of(model)
    if model.problem.numbering.size > MOST_WRITTEN:
        return sparsity(model)
    return written_equations(model, result)


def written_equations(model: Model, result: Result | None = None) -> Equation:
    constraints = model.problem.constraints
    F = cleaned(load_vector(model.problem.system))
    held = constraints.unknown < 0
    shared = np.bincount(constraints.unknown + 1)[constraints.unknown + 1] > 1
    rows = range(len(F))
    struck: frozenset[tuple[int, int]] = frozenset()
    if result is None:
        u = constraints.known
        unknowns = dof_names(model)
        reactions = reaction_names(model)
        struck = frozenset((i, j) for i in rows for j in rows if held[i] or held[j])
    else:
        round_off = RoundOff(result)
        u = round_off.u
        unknowns = [decimal(value) for value in u]
        reactions = [decimal(value) for value in wording(model).reactions(result)]
    left = []
    right = []
    for dof in rows:
        entry = Term(written(u[dof])) if held[dof] else Term(unknowns[dof], BLUE)
        left.append([[entry]])
        terms: list[Share] = [(F[dof], RED)]
        if constraints.weight[dof] != 1 or shared[dof]:
            terms.append((reactions[dof], GREEN))
        if constraints.tied[dof] and result is None:
            terms.append((force_in_symbols(model, dof), PURPLE))
        elif constraints.tied[dof] and result is not None:
            terms.append((float(round_off.forces(result.solution.tie_forces)[dof]), PURPLE))
        right.append([_sum(terms)])
    names = dof_names(model)
    K = with_spare_labels(matrix(model.K, struck=struck), names, names)
    return traced(equation(K, Matrix(left), "=", Matrix(right)), model)


def sparsity(
    model: Model | Result | ArrayLike | sparse.sparray, *, title: str | None = None, height: float = 260
) -> Panel:
    """Return a picture of where the entries of a model's K, or of any matrix, are not zero.

    >>> sparsity([[2, -1, 0], [-1, 2, -1], [0, -1, 2]])
    Picture: 3 × 3, 7 entries, half-bandwidth 1
    """
    need_numbers(model, "sparsity()")
    first = 0
    if isinstance(model, Model | Result):
        K = model.problem.system.K.sparse()
        first = model.problem.geometry.first
    elif sparse.issparse(model):
        K = model
    else:
        K = np.asarray(model)
    if K.ndim != 2:
        raise ModelError("sparsity() takes a model or a matrix, as in sparsity(model.K).")
    rows, columns = K.nonzero()
    size = K.shape[0]
    band = int(abs(rows - columns).max(initial=0))
    if title is None:
        title = f"{size} × {size}, {len(rows):,} entries, half-bandwidth {band}"
    b = min(band + 1, size)
    marks: list[Mark] = [
        Shape([0, b, size, size, size - b, 0], np.negative([0, 0, size - b, size, size, b]), tint(FAINT, 1)),
        _squares(rows, columns, size),
        Shape([0, size, size, 0, 0], [0, 0, -size, -size, 0], Style(PALE, 1)),
    ]
    if size <= MOST_WRITTEN:
        for i in range(size):
            marks.append(Label(i + 0.5, 0, str(i + first), GREY, size=11, optional=True))
            marks.append(Label(0, -i - 0.5, str(i + first), GREY, (-1, 0), size=11, optional=True))
    return Panel(
        marks, title=title, xlim=(0, size), ylim=(-size, 0), axes=False, equal=True, margin=(22, 20), height=height
    )


def _squares(rows: Array, columns: Array, size: int) -> Shape:
    """Return a square for each entry, or in a large matrix for each block that holds any."""
    side = math.ceil(size / MOST_BLOCKS)
    blocks = np.unique(rows // side * STRIDE + columns // side)
    rows, columns = np.divmod(blocks, STRIDE)
    near = 0.06 if size <= 40 else 0
    far = 1 - near
    x = (columns[:, None] + [near, far, far, near, np.nan]) * side
    y = (rows[:, None] + [near, near, far, far, np.nan]) * side
    return Shape(np.minimum(x, size).ravel(), -np.minimum(y, size).ravel(), tint(BLUE, 1))


def _sum(shares: Sequence[Share], factor: float = 1.0) -> Cell:
    """Return terms with their signs between them, leaving out zeros."""
    terms: list[Term] = []
    for value, colour in shares:
        text = written(value if isinstance(value, str) else value / factor)
        if text == "0":
            continue
        if terms:
            text = f"− {text[1:]}" if text.startswith("−") else f"+ {text}"
        terms.append(Term(text, colour))
    return terms or [Term("0", GREY)]


def _model_of(thing: object) -> Model:
    model = getattr(thing, "model", thing)
    if not isinstance(model, Model):
        raise ModelError(f"{shown(thing)} is neither a model nor a result.")
    return model
