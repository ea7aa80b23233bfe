"""The lines of K and F."""

from collections.abc import Iterator, Mapping, Sequence
from functools import partial

import numpy as np

from ...core import Array
from .form import Form
from .lines import Line, Slip, Slips

Share = tuple[Array, Array]  # where an element's matrix or vector goes, and that


def add_assembly(form: Form) -> None:
    locations = _lines(form, "location")
    needs = [*locations, *_lines(form, "k"), *_lines(form, "k_convection"), *filter(form.has, ["K_convection"])]
    form.add("assembly", "K", form.symbols.K, needs, partial(_matrix, form, needs))
    if not form.problem.system.F.any() and not _lines(form, "f"):
        return
    loaded = [e for e in range(len(form.elements)) if form.has(form.name("f", e))]
    needs = [*(locations[e] for e in loaded), *_lines(form, "f"), *filter(form.has, ["F_conditions"])]
    form.add("assembly", "F", form.symbols.F, needs, partial(_vector, form, needs))


def places(form: Form, locations: Mapping[int, Array]) -> dict[int, Array]:
    """Return the rows that a learner's location arrays stand for, by element.

    Arrays that run off the matrix cannot have been used as they stand, so those take their right places, and so do
    all that merely count from another number.
    """
    size = len(form.names)
    rows = {e: np.rint(location - form.first) for e, location in locations.items()}
    unusable = [e for e in rows if rows[e].min() < 0 or rows[e].max() >= size]
    for e in rows:
        right = form.elements[e].dofs
        if e in unusable or (unusable and np.ptp(rows[e] - right) == 0):
            rows[e] = right
    return {e: rows[e].astype(int) for e in rows}


def _lines(form: Form, stem: str) -> list[str]:
    names = [form.name(stem, element.number) for element in form.elements]
    return [name for name in names if form.has(name)]


def _by_element(form: Form, stem: str, values: Mapping[str, Array]) -> dict[int, Array]:
    names = {element.number: form.name(stem, element.number) for element in form.elements}
    return {e: values[name] for e, name in names.items() if name in values}


def _added(start: Array, shares: Sequence[Share]) -> Array:
    total = start.copy()
    for rows, share in shares:
        np.add.at(total, np.ix_(*[rows] * total.ndim), share)
    return total


def _overwritten(start: Array, shares: Sequence[Share]) -> Array:
    total = np.zeros(start.shape)
    for rows, share in shares:
        total[np.ix_(*[rows] * total.ndim)] = share
    return total + start


def _cancelling(start: Array, shares: Sequence[Share]) -> Array:
    """Return the size of the terms that cancel in each sum."""
    sizes = _added(abs(start), [(rows, abs(share)) for rows, share in shares])
    return sizes - abs(_added(start, shares))


def _at_nodes(constant: Array, written: Array | None) -> Array:
    """Return what acts on single nodes, with the learner's own values if they have a line."""
    values = constant.copy()
    if written is not None:
        values[constant != 0] = written
    return values


def _misplacing(form: Form, start: Array, shares: Mapping[int, Share]) -> Iterator[Slip]:
    """Yield the slips that a matrix and a vector have in common."""
    per_node = len(form.problem.numbering.dofs)
    overwritten = _overwritten(start, list(shares.values()))
    yield "Each element has overwritten the one before. Where elements meet, their entries **add**.", overwritten
    for e, (rows, share) in shares.items():
        number = e + form.first
        others = _added(start, [each for other, each in shares.items() if other != e])
        yield f"Element {number} is left out.", others
        wrong_places = {f"in the place of element {other.number + form.first}": other.dofs for other in form.elements}
        wrong_places["one node too far on"] = rows + per_node
        wrong_places["one node too far back"] = rows - per_node
        wrong_places["in neighbouring rows"] = rows.min() + np.arange(len(rows))
        wrong_places["with its nodes the other way round"] = np.roll(rows, per_node)
        if per_node > 1:
            wrong_places["one row too far on"] = rows + 1
            wrong_places["one row too far back"] = rows - 1
        tried = {tuple(rows)}
        for where, wrong in wrong_places.items():
            if len(wrong) == len(rows) and wrong.min() >= 0 and wrong.max() < len(start) and tuple(wrong) not in tried:
                tried.add(tuple(wrong))
                yield f"Element {number} is put {where}. Follow its location array.", _added(others, [(wrong, share)])


