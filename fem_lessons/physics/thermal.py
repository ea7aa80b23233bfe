"""The strain that temperature or a lack of fit would cause if nothing restrained it."""

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from ..common import checks
from ..core import Array, ModelError
from ..core.curve import NEAR
from ..inputs.loads import Load
from ..inputs.properties import Property
from ..inputs.thermal import TemperatureChange, Temperatures
from ..meshing.materials import by_group
from ..meshing.region import Batch, Region
from .volume import Points, Volume


class Restraint(NamedTuple):
    """What it takes to hold elements in their old shape: the part `f` of their fᵉ, and the `energy` then stored."""

    f: Array
    energy: float


def no_alpha(load: Load) -> ModelError:
    return ModelError(f"{load} needs the expansion per degree. Give the model alpha=: steel has 1.2e-5.")


def reference_of(load: TemperatureChange) -> float:
    reference = checks.number(load.reference, "reference", load)
    if reference != 0 and not isinstance(load.dT, Temperatures):
        raise ModelError(f"{load}: a reference is for a dT that is a heat result. Give the rise itself as dT.")
    return reference


class Rise:
    """A rise in temperature over a mesh, or in one of its elements."""

    def __init__(self, load: TemperatureChange, region: Region) -> None:
        if not checks.is_zero(load.gradient) or load.over is not None:
            raise ModelError(
                f"{load}: gradient= and over= are for members. In a mesh give dT as a function of position."
            )
        self.load = load
        self.element = None if load.element is None else region.element(load.element, load)
        self.at_nodes: Array | None = None
        reference = reference_of(load)
        if isinstance(load.dT, Temperatures):
            _check_same_nodes(load.dT.model.nodes, region)
            self.at_nodes = load.dT.temperatures - reference
        given = Property(f"dT of {load}", 0 if self.at_nodes is not None else load.dT, checks.number, region.first)
        self.given = by_group(given, region, rest=0) if isinstance(load.dT, Mapping) else given

    def at_gauss_points(self, volume: Volume, batch: Batch, xi: Array, weights: Array) -> Array:
        """Return the values at Gauss points of the polynomial that comes nearest to the rise in each element.

        A patch that lies between these points then counts too.
        """
        sums = np.zeros((len(batch.nodes), len(xi)))
        for points in volume.points(batch, 1, [self.given]):
            shares = (self._at(volume, points) * points.weights)[:, None, :] @ batch.cell.fit(xi, points.xi)
            np.add.at(sums, points.rows, shares[:, 0])
        if self.element is not None:
            sums[batch.numbers != self.element] = 0
        return sums / weights

    def _at(self, volume: Volume, points: Points) -> Array:
        if self.at_nodes is None:
            return volume.values(self.given, points.batch, points.xi)
        return (points.N @ self.at_nodes[points.batch.nodes][..., None])[..., 0]


def _check_same_nodes(nodes: Array, region: Region) -> None:
    if nodes.shape != region.nodes.shape or abs(nodes - region.nodes).max() > NEAR * np.ptp(nodes):
        fault = "The heat result in a TemperatureChange lies on another mesh than this model."
        raise ModelError(f"{fault} Give both the same mesh, and refine it before you solve either.")
