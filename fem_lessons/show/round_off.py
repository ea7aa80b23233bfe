"""Telling a result from round-off, so that no picture writes 7×10⁻¹⁶ where the answer is 0.

A quantity that is zero all over has no size of its own to be judged by. So each is judged by its relatives in the
same solution: a shear force by the moments over the length, a rotation by the deflections. No limit is absolute.
"""

from functools import cached_property

import numpy as np

from ..common.table import Table
from ..core import Array, Curve, System
from ..inputs.dofs import Y
from ..meshing.geometry import Geometry
from ..results.conduction import MeshConductionResult
from ..results.continuum import ContinuumResult
from ..results.members import MemberResult
from ..results.plate import MOMENTS, SHEARS, PlateResult
from ..results.result import Result
from ..results.torsion import TorsionResult

SHARE = 1e-11  # of the largest value of a kind
OF_TERMS = 1e-13  # of the terms of k·d, which cancel to leave a force
MOST_SHARE = 1e-7  # of the largest force: however fine the mesh, more than this is shown

_MOMENTS = ("M", "Mx", "My", "Mz", "mx", "my", "mz")
_FORCES = ("N", "V", "Vy", "Vz", "fx", "fy", "fz", "term", "flow", "heat_flow", "discharge", "outflow")
_SLOPES = ("theta", "theta_x", "theta_y", "theta_z", "rx", "ry", "rz", "slope")
_DISPLACEMENTS = ("u", "v", "w", "y", "ux", "uy", "uz", "T", "H", "phi")
_FLUXES = ("flux", *(letter + axis for letter in "qvt" for axis in ("", "x", "y", "z")))  # on a mesh


class RoundOff:
    """The sizes below which the quantities of one result mean nothing."""

    def __init__(self, result: Result) -> None:
        self._result = result
        self._length = _length(result.problem.geometry)
        numbering = result.problem.numbering
        turning = numbering.marks(*[dof for dof in numbering.dofs if dof.turns])
        # A rotation times this is a displacement, and a moment over it is a force.
        self._lever = np.where(turning, self._length, 1.0)

    def of(self, quantity: str) -> float:
        """Return the size of the round-off in a quantity, or 0 if nothing is known of it."""
        result = self._result
        if isinstance(result, MeshConductionResult) and quantity in _FLUXES:
            return SHARE * flux_scale(result)
        if isinstance(result, PlateResult) and quantity in MOMENTS:  # a moment per length is a force
            return self._force
        if isinstance(result, PlateResult) and quantity in SHEARS:
            return self._force * np.sqrt(result.problem.geometry.element_count) / self._length
        if quantity in _FORCES:
            return self._force
        if quantity in _MOMENTS:
            return self._force * self._length
        if quantity in _DISPLACEMENTS:
            return self._displacement
        if quantity in _SLOPES or (quantity == "strain" and result.problem.loading.thermal):
            return self._displacement / self._length
        if isinstance(result, ContinuumResult) and quantity in result.stresses:
            return SHARE * stress_scale(result)
        return 0.0

    def cleaned(self, quantity: str, values: Array) -> Array:
        return _without(values, self.of(quantity))

    def curve(self, quantity: str, method: str | None = None, element: int | None = None) -> Curve:
        """Return a curve of the result, or a level one at zero if all of it is round-off."""
        result = self._result
        assert isinstance(result, MemberResult)
        curve = result.curve(quantity, method, element=element)
        if quantity == "strain" and result.problem.loading.thermal:  # a free bar strains without N, a held one not
            is_zero = _largest(curve.values) < self.of("strain")
        elif quantity in ("strain", "stress") and self._follows_N:  # these are N over a property
            is_zero = _largest(result.curve("N", method, element=element).values) < self._force
        elif quantity == "flux":  # and this is the flow over the area
            is_zero = _largest(result.curve("flow", method, element=element).values) < self._force
        else:
            is_zero = _largest(curve.values) < self.of(quantity)
        return curve * 0.0 if is_zero else curve

    @property
    def _follows_N(self) -> bool:
        """Whether a member without a normal force is sure to have no stress, and without temperature no strain."""
        return self._result.solution.balance is None or bool(self._result.problem.loading.thermal)

    def table(self, table: Table) -> Table:
        columns = {name: self.cleaned(name, values) for name, values in table.items()}
        return Table(table.noun, columns, table.rows, table.first)

    def forces(self, values: Array, dofs: Array | slice = slice(None)) -> Array:
        """Return forces and moments on some degrees of freedom, or on all, without their round-off."""
        return _without(values, self._force * self._lever[dofs])

    @property
    def u(self) -> Array:
        return _without(self._result.u, self._displacement / self._lever)

    @property
    def R(self) -> Array:
        return self.forces(self._result.R)

    @cached_property
    def _force(self) -> float:
        result = self._result
        system = result.problem.system
        loads = _largest(system.P / self._lever)
        terms = 0.0
        for block in system.blocks:
            lever = self._lever[block.dofs]
            loads = max(loads, _largest(block.f / lever))
            terms = max(terms, _largest(np.einsum("eii->ei", block.k) * result.u[block.dofs] / lever))
        if not result.solution.static:  # a mode does not feel the loads, but a nonlinear state does its temperature
            heated = result.solution.balance is not None and result.problem.loading.thermal
            loads = loads * abs(result.solution.factor) if heated else 0.0
        blocks = (result.solution.balance or system).blocks
        ends = zip(blocks, result.solution.end_forces, strict=True)
        largest = max(loads, *(_largest(forces / self._lever[block.dofs]) for block, forces in ends))
        if not loads and largest < OF_TERMS * terms:  # it has only moved, as when a support settles
            return OF_TERMS * terms
        return float(np.clip(OF_TERMS * terms, SHARE * largest, MOST_SHARE * largest))

    @cached_property
    def _displacement(self) -> float:
        result = self._result
        largest = _largest(result.u * self._lever)
        if result.solution.static:
            largest = max(largest, _largest(self._if_loads_added_up() * self._lever))
        if result.problem.loading.thermal:
            largest = max(largest, self._if_free())
        return SHARE * largest

    def _if_free(self) -> float:
        """Return about how far an element would move under its own loads. Held in place, it gives no other measure."""
        largest = 0.0
        for block in self._result.problem.blocks:
            lever = self._lever[block.dofs]
            stiffness = (np.einsum("eii->ei", block.k) / lever**2).max(axis=1)
            largest = max(largest, _largest(abs(block.f / lever).max(axis=1) / stiffness))
        return largest

    def _if_loads_added_up(self) -> Array:
        """Return how far each free node would give way alone, if the elements' loads on it did not cancel."""
        system = self._result.problem.system
        size = len(self._lever)
        stiffness = system.constraints.springs.astype(float)
        for block in system.blocks:
            own = abs(np.einsum("eii->ei", block.k))
            if Y in self._result.problem.numbering.dofs:  # the diagonal of an Ode may be zero
                own = abs(block.k).max(axis=2)
            stiffness += np.bincount(block.dofs.ravel(), own.ravel(), size)
        free = (system.constraints.weight == 1) & (stiffness > 0)
        return np.divide(added_up(system), stiffness, out=np.zeros(size), where=free)


