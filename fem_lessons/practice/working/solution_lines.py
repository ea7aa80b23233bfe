"""The lines of the reduced system and of its solution."""

from collections.abc import Iterator
from functools import partial
from itertools import combinations

import numpy as np

from ...core import Array, listing
from ...show.steps.naming import free_names
from ..carrying import DeadEnd
from .form import Form
from .lines import Line, Slip, Slips

SINGULAR = "Your matrix is singular, so no solution follows from it. Mend the lines above first."


def add_solution(form: Form) -> None:
    constraints = form.problem.constraints
    if constraints.count == 0:
        return
    loads = ["F"] if form.has("F") else []
    system = ["K", *loads]
    if constraints.count < len(form.names):  # or else the reduced system is the whole
        form.add("supports", "K_reduced", "reduced K", ["K"], partial(_reduced_matrix, form))
        system = ["K_reduced"]
        if constraints.known.any():
            form.add("supports", "F_reduced", "reduced F", ["K", *loads], partial(_reduced_vector, form))
        elif loads:
            form.add("supports", "F_reduced", "reduced F", loads, partial(_reduced_vector, form, None))
        system += filter(form.has, ["F_reduced"])
    form.add("solution", form.symbols.u, form.symbols.u, system, partial(_solution, form))
    if form.symbols.u != "u":
        form.aliases["u"] = form.symbols.u


def _free_dofs(form: Form) -> Array:
    """Return the first degree of freedom of each unknown."""
    constraints = form.problem.constraints
    return np.array([np.argmax(constraints.unknown == q) for q in range(constraints.count)])


def _basis(form: Form) -> Array:
    """Return the Z of u = known + Z·q."""
    constraints = form.problem.constraints
    return constraints.weight[:, None] * (constraints.unknown[:, None] == np.arange(constraints.count))


def _wrong_rows(form: Form, whole: Array) -> Iterator[Slip]:
    """Yield what is left of K or F if other rows are struck out: one too many or too few, or one for another."""
    size = len(whole)
    free = set(_free_dofs(form).tolist())
    held = set(range(size)) - free
    choices = [held, set(range(size)), {row + 1 for row in free}, {row - 1 for row in free}]
    for count in 1, 2:
        choices += [free.symmetric_difference(changed) for changed in combinations(range(size), count)]
    seen = {whole[np.ix_(*[sorted(free)] * whole.ndim)].round(9).tobytes()}
    for rows in choices:
        if not rows or min(rows) < 0 or max(rows) >= size:
            continue
        if abs(len(rows) - len(free)) > 1 and rows not in choices[:2]:
            continue
        kept = whole[np.ix_(*[sorted(rows)] * whole.ndim)]
        if kept.round(9).tobytes() not in seen:
            seen.add(kept.round(9).tobytes())
            yours = listing(form.labels(sorted(rows)), size)
            yield f"You kept the rows of {yours}. Keep just those of the unknowns.", kept


def _wrong_slopes(form: Form) -> Iterator[Slip]:
    """Yield the Z of each mistake at an inclined roller."""
    Z = _basis(form)
    sloping = np.count_nonzero(Z, axis=0) == 2
    if not sloping.any():
        return
    level = Z.copy()
    swapped = Z.copy()
    downhill = Z.copy()
    for q in np.flatnonzero(sloping):
        x, y = np.flatnonzero(Z[:, q])
        level[[x, y], q] = [1, 0]
        swapped[[x, y], q] = Z[[y, x], q]
        downhill[y, q] = -Z[y, q]
    yield "You took the roller as level. On a slope, add its two rows with the factors cos α and sin α.", level
    yield "Cosine and sine of the roller's slope have changed places.", swapped
    yield "The roller's slope has the wrong sign.", downhill


