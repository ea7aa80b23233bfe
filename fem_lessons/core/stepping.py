"""M·a + C·v + K·u = F(t) through time, with Rayleigh damping C = c₀·M + c₁·K. Histories are (step, unknown)."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy.linalg import expm

from .arrays import Array
from .eigen import largest
from .linear import factorise
from .progress import counting
from .system import Matrix

History = tuple[Array, Array, Array]  # u, v and a
BLOWN_UP = 1e100
FEW = 50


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
        (c0, c1), dt = self.damping, self.dt
        return self.M * (1 + self.gamma * dt * c0) + self.K * (self.gamma * dt * c1 + self.beta * dt**2)

    def run(self, F: Array, u0: Array, v0: Array) -> History:
        """Step through the loads F. What comes after a blow-up is NaN."""
        (c0, c1), dt, beta, gamma = self.damping, self.dt, self.beta, self.gamma
        M, K = (matrix.dense() if matrix.size <= FEW else matrix.sparse() for matrix in (self.M, self.K))
        solve = factorise(self.effective)

        def resisting(u: Array, v: Array) -> Array:
            return K @ (u + c1 * v) + M @ (c0 * v) if c0 or c1 else K @ u

        def step(u: Array, v: Array, a: Array, F_new: Array) -> History:
            u_predicted = u + dt * v + (0.5 - beta) * dt**2 * a
            v_predicted = v + (1 - gamma) * dt * a
            a_new = solve(F_new - resisting(u_predicted, v_predicted))
            return u_predicted + beta * dt**2 * a_new, v_predicted + gamma * dt * a_new, a_new

        states = np.full((len(F), 4, F.shape[1]), np.nan)
        states[0, :3], states[:-1, 3] = (u0, v0, factorise(self.M)(F[0] - resisting(u0, v0))), F[1:]
        # A step is linear in u, v, a and F. For a few unknowns it is quicker to find its matrix once.
        matrix = np.array(step(*np.split(np.eye(4 * len(u0)), 4))) if len(u0) <= FEW else None
        with np.errstate(over="ignore", invalid="ignore"):
            for n in counting(len(F) - 1, "Time step"):
                states[n + 1, :3] = step(*states[n]) if matrix is None else matrix @ states[n].ravel()
                if n % 32 == 0 and not abs(states[n + 1, 2]).max() < BLOWN_UP:
                    break
        u, v, a = states[:, 0], states[:, 1], states[:, 2]
        lost = ~(abs(a).max(axis=1) < BLOWN_UP)
        u[lost] = v[lost] = a[lost] = np.nan
        return u, v, a

    @cached_property
    def critical_dt(self) -> float:
        """The longest stable time step, which the highest mode of the mesh sets."""
        if self.gamma < 0.5 or 2 * self.beta >= self.gamma or not self.K.diagonal().any():
            return 0.0 if self.gamma < 0.5 else np.inf
        if not (omega := np.sqrt(largest(self.K, self.M, factorise(self.M), 1, 1e-5)[0].max(initial=0))):
            return np.inf  # the masses fly freely
        damped = (self.damping[0] / omega + self.damping[1] * omega) / 2 * (self.gamma - 0.5)
        margin = self.gamma / 2 - self.beta
        return float((damped + np.sqrt(margin + damped**2)) / margin / omega)


class Condensed:
    """Takes the unknowns without mass out of the equations. Having no inertia, they follow the others by statics."""

    def __init__(self, M: Matrix, K: Matrix) -> None:
        self.M, self.K, self.kept = M, K, M.diagonal() > 0
        if not self.kept.all():
            full, kept, rest = K.dense(), self.kept, ~self.kept
            self.flexibility = np.linalg.inv(full[np.ix_(rest, rest)])
            self.T = np.eye(K.size)[:, kept]  # all unknowns from those that are kept
            self.T[rest] = -self.flexibility @ full[np.ix_(rest, kept)]
            self.M, self.K = (Matrix.of(self.T.T @ matrix @ self.T) for matrix in (M.dense(), full))

    def loads(self, F: Array) -> Array:
        return F if self.kept.all() else F @ self.T

    def run(self, scheme: Newmark, F: Array, u0: Array, v0: Array) -> History:
        if self.kept.all():
            return scheme.run(F, u0, v0)
        u, v, a = (history @ self.T.T for history in scheme.run(self.loads(F), u0[self.kept], v0[self.kept]))
        return u + self.static(F), v, a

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
    A[:, 1, 0], A[:, 1, 1] = -((omega * dt) ** 2), -c * dt
    step = expm(A)[:, :2]
    driven = np.einsum("mij,jnm->nmi", step[:, :, 2:], np.array([p[:-1], np.diff(p, axis=0)]) * dt**2)
    state = np.empty((*p.shape, 2))
    state[0] = np.stack([q0, rate0 * dt], axis=1)
    for n in counting(len(p) - 1, "Time step"):
        state[n + 1] = np.einsum("mij,mj->mi", step[:, :, :2], state[n]) + driven[n]
    q, rate = state[..., 0], state[..., 1] / dt
    return q, rate, p - c * rate - omega**2 * q