def _matrix(form: Form, needs: Sequence[str], *lines: Array) -> Line:
    values = dict(zip(needs, lines, strict=True))
    rows = places(form, _by_element(form, "location", values))
    own = {e: (rows[e], k) for e, k in _by_element(form, "k", values).items()}
    films = [(rows[e], k) for e, k in _by_element(form, "k_convection", values).items()]
    constraints = form.problem.constraints
    extra = _added(np.diag(_at_nodes(constraints.springs, values.get("K_convection"))), films)
    shares = list(own.values())
    K = _added(extra, shares)

    def slips() -> Iterator[Slip]:
        yield from _misplacing(form, extra, own)
        if form.conducts:
            yield "Convection is missing from K. Its part with the unknown T adds to the matrix.", K - extra
            yield "Convection is subtracted. It **adds** to K, once it has moved to the left side.", K - 2 * extra
        else:
            yield "The spring support is missing. It adds its stiffness to the diagonal.", K - extra
        free = constraints.unknown >= 0
        if free.any():
            yield "Rows and columns are struck out already. This line asks for all of K.", K[np.ix_(free, free)]
        yield "Only one half is filled in. K is symmetric.", np.triu(K)

    return Line(
        f"**{form.symbols.K}**, the assembled matrix, before any row is struck out.",
        answer=K,
        unit=form.matrix_unit,
        rows=form.names,
        columns=form.names,
        terms=_cancelling(extra, shares),
        more_slips=Slips(slips),
    )


def _vector(form: Form, needs: Sequence[str], *lines: Array) -> Line:
    values = dict(zip(needs, lines, strict=True))
    rows = places(form, _by_element(form, "location", values))
    own = {e: (rows[e], f) for e, f in _by_element(form, "f", values).items()}
    nodal = _at_nodes(form.problem.loading.nodal, values.get("F_conditions"))
    shares = list(own.values())
    F = _added(nodal, shares)
    constraints = form.problem.constraints

    def slips() -> Iterator[Slip]:
        if len(own) > 1:
            yield from _misplacing(form, nodal, own)
        if form.conducts:
            yield (
                "Convection is missing from F. Its known part hA·T∞ goes there.",
                F - nodal * (constraints.springs > 0),
            )
            yield "A flux or a point source is missing.", F - nodal * (constraints.springs == 0)
            yield "What enters at a node has the wrong sign. What enters counts as positive.", F - 2 * nodal
            yield "The vectors of the elements are missing. They are added like their matrices.", nodal
            return
        yield "The loads on the nodes are missing. Add each to the row of its node.", F - nodal
        yield "The loads on the nodes have the wrong sign. Right, up and anticlockwise are positive.", F - 2 * nodal
        yield "The loads inside the elements are missing. Add each f where its location array says.", nodal
        yield (
            "The loads at the supports are missing. They stay in F: the reactions need them.",
            F * (constraints.unknown >= 0),
        )
        meeting = np.bincount(np.concatenate([element.dofs for element in form.elements]), minlength=len(F))
        yield "A load on a node is counted for each element there. It goes in once.", F + nodal * (meeting - 1)
        numbering = form.problem.numbering
        if len(numbering.dofs) > 1:
            swapped = nodal.copy()
            numbering.by_node(swapped)[:, :2] = numbering.by_node(nodal)[:, 1::-1]
            yield "A load stands in the wrong row of its node. Look at the labels.", F - nodal + swapped

    return Line(
        f"**{form.symbols.F}**, the assembled vector, without the {'unknown flows' if form.conducts else 'reactions'}.",
        answer=F,
        unit=form.load_units(np.arange(len(F))),
        columns=form.names,
        terms=_cancelling(nodal, shares),
        sparse=True,
        more_slips=Slips(slips),
    )
