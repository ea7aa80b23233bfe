"""M·a + C·v + K·u = F(t) through time, with Rayleigh damping C = c₀·M + c₁·K. Histories are (step, unknown)."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy import sparse
from scipy.linalg import expm

from .arrays import Array
from .eigen import largest
from .linear import factorise
from .matrix import Matrix
from .progress import counting

History = tuple[Array, Array, Array]  # u, v and a
BLOWN_UP = 1e100
FEW = 50  # unknowns, up to which full matrices are quicker


@dataclass(frozen=True, eq=False)
class Newmark:
    M: Matrix
    K: Matrix
    damping: tuple[float, float]
    dt: float
    beta: float
    gamma: float

    @cached_property
    def effective(self) -> Matrix:
        """M + γ·Δt·C + β·Δt²·K, the one matrix that every step solves with."""
        c0, c1 = self.damping
        times_M = 1 + self.gamma * self.dt * c0
        times_K = self.gamma * self.dt * c1 + self.beta * self.dt**2
        return self.M * times_M + self.K * times_K

    def run(self, F: Array, u0: Array, v0: Array) -> History:
        """Step through the loads F. What comes after a blow-up is NaN."""
        c0, c1 = self.damping
        dt = self.dt
        beta = self.beta
        gamma = self.gamma
        M = _assembled(self.M)
        K = _assembled(self.K)
        solve = factorise(self.effective)

        def resisting(u: Array, v: Array) -> Array:
            if c0 == 0 and c1 == 0:
                return K @ u
            return K @ (u + c1 * v) + M @ (c0 * v)

        def step(u: Array, v: Array, a: Array, F_new: Array) -> History:
            u_predicted = u + dt * v + (0.5 - beta) * dt**2 * a
            v_predicted = v + (1 - gamma) * dt * a
            a_new = solve(F_new - resisting(u_predicted, v_predicted))
            u_new = u_predicted + beta * dt**2 * a_new
            v_new = v_predicted + gamma * dt * a_new
            return u_new, v_new, a_new

        a0 = factorise(self.M)(F[0] - resisting(u0, v0))
        return _marched(step, (u0, v0, a0), F)

    @cached_property
    def critical_dt(self) -> float:
        """The longest stable time step, which the highest mode of the mesh sets."""
        if self.gamma < 0.5:
            return 0.0
        if 2 * self.beta >= self.gamma or not self.K.diagonal().any():
            return np.inf
        squares = largest(self.K, self.M, factorise(self.M), 1, 1e-5)[0]
        omega = np.sqrt(squares.max(initial=0))
        if omega == 0:
            return np.inf  # the masses fly freely
        c0, c1 = self.damping
        zeta = (c0 / omega + c1 * omega) / 2
        damped = zeta * (self.gamma - 0.5)
        margin = self.gamma / 2 - self.beta
        return float((damped + np.sqrt(margin + damped**2)) / margin / omega)


def _assembled(matrix: Matrix) -> Array | sparse.csr_array:
    return matrix.dense() if matrix.size <= FEW else matrix.sparse()


def _marched(step: Callable[[Array, Array, Array, Array], History], start: History, F: Array) -> History:
    """Repeat a step from u, v, a and the next load to the next u, v, a."""
    size = F.shape[1]
    states = np.full((len(F), 4, size), np.nan)  # each holds the four arguments of a step
    states[0, :3] = start
    states[:-1, 3] = F[1:]
    matrix = None
    if size <= FEW:  # a step is linear in its arguments, so it is quicker to find its matrix once
        unit_states = np.split(np.eye(4 * size), 4)
        matrix = np.array(step(*unit_states))
    with np.errstate(over="ignore", invalid="ignore"):
        for n in counting(len(F) - 1, "Time step"):
            if matrix is None:
                states[n + 1, :3] = step(*states[n])
            else:
                states[n + 1, :3] = matrix @ states[n].ravel()
            if n % 32 == 0 and _blown_up(states[n + 1, 2]):
                break
    states[_blown_up(states[:, 2])] = np.nan
    return states[:, 0], states[:, 1], states[:, 2]


def _blown_up(a: Array) -> Array:
    bounded = abs(a).max(axis=-1) < BLOWN_UP  # which NaN is not
    return ~bounded


class Condensed:
    """Takes the unknowns without mass out of the equations. Having no inertia, they follow the others by statics."""

    def __init__(self, M: Matrix, K: Matrix) -> None:
        self.M = M
        self.K = K
        self.kept = M.diagonal() > 0
        if self.kept.all():
            return
        full = K.dense()
        massless = ~self.kept
        self.flexibility = np.linalg.inv(full[np.ix_(massless, massless)])
        self.T = np.eye(K.size)[:, self.kept]  # all unknowns from those that are kept
        self.T[massless] = -self.flexibility @ full[np.ix_(massless, self.kept)]
        self.M = Matrix.of(self.T.T @ M.dense() @ self.T)
        self.K = Matrix.of(self.T.T @ full @ self.T)

    def loads(self, F: Array) -> Array:
        return F if self.kept.all() else F @ self.T

    def run(self, scheme: Newmark, F: Array, u0: Array, v0: Array) -> History:
        if self.kept.all():
            return scheme.run(F, u0, v0)
        u, v, a = scheme.run(self.loads(F), u0[self.kept], v0[self.kept])
        return u @ self.T.T + self.static(F), v @ self.T.T, a @ self.T.T

    def static(self, F: Array) -> Array:
        """Return how far the unknowns without mass move under their own loads, with the others held."""
        u = np.zeros(F.shape)
        u[:, ~self.kept] = F[:, ~self.kept] @ self.flexibility
        return u


def oscillators(omega: Array, c: Array, p: Array, q0: Array, rate0: Array, dt: float) -> History:
    """Solve q″ + c·q′ + ω²·q = p for each mode, exactly for a p that is linear over each step."""
    # The state (q, q′·Δt, p·Δt², its change) moves on by one matrix exponential.
    A = np.zeros((len(omega), 4, 4))
    A[:, 0, 1] = A[:, 1, 2] = A[:, 2, 3] = 1
    A[:, 1, 0] = -((omega * dt) ** 2)
    A[:, 1, 1] = -c * dt
    step = expm(A)[:, :2]
    load_and_change = np.array([p[:-1], np.diff(p, axis=0)]) * dt**2
    driven = np.einsum("mij,jnm->nmi", step[:, :, 2:], load_and_change)
    state = np.empty((*p.shape, 2))
    state[0] = np.stack([q0, rate0 * dt], axis=1)
    for n in counting(len(p) - 1, "Time step"):
        state[n + 1] = np.einsum("mij,mj->mi", step[:, :, :2], state[n]) + driven[n]
    q = state[..., 0]
    rate = state[..., 1] / dt
    return q, rate, p - c * rate - omega**2 * q
