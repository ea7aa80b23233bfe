"""One state of stress: its principal values, and how near it is to yield."""

import numpy as np

from ..common import checks
from ..core import Array, ModelError
from ..core.curve import Positions, Reading
from ..elements import elasticity
from ..inputs.kinds import Rows


def principal_stresses(stress: Rows) -> Array:
    """Return σ₁ ≥ σ₂ ≥ σ₃ of a symmetric 3 × 3 stress tensor, or of an array of them.

    >>> principal_stresses([[0, 5, 0], [5, 0, 0], [0, 0, 0]]).round(6) + 0
    array([ 5.,  0., -5.])
    """
    tensors = checks.array(stress, "The stress")
    if tensors.shape[-2:] != (3, 3) or (abs(tensors - tensors.mT) > 1e-9 * abs(tensors).max()).any():
        raise ModelError("A stress tensor is a symmetric 3 × 3 matrix. In plane stress, fill it up with zeros.")
    return np.linalg.eigvalsh(tensors)[..., ::-1]


def equivalent_stress(
    s1: Positions, s2: Positions, s3: Positions = 0, criterion: str = "von Mises", *, alpha: float = 0
) -> Reading:
    """Return the stress to compare with σ_Y, for three principal stresses in any order: numbers or arrays.

    "Tresca" gives σ₁ − σ₃, "von Mises" σₑ = √(3·J₂), and "Drucker-Prager" σₑ + α·σₘ with the mean stress σₘ.

    >>> equivalent_stress(100, -100, 0, "Tresca")
    200.0
    """
    parts = [checks.array(s, "A stress") if checks.is_list(s) else checks.number(s, "A stress") for s in (s1, s2, s3)]
    try:
        stress = np.stack(np.broadcast_arrays(*parts, 0, 0, 0), axis=-1)
    except ValueError:
        raise ModelError("The principal stresses differ in length. Give numbers, or equally long lists.") from None
    if checks.option(criterion, "criterion", ["Tresca", "von Mises", "Drucker-Prager"]) == "Tresca":
        value = np.ptp(stress[..., :3], axis=-1)
    else:
        friction = checks.number(alpha, "alpha")
        if criterion == "von Mises":
            friction = 0
        value = elasticity.von_mises(stress) + friction * stress[..., :3].mean(axis=-1)
    return value if np.ndim(value) else float(value)
