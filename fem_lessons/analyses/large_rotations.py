"""A frame with large rotations, load step by load step."""

from dataclasses import fields

import numpy as np

from ..common.record import given
from ..core.cautious import JUMPED, UNSTABLE, CautiousNewton
from ..core.newton import RAN_AWAY
from ..inputs.dofs import RZ
from ..meshing.network import Network
from ..physics.corotational import Corotational
from ..physics.rotated import Rotated
from . import nonlinear
from .nonlinear import NewtonOptions, Path
from .problem import Problem

ITERATIONS = 20  # after which a smaller step is the quicker way


def solve(problem: Problem[Network, Rotated], options: NewtonOptions) -> Path:
    """Start from rest, and stay on the path that the loads take. A learner who steers the iteration gets plain Newton."""
    elements = Corotational(problem.elements, problem.geometry, problem.numbering)
    if given(options).keys() & {"start", "modified", "most_iterations"}:
        if options.start is None:
            options = options.replace(start="zero")
        return nonlinear.solve(problem, elements, options)
    plain, targets, _ = nonlinear.prepared(problem, elements, options)
    settings = {each.name: getattr(plain, each.name) for each in fields(plain)}
    newton = CautiousNewton(**settings, rotations=problem.numbering.marks(RZ))
    newton.most_iterations = ITERATIONS
    failure = newton.run(targets, np.zeros(problem.numbering.size))
    return Path(newton, _explained(failure, newton) if failure else "")


def _explained(failure: str, newton: CautiousNewton) -> str:
    if failure == RAN_AWAY:
        failure = "the iterates ran away"
    fault = f"Load step {len(newton.path)} ends at a load factor of about {newton.reached:.4g}, where {failure}."
    if newton.control is not None:
        return f"{fault} The controlled displacement may turn back there, or not feel the loads. Control another one."
    snap = 'To pass a limit point, give control=(node, "uy") and displacements=.'
    if failure in (UNSTABLE, JUMPED):
        return f"{fault} To follow a straight member as it buckles, add a small sideways load. {snap}"
    return f"{fault} The load may be more than the structure can carry. {snap}"
