"""A property of the elements, such as EA: one number, one per element, or a function of position."""

from typing import NamedTuple

import numpy as np

from ..common import checks
from ..common.checks import Check
from ..common.functions import evaluate
from ..core import Array, ModelError, counted, frozen


class Property(NamedTuple):
    """A `value` as it was typed, with the `check` that it must pass. Messages count elements from `first`."""

    name: str
    value: object
    check: Check = checks.positive
    first: int = 0

    @property
    def is_given(self) -> bool:
        return self.value is not None

    @property
    def is_function(self) -> bool:
        return callable(self.value)

    def by_element(self, count: int) -> Array:
        """Return one value for each element, from one number or from a list."""
        if not checks.is_list(self.value):
            return np.full(count, self.check(self.value, self.name))
        values = checks.array(self.value, self.name)
        if values.shape != (count,):
            have = f"{counted(values.size, 'value')} for {counted(count, 'element')}"
            raise ModelError(f"{self.name} has {have}. Give one number, or one per element.")
        for element in values.argmin(), values.argmax():
            self.check(values[element], f"{self.name} of element {element + self.first}")
        return values

    def handed_down(self, parents: Array, count: int) -> Array:
        """Return a list of values for new elements, from those of the `count` old ones in which they lie."""
        self.by_element(count)  # which refuses a list of the wrong length
        return frozen(np.array(self.value)[parents])

    def along(self, x: Array) -> Array:
        """Return a function's values at positions along a line."""
        values = evaluate(self.value, self.name, x)
        worst = values.argmin()
        self.check(values.flat[worst], f"{self.name} at x = {x.flat[worst]:.6g}")
        return values

    def at(self, points: Array) -> Array:
        """Return a number, or a function's values, at points that hold x, y and perhaps z along their last axis."""
        if not self.is_function:
            return np.full(points.shape[:-1], self.check(self.value, self.name))
        coordinates = [points[..., axis] for axis in range(points.shape[-1])]
        return evaluate(self.value, self.name, *coordinates, symbols="xyz"[: len(coordinates)])
