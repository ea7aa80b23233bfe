"""Return mapping with linear isotropic hardening: try an elastic step, and if that passes yield, flow back to it.

Each function returns the stress, the tangent that is consistent with this very algorithm, and the new state:
the plastic strain, and its accumulated size α.
"""

import numpy as np

from ..core import Array
from .continuum import NORMAL
from .elasticity import deviator, hooke, von_mises

State = tuple[Array, Array]
VIRGIN: State = np.zeros(()), np.zeros(())  # of a material that has never yielded
Returned = tuple[Array, Array, State]
TOUCHING = 1e-10  # a point that only touches the yield surface counts as elastic, so that unloading starts right


def in_a_bar(strain: Array, E: Array, yield_stress: float, H: float, state: State) -> Returned:
    plastic, alpha = state
    trial = E * (strain - plastic)
    excess = abs(trial) - (yield_stress + H * alpha)
    flowing = excess > TOUCHING * yield_stress
    slip = np.where(flowing, excess / (E + H), 0.0)
    change = slip * np.sign(trial)
    stress = trial - E * change
    tangent = np.where(flowing, E * H / (E + H), E)
    return stress, tangent, (plastic + change, alpha + slip)


def radial_return(strain: Array, E: Array, nu: Array, yield_stress: float, H: float, state: State) -> Returned:
    """Von Mises plasticity, with all six components."""
    plastic, alpha = state
    D = hooke(E, nu, "solid")
    G = E / (2 * (1 + nu))
    trial = (D @ (strain - plastic)[..., None])[..., 0]
    size = np.maximum(von_mises(trial), 1e-9 * yield_stress)
    excess = size - (yield_stress + H * alpha)
    flowing = excess > TOUCHING * yield_stress
    slip = np.where(flowing, excess / (3 * G + H), 0.0)
    n = 1.5 * deviator(trial) / size[..., None]  # the direction of flow, ∂σₑ/∂σ
    stress = trial - (2 * G * slip)[..., None] * n
    change = slip[..., None] * n * (2 - NORMAL)  # a shear strain is twice the tensor's entry

    deviatoric = np.diag(1 + NORMAL) / 2 - np.outer(NORMAL, NORMAL) / 3
    turning = 6 * G**2 * slip / size
    yielding = np.where(flowing, 4 * G**2 * (1 / (3 * G + H) - slip / size), 0.0)
    lost_by_turning = turning[..., None, None] * deviatoric
    lost_by_yielding = yielding[..., None, None] * n[..., :, None] * n[..., None, :]
    tangent = D - lost_by_turning - lost_by_yielding
    return stress, tangent, (plastic + change, alpha + slip)
