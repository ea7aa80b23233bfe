"""Reading the lists of nodes that make up elements."""

import numpy as np

from ..common import checks
from ..core import Array, ModelError, frozen, listing
from ..core.limits import MOST_UNKNOWNS


def node_lists(rows: object, count: int, noun: str, first: int = 0, numbers: Array | None = None) -> Array:
    """Return equally long lists of nodes that exist, one list in each row, counted from 0.

    They were typed counting from `first`. In a message, each row is a `noun` with one of these `numbers`.
    """
    typed = checks.array(rows, f"The nodes of each {noun.lower()}")
    typed = typed.reshape(len(typed), -1 if len(typed) else 1)
    missing = (typed != np.floor(typed)) | (typed < first) | (typed >= count + first)
    if missing.any():
        row, column = np.argwhere(missing)[0]
        node = typed[row, column]
        owner = row if numbers is None else numbers[row]
        checks.index(node if node % 1 else int(node), count, "node", f"{noun} {owner + first}", first)
    return frozen(typed.astype(int) - first)


def node_pairs(elements: object, count: int | None, first: int) -> Array:
    """Return the two nodes of each element, counted from 0. There are `count` nodes, if that is known."""
    typed = checks.array(elements, "elements")
    if typed.ndim != 2 or typed.shape[1] != 2:
        example = [[first, first + 1], [first + 1, first + 2]]
        raise ModelError(f"elements must list the two nodes of each element, such as {example}.")
    pairs = node_lists(typed, count or MOST_UNKNOWNS, "Element", first)
    looped = pairs[:, 0] == pairs[:, 1]
    if looped.any():
        element = np.argmax(looped)
        fault = f"Element {element + first} joins node {pairs[element, 0] + first} to itself."
        raise ModelError(f"{fault} Give it two different nodes.")
    unused = np.flatnonzero(np.bincount(pairs.ravel(), minlength=count or 0) == 0) + first
    if len(unused) and count:
        raise ModelError(f"No element touches node {listing(unused)}. Join it to the rest, or take it out.")
    if len(unused):
        raise ModelError(f"No spring touches node {listing(unused)}. Number the nodes from {first}, without gaps.")
    return pairs
