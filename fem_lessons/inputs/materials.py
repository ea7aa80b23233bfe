"""Materials for a nonlinear analysis. The modulus E is the model's own."""

from ..common import checks
from ..common.record import Record
from .kinds import Function, Number


class PowerLaw(Record):
    """The nonlinear elastic law σ = E·εᵖ, and its mirror image in compression.

    >>> PowerLaw(2)
    PowerLaw(p=2)
    """

    p: Number

    def __post_init__(self) -> None:
        checks.positive(self.p, "The exponent p")


class Plastic(Record):
    """Elastic up to the `yield_stress`, which then rises by the plastic modulus `hardening` times the plastic strain.

    >>> Plastic(250, 20e3)
    Plastic(yield_stress=250, hardening=20000)
    """

    yield_stress: Number
    hardening: Number = 0

    def __post_init__(self) -> None:
        checks.positive(self.yield_stress, "The yield stress")
        checks.not_negative(self.hardening, "The hardening")


Material = PowerLaw | Plastic | Function
