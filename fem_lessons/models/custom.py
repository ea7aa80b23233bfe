"""A beam whose element matrix the learner writes."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from ..common import inputs
from ..core import Array, ModelError
from .beam import Beam, BeamResult
from .members import Bending


@dataclass(frozen=True)
class Supplied(Bending):
    """Hermite elements with given matrices `k`."""

    k: Any = None

    def matrices(self) -> tuple[Array, Array]:
        return self.k, self.loads()

    def recovered(self, d: Array, end_forces: Array) -> dict[str, Array]:
        """Whatever k holds beyond bending, such as a foundation, acts as the cubic load with those nodal forces.

        An element that moves as a rigid body without force has no such load.
        """
        rigid = np.array([[[1, 0, 1, 0], [0, 1, h, 1]] for h in self.line.lengths])
        grounded = (abs(rigid @ self.k) > 1e-12 * rigid @ abs(self.k)).any(axis=(1, 2), keepdims=True)
        extra = grounded * (self.k - super().matrices()[0]) @ d[..., None]
        pushing = self.field(np.linalg.solve(self.matrix(np.ones(1)), extra)[..., 0])
        return Bending(self.line, self.loading._replace(q=self.loading.q - pushing), self.EI).recovered(d, end_forces)


class CustomResult(BeamResult):
    _methods = ("fe", "recovered", "smoothed")  # the true solution of an unknown element is unknown


class CustomBeam(Beam, kw_only=True):
    """A `Beam` whose 4 × 4 element matrix, for [v₁, θ₁, v₂, θ₂], is `element(h, EI, **parameters)`.

    Loads and masses are shared by the Hermite functions, as in any beam. An EI that varies counts by its mean.

    >>> def on_springs(h, EI, k):
    ...     return Beam([0, h], EI=EI).K + k * h / 2 * np.diag([1, 0, 1, 0])
    >>> from fem_lessons import Force
    >>> rail = CustomBeam([0, 2], EI=1, element=on_springs, parameters={"k": 5}, loads=[Force(fy=-10, at=0)])
    >>> rail.solve().u[0].round(6)
    np.float64(-2.0)
    """

    element: Callable[..., Any]
    parameters: Mapping[str, Any] | None = None

    _Result = CustomResult

    @cached_property
    def _member(self) -> Supplied:
        line = self._line
        means = line.integral(self._product("E", "I")) / line.lengths
        k = np.array([self._matrix(e, h, mean) for e, (h, mean) in enumerate(zip(line.lengths, means, strict=True))])
        return Supplied(line, self._loading("uy"), means[line.element, None], k=k)

    def _matrix(self, element: int, h: float, EI: float) -> Array:
        try:
            returned = self.element(float(h), float(EI), **self.parameters or {})
        except Exception as error:
            cure = "It must take h, EI and the parameters."
            raise ModelError(f"The element function fails ({error!r}). {cure}") from error
        k = inputs.array(returned, f"The matrix of element {element}")
        root = np.sqrt(abs(np.diag(k))) if k.shape == (4, 4) else np.zeros(1)
        if not root.all() or abs((k - k.T) / np.outer(root, root)).max() > 1e-9:
            raise ModelError(f"The matrix of element {element} must be 4 × 4 and symmetric, with a positive diagonal.")
        if np.linalg.eigvalsh(k / np.outer(root, root))[0] < -1e-9:
            raise ModelError(f"The matrix of element {element} gives some motion a negative energy. Check its signs.")
        return k
