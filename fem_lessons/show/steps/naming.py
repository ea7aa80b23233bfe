"""The symbols of a model's unknowns, and its elements one by one."""

from collections.abc import Sequence
from typing import NamedTuple

from ...core import Array, Block, Constraints, System
from ...inputs.dofs import BUBBLE, RX, RZ, Dof
from ...models.model import Model
from ..vocabulary.numbers import cleaned, power, sub
from ..vocabulary.working import tidy

MOST_WRITTEN = 12  # degrees of freedom; beyond that a matrix is drawn as a pattern


class Element(NamedTuple):
    number: int  # counted from 0
    dofs: Array
    k: Array
    f: Array


def dof_names(model: Model) -> list[str]:
    """Return the symbol of each degree of freedom, such as u₂."""
    numbering = model.problem.numbering
    first = numbering.geometry.first
    names = at_each_node(model, [_symbol(dof, numbering.dofs) for dof in numbering.dofs])
    if numbering.releases:  # a hinge's rotation is named after its node and element
        for release in numbering.releases:
            symbol = _symbol(release.dof, numbering.dofs)
            names.append(f"{symbol}{sub(release.node + first)}⁽{power(release.element + first)}⁾")
        return names
    for i, dof in enumerate(numbering.inner, first):
        number = i if dof == BUBBLE else numbering.nodal_size + i
        names.append(dof.symbol + sub(number))
    return names


def _symbol(dof: Dof, dofs: Sequence[Dof]) -> str:
    """A plane has only one θ, but in space each needs its axis."""
    return "θz" if dof == RZ and RX in dofs else dof.symbol


def free_names(model: Model) -> list[str]:
    """Return the symbol of each unknown that supports and ties leave."""
    return unknown_names(model, model.problem.constraints)


def unknown_names(model: Model, constraints: Constraints) -> list[str]:
    """Return the symbol of each unknown of some constraints. On an inclined roller it is s, along the slope."""
    names = dof_names(model)
    return [names[dof] if constraints.weight[dof] == 1 else "s" + names[dof][1:] for dof in constraints.leading]


def at_each_node(model: Model, symbols: Sequence[str]) -> list[str]:
    geometry = model.problem.geometry
    return [symbol + sub(node + geometry.first) for node in range(geometry.node_count) for symbol in symbols]


def elements_of(system: System) -> list[Element]:
    """Return the number, location array, kᵉ and fᵉ of each element, in order."""
    return elements_in(system.blocks)


def elements_in(blocks: Sequence[Block]) -> list[Element]:
    elements: list[Element] = []
    for block in blocks:
        elements += map(Element, block.elements.tolist(), block.dofs, block.k, block.f)
    if len(elements) < 100:  # taking out the round-off of more would be slow
        elements = [Element(number, dofs, tidy(k), cleaned(f)) for number, dofs, k, f in elements]
    return sorted(elements, key=lambda element: element.number)
