"""A beam whose element matrix the learner writes."""

from collections.abc import Mapping

import numpy as np

from ..analyses.solution import AnySolution
from ..common import checks
from ..core import Array, ModelError
from ..inputs.kinds import Function
from ..physics.loading import MemberLoads
from ..physics.section import Section
from ..physics.supplied import Supplied
from ..results.beam import CustomBeamResult
from .beam import Beam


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

    element: Function
    parameters: Mapping[str, object] | None = None

    def result_of(self, solution: AnySolution) -> CustomBeamResult:
        return CustomBeamResult(self, solution)

    def _elements(self, section: Section, loads: MemberLoads) -> Supplied:
        if loads.strain is not None:
            raise ModelError("A CustomBeam takes no TemperatureChange: its own matrix does not say how that would act.")
        line = section.line
        means = line.integral(section.product("E", "I")) / line.lengths
        pairs = enumerate(zip(line.lengths, means, strict=True), self.numbered_from)
        k = np.array([self._matrix(element, h, EI) for element, (h, EI) in pairs])
        return Supplied(section, loads, means[line.element, None], k)

    def _matrix(self, element: int, h: float, EI: float) -> Array:
        try:
            returned = self.element(float(h), float(EI), **self.parameters or {})
        except Exception as error:
            cure = "It must take h, EI and the parameters."
            raise ModelError(f"The element function fails ({error!r}). {cure}") from error
        name = f"The matrix of element {element}"
        k = checks.array(returned, name)
        misshapen = ModelError(f"{name} must be 4 × 4 and symmetric, with a positive diagonal.")
        if k.shape != (4, 4) or not np.diag(k).all():
            raise misshapen
        root = np.sqrt(abs(np.diag(k)))
        scaled = k / np.outer(root, root)  # without units
        if abs(scaled - scaled.T).max() > 1e-9:
            raise misshapen
        if np.linalg.eigvalsh(scaled)[0] < -1e-9:
            raise ModelError(f"{name} gives some motion a negative energy. Check its signs.")
        return k
