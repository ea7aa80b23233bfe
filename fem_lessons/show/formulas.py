"""What the worked steps say about each kind of model, beside the numbers that all kinds share."""

from typing import Any

import numpy as np

from ..core.arrays import Array
from ..models.springs import Springs
from .numbers import written


def element_formula(model: Any) -> str:
    if isinstance(model, Springs):
        return "A spring of stiffness k has the matrix k·[[1, −1], [−1, 1]]."
    words = "A bar element of length h has the matrix (EA/h)·[[1, −1], [−1, 1]]."
    if any(callable(getattr(model, name)) for name in model._properties):
        words += " Where EA varies, its mean over the element counts."
    if any(block.f.any() for block in model._system.blocks):
        words += " Loads inside an element are shared between its nodes as its load vector f: a uniform q gives (q·h/2)·[1, 1]."
    return words


def element_data(model: Any, element: int) -> str:
    if isinstance(model, Springs):
        return f"k = {written(model._k[element])}"
    line = model._line
    h = line.lengths[element]
    return f"h = {written(h)}, EA = {written(line.integral(model._member.EA)[element] / h)}"


def force_rule(model: Any) -> str:
    return (
        "Tension pulls the start of an element to the left and its end to the right. "
        "So N at the start is **minus** the first end force, and N at the end is the last one as it stands."
    )


def rigid_motions(model: Any) -> dict[str, Array]:
    """Return the movements of the whole body. The work of all forces on each is one equation of equilibrium."""
    return {"forces in x": np.ones(model._size)}
