"""Varying EI in a model that gives E and I, and the other way round. Likewise EA and ρA."""

import numpy as np

from ..core import Array, ModelError
from ..models.model import Model

# Each product, with the factor that changes with it and the one that stays. E stays, since EA and EI share it.
_PRODUCTS = {"EI": ("I", "E"), "EA": ("A", "E"), "rhoA": ("rho", "A")}
_PRODUCTS |= {"EIy": ("Iy", "E"), "EIz": ("Iz", "E"), "GJ": ("J", "G")}
ORDER = ("E", "G", "A", "I", "Iy", "Iz", "J", "rho", *_PRODUCTS)  # in which to change them, so each ends at its value


def is_implied(model: Model, name: str) -> bool:
    """Tell whether a model could be given this property, but is not."""
    return name in ORDER and name in model.by_element and getattr(model, name) is None


def implied(model: Model, name: str) -> Array:
    """Return a property that follows from those that the model gives: one number, or one for each element."""
    if name in _PRODUCTS:
        changing, staying = _PRODUCTS[name]
        if _gives(model, changing) and _gives(model, staying):
            return _numbers(model, changing) * _numbers(model, staying)
        raise ModelError(f"This model gives no {name}. Give it {name}=, or {staying}= and {changing}=.")
    products = _products_with(model, name)
    for product in products:
        [other] = set(_PRODUCTS[product]) - {name}
        if _gives(model, other):
            return _numbers(model, product) / _numbers(model, other)
    if not products:
        raise ModelError(f"This model gives no {name}. Give it {name}=, or vary something else.")
    first, second = sorted(_PRODUCTS[products[0]])
    raise ModelError(
        f'This model gives {products[0]} as a whole, so {name} has no value. Vary "{products[0]}", '
        f"or give the model {first}= and {second}= in its place."
    )


def carriers(model: Model, name: str) -> list[str]:
    """Return the given properties that change with an implied one."""
    return [_PRODUCTS[name][0]] if name in _PRODUCTS else _products_with(model, name)


def with_implied(model: Model, name: str, values: Array) -> Model:
    """Return the model in which an implied property has these values."""
    ratio = values / implied(model, name)
    return model.replace(**{given: (_numbers(model, given) * ratio).tolist() for given in carriers(model, name)})


def _products_with(model: Model, factor: str) -> list[str]:
    return [product for product, factors in _PRODUCTS.items() if factor in factors and _gives(model, product)]


def _gives(model: Model, name: str) -> bool:
    return getattr(model, name, None) is not None


def _numbers(model: Model, name: str) -> Array:
    value = getattr(model, name)
    if callable(value):
        raise ModelError(f"{name} is a function here, and a slider needs a number. Write a lab for it, with @lab.")
    return np.asarray(value, dtype=float)
