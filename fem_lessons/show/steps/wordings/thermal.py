"""What the worked steps say about temperature loads and lack of fit in members."""

from collections.abc import Iterator

import numpy as np

from ....core import Array
from ....physics.axial import Axial
from ....physics.bending import Bending
from ....physics.loading import Loading
from ....physics.members import Member
from ....physics.shearing import Shearing
from ...round_off import RoundOff
from ...vocabulary.look import element_colour
from ...vocabulary.numbers import cleaned, decimal, written
from ...vocabulary.views import Note, View
from ...vocabulary.working import equation, matrix, prose
from . import lines

STRETCHING = (
    "If it were free, an element would strain by ε₀: α·ΔT from a change of temperature, and excess/length from a lack "
    "of fit. Only the rest causes a force, N = EA·(ε − ε₀). The known part moves to the loads, as f₀ = ∫ Bᵀ·EA·ε₀ dx."
)
LINEAR = " A uniform ε₀ gives EA·ε₀·[−1, 1]."
CURVING = (
    "If it were free, an element would curve by κ₀ = −α·gradient, since its warmer side grows longer. Only the rest "
    "causes a moment, M = EI·(κ − κ₀). The known part moves to the loads, as f₀ = ∫ Bᵀ·EI·κ₀ dx. "
    "A uniform κ₀ gives EI·κ₀·[0, −1, 0, 1]."
)


def has_only_free_strains(loading: Loading) -> bool:
    """Tell whether temperature and lack of fit are all that acts inside the elements."""
    return bool(loading.thermal) and not loading.inner and not loading.spread


def formulas(member: Member) -> Iterator[View]:
    if member.loads.strain is None:
        return
    if isinstance(member, Axial):
        yield prose(STRETCHING + LINEAR if member.functions.highest == 1 else STRETCHING)
    else:
        yield prose(CURVING)


def load_vector(member: Member, element: int) -> Iterator[View]:
    """Yield an element's ε₀ or κ₀ and its f₀, in the element's own directions."""
    restraint = member.own_restraint()
    if restraint is None or not restraint.f[element].any():
        return
    f = restraint.f[element]
    name = "κ₀"
    if isinstance(member, Axial):
        name = "ε₀"
        f = f[: member.functions.orders[element] + 1]
    strain = lines.mean(name, np.asarray(member.free_strain), member.line, element)
    yield equation(f"With {strain}, f₀ =", matrix(f))


def taken_off(member: Member, d: Array, count: int, first: int, round_off: RoundOff) -> Iterator[View]:
    """Yield the forces of the first `count` elements from their strains, less the free ones. `d` is in their own axes."""
    if member.loads.strain is None:
        return
    if isinstance(member, Axial):
        yield Note("Taking f₀ off again is what leaves ε₀ out of the force. From the strain ε = B·d, N = EA·(ε − ε₀):")
        rows = _mean_forces(member, d, count, round_off)
    else:
        assert isinstance(member, Bending)
        yield Note("Taking f₀ off again leaves κ₀ out of the moment. From the curvature κ = B·d, M = EI·(κ − κ₀):")
        rows = _end_moments(member, d, count, round_off)
    for element, row in enumerate(rows):
        yield Note(f"Element {element + first}: {row}", colour=element_colour(element))
    loads = member.loads
    strain = np.asarray(member.free_strain)
    varies = member.section.varies or any(_varies(member, strain, element) for element in range(count))
    if loads.q.any() or loads.forces.any() or loads.couples.any() or varies or isinstance(member, Shearing):
        yield Note("These follow from the shape functions alone. The end forces also feel what varies in an element.")


def _mean_forces(bars: Axial, d: Array, count: int, round_off: RoundOff) -> Iterator[str]:
    """Yield each element's mean N. Where EA varies, it weighs the strains."""
    line = bars.line
    EA = np.broadcast_to(bars.EA, line.x.shape)
    total = line.integral(EA)
    strain = round_off.cleaned("strain", line.integral(EA * bars.field(d, 1)) / total)
    free = cleaned(line.integral(EA * bars.free_strain) / total)
    mean_EA = total / line.lengths
    N = round_off.cleaned("N", mean_EA * (strain - free))
    for e in range(count):
        yield f"N = {_product(mean_EA[e], strain[e], free[e])} = {decimal(N[e])}"


def _end_moments(beams: Bending, d: Array, count: int, round_off: RoundOff) -> Iterator[str]:
    line = beams.line
    fields = (beams.EI, beams.field(d, 2), beams.free_strain)
    curves = [line.curve(np.broadcast_to(values, line.x.shape)) for values in fields]
    size = abs(curves[2].values).max()
    for e in range(count):
        ends = []
        for name, x, side in ("start", line.nodes[e], "right"), ("end", line.nodes[e + 1], "left"):
            EI, curvature, free = (float(curve(x, side)) for curve in curves)
            M = round_off.cleaned("M", np.array(EI * (curvature - free))).item()
            working = _product(EI, cleaned(curvature, 100 * size).item(), cleaned(free, size).item())
            ends.append(f"M = {working} = {decimal(M)} at the {name}")
        yield ", and ".join(ends)


def _varies(member: Member, values: Array, element: int) -> bool:
    own = np.broadcast_to(values, member.line.x.shape)[member.line.element == element]
    return bool(np.ptp(own) > 1e-12 * abs(own).max())


def _product(rigidity: float, strain: float, free: float) -> str:
    less = f"({decimal(free)})" if free < 0 else decimal(free)
    return f"{written(rigidity)} · ({decimal(strain)} − {less})"
