"""The strain ε₀ and the curvature κ₀ that members would take under temperature loads if they were free."""

import numpy as np

from ..core import Array
from ..inputs.thermal import TemperatureChange
from .loading import LineLoading, MemberLoads
from .section import Section
from .thermal import no_alpha


def stretched(loads: MemberLoads, loading: LineLoading, section: Section) -> MemberLoads:
    """Return the loads along members with their ε₀ = α·ΔT, and any lack of fit per length."""
    if not loading.rises and not loading.misfits:
        return loads
    strain = sum(misfit(section.line.x) for misfit in loading.misfits)
    if loading.rises:
        strain = strain + _alpha(loading, section) * sum(rise(section.line.x) for rise in loading.rises)
    return loads._replace(strain=np.asarray(strain))


def bent(loads: MemberLoads, loading: LineLoading, section: Section) -> MemberLoads:
    """Return the loads across members with their κ₀ = −α·gradient: the warmer side grows longer."""
    if not loading.gradients:
        return loads
    gradient = sum(each(section.line.x) for each in loading.gradients)
    return loads._replace(strain=-_alpha(loading, section) * gradient)


def _alpha(loading: LineLoading, section: Section) -> Array:
    if not section.has("alpha"):
        raise no_alpha(next(load for load in loading.thermal if isinstance(load, TemperatureChange)))
    return section.values("alpha")
