"""The lines of each element: its location array, its matrix and its load vector."""

from collections.abc import Callable, Iterator, Sequence
from functools import partial

import numpy as np

from ...core import Array, listing
from ...elements.rotation import rotation
from ...physics.rotated import Rotated
from ...show.steps.naming import Element, elements_in
from ...show.vocabulary.numbers import cleaned
from ...show.vocabulary.working import tidy
from .element_slips import load_slips, matrix_slips
from .form import Form
from .lines import Line, Slip, Slips

SWAPPED = "Cosine and sine have changed places: c goes with x, and s with y."
SIGN_OF_S = "The sine has the wrong sign: s = (y₂ − y₁)/h, from the first node to the second."


def add_locations(form: Form) -> None:
    for element in form.elements:
        name = form.name("location", element.number)
        title = f"location array of element {element.number + form.first}"
        form.add("numbering", name, title, [], partial(_location, form, element))


def _location(form: Form, element: Element) -> Line:
    geometry = form.problem.geometry
    nodes = geometry.nodes_of(element.number)
    location = element.dofs + form.first
    per_node = len(form.problem.numbering.dofs)

    def slips() -> Iterator[Slip]:
        other = 1 - form.first
        yield f"You numbered from {other}. Here the degrees of freedom count from {form.first}.", element.dofs + other
        if per_node > 1:
            yield f"These are the nodes. Each has {per_node} degrees of freedom: list all.", nodes + form.first
            by_direction = location.reshape(-1, per_node).T.ravel()
            yield "List all the degrees of freedom of the first node, and then those of the next.", by_direction
        if len(location) == 2 * per_node:
            yield "The nodes have changed places. The element's first node comes first.", np.roll(location, per_node)
        if form.problem.numbering.releases:
            unhinged = form.problem.numbering.of_nodes(nodes[None])[0] + form.first
            yield "At a hinge the element's end has a rotation of its own. It is numbered after the nodes.", unhinged

    joined = ", ".join(str(node + form.first) for node in nodes)
    statement = f"The location array of element {element.number + form.first}, with the nodes {joined}."
    return Line(statement, answer=location, more_slips=Slips(slips))


def add_elements(form: Form) -> None:
    """Add the lines of the elements in turn. What several elements have alike is asked once."""
    own = elements_in(form.words.own_blocks())
    family = form.problem.elements
    for element in own:
        e = element.number
        if isinstance(family, Rotated) and is_turned(family, e):
            _add_turned(form, family, e)
            continue
        alike = [other.number for other in own if _same(other.k, element.k) and not _is_turned(form, other.number)]
        _add_once(form, "k", form.symbols.k, alike, partial(_matrix, form, element.k, form.labels(element.dofs)))
        if element.f.any():
            alike = [other.number for other in own if _same(other.f, element.f) and not _is_turned(form, other.number)]
            _add_once(form, "f", form.symbols.f, alike, partial(_load, form, element.f, form.labels(element.dofs)))


def is_turned(family: Rotated, element: int) -> bool:
    """Tell whether a member's own axes differ from the global ones."""
    T = family.T[element]
    return not np.allclose(T, np.eye(len(T)), rtol=0, atol=1e-12)


def _is_turned(form: Form, element: int) -> bool:
    family = form.problem.elements
    return isinstance(family, Rotated) and is_turned(family, element)


def _same(first: Array, second: Array) -> bool:
    return first.shape == second.shape and np.allclose(first, second, rtol=1e-9, atol=0)


def _add_once(form: Form, stem: str, symbol: str, alike: Sequence[int], make: Callable[[int, str], Line]) -> None:
    """Add one line for all these elements. `make` gets the first of them, and the line's opening words."""
    name = form.name(stem, alike[0])
    if form.has(name):
        return
    symbols = " = ".join(form.marked(symbol, element) for element in alike)
    numbers = listing([element + form.first for element in alike], 100)
    whose = f"element {numbers}" if len(alike) == 1 else f"elements {numbers}"
    form.add("elements", name, form.marked(symbol, alike[0]), [], partial(make, alike[0], f"**{symbols}**, of {whose}"))
    for element in alike[1:]:
        form.aliases[form.name(stem, element)] = name


def _data(form: Form, element: int) -> str:
    """Return what the steps say of an element, but for its direction, which is asked."""
    return ", ".join(fact for fact in form.words.data(element).split(", ") if not fact.startswith(("cos ", "sin ")))


def _matrix(form: Form, k: Array, labels: Sequence[str], element: int, opening: str) -> Line:
    axes = " in its own axes" if _is_turned(form, element) else ""
    return Line(
        f"{opening}: the matrix{axes}, with {_data(form, element)}.",
        answer=k,
        unit=form.matrix_unit,
        rows=labels,
        columns=labels,
        terms=2 * abs(k),
        more_slips=Slips(partial(matrix_slips, form.problem, element, k)),
    )


