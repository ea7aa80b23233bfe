"""How far to go along a Newton correction: to where the residual does no more work on it."""

from collections.abc import Callable

ENOUGH = 0.1  # the share of the work at the start that may be left
MOST_TRIALS = 100
LONGEST = 1e30


def step_length(work_left: Callable[[float], float]) -> float | None:
    """Return a length α for which `work_left(α)`, which is Δu·r(u + α·Δu) over Δu·r(u), is near zero.

    The whole correction, α = 1, is tried first. For an elastic body, zero is where the energy is least along Δu.
    Return None if nothing along this line balances the load.
    """
    too_short = 0.0
    too_long = None
    length = 1.0
    for _ in range(MOST_TRIALS):
        left = work_left(length)
        if abs(left) <= ENOUGH:
            return length
        if left > 0:
            too_short = length
        else:  # also NaN, from beyond the range of the material law
            too_long = length
        if too_short > LONGEST:
            break
        if too_long is None:
            length = 10 * too_short
        elif too_short == 0:
            length = too_long / 10
        elif too_long - too_short > 1e-12 * too_long:
            length = (too_short + too_long) / 2
        else:
            return too_short
    return None
