"""What the pictures of heat, seepage and torsion write and how they colour it: units, conditions and materials."""

from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from ...common.checks import is_list
from ...core import Array
from ...inputs.conditions import Condition, Convection, Flux, Head, PointSource, Source, Temperature
from ...models.heat import Heat
from ...models.model import Model
from ...models.seepage import Seepage
from ..vocabulary.flow_units import HeatUnits, SeepageUnits
from ..vocabulary.look import BLUE, BODY, GREEN, PURPLE, RED
from ..vocabulary.numbers import decimal
from ..vocabulary.units import Units

MOST_MATERIALS = 6

# From the worst conductor to the best, for each number of materials.
_STRAW, _SAGE, _LILAC, _CLAY, _SLATE = "#fbf0c0", "#d9ead0", "#e4dcf0", "#f2d6c8", "#c6d1dc"
_PLAIN = str(BODY.fill)
_FILLS = {
    1: [_PLAIN],
    2: [_STRAW, _PLAIN],
    3: [_STRAW, _PLAIN, _CLAY],
    4: [_STRAW, _PLAIN, _CLAY, _SLATE],
    5: [_STRAW, _SAGE, _PLAIN, _CLAY, _SLATE],
    6: [_STRAW, _SAGE, _LILAC, _PLAIN, _CLAY, _SLATE],
}


def units_of(model: Model, text: str) -> Units:
    """Read the units that suit a kind of model."""
    if isinstance(model, Heat):
        return HeatUnits.of(text)
    if isinstance(model, Seepage):
        volume = model.problem.elements.volume
        is_a_slice = volume.region.dimension == 2 and not volume.revolved
        return replace(SeepageUnits.of(text), per_thickness=is_a_slice)
    return Units.of(text)


def fills(count: int) -> list[str]:
    """Return the colours of so many materials, with the insulator first."""
    return _FILLS[count]


def colour_of(condition: Condition) -> str:
    if isinstance(condition, Temperature):
        return PURPLE
    if isinstance(condition, Head):
        return BLUE
    return GREEN if isinstance(condition, Convection) else RED


def words_of(condition: Condition, units: Units, arguments: str) -> list[str]:
    """Return a condition in a line or two. A function is written with its `arguments`, such as "x, y"."""

    def stated(symbol: str, value: object, kind: str, in_time: bool = condition.time is not None) -> str:
        if callable(value):
            return f"{symbol}({arguments}, t)" if in_time else f"{symbol}({arguments})"
        if in_time:
            return f"{symbol}(t)"
        if isinstance(value, Mapping):
            value = list(value.values())
        return f"{symbol} = {spanned(np.array(value if is_list(value) else [value], dtype=float), units, kind)}"

    if isinstance(condition, Temperature):
        return [stated("T", condition.T, "level")]
    if isinstance(condition, Head):
        return [stated("H", condition.H, "level")]
    if isinstance(condition, Convection):
        return [stated("T∞", condition.ambient, "level"), stated("h", condition.h, "film", in_time=False)]
    if isinstance(condition, Flux):
        return [stated("q", condition.flux, "flux")]
    if isinstance(condition, Source):
        return [stated("source s", condition.source, "source")]
    assert isinstance(condition, PointSource)
    return [stated("Q", condition.heat, "flow")]


def spanned(values: Array, units: Units, kind: str) -> str:
    """Return one value with its unit, or the range of several."""
    highest = units.value(values.max(), kind)
    return highest if values.min() == values.max() else f"{decimal(values.min(), 4)} to {highest}"
