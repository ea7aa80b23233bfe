"""Where the entries of an equation come from, so that pointing at one can light up a sketch."""

from collections.abc import Sequence
from typing import NamedTuple

from ...models.model import Model


class Origin(NamedTuple):
    """The matrices and vectors of an equation are sums over some `elements` of a model, counted from 0.

    `rows` lists the degrees of freedom of each row, and so of each column: one, or on an inclined roller two.
    """

    model: Model
    rows: Sequence[Sequence[int]]
    elements: Sequence[int]
    wants_sketch: bool = False  # whether a web page shows one just above it
    has_numbers: bool = True  # a model in symbols is stood in for by one with sample numbers
