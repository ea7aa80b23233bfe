"""Bar elements with large strains and nonlinear materials."""

from typing import Any

import numpy as np

from ..core.arrays import Array
from ..core.newton import Balance
from ..core.system import Block
from ..elements import member
from .materials import uniaxial

GEOMETRIES = ("linear", "total", "stretched", "fixed")


def bar_balance(bar: Any, geometry: str, material: Any, u: Array, factor: float, state: Any) -> Balance:
    """Return the elements' tangents and out-of-balance forces at u. See `Bar.solve_nonlinear` for the geometries."""
    line, block = bar._line, bar._block
    A = 1.0 if bar.A is None else bar._along("A", line)
    stretch = 1 + (u[len(bar.nodes) - 1] - u[0]) / np.ptp(bar.nodes) if geometry == "stretched" else 1.0
    N, B, dx, d = bar._basis(line.s), bar._basis(line.s, 1) / stretch, line.dx * stretch, u[block.dofs]
    slope = line.interpolate(B, d)
    strain, rate = (slope, 1.0) if geometry == "linear" else (slope + slope**2 / 2, 1 + slope)  # ε and dε/du′
    stress, modulus, state = uniaxial(material, strain, bar._member.EA / A, state)
    if geometry == "total":  # the force is the derivative of the energy with respect to u′
        force, tangent = A * stress * rate, A * (modulus * rate**2 + stress)
    else:
        force, tangent = A * stress, A * modulus * rate
    loads = block.f
    if geometry == "stretched":  # q acts on the current length
        loads = loads + (stretch - 1) * line.total(member.load(N, bar._member.loading.q, line.dx))
    k, internal = line.total(member.stiffness(B, tangent, dx)), line.total(member.load(B, force, dx))
    fields = {"u": line.interpolate(N, d), "strain": strain, "N": force, "stress": stress}
    fields |= {"plastic_strain": state[0]} if state else {}
    return Balance([Block(block.elements, block.dofs, k, factor * loads - internal)], fields, state)
