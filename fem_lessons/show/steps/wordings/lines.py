"""Phrases that the wordings of all line elements share."""

import numpy as np

from ....core import Array, Line
from ....core.basis import Basis
from ...vocabulary.numbers import written


def length(line: Line, element: int) -> str:
    return f"h = {written(line.lengths[element])}"


def mean(name: str, values: Array, line: Line, element: int) -> str:
    """Return a property of an element, such as "EA = 200", or "mean EA = 200" if it varies there."""
    values = np.broadcast_to(values, line.x.shape)
    own = values[line.element == element]
    if np.ptp(own) > 1e-12 * abs(own).max():
        name = f"mean {name}"
    return f"{name} = {written(line.integral(values)[element] / line.lengths[element])}"


def order(functions: Basis, element: int) -> str:
    """Return an element's order, to end its data with, unless all elements are linear."""
    if functions.highest == 1:
        return ""
    return f", order {functions.orders[element]}"


def inner_unknowns(functions: Basis) -> str:
    if functions.kind == "lagrange":
        return "The nodes inside the elements are numbered after the others."
    return (
        "Each α is the amplitude of a bubble inside one element, such as s·(s − h) with s measured from its start, "
        "and no value of the solution."
    )