def _load(form: Form, f: Array, labels: Sequence[str], element: int, opening: str) -> Line:
    axes = " in its own axes" if _is_turned(form, element) else ""
    return Line(
        f"{opening}: the load vector{axes}.",
        answer=f,
        unit=form.load_units(form.elements[element].dofs),
        columns=labels,
        terms=2 * abs(f),
        sparse=True,
        more_slips=Slips(partial(load_slips, form.problem, element, f)),
    )


# Members at an angle.


def own_labels(form: Form, element: int) -> list[str]:
    """Return the symbols of a member's degrees of freedom in its own axes, such as u′₂."""
    names = form.labels(form.elements[element].dofs)
    return [name if name.startswith("θ") else f"{name[0]}′{name[1:]}" for name in names]


def turning(direction: Array, size: int) -> Array:
    """Return T for a member with so many degrees of freedom."""
    return rotation(direction[None], size // 2)[0]


def wrong_directions(direction: Array) -> Iterator[Slip]:
    c, s = direction
    yield SWAPPED, np.array([s, c])
    yield SIGN_OF_S, np.array([c, -s])


def _add_turned(form: Form, family: Rotated, e: int) -> None:
    all_k, all_f = family.matrices()
    k = [tidy(each) for each in all_k]
    f = [cleaned(each) for each in all_f]
    turned = [other for other in range(len(k)) if is_turned(family, other)]
    labels = own_labels(form, e)
    direction = form.name("direction", e)
    form.add("elements", direction, f"c and s of element {e + form.first}", [], partial(_direction, form, family, e))
    alike = [other for other in turned if _same(k[other], k[e])]
    _add_once(form, "k_local", "k′", alike, partial(_matrix, form, k[e], labels))
    if f[e].any():
        alike = [other for other in turned if _same(f[other], f[e])]
        _add_once(form, "f_local", "f′", alike, partial(_load, form, f[e], labels))
    needs = [direction, form.name("k_local", e)]
    form.add("elements", form.name("k", e), form.marked("k", e), needs, partial(_global_matrix, form, e))
    if f[e].any():
        needs = [direction, form.name("f_local", e)]
        form.add("elements", form.name("f", e), form.marked("f", e), needs, partial(_global_load, form, e))


def _direction(form: Form, family: Rotated, element: int) -> Line:
    direction = cleaned(family.T[element, 0, :2])

    def slips() -> Iterator[Slip]:
        yield from wrong_directions(direction)
        yield "That runs from the second node to the first. x′ runs from the first to the second.", -direction
        yield "These are Δx and Δy. Divide both by the length.", direction * family.line.lengths[element]

    start, end = form.problem.geometry.nodes_of(element) + form.first
    return Line(
        f"**c and s**, of element {element + form.first}: the cosine and sine of its angle to the x axis, "
        f"from node {start} to node {end}.",
        answer=direction,
        columns=["c", "s"],
        more_slips=Slips(slips),
    )


def _global_matrix(form: Form, element: int, direction: Array, k: Array) -> Line:
    T = turning(direction, len(k))

    def slips() -> Iterator[Slip]:
        yield "That is k′, in the member's own axes. It must still be turned: k = Tᵀ·k′·T.", k
        for reply, wrong in wrong_directions(direction):
            turn = turning(wrong, len(k))
            yield reply, turn.T @ k @ turn
        yield "That is T·k′·Tᵀ, which turns the wrong way. Take Tᵀ·k′·T.", T @ k @ T.T
        yield "That is k′·T. It must be turned on both sides: k = Tᵀ·k′·T.", k @ T

    labels = form.labels(form.elements[element].dofs)
    return Line(
        f"**{form.marked('k', element)}** = Tᵀ·k′·T, of element {element + form.first}: the matrix in global axes.",
        answer=T.T @ k @ T,
        unit=form.matrix_unit,
        rows=labels,
        columns=labels,
        terms=2 * abs(T.T) @ abs(k) @ abs(T),
        more_slips=Slips(slips),
    )


def _global_load(form: Form, element: int, direction: Array, f: Array) -> Line:
    T = turning(direction, len(f))

    def slips() -> Iterator[Slip]:
        yield "That is f′, in the member's own axes. It must still be turned: f = Tᵀ·f′.", f
        yield "That is T·f′, which turns the wrong way. Take Tᵀ·f′.", T @ f
        for reply, wrong in wrong_directions(direction):
            yield reply, turning(wrong, len(f)).T @ f

    dofs = form.elements[element].dofs
    return Line(
        f"**{form.marked('f', element)}** = Tᵀ·f′, of element {element + form.first}: the load vector in global axes.",
        answer=T.T @ f,
        unit=form.load_units(dofs),
        columns=form.labels(dofs),
        terms=2 * abs(T.T) @ abs(f),
        sparse=True,
        more_slips=Slips(slips),
    )
