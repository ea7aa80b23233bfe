"""Natural vibrations: (K − ω²·M)·u = 0."""

from typing import Any

import numpy as np

from ..common import hooks, inputs
from ..core import (
    Array,
    Matrix,
    MechanismError,
    ModelError,
    Solver,
    counted,
    eigen,
    factorise,
    frozen,
    singular,
    stepping,
)
from .response import Response
from .result import Outcome


class Modes(Outcome):
    """The lowest modes of a `model`: angular frequencies `omega`, ascending, and `shapes`, one row for each mode."""

    def __init__(self, model: Any, count: int | None, mass: str, normalise: str) -> None:
        self.model, self.mass, self._M = model, mass, model._moving_mass(mass)
        constraints = model._constraints
        M, K = self._M.reduced(constraints), model._system.K.reduced(constraints)
        whole = M.sparse()
        there_are = int((whole.diagonal() > 0).sum())
        count = inputs.whole(min(there_are, 6) if count is None else count, "The number of modes", 1)
        if count > there_are:
            has = f"This model has {counted(there_are, 'mode')}, one for each free degree of freedom with mass"
            raise ModelError(f"{has}, and you asked for {count}. Ask for fewer, or use more elements.")
        inputs.within_history(3 * count * K.size)
        squares, q = _lowest(model, K, M, count)
        shapes = eigen.with_fixed_sign(constraints.expand(q))
        masses = np.array([row @ (whole @ row) for row in q])
        if inputs.option(normalise, "normalise", ["mass", "max", "length"]) == "mass":
            sizes = np.sqrt(masses)
        elif normalise == "max":
            sizes = peaks(model, shapes)
        else:
            sizes = np.linalg.norm(shapes, axis=1)
        self.omega, self.shapes = frozen(np.sqrt(squares)), frozen(shapes / sizes[:, None])
        self._masses, self._normalise = masses / sizes**2, normalise

    @property
    def frequency(self) -> Array:
        """The frequencies ω/2π, in cycles per unit of time."""
        return self.omega / (2 * np.pi)

    @property
    def period(self) -> Array:
        """The periods 2π/ω: infinite for a rigid-body mode."""
        return np.divide(2 * np.pi, self.omega, out=np.full(len(self.omega), np.inf), where=self.omega > 0)

    @property
    def M(self) -> Array:
        """The assembled mass matrix."""
        return inputs.dense(self._M)

    def at(self, mode: int) -> Any:
        """Return a mode, counted from 0, as a result: to draw it, or to read its curves.

        Its forces and reactions are the elastic ones, K·φ, without the inertia of the elements at a support.
        """
        return self.model._snapshot(self.shapes[inputs.index(mode, len(self.omega), "mode", "The question")])

    def respond(self, dt: float, steps: int, *, u0: Any = 0, v0: Any = 0, damping: Any = (0, 0)) -> Response:
        """Return the motion as a sum of these modes alone, each followed exactly. The arguments are as for a model."""
        response = Response(self.model, dt, steps, self.mass, damping)
        (c0, c1), constraints = response.damping, self.model._constraints
        share, F = self.shapes / self._masses[:, None], response.F - self.model._system.K @ constraints.known
        q0, rate0 = (share @ (self._M @ constraints.expand(start)) for start in response._start(u0, v0))
        history = stepping.oscillators(self.omega, c0 + c1 * self.omega**2, F @ share.T, q0, rate0, response.dt)
        u, v, a = (q @ self.shapes for q in history)
        if F[:, (self._M.diagonal() == 0) & (constraints.weight != 0)].any():  # no mode holds what such loads add
            u += constraints.expand(response._condensed.static(F @ constraints.basis))
        return response._filled(constraints.known + u, v, a)

    def steps(self) -> Any:
        """Return the eigenproblem written out: the mass matrices, the determinant, its roots and the shapes."""
        return hooks.call("modal_steps", self)

    def __repr__(self) -> str:
        return "Modes with ω = " + ", ".join(f"{omega:.5g}" for omega in self.omega)


def peaks(model: Any, shapes: Array) -> Array:
    """Return each shape's largest displacement, or its largest entry if no node is displaced."""
    moved, largest = abs(shapes * model._translations).max(axis=1), abs(shapes).max(axis=1)
    return np.where(moved > 1e-9 * largest, moved, largest)


def _lowest(model: Any, K: Matrix, M: Matrix, count: int) -> tuple[Array, Array]:
    """Return ω² and the unknowns of each mode."""
    try:
        mu, q = eigen.largest(M, K, model._factorised(model._system), count)
        return 1 / mu, q
    except MechanismError as mechanism:
        # K is singular, but K + shift·M is not, and has the same modes.
        heavy = M.diagonal() > 0
        shift = (np.median(K.diagonal()[heavy] / M.diagonal()[heavy]) or 1) * max(K.size**-3.0, 1e-11)
        shifted = K + M * shift
        try:
            solve = factorise(shifted)
            if singular.softness(solve, shifted.diagonal()) < 1e-15:
                raise np.linalg.LinAlgError
        except np.linalg.LinAlgError:
            raise mechanism from None  # a part that has neither support nor mass
    rigid = _rigid(model, M, max(count, 6))[:count]
    if len(rigid) == count:
        return np.zeros(count), rigid
    shift = _first_elastic(M, solve, rigid)  # so small a shift costs digits: take one of the size of the answer
    shifted = K + M * shift
    mu, q = eigen.largest(M, shifted, factorise(shifted), count)
    squares = 1 / mu[len(rigid) :] - shift
    return np.concatenate([np.zeros(len(rigid)), squares]), np.vstack([rigid, q[len(rigid) :]])


def _first_elastic(M: Matrix, solve: Solver, rigid: Array) -> float:
    """Estimate the first elastic ω², plus the shift in `solve`, by inverse iteration clear of the rigid-body modes."""

    def elastic_part(q: Array) -> Array:
        q = q - rigid.T @ (rigid @ (M @ q))
        return q - rigid.T @ (rigid @ (M @ q))  # again, since the rigid part may be many digits larger

    q = elastic_part(np.sin(np.arange(1.0, M.size + 1) ** 2))
    for _ in range(4):
        q = q / np.sqrt(q @ (M @ q))
        inertia = M @ q
        q = elastic_part(solve(inertia))
    return float(1 / (q @ inertia))


def _rigid(model: Any, M: Matrix, most: int) -> Array:
    """Return the rigid-body modes. Any mix of them would do, so choose one that repeats: translations come first."""
    reduce = model._constraints.reduce
    q = np.array([reduce(motion) for motion in model._free_motions(model._system, most)])
    q = np.linalg.solve(np.linalg.cholesky(q @ np.array([M @ row for row in q]).T), q)
    probes = [reduce(model._kinds == name) for name in model._directions if name != "rz"]
    probes += [np.cos(np.arange(M.size) * (0.7 + i)) for i in range(len(q))]
    return np.linalg.qr(q @ np.array([M @ probe for probe in probes]).T)[0].T @ q
