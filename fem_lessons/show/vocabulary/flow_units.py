"""The units of heat and of seepage, which have no forces in them."""

from dataclasses import dataclass

from ...core import ModelError
from .units import Units

_LENGTHS = ("km", "m", "cm", "mm", "µm", "ft", "in")
_POWERS = ("MW", "kW", "W", "mW")
_DEGREES = {"°C": "°C", "C": "°C", "K": "K"}


@dataclass(frozen=True)
class HeatUnits(Units):
    power: str = ""
    degrees: str = "°C"

    @classmethod
    def of(cls, text: str) -> "HeatUnits":
        """Read "W m", or "W m K" for temperatures in kelvin."""
        names = str(text).replace(",", " ").split()
        if not names:
            return cls()
        if len(names) == 2:
            names.append("°C")
        if len(names) != 3 or names[0] not in _POWERS or names[1] not in _LENGTHS or names[2] not in _DEGREES:
            raise ModelError(f'units is {text!r}. For heat name the power and the length, as in "W m" or "W mm".')
        return cls(length=names[1], power=names[0], degrees=_DEGREES[names[2]])

    def unit(self, kind: str) -> tuple[float, str]:
        P = self.power
        L = self.length
        if not P:
            return 1.0, ""
        names = {
            "length": L,
            "level": self.degrees,
            "drop": "K",
            "flow": P,
            "flux": f"{P}/{L}²",
            "source": f"{P}/{L}³",
            "conductivity": f"{P}/({L}·K)",
            "film": f"{P}/({L}²·K)",
        }
        return 1.0, names.get(kind, "")


@dataclass(frozen=True)
class SeepageUnits(Units):
    time: str = "s"
    per_thickness: bool = True  # discharges in a plane, but not round a ring or in a solid

    @classmethod
    def of(cls, text: str) -> "SeepageUnits":
        """Read "m", or "m day" for another unit of time than the second."""
        names = str(text).replace(",", " ").split()
        if not names:
            return cls()
        if len(names) == 1:
            names.append("s")
        if len(names) != 2 or names[0] not in _LENGTHS or names[1] in _LENGTHS:
            raise ModelError(f'units is {text!r}. For seepage name the length and the time, as in "m s" or "m day".')
        return cls(length=names[0], time=names[1])

    def unit(self, kind: str) -> tuple[float, str]:
        L = self.length
        if not L:
            return 1.0, ""
        names = {
            "length": L,
            "level": L,
            "drop": L,
            "flow": f"{L}²/{self.time}" if self.per_thickness else f"{L}³/{self.time}",
            "flux": f"{L}/{self.time}",
            "source": f"1/{self.time}",
            "conductivity": f"{L}/{self.time}",
        }
        return 1.0, names.get(kind, "")
