"""Converting a typed unit to the one that is asked for. pint knows their sizes, and never sees the learner's text."""

import math
from collections.abc import Sequence
from functools import cache
from typing import TYPE_CHECKING, NamedTuple

from .errors import Unreadable
from .tokens import Token, tokens_of
from .unit_grammar import Unit, unit_readings

if TYPE_CHECKING:
    import pint

_CELSIUS = {"delta_degree_Celsius": 1.0}
_SCALES = [_CELSIUS, {"delta_degree_Fahrenheit": 1.0}]  # whose zero is not that of the kelvin
_KINDS = {
    "": "a pure number",
    "m": "a length",
    "m²": "an area",
    "m³": "a volume",
    "m⁴": "a second moment of area",
    "kg": "a mass",
    "kg/m³": "a density",
    "s": "a time",
    "m/s": "a velocity",
    "m/s²": "an acceleration",
    "N": "a force",
    "N/m": "a force per length",
    "N·m": "a moment or an energy",
    "N·m²": "a bending rigidity",
    "Pa": "a stress",
    "rad": "an angle",
    "Hz": "a frequency",
    "K": "a temperature",
    "W": "a power or a heat flow",
    "W/m": "a heat flow per length",
    "W/m²": "a heat flux",
    "W/K": "a conductance",
    "W/(m·K)": "a conductivity",
    "W/(m²·K)": "a heat transfer coefficient",
}


class _Measure(NamedTuple):
    size: float
    kind: Unit  # the powers of pint's root units, among which is the radian


def conversion(typed: Sequence[Token], asked: str) -> float:
    """Return the factor that takes a number from the typed unit to the asked one."""
    try:
        asked_tokens = tokens_of(asked)
        if _spelling(typed) == _spelling(asked_tokens):
            return 1.0
        wanted = unit_readings(asked_tokens)[0]
    except Unreadable:  # an author's own words, such as "storeys"
        raise Unreadable(f"Give the number alone, in {asked}.") from None
    readings = unit_readings(_with_degrees_joined(typed))
    if wanted in readings or (wanted == _CELSIUS and {"degree": 1.0} in readings):
        return 1.0
    try:
        return _factor(readings, wanted, asked)
    except (OverflowError, ZeroDivisionError):
        raise Unreadable("That unit is far too large or too small.") from None


def _factor(readings: Sequence[Unit], wanted: Unit, asked: str) -> float:
    goal = _measure(wanted)
    fitting = [unit for unit in readings if _measure(unit).kind == goal.kind]
    if not fitting:
        if any(name.endswith("hertz") for name in wanted) and _measure(readings[0]).kind == {"second": -1}:
            return 2 * math.pi * _measure(readings[0]).size / goal.size  # cycles in a second
        raise Unreadable(_other_kind(_measure(readings[0]).kind, goal.kind, asked))
    if wanted in _SCALES or fitting[0] in _SCALES:
        raise Unreadable(
            f"Is that a temperature, or a rise of temperature? They convert differently. Give it in {asked}."
        )
    sizes = [_measure(unit).size for unit in fitting if len(unit) == len(fitting[0])]
    if not math.isclose(min(sizes), max(sizes)):
        raise Unreadable(
            f"That unit can be read in two ways: m is milli and M is mega. Mind the capitals, or use {asked}."
        )
    return sizes[0] / goal.size


def _other_kind(typed: Unit, wanted: Unit, asked: str) -> str:
    if typed == {"second": -1} and wanted == {"radian": 1, "second": -1}:
        return f"Are those cycles or radians? They differ by 2π. Give the answer in {asked}."
    names = [(_measure(unit_readings(tokens_of(unit))[0]).kind, name) for unit, name in _KINDS.items()]
    yours = next((f"That is the unit of {name}." for kind, name in names if kind == typed), "That unit does not fit.")
    if not asked:
        return f"{yours} Give the number alone: no unit is asked for."
    ours = next((f"{name}, " for kind, name in names if kind == wanted), "")
    return f"{yours} The answer is {ours}in {asked}."


def _spelling(tokens: Sequence[Token]) -> list[str]:
    return [token.text for token in tokens]


def _with_degrees_joined(tokens: Sequence[Token]) -> list[Token]:
    """Return the tokens with "deg C" and "° C" as one word."""
    joined: list[Token] = []
    for token in tokens:
        after_degrees = bool(joined) and joined[-1].text in ("°", "deg", "degree", "degrees")
        if after_degrees and token.text.lower() in ("c", "celsius", "f", "fahrenheit"):
            joined[-1] = Token("word", "°" + token.text[0].upper())
        else:
            joined.append(token)
    return joined


def _measure(unit: Unit) -> _Measure:
    size = 1.0
    kind: Unit = {}
    for name, power in unit.items():
        single = _single(name)
        size *= single.size**power
        for root, times in single.kind.items():
            kind[root] = kind.get(root, 0) + power * times
    return _Measure(size, {root: power for root, power in kind.items() if power != 0})


@cache
def _single(name: str) -> _Measure:
    quantity = _registry().Quantity(1.0, name).to_root_units()
    kind = {root: float(power.real) for root, power in quantity.unit_items()}
    if name.endswith("hertz"):  # pint would take 1 Hz for 1 rad/s, but it is one turn in a second
        return _Measure(2 * math.pi * quantity.magnitude, kind | {"radian": 1})
    return _Measure(quantity.magnitude, kind)


@cache
def _registry() -> "pint.UnitRegistry[float]":
    import pint  # slow to load, and most answers come in the unit that is asked for

    return pint.UnitRegistry()
