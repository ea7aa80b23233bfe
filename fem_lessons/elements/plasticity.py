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
    slip = flowing * excess / (E + H)
    change = slip * np.sign(trial)
    return trial - E * change, np.where(flowing, E * H / (E + H), E), (plastic + change, alpha + slip)


def radial_return(strain: Array, E: Array, nu: Array, yield_stress: float, H: float, state: State) -> Returned:
    """Von Mises plasticity, with all six components."""
    plastic, alpha = state
    D, G = hooke(E, nu, "solid"), E / (2 * (1 + nu))
    trial = (D @ (strain - plastic)[..., None])[..., 0]
    size = np.maximum(von_mises(trial), 1e-9 * yield_stress)
    excess = size - (yield_stress + H * alpha)
    flowing = excess > TOUCHING * yield_stress
    slip = flowing * excess / (3 * G + H)
    n = 1.5 * deviator(trial) / size[..., None]  # the direction of flow, ∂σₑ/∂σ
    deviatoric = np.diag(1 + NORMAL) / 2 - np.outer(NORMAL, NORMAL) / 3
    turning, yielding = 6 * G**2 * slip / size, 4 * G**2 * flowing * (1 / (3 * G + H) - slip / size)
    tangent = D - turning[..., None, None] * deviatoric - yielding[..., None, None] * n[..., :, None] * n[..., None, :]
    return trial - (2 * G * slip)[..., None] * n, tangent, (plastic + slip[..., None] * n * (2 - NORMAL), alpha + slip)
