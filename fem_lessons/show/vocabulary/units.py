"""Units on pictures. The solver takes any consistent units and knows none; a picture may be told which they are."""

from dataclasses import dataclass

from ...core import ModelError
from ...physics.loading import SpreadLoad
from .numbers import decimal
from .steady import remember_units

_METRES = {"km": 1e3, "m": 1.0, "cm": 1e-2, "mm": 1e-3, "µm": 1e-6}
_NEWTONS = {"MN": 1e6, "kN": 1e3, "N": 1.0}


@dataclass(frozen=True)
class Units:
    force: str = ""
    length: str = ""
    small: str = ""  # in which displacements are shown

    @classmethod
    def of(cls, text: str) -> "Units":
        """Read "kN m", or "kN m mm" for a model in kN and m whose displacements are shown in mm."""
        names = str(text).replace(",", " ").split()
        if len(names) not in (0, 2, 3) or (len(names) == 3 and not {*names[1:]} <= _METRES.keys()):
            raise ModelError(
                f'units is {text!r}. Name the force and the length, as in "kN m", or "kN m mm" to see displacements in mm.'
            )
        remember_units(" ".join(names))
        if len(names) == 2:
            names.append(names[1])
        return cls(*names)

    def unit(self, kind: str) -> tuple[float, str]:
        """Return the factor from the model's numbers to those shown, and the unit's name."""
        F = self.force
        L = self.length
        if not F:
            return 1.0, ""
        if kind == "displacement" and self.small != L:
            return _METRES[L] / _METRES[self.small], self.small
        if kind == "stress" and F in _NEWTONS and L in _METRES:
            return _NEWTONS[F] / _METRES[L] ** 2 / 1e6, "MPa"
        if kind == "mass" and F in _NEWTONS and L in _METRES:  # a force over an acceleration, with time in seconds
            return _NEWTONS[F] / _METRES[L], "kg"
        names = {
            "force": F,
            "length": L,
            "displacement": L,
            "per length": f"{F}/{L}",
            "moment": f"{F}·{L}",
            "per area": f"{F}/{L}²",
            "moment per length": f"{F}·{L}/{L}",
            "per angle": f"{F}·{L}/rad",
            "stress": f"{F}/{L}²",
            "angle": "rad",
        }
        return 1.0, names.get(kind, "")

    def intensity(self, load: SpreadLoad) -> str:
        """Return the words for a distributed load, such as "q = 0 to 10 kN/m"."""
        if load.function is not None:
            return "q(x, t)" if load.moves else "q(x)"
        first, last = load.ends
        if first == last:
            return f"q = {self.value(last, 'per length')}"
        return f"q = {decimal(first, 4)} to {self.value(last, 'per length')}"

    def value(self, value: float, kind: str, digits: int = 4) -> str:
        factor, unit = self.unit(kind)
        return f"{decimal(value * factor, digits)} {unit}".strip()

    def axis(self, name: str, kind: str) -> str:
        unit = self.unit(kind)[1]
        return f"{name} ({unit})" if unit else name
