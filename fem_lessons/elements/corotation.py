"""The corotational frame element: an ordinary beam in axes that follow its chord, however far that turns.

Arrays run over the elements, and d = [u₁, v₁, θ₁, u₂, v₂, θ₂] is in global directions.
"""

from typing import NamedTuple

import numpy as np

from ..core import Array

BENDING = np.array([[4, 2], [2, 4]])  # times EI/L: the end moments that φ₁ and φ₂ need
BOWING = np.array([[4, -1], [-1, 4]]) / 30  # a bent axis is longer than its chord by the share ½·φᵀ·BOWING·φ


class Chords(NamedTuple):
    """The straight lines between the moved ends, and what is left of d when seen from them."""

    length: Array
    direction: Array  # cosine and sine
    turn: Array  # α, from the direction at rest
    stretch: Array  # e = l − L
    bend: Array  # φ₁ = θ₁ − α and φ₂ = θ₂ − α


def chords_of(at_rest: Array, d: Array, is_bar: Array) -> Chords:
    """Split each element's movement into a rigid one and a small deformation."""
    moved = d[:, 3:5] - d[:, 0:2]
    chord = at_rest + moved
    length = np.linalg.norm(chord, axis=1)
    L = np.linalg.norm(at_rest, axis=1)
    stretch = ((at_rest + chord) * moved).sum(axis=1) / (length + L)  # l − L, without the cancellation
    sine = at_rest[:, 0] * moved[:, 1] - at_rest[:, 1] * moved[:, 0]
    turn = np.arctan2(sine, (at_rest * chord).sum(axis=1))
    # A direction gives α only up to whole turns. The ends know how often they have been round.
    theta = d[:, [2, 5]]
    laps = np.round((theta.mean(axis=1) - turn) / (2 * np.pi))
    turn = turn + 2 * np.pi * np.where(is_bar, 0, laps)
    bend = np.where(is_bar[:, None], 0.0, theta - turn[:, None])
    return Chords(length, chord / length[:, None], turn, stretch, bend)


def basic_forces(chords: Chords, L: Array, EA: Array, EI: Array, free_strain: Array) -> tuple[Array, Array]:
    """Return the first derivatives p = [N, M₁, M₂, 0] and the second ones D of the energy, by [e, φ₁, φ₂, α].

    The energy is ½·EA·L·ε² + ½·φᵀ·(EI/L)·BENDING·φ. It does not depend on α: a rigid turn strains nothing.
    """
    bowing = chords.bend @ BOWING
    strain = chords.stretch / L + (chords.bend * bowing).sum(axis=1) / 2
    N = EA * (strain - free_strain)
    against_bending = (EI / L)[:, None, None] * BENDING + np.where(EI > 0, N * L, 0)[:, None, None] * BOWING
    moments = np.einsum("eij,ej->ei", against_bending, chords.bend)
    zero = np.zeros(len(L))
    rates = np.column_stack([1 / L, bowing, zero])  # of ε
    D = (EA * L)[:, None, None] * outer(rates, rates)
    D[:, 1:3, 1:3] += against_bending
    return np.column_stack([N, moments, zero]), D


def work_of_loads(chords: Chords, across: Array, along: Array) -> tuple[Array, Array]:
    """Return the same derivatives of the work m₁·φ₁ + m₂·φ₂ that forces inside an element do as it bends.

    m are the end moments of fᵉ. They come from the forces that were `across` at rest, and as it turns from those `along`.
    """
    c = np.cos(chords.turn)[:, None]
    s = np.sin(chords.turn)[:, None]
    m = c * across - s * along
    m_rate = -s * across - c * along
    p = np.column_stack([np.zeros(len(m)), m, (m_rate * chords.bend).sum(axis=1)])
    D = np.zeros((len(m), 4, 4))
    D[:, 1:3, 3] = m_rate
    D[:, 3, 1:3] = m_rate
    D[:, 3, 3] = -(m * chords.bend).sum(axis=1)
    return p, D


def rates_of(chords: Chords) -> tuple[Array, Array]:
    """Return ∂l/∂d and ∂α/∂d."""
    c, s = chords.direction.T
    zero = np.zeros(len(c))
    of_length = np.column_stack([-c, -s, zero, c, s, zero])
    of_turn = np.column_stack([s, -c, zero, -s, c, zero]) / chords.length[:, None]
    return of_length, of_turn


def forces_and_tangent(chords: Chords, p: Array, D: Array) -> tuple[Array, Array]:
    """Return the internal forces Bᵀ·p in global directions, and their derivative with respect to d."""
    r, z = rates_of(chords)
    theta_1, theta_2 = np.eye(6)[[2, 5]]
    B = np.stack([r, theta_1 - z, theta_2 - z, z], axis=1)  # ∂[e, φ₁, φ₂, α]/∂d
    k = B.mT @ D @ B
    # B changes too, since the normal force and the shear force turn with the chord.
    V = (p[:, 1] + p[:, 2] - p[:, 3]) / chords.length
    k += (p[:, 0] * chords.length)[:, None, None] * outer(z, z)
    k += V[:, None, None] * (outer(r, z) + outer(z, r))
    return np.einsum("eij,ei->ej", B, p), k


def outer(a: Array, b: Array) -> Array:
    """Return a·bᵀ of every element."""
    return a[:, :, None] * b[:, None, :]
