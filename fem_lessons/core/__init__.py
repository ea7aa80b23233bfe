"""Numerics that know no mechanics. These are the names that the rest of the solver uses everywhere."""

from .arrays import Array, frozen, without_noise
from .constraints import Constraints
from .curve import TOLERANCE, Curve
from .errors import ConvergenceError, MechanismError, ModelError, RoundOffWarning, counted, listing
from .line import Line, nearest, with_points
from .linear import Solver, factorise, factorise_any
from .matrix import Matrix, assemble
from .newton import Balance, Newton
from .system import Block, System
from .ties import TiedConstraints
