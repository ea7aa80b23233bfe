"""Before a solution is trusted: is the model a mechanism, and has round-off left any digits?"""

import warnings
from typing import Any

import numpy as np

from ..core import Array, Solver, System, factorise, singular
from ..core.errors import MechanismError, ModelError, RoundOffWarning, counted, listing


def trusted_solver(model: Any, system: System) -> Solver:
    """Return the solver of the supported equations, once it is sure that their solution can be trusted."""
    constraints, K = system.constraints, system.K.reduced(system.constraints)
    scale = constraints.reduce(constraints.weight * singular.scale_of(system.K, model._translations))
    try:
        solve = factorise(K)
        if singular.softness(solve, scale) > singular.DOUBTFUL:
            return solve
        softness = singular.softness(solve, K.diagonal())
    except np.linalg.LinAlgError:
        softness = 0.0
    for motion in model._free_motions(system):
        raise _mechanism(model, motion)
    cure = "Use fewer elements, or stiffnesses and element lengths that differ less."
    if softness < 1e-15:
        raise ModelError(f"Round-off would leave no correct digit in the solution of this model. {cure}")
    if softness < singular.DOUBTFUL:
        left = counted(int(np.log10(softness) + 16), "correct digit")
        warnings.warn(f"Round-off may leave only {left}. {cure}", RoundOffWarning, stacklevel=4)
    return solve


def _mechanism(model: Any, motion: Array) -> MechanismError:
    motion = motion / motion[np.argmax(abs(motion) > 0.999 * abs(motion).max())]
    shifts = abs(model._by_node(motion * model._translations)).max(axis=1)
    nodes = np.flatnonzero(shifts > 1e-6 * shifts.max())
    moving = f"node{'s' * (len(nodes) != 1)} {listing(nodes)} can move" if len(nodes) else "a joint can spin"
    cure = "Add a support there, or an element that joins that part to the rest."
    cure = cure if model.supports else "It has no supports: add one."
    return MechanismError(f"This model is a mechanism: {moving} without straining anything. {cure}", motion, model)
