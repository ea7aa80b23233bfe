"""Bars, trusses and equations at a given u, for Newton's method: their tangents, and what is out of balance."""

from dataclasses import replace

import numpy as np

from ..common.functions import evaluate
from ..common.words import shown
from ..core import Array, Balance, ModelError
from ..core.newton import Memory
from ..elements import laws, member, plasticity
from ..elements.rotation import combined
from ..inputs.materials import Plastic, PowerLaw
from ..meshing.network import Network
from .axial import Axial
from .equation import EquationElements
from .members import whole_block
from .numbering import Numbering
from .rotated import Rotated


def uniaxial(material: object, strain: Array, E: Array, memory: Memory) -> tuple[Array, Array, Memory]:
    """Return the stress, its tangent, and what the material remembers, for a material or a function σ(ε)."""
    if material is None:
        return *laws.power(strain, E, 1), None
    if isinstance(material, PowerLaw):
        return *laws.power(strain, E, float(material.p)), None
    if isinstance(material, Plastic):
        before = memory[0] if memory else plasticity.VIRGIN
        stress, Et, after = plasticity.in_a_bar(
            strain, E, float(material.yield_stress), float(material.hardening), before
        )
        # Nothing would hold a node between two elements that flow. The floor changes Newton's path, not where it ends.
        return stress, np.where(Et == 0, 1e-8 * E.min(), Et), [after]
    if not callable(material) or isinstance(material, type):
        cure = "Give PowerLaw(p), Plastic(...) or a function of the strain."
        raise ModelError(f"material is {shown(material)}. {cure}")

    def law(strain: Array) -> Array:
        return evaluate(material, "the material", strain, symbols="ε", finite=False)

    return *laws.given(law, strain), None


class NonlinearBar:
    """A bar of any `material`, in one of the `geometry` options of `Bar.solve_nonlinear`."""

    def __init__(self, bar: Axial, numbering: Numbering, geometry: str, material: object) -> None:
        self.bar = bar
        self.numbering = numbering
        self.geometry = geometry
        self.material = material
        self.N = bar.basis(bar.line.s)
        self.B = bar.basis(bar.line.s, 1)
        self.A = bar.section.values("A") if bar.section.has("A") else 1.0
        self.loads = bar.load_vectors()

    def __call__(self, u: Array, factor: float, memory: Memory) -> Balance:
        line = self.bar.line
        d = u[self.numbering.locations]
        stretch = self._stretch(u)
        slope = line.interpolate(self.B, d) / stretch
        if self.geometry == "linear":
            strain = slope
            rate = np.ones(1)  # dε/du′
        else:
            strain = slope + slope**2 / 2
            rate = 1 + slope
        elastic = strain - factor * self.bar.free_strain
        stress, modulus, memory = uniaxial(self.material, elastic, self.bar.EA / self.A, memory)
        force = self.A * stress
        tangent = self.A * modulus * rate
        if self.geometry == "total":  # the force is the derivative of the energy with respect to u′
            tangent = tangent * rate + force
            force = force * rate
        loads = self.loads
        if self.geometry == "stretched":  # q acts on the current length
            loads = loads + (stretch - 1) * line.total(member.load(self.N, self.bar.loads.q, line.dx))
        k = line.total(member.stiffness(self.B, tangent / stretch, line.dx))
        f = factor * loads - line.total(member.load(self.B, force, line.dx))
        fields = {"u": line.interpolate(self.N, d), "strain": strain, "N": force, "stress": stress}
        if memory:
            fields["plastic_strain"] = memory[0][0]
        return Balance([whole_block(self.numbering, k, f)], fields, memory)

    def _stretch(self, u: Array) -> float:
        if self.geometry != "stretched":
            return 1.0
        nodes = self.bar.line.nodes
        elongation = u[len(nodes) - 1] - u[0]
        return float(1 + elongation / (nodes[-1] - nodes[0]))


class NonlinearTruss:
    """Bars of any `material`. With `large` displacements they have the Green strain, and turn."""

    def __init__(self, bars: Rotated, network: Network, numbering: Numbering, large: bool, material: object) -> None:
        self.bars = bars
        self.network = network
        self.large = large
        self.material = material
        loads = combined(bars.along.load_vectors(), bars.across.load_vectors())
        [self.block] = bars.as_blocks(bars.matrices()[0], loads, numbering)
        self.free_strain = bars.line.integral(np.zeros(1) + bars.along.free_strain) / network.lengths
        first = bars.line.first
        self.A = bars.section.values("A")[first, 0] if bars.section.has("A") else np.ones(len(first))
        self.E = bars.along.EA[first, 0] / self.A

    def __call__(self, u: Array, factor: float, memory: Memory) -> Balance:
        L = self.network.lengths
        d = u[self.block.dofs]
        start, end = np.split(d, 2, axis=1)
        moved = end - start
        at_rest = self.network.chords
        chords = at_rest + moved if self.large else at_rest
        strain = ((at_rest + chords) / 2 * moved).sum(axis=1) / L**2  # (l² − L²)/(2·L²), without the cancellation
        stress, modulus, memory = uniaxial(self.material, strain - factor * self.free_strain, self.E, memory)
        b = np.column_stack([-chords, chords]) / L[:, None]  # L·∂ε/∂d
        k = (modulus * self.A / L)[:, None, None] * b[:, :, None] * b[:, None, :]
        if self.large:
            k += (stress * self.A / L)[:, None, None] * np.kron([[1, -1], [-1, 1]], np.eye(moved.shape[1]))
        f = factor * self.block.f - (stress * self.A)[:, None] * b
        length = np.linalg.norm(chords, axis=1)
        own = {"strain": strain, "stress": stress, "N": stress * self.A * length / L}
        if memory:
            own["plastic_strain"] = memory[0][0]
        fields = self.bars.interpolated(self.bars.to_local(d))
        fields |= {name: values[self.bars.line.element, None] for name, values in own.items()}
        axes = chords / length[:, None] if self.large else None
        return Balance([self.block._replace(k=k, f=f)], fields, memory, axes)


class NonlinearEquation:
    """An equation with one more `term(x, y, y′)`, which is divided by `scale` as the rest of it was."""

    def __init__(self, elements: EquationElements, numbering: Numbering, term: object, scale: Array | float) -> None:
        self.elements = elements
        self.numbering = numbering
        self.term = term
        self.scale = scale
        self.k, self.f = elements.matrices()

    def __call__(self, u: Array, factor: float, memory: Memory) -> Balance:
        d = u[self.numbering.locations]
        fields = self.elements.interpolated(d)
        y = fields["y"]
        slope = fields["slope"]
        # Near this y, the term acts like an addition to b and to c, and its value like one to f.
        b = laws.slope(lambda other: self._term(y, other), slope)
        c = laws.slope(lambda other: self._term(other, slope), y)
        loads = self.elements.loads._replace(q=self._term(y, slope))
        k, f = replace(self.elements, loads=loads, a=np.zeros(y.shape), b=b, c=c).matrices()
        f += factor * self.f - (self.k @ d[..., None])[..., 0]
        return Balance([whole_block(self.numbering, self.k + k, f)], fields)

    def _term(self, y: Array, slope: Array) -> Array:
        return evaluate(self.term, "term", self.elements.line.x, y, slope, symbols="xyp", finite=False) / self.scale
