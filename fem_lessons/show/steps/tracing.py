"""Telling an equation which degrees of freedom and elements its entries belong to."""

from collections.abc import Iterable, Sequence
from dataclasses import replace

import numpy as np

from ...models.model import Model
from ..vocabulary.origin import Origin
from ..vocabulary.views import Equation, View


def traced(equation: Equation, model: Model, count: int | None = None) -> Equation:
    """Return an equation in all the degrees of freedom, to which the first `count` elements have added, or all."""
    elements = range(model.problem.geometry.element_count)[:count]
    return replace(equation, origin=Origin(model, _singly(range(model.problem.numbering.size)), elements))


def traced_free(equation: Equation, model: Model) -> Equation:
    """Return an equation in the unknowns that the supports leave."""
    constraints = model.problem.constraints
    rows = [np.flatnonzero(constraints.places == q).tolist() for q in range(constraints.count)]
    return replace(equation, origin=Origin(model, rows, range(model.problem.geometry.element_count)))


def traced_element(equation: Equation, model: Model, element: int, dofs: Iterable[int]) -> Equation:
    """Return an equation of one element, with this location array."""
    return replace(equation, origin=Origin(model, _singly(dofs), [int(element)]))


def below_sketch(view: View, has_numbers: bool = True) -> View:
    """Return a traced equation that on a web page has a sketch of its model just above it."""
    assert isinstance(view, Equation) and view.origin is not None
    return replace(view, origin=view.origin._replace(wants_sketch=True, has_numbers=has_numbers))


def _singly(dofs: Iterable[int]) -> Sequence[Sequence[int]]:
    return [[int(dof)] for dof in dofs]
