"""A convergence study: solve on finer and finer meshes, and see how fast a number settles."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from ..common import checks
from ..common.display import Shown
from ..common.features import need_numbers
from ..core import Array, ModelError
from ..models.model import Model


@dataclass(frozen=True, eq=False, repr=False)
class Study(Shown):
    """The `values` of one quantity, with every element divided into so many `parts`, each with so many `unknowns`."""

    parts: Array
    unknowns: Array
    values: Array
    exact: float | None

    @property
    def rates(self) -> Array:
        """The power of the element size with which the error falls, from each mesh to the next.

        Without the exact value the changes between meshes stand for the errors, which gives one rate fewer.
        A rate is NaN where the change is only round-off, or turns back.
        """
        errors = np.diff(self.values) if self.exact is None else self.values - self.exact
        errors = np.where(abs(errors) > 1e-10 * abs(self.values).max(), errors, np.nan)
        ratios = errors[:-1] / errors[1:]
        if self.exact is not None:
            ratios = abs(ratios)
        ratios = np.where(ratios > 0, ratios, np.nan)
        refinement = self.parts[1] / self.parts[0]
        return np.log(ratios) / np.log(refinement)

    @property
    def rate(self) -> float:
        """The rate on the finest meshes. Zero or less means that the quantity does not converge."""
        return float(self.rates[-1])

    @property
    def extrapolated(self) -> float:
        """Richardson's estimate of the value on an infinitely fine mesh, or NaN if the values do not settle."""
        first, second = np.diff(self.values[-3:])
        if abs(second) <= 1e-10 * abs(self.values).max():
            return float(self.values[-1])
        if first / second > 1.05:
            return float(self.values[-1] + second**2 / (first - second))
        return np.nan

    def __repr__(self) -> str:
        from ..show.portraits import portrait

        return repr(portrait(self))


def convergence(
    model: Model | Callable[[int], object],
    quantity: Callable[..., float],
    parts: Sequence[int] = (1, 2, 4, 8),
    *,
    exact: float | None = None,
) -> Study:
    """Solve `model.refined(n)` for each n of `parts`, and take the `quantity` from each result.

    `model` may also be a function from n to anything that `quantity` can read, such as a result or modes.

    >>> from fem_lessons import Bar, Distributed, Fixed
    >>> bar = Bar([0, 2], EA=1, supports=[Fixed(0)], loads=[Distributed(qx=10)])
    >>> round(convergence(bar, lambda result: result.error("L2"), exact=0).rate, 3)
    2.0
    """
    need_numbers(model, "convergence()")
    counts = np.array([checks.whole(n, "An entry of parts", 1) for n in checks.array(parts, "parts")])
    if len(counts) < 3 or np.ptp(counts[1:] / counts[:-1]) > 1e-9 or counts[1] <= counts[0]:
        raise ModelError("parts must be three or more numbers that grow by one factor, such as [1, 2, 4, 8].")
    make = model if callable(model) else getattr(model, "refined", None)
    if make is None:
        raise ModelError("This model has no mesh to refine: its elements are exact as they are.")
    if not callable(quantity):
        raise ModelError("The quantity must be a function of a result, such as lambda result: result.error('L2').")
    unknowns = []
    values = []
    for n in counts.tolist():
        found = make(n)
        if isinstance(found, Model):
            found = found.solve()
        values.append(checks.number(quantity(found), "The quantity"))
        solved = getattr(found, "model", None)
        unknowns.append(solved.problem.constraints.count if isinstance(solved, Model) else 0)
    if exact is not None:
        exact = checks.number(exact, "exact")
    return Study(counts, np.array(unknowns), np.array(values), exact)
