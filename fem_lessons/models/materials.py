"""Materials for a nonlinear analysis. The modulus E is the model's own."""

from functools import partial
from typing import Any

from ..common import Record, inputs
from ..core import Array, ModelError
from ..elements import laws, plasticity


class PowerLaw(Record):
    """The nonlinear elastic law σ = E·εᵖ, and its mirror image in compression.

    >>> PowerLaw(2)
    PowerLaw(p=2)
    """

    p: float

    def __post_init__(self) -> None:
        inputs.positive(self.p, "The exponent p")


class Plastic(Record):
    """Elastic up to the `yield_stress`, which then rises by the plastic modulus `hardening` times the plastic strain.

    >>> Plastic(250, 20e3)
    Plastic(yield_stress=250, hardening=20000)
    """

    yield_stress: float
    hardening: float = 0

    def __post_init__(self) -> None:
        inputs.positive(self.yield_stress, "The yield stress")
        inputs.not_negative(self.hardening, "The hardening")


def uniaxial(material: Any, strain: Array, E: Array, state: Any) -> tuple[Array, Array, Any]:
    """Return the stress, its tangent, and what the material remembers, for a material or a function σ(ε)."""
    if material is None or isinstance(material, PowerLaw):
        return *laws.power(strain, E, material.p if material else 1), None
    if isinstance(material, Plastic):
        stress, Et, state = plasticity.in_a_bar(strain, E, material.yield_stress, material.hardening, state or (0, 0))
        # Nothing would hold a node between two elements that flow. The floor changes Newton's path, not where it ends.
        return stress, Et + 1e-8 * E.min() * (Et == 0), state
    if not callable(material) or isinstance(material, type):
        cure = "Give PowerLaw(p), Plastic(...) or a function of the strain."
        raise ModelError(f"material is {inputs.shown(material)}. {cure}")
    law = partial(inputs.evaluate, material, "the material", symbols="ε", finite=False)
    return *laws.given(law, strain), None
