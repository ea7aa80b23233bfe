"""Buckling: the load factors λ at which K + λ·K_G turns singular."""

from dataclasses import replace
from typing import Any

import numpy as np

from ..common import hooks, inputs
from ..core import Array, ModelError, System, eigen, frozen
from ..elements.rotation import combined, places_of
from .members import Members
from .modes import peaks
from .result import Outcome


class Buckling(Outcome):
    """The positive load `factors`, ascending, and the `shapes`, one row each, with a largest displacement of 1.

    There are fewer than asked for if the model has no more, and none if nothing in it is compressed.
    """

    def __init__(self, model: Any, count: int) -> None:
        count = inputs.whole(count, "The number of buckling modes", 1)
        inputs.within_history(3 * min(count, model._size) * model._size)
        self.model, result, constraints = model, model.solve(), model._constraints
        N = result.curve("N").values
        forces = abs(result._end_forces[0] * model._translations[model._block.dofs]).max()
        forces += 1e-4 * (abs(model._block.k) @ abs(result.u)[model._block.dofs, None])[:, :2].max()  # the terms of k·d
        N = np.where(abs(N) > 1e-9 * forces, N, 0.0)  # round-off would give a beam in pure bending a factor of 1e16
        self._N = model._line.curve(N)
        # k_G = ∫ N·(v′)ᵀ·v′ dx: tension stiffens a member against turning, and compression softens it.
        self._k = model._turned(combined(np.zeros((len(model.elements), 2, 2)), model._member.across.matrix(N, 1)))
        self._matrix = model._system.matrix([self._k], np.zeros(model._size))
        K, softening = model._system.K.reduced(constraints), (self._matrix * -1).reduced(constraints)
        mu, q = np.zeros(0), np.zeros((0, K.size))
        if N.min() < 0 and softening.diagonal().any():
            mu, q = eigen.largest(softening, K, model._factorised(model._system), count)
        real = mu > 1e-9 * (abs(softening.diagonal()) / K.diagonal()).max(initial=0)
        shapes = eigen.with_fixed_sign(constraints.expand(q[real]))
        self.factors, self.shapes = frozen(1 / mu[real]), frozen(shapes / peaks(model, shapes)[:, None])

    @property
    def KG(self) -> Array:
        """The assembled geometric stiffness matrix, for the loads at factor 1."""
        return inputs.dense(self._matrix)

    def at(self, mode: int) -> Any:
        """Return a buckling shape, counted from 0, as a result: to draw it, or to read its curves."""
        return self.model._snapshot(self._shape(mode))

    def imperfect(self, factor: float, amplitude: float, mode: int = 0) -> Any:
        """Return the result under `factor` times the loads, if the structure starts out as `amplitude` times a shape.

        Its displacements count from that crooked start, and its forces are in equilibrium on the bent members.
        N and V act along and across each member as it was drawn, so that dM/dx = V + N·v′.
        """
        crooked, linear = inputs.number(amplitude, "amplitude") * self._shape(mode), self.model._system
        if not 0 <= inputs.number(factor, "factor") < (lowest := self.factors[0]) * (1 - 1e-9):
            raise ModelError(f"The factor {factor:g} has no stable equilibrium. Stay from 0 to below {lowest:.5g}.")
        [block], constraints = linear.blocks, replace(linear.constraints, known=factor * linear.constraints.known)
        f = block.f - np.einsum("eij,ej->ei", self._k, crooked[block.dofs])
        block = block._replace(k=block.k + factor * self._k, f=factor * f)
        system = System([block], factor * linear.P, constraints)
        u = self.model._displacements(system)
        loaded = self.model.replace(loads=[load._times(factor) for load in self.model.loads])
        result = loaded._Result(loaded, u, static=False)
        result._system = system
        slope = loaded._member.across.field(
            result._in_own_directions(u + crooked)[:, places_of(block.f.shape[1])[1]], 1
        )
        leaning = factor * self._N(loaded._line.x) * slope
        along, across = loaded._member
        result._member = Members(along, replace(across, loading=across.loading._replace(leaning=leaning)))
        return result

    def steps(self) -> Any:
        """Return the eigenproblem written out."""
        return hooks.call("buckling_steps", self)

    def __repr__(self) -> str:
        if factors := [f"{factor:.5g}" for factor in self.factors]:
            return f"Buckling at load factor{'s' * (len(factors) > 1)} {', '.join(factors)}"
        return "This model does not buckle under these loads: no member that is free to bend or swing is compressed enough."

    def _shape(self, mode: int) -> Array:
        if not len(self.factors):
            raise ModelError(f"{self} Reverse the loads, or divide the members into more elements.")
        return self.shapes[inputs.index(mode, len(self.factors), "mode", "The question")]
