"""Integrating a function that jumps inside an element, such as a patch of pressure.

One Gauss rule would weigh such a patch by the points that happen to lie in it. So the element, seen as a unit
interval, square or cube, is cut into boxes until the function is smooth in all that matter.
"""

import warnings
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from .arrays import Array
from .cells import Cell
from .quadrature import box_rule, squeezed

# From element numbers, (box,), and unit points, (box or 1, point, direction), to values, (box, point).
Sampler = Callable[[Array, Array], Array]

SMOOTH = 1e-8  # a box is done when its doubtful share of the whole integral is below this
MOST_SAMPLES = 1_500_000
ACROSS = {1: 250, 2: 30, 3: 8}  # boxes across a model in the first search, each with five samples a side


class Boxes(NamedTuple):
    """Parts of elements: the `element` that each lies in, its `low` corner and its `width`, (box, direction)."""

    element: Array
    low: Array
    width: Array

    def at(self, unit: Array) -> Array:
        """Return the same unit points, (point, direction), in every box."""
        return self.low[:, None] + self.width[:, None] * unit

    def only(self, chosen: Array) -> "Boxes":
        return Boxes(self.element[chosen], self.low[chosen], self.width[chosen])

    def joined(self, other: "Boxes") -> "Boxes":
        return Boxes(*(np.concatenate(pair) for pair in zip(self, other, strict=True)))

    def halved(self, direction: Array) -> "Boxes":
        step = self.width * np.eye(self.width.shape[1])[direction] / 2
        first = Boxes(self.element, self.low, self.width - step)
        return first.joined(first._replace(low=self.low + step))

    def rule(self, count: int) -> tuple[Array, Array]:
        """Return `count` Gauss points a side in each box, and weights that add up to 1 over an element."""
        xi, weights = box_rule(self.low.shape[1], count)
        return self.at((1 + xi) / 2), (self.width / 2).prod(axis=1)[:, None] * weights


class Rule(NamedTuple):
    """Master points and weights for some `rows` of a batch of elements: the same for all, or their own for each row."""

    rows: Array
    xi: Array
    weights: Array


def rules_for(function: Callable[[Array], Array], cell: Cell, X: Array, usual: tuple[Array, Array]) -> list[Rule]:
    """Return rules that integrate a function of position over elements: the `usual` one wherever it is smooth."""

    def sampled(elements: Array, unit: Array) -> Array:
        return function(cell.N(_on_master(cell, unit)[0]) @ X[elements])

    sides = np.ptp(X, axis=1).max(axis=1)
    extent = np.ptp(X, axis=(0, 1)).max()
    wanted = ACROSS[cell.dimension] * sides.max() / extent
    affordable = (MOST_SAMPLES / 10 / len(X)) ** (1 / cell.dimension) / 4
    parts = max(round(min(wanted, affordable)), 1)
    boxes = rough_boxes(sampled, sides**cell.dimension, cell.dimension, parts)
    if len(boxes.element) == 0:
        return [Rule(np.arange(len(X)), *usual)]
    smooth = np.setdiff1d(np.arange(len(X)), boxes.element)
    unit, weights = boxes.rule(3 if cell.dimension == 3 else 4)
    xi, stretch = _on_master(cell, unit)
    rules = [Rule(smooth, *usual), Rule(boxes.element, xi, weights * stretch)]
    return [rule for rule in rules if len(rule.rows)]


def rough_boxes(sampled: Sampler, sizes: Array, dimension: int, parts: int, integrals: int = 1) -> Boxes:
    """Return boxes that fill the elements in which a function is not smooth.

    Each element is first looked at in so many `parts` a side. The elements may make up several `integrals`.
    """
    rough, whole = _rough_elements(sampled, sizes, dimension, parts)
    if not len(rough):
        return Boxes(rough, np.zeros((0, dimension)), np.zeros((0, dimension)))
    corners = _grid(np.arange(parts) / parts, dimension)
    low = np.tile(corners, (len(rough), 1))
    boxes = Boxes(np.repeat(rough, len(corners)), low, np.full(low.shape, 1 / parts))
    doubts = _doubts(sampled, boxes, sizes)
    budget = MOST_SAMPLES // 5**dimension
    while budget > 0 and doubts.max() > SMOOTH * whole / integrals:
        worst = doubts.max(axis=1) > max(doubts.max() / 4, SMOOTH * whole / integrals)
        halves = boxes.only(worst).halved(doubts[worst].argmax(axis=1))
        boxes = boxes.only(~worst).joined(halves)
        doubts = np.concatenate([doubts[~worst], _doubts(sampled, halves, sizes)])
        budget -= max(len(halves.element), 20)
    if np.linalg.norm(doubts) > 0.02 * whole:
        fault = "A function of position in this model jumps too often to be integrated to three digits."
        warnings.warn(f"{fault} Put edges of the mesh where it jumps.", stacklevel=2)
    return boxes


def _rough_elements(sampled: Sampler, sizes: Array, dimension: int, parts: int) -> tuple[Array, float]:
    """Return the elements that need boxes, and the integral of the function's size over all elements."""
    unit = _grid(np.linspace(0, 1, 4 * parts + 1), dimension)
    bumps = np.zeros(len(sizes))
    means = np.zeros(len(sizes))
    for some in np.array_split(np.arange(len(sizes)), 1 + len(sizes) * len(unit) // MOST_SAMPLES):
        values = sampled(some, _inward(unit[None]))
        bumps[some] = _bumps(values, dimension).max(axis=1)
        means[some] = abs(values).mean(axis=1)
    return np.flatnonzero(bumps > 1e-4 * means.max()), float(means @ sizes)


def _doubts(sampled: Sampler, boxes: Boxes, sizes: Array) -> Array:
    """Return how much of the integral is in doubt in each box, by the direction in which it should be halved."""
    dimension = boxes.low.shape[1]
    # Halving keeps these points, so a patch that was seen once is never lost.
    values = sampled(boxes.element, _inward(boxes.at(_grid(np.linspace(0, 1, 5), dimension))))
    volumes = sizes[boxes.element] * boxes.width.prod(axis=1)
    return _bumps(values, dimension) * volumes[:, None]


def _bumps(values: Array, dimension: int) -> Array:
    """Return the largest fourth difference of a grid of values in each direction: zero for a cubic."""
    side = round(values.shape[1] ** (1 / dimension))
    grids = values.reshape(len(values), *[side] * dimension)
    along = [abs(np.diff(grids, 4, axis=1 + axis)) for axis in range(dimension)]
    return np.stack([bump.reshape(len(values), -1).max(axis=1) for bump in along], axis=1)


def _grid(marks: Array, dimension: int) -> Array:
    index = np.indices((len(marks),) * dimension).reshape(dimension, -1)
    return np.ascontiguousarray(marks[index].T)


def _inward(unit: Array) -> Array:
    """Keep points off an element's edges and its middle, where a function may jump harmlessly, or be infinite."""
    return 1e-9 + unit * (1 - 3e-9)


def _on_master(cell: Cell, unit: Array) -> tuple[Array, Array]:
    """Return unit points as master points, and by how much that stretches the space around them."""
    if cell.simplex:
        return squeezed(unit)
    return 2 * unit - 1, np.array(2.0**cell.dimension)