def load_vector(system: System) -> Array:
    """Return F, with 0 where the loads of neighbouring elements cancel."""
    return _without(system.F, SHARE * added_up(system))


def added_up(system: System) -> Array:
    """Return the sum of the sizes of the elements' loads on each degree of freedom."""
    loads = np.zeros(len(system.P))
    for block in system.blocks:
        loads += np.bincount(block.dofs.ravel(), abs(block.f).ravel(), len(loads))
    return loads


def stress_scale(result: ContinuumResult) -> float:
    """Return the stress beside which one in a plane or a solid may be round-off, even if the body has only moved."""
    region = result.problem.geometry
    elements = result.problem.elements
    strain = _largest(result.u) / _length(region)
    batch = region.batches[0]
    E = elements.volume.values(elements.E, batch, batch.cell.rule()[0])
    scale = max(_largest(result.stresses.von_mises), float(E.min() * strain))
    if result.problem.loading.thermal:  # a body that is held all round has a pressure, and neither of those
        scale = max(scale, _largest(result.stresses.sxx))
    return scale


def flux_scale(result: MeshConductionResult) -> float:
    """Return the flux, velocity or shear stress beside which one may be round-off, even if nothing flows."""
    region = result.problem.geometry
    elements = result.problem.elements
    conductivity = max(_largest(elements.D(batch, batch.cell.rule()[0])) for batch in region.batches)
    scale = conductivity * _largest(result.u) / _length(region)
    return scale * float(result.model.G) if isinstance(result, TorsionResult) else scale


def _length(geometry: Geometry) -> float:
    """Return the longest side of the box around a model, or 1 if its nodes have no positions."""
    if not geometry.coordinates.size:
        return 1.0
    return float(np.ptp(geometry.coordinates, axis=0).max())


def _largest(values: Array) -> float:
    return float(abs(values[np.isfinite(values)]).max(initial=0))


def _without(values: Array, round_off: Array | float) -> Array:
    return np.where(abs(values) < round_off, 0.0, values)
