"""What a model builds, and what analyses, pictures, worked steps and files read."""

from dataclasses import dataclass
from functools import cached_property
from typing import Generic, TypeVar

import numpy as np
from scipy import sparse

from ..common import checks
from ..common.functions import evaluate
from ..core import (
    Array,
    Block,
    Constraints,
    MechanismError,
    ModelError,
    Solver,
    System,
    TiedConstraints,
    iterative,
    singular,
)
from ..core.coarse import smooth_fields
from ..core.limits import out_of_memory
from ..core.linear import Elimination
from ..meshing.geometry import Geometry
from ..meshing.region import Region
from ..physics.family import Family
from ..physics.loading import Loading
from ..physics.numbering import Numbering
from .trust import iterating_solver, trusted_solver

G = TypeVar("G", bound=Geometry, covariant=True)
E = TypeVar("E", bound=Family, covariant=True)


@dataclass(frozen=True, eq=False)
class Problem(Generic[G, E]):
    geometry: G  # the nodes and elements
    numbering: Numbering  # of their degrees of freedom
    elements: E  # the physics
    loading: Loading
    constraints: Constraints  # the supports

    round_off_cure = "Use fewer elements, or stiffnesses and element lengths that differ less."

    @cached_property
    def blocks(self) -> list[Block]:
        """The location arrays, matrices kᵉ and load vectors fᵉ of the elements."""
        return self.elements.blocks(self.numbering)

    @cached_property
    def system(self) -> System:
        """The assembled equations K·u = F + R."""
        return System(self.blocks, self.loading.nodal, self.constraints)

    def solver(self) -> Solver:
        """Return what solves the supported equations for any right-hand side. A mechanism is refused."""
        return trusted_solver(self)

    def static_solver(self) -> Solver:
        """The same for one load, with one refinement to follow. A large mesh is then quicker to solve by iteration."""
        smooth = self._smooth_fields()
        if smooth is None:
            return self.solver()
        return iterating_solver(self, smooth)

    @cached_property
    def elimination(self) -> Elimination:
        """What factorising the supported equations would cost."""
        return Elimination(self.system.supported_K)

    def _smooth_fields(self) -> sparse.csr_array | None:
        """Return the coarse grid's fields of the unknowns, if this is a mesh on which iteration pays."""
        if not isinstance(self.geometry, Region) or self.constraints.count == 0:
            return None
        if not iterative.is_quicker(self.elimination):
            return None
        if self.numbering.inner or not self.numbering.translations.all():  # the grid knows nothing of rotations
            return None
        fields = smooth_fields(self.geometry.coordinates, len(self.numbering.dofs))
        if isinstance(self.constraints, TiedConstraints):  # a master takes the field's value at its own node
            return sparse.csr_array(self.constraints.supports.basis.T.tocsr()[self.constraints.masters] @ fields)
        return sparse.csr_array(self.constraints.basis.T.tocsr() @ fields)

    def free_motions(self, most: int = 1) -> Array:
        """Return motions that the supports allow and that strain no element, as rows."""
        evened = self.elements.evened()
        K = self.system.K if evened is None else self.system.stiffness(evened)
        smooth = self._smooth_fields()
        try:
            return singular.null_space(K, self.numbering.translations, self.constraints.basis, most, smooth)
        except MemoryError:
            raise out_of_memory(self.constraints.count) from None

    def mechanism(self, motion: Array) -> ModelError:
        """Return the error that tells a learner of a free motion."""
        shifts = abs(self.numbering.by_node(motion * self.numbering.translations)).max(axis=1)
        nodes = np.flatnonzero(shifts > 1e-6 * shifts.max())
        if len(nodes) == 0:
            moving = "a joint can spin"
        elif len(nodes) == 1:
            moving = f"node {self.geometry.listed(nodes)} can move"
        else:
            moving = f"nodes {self.geometry.listed(nodes)} can move"
        cure = "It has no supports: add one."
        if self.is_supported:
            cure = "Add a support there, or an element that joins that part to the rest."
        return MechanismError(f"This model is a mechanism: {moving} without straining anything. {cure}", motion)

    @property
    def supported(self) -> Array:
        """Mark the degrees of freedom that a support acts on."""
        supported = self.constraints.supported.copy()
        supported[self.numbering.idle] = False
        return supported

    @property
    def is_supported(self) -> bool:
        supported = self.numbering.by_node(self.supported)
        return bool(supported[self.geometry.used].any())

    def check_steady(self) -> None:
        if self.loading.timed:
            fault = f"{self.loading.timed[0]} varies in time, so there is no static solution."
            raise ModelError(f"{fault} Use respond(dt, steps).")

    def element(self, element: int) -> Block:
        """Return one element's number, location array, kᵉ and fᵉ."""
        block = next(block for block in self.blocks if element in block.elements)
        row = np.argmax(block.elements == element)
        return Block(block.elements[row], block.dofs[row], block.k[row], block.f[row])

    def vector(self, given: object, name: str) -> Array:
        """Return a value for each degree of freedom, from a number, a list, a result or a function of position."""
        if callable(given):
            return self.elements.through(lambda *x: evaluate(given, name, *x, symbols="xyz"[: len(x)]), self.numbering)
        values = getattr(given, "u", given)
        if not checks.is_list(values):
            return checks.number(values, name) * self.numbering.translations
        vector = checks.array(values, name)
        size = self.numbering.size
        if vector.shape != (size,):
            raise ModelError(f"{name} has {vector.size} values. Give one for each of the {size} degrees of freedom.")
        return vector


AnyProblem = Problem[Geometry, Family]