def _reduced_matrix(form: Form, K: Array) -> Line:
    Z = _basis(form)
    names = free_names(form.model)

    def slips() -> Iterator[Slip]:
        yield from _wrong_rows(form, K)
        for reply, wrong in _wrong_slopes(form):
            yield reply, wrong.T @ K @ wrong

    reduced = Z.T @ K @ Z
    mixed = abs(Z) * (abs(Z) != 1)  # only a slope calls for arithmetic
    ties = " ".join(repr(note).replace("\n", " ") for note in form.words.ties(form.names))
    return Line(
        f"**The reduced {form.symbols.K}**: what is left for the unknowns. {ties}".strip(),
        answer=reduced,
        unit=form.matrix_unit,
        rows=names,
        columns=names,
        terms=abs(reduced) + mixed.T @ abs(K) @ abs(Z) + abs(Z.T) @ abs(K) @ mixed,
        more_slips=Slips(slips),
    )


def _reduced_vector(form: Form, K: Array | None, F: Array | None = None) -> Line:
    Z = _basis(form)
    known = form.problem.constraints.known
    loads = np.zeros(len(known)) if F is None else F
    moved = np.zeros(len(known)) if K is None else K @ known
    sizes = np.zeros(len(known)) if K is None else abs(K) @ abs(known)
    value = form.words.sentences.value

    def slips() -> Iterator[Slip]:
        yield (
            f"The prescribed {value} is not carried over. Its column, times its value, moves to the right.",
            Z.T @ loads,
        )
        yield (
            f"The prescribed {value} is carried over with the wrong sign. It is **subtracted**.",
            Z.T @ (loads + moved),
        )
        if moved.any():
            yield f"That is the share of the prescribed {value} alone. F stays as well.", -Z.T @ moved
        yield from _wrong_rows(form, loads - moved)
        for reply, wrong in _wrong_slopes(form):
            yield reply, wrong.T @ (loads - moved)

    return Line(
        f"**The reduced {form.symbols.F}**: the whole right-hand side of these equations.",
        answer=Z.T @ (loads - moved),
        unit=form.load_units(_free_dofs(form)),
        columns=free_names(form.model),
        terms=abs(Z.T) @ (sizes + abs(loads)),
        sparse=True,
        more_slips=Slips(slips),
    )


def _inverse(K: Array) -> Array:
    """Refuse a matrix that is singular, also where round-off hides that."""
    scale = np.sqrt(abs(np.diag(K)))
    scale[scale == 0] = 1
    scaled = K / np.outer(scale, scale)
    if not np.isfinite(scaled).all() or np.linalg.cond(scaled) > 1e15:
        raise DeadEnd(SINGULAR)
    return np.linalg.inv(K)


def _solution(form: Form, K: Array, F: Array | None = None) -> Line:
    loads = np.zeros(len(K)) if F is None else F
    inverse = _inverse(K)
    u = inverse @ loads

    def slips() -> Iterator[Slip]:
        yield "You multiplied by the matrix. Solve the equations instead.", K @ loads
        yield (
            "You divided each row by its diagonal alone. The equations are coupled: solve them together.",
            loads / np.diag(K),
        )
        if len(K) == 1:
            yield "The fraction is upside down: divide the right-hand side by the matrix.", K[0] / loads
        if len(K) == 2:
            determinant = np.linalg.det(K)
            yield (
                "In the inverse, the entries off the diagonal change their sign.",
                (inverse * [[1, -1], [-1, 1]]) @ loads,
            )
            yield (
                "In the inverse, the two entries on the diagonal change places.",
                (K * [[1, -1], [-1, 1]]) @ loads / determinant,
            )
            yield "You have not divided by the determinant.", u * determinant

    free = _free_dofs(form)
    is_part_of_u = (form.problem.constraints.weight[free] == 1).all()
    return Line(
        f"**{form.symbols.u}**, the unknown {form.words.sentences.value}s.",
        answer=u,
        unit=form.value_units(free),
        columns=free_names(form.model),
        terms=abs(inverse) @ (abs(K) @ abs(u) + abs(loads)),
        within=(len(form.names), free) if is_part_of_u else None,
        more_slips=Slips(slips),
    )
