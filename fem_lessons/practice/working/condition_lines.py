"""The lines for what the conditions of a conduction problem add to K and F."""

from collections.abc import Iterator
from functools import partial

import numpy as np

from ...core import Array
from ...physics.conduction import LineConduction
from ...show.steps.naming import Element, elements_in
from ...show.vocabulary.numbers import cleaned
from .element_slips import load_slips
from .form import Form
from .lines import Line, Slip, Slips


def add_conditions(form: Form) -> None:
    own = elements_in(form.words.own_blocks())
    for bare, whole in zip(own, form.elements, strict=True):
        e = whole.number
        added = cleaned(whole.k - bare.k, abs(whole.k).max())
        if added.any():
            title = f"convection matrix of element {e + form.first}"
            form.add("conditions", form.name("k_convection", e), title, [], partial(_film_matrix, form, whole, added))
        if whole.f.any():
            form.add("conditions", form.name("f", e), form.marked("f", e), [], partial(_inflow, form, whole))
    if form.problem.constraints.springs.any():
        form.add("conditions", "K_convection", "share of convection in K", [], partial(_film_at_nodes, form))
    if form.problem.loading.nodal.any():
        form.add("conditions", "F_conditions", "share of the conditions in F", [], partial(_inflow_at_nodes, form))


def _film_matrix(form: Form, element: Element, k: Array) -> Line:
    def slips() -> Iterator[Slip]:
        yield "You lumped it on the diagonal. ∫ Nᵀ·N also ties the nodes to each other.", np.diag(k.sum(axis=1))
        yield "Convection has no minus signs: it ties each node to the air.", 2 * np.diag(np.diag(k)) - k

    labels = form.labels(element.dofs)
    return Line(
        f"The matrix that convection adds in element {element.number + form.first}.",
        answer=k,
        unit=form.matrix_unit,
        rows=labels,
        columns=labels,
        terms=2 * abs(k),
        more_slips=Slips(slips),
    )


def _inflow(form: Form, element: Element) -> Line:
    return Line(
        f"**{form.marked('f', element.number)}**, the vector that the conditions add in element "
        f"{element.number + form.first}.",
        answer=element.f,
        unit=form.load_units(element.dofs),
        columns=form.labels(element.dofs),
        terms=2 * abs(element.f),
        sparse=True,
        more_slips=Slips(partial(load_slips, form.problem, element.number, element.f)),
    )


def _areas(form: Form, nodes: Array) -> Array:
    """Return the area of a line at these nodes. A mesh has none."""
    family = form.problem.elements
    if not isinstance(family, LineConduction):
        return np.ones(len(nodes))
    return np.asarray(family.line.curve(np.broadcast_to(family.A, family.line.x.shape))(family.line.nodes[nodes]))


def _film_at_nodes(form: Form) -> Line:
    springs = form.problem.constraints.springs
    nodes = np.flatnonzero(springs)

    def slips() -> Iterator[Slip]:
        yield "The area is missing. Convection adds h·A.", springs[nodes] / _areas(form, nodes)

    return Line(
        "What convection at a node adds to the diagonal of K.",
        answer=springs[nodes],
        unit=form.matrix_unit,
        columns=form.labels(nodes),
        within=(len(springs), nodes),
        more_slips=Slips(slips),
    )


def _inflow_at_nodes(form: Form) -> Line:
    nodal = form.problem.loading.nodal
    nodes = np.flatnonzero(nodal)
    film = form.problem.constraints.springs[nodes]

    def slips() -> Iterator[Slip]:
        yield "The area is missing. What enters per area is multiplied by A.", nodal[nodes] / _areas(form, nodes)
        yield "The ambient temperature is missing. Convection adds hA·T∞.", np.where(film > 0, film, nodal[nodes])

    return Line(
        "What the conditions at the nodes add to F.",
        answer=nodal[nodes],
        unit=form.load_units(nodes),
        columns=form.labels(nodes),
        within=(len(nodal), nodes),
        more_slips=Slips(slips),
    )
