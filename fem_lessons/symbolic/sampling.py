"""The numeric twin of a model in symbols. It checks the input, adds nodes and numbers the degrees of freedom."""

from bisect import bisect_right
from collections.abc import Callable, Mapping, Sequence
from functools import partial

import numpy as np
import sympy
from sympy import Expr

from ..common import checks
from ..common.record import Record, given
from ..common.words import shown
from ..core import Array, ModelError
from ..inputs.loads import Load
from .algebra import X, along, exact, is_function
from .jumps import JUMPS
from .kinds import TakesSymbols
from .places import INTENSITIES, PROPERTIES, TEMPERATURES, Places
from .writing import text

ALONG = (*PROPERTIES, *INTENSITIES, *TEMPERATURES)  # the arguments that may vary with x
ATTEMPTS = 12


def sampled(
    model: TakesSymbols, loads: Sequence[Load], places: Places | None, sample: Mapping[Expr, float]
) -> TakesSymbols:
    """Return the model under these plain `loads` with a number for each symbol, from the `sample` if that has one."""
    arguments = given(model) | {"loads": loads}
    random = np.random.default_rng(0)
    errors = []
    for attempt in range(ATTEMPTS):  # a stiffness such as k₁ − k₂ is positive for some values only
        values = dict(sample)

        def draw(symbol: Expr, attempt: int = attempt) -> float:
            size = 10 ** random.uniform(-2, 1) if attempt else random.uniform(1, 2)
            return -size if symbol.is_negative else size

        try:
            numbers = {name: _numeric(value, name, values, draw, places) for name, value in arguments.items()}
            return model.replace(**numbers)
        except ModelError as error:
            tried = ", ".join(f"{text(symbol)} = {value:.6g}" for symbol, value in values.items())
            errors.append(f"{error} (The model was checked with {tried}.)" if tried else str(error))
    raise ModelError(errors[0])


def _numeric(
    value: object, name: str, values: dict[Expr, float], draw: Callable[[Expr], float], places: Places | None
) -> object:
    if isinstance(value, Record):
        return value.replace(**{key: _numeric(item, key, values, draw, places) for key, item in given(value).items()})
    if checks.is_list(value):
        return [_numeric(item, name, values, draw, places) for item in value]
    varies = name in ALONG and is_function(value)
    if not (varies or isinstance(value, Expr)):
        return value
    formula = along(value, name) if name in ALONG else exact(value, name)
    for symbol in sorted(formula.free_symbols - {X, *values}, key=sympy.default_sort_key):
        values[symbol] = draw(symbol)
    branches = [formula]
    cuts = []
    if places and name in ALONG and formula.has(*JUMPS):
        branches = [places.branch(formula, i) for i in range(len(places.order) - 1)]
        cuts = [float(x.subs(values)) for x in places.order[1:-1]]
    branches = [branch.subs(values) for branch in branches]
    formula = branches[0]
    if formula.has(X) or len(set(branches)) > 1:
        return partial(_values, branches, cuts)
    if not formula.is_real:
        raise ModelError(f"{name} is {shown(value)}, which is not a real number.")
    return float(formula)


def _values(branches: list[Expr], cuts: list[float], /, x: Array) -> Array:
    """Return the values of a function that has one formula on each stretch between the cuts."""

    def value(at: float) -> float:
        formula = branches[bisect_right(cuts, at)]
        return float(formula.xreplace({X: sympy.Float(at)}) if formula.free_symbols else formula)

    return np.vectorize(value, otypes=[float])(x)
