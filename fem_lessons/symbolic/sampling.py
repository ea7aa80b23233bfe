"""The numeric twin of a model in symbols. It checks the input, adds nodes and numbers the degrees of freedom."""

from typing import Any

import numpy as np
import sympy

from ..common import inputs
from ..common.record import Record
from ..core import ModelError
from .algebra import X, along, exact, is_function
from .places import Places
from .writing import text

ALONG = ("EA", "EI", "E", "A", "I", "qx", "qy")  # the arguments that may vary with x
ATTEMPTS = 12


def sampled(model: Any, places: Places | None) -> tuple[Any, dict[Any, float]]:
    """Return the model with a number for each symbol, and those numbers."""
    random, errors = np.random.default_rng(0), []
    for attempt in range(ATTEMPTS):  # a stiffness such as k₁ − k₂ is positive for some values only
        values = dict(places.sample) if places else {}

        def draw(symbol: Any, attempt: int = attempt) -> float:
            size = 10 ** random.uniform(-2, 1) if attempt else random.uniform(1, 2)
            return -size if symbol.is_negative else size

        try:
            return _numeric(model, "", values, draw), values
        except ModelError as error:
            tried = ", ".join(f"{text(symbol)} = {value:.6g}" for symbol, value in values.items())
            errors.append(f"{error} (The model was checked with {tried}.)" if tried else str(error))
    raise ModelError(errors[0])


def _numeric(value: Any, name: str, values: dict[Any, float], draw: Any) -> Any:
    if isinstance(value, Record):
        return value.replace(**{key: _numeric(item, key, values, draw) for key, item in value._given().items()})
    if inputs.is_list(value):
        return [_numeric(item, name, values, draw) for item in value]
    varies = name in ALONG and is_function(value)
    if not (varies or isinstance(value, sympy.Expr)):
        return value
    formula = along(value, name) if name in ALONG else exact(value, name)
    for symbol in sorted(formula.free_symbols - {X, *values}, key=sympy.default_sort_key):
        values[symbol] = draw(symbol)
    formula = formula.subs(values)
    if formula.has(X):
        return np.vectorize(lambda x: float(formula.xreplace({X: sympy.Float(x)})), otypes=[float])
    if not formula.is_real:
        raise ModelError(f"{name} is {inputs.shown(value)}, which is not a real number.")
    return float(formula)
