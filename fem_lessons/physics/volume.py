"""Integrating over the elements of a mesh, and over their edges or faces."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from ..common.checks import is_list
from ..core import Array, ModelError, mapping, patches
from ..elements import continuum
from ..inputs.properties import Property
from ..meshing.region import Batch, Region

ON_AXIS = 1e-9  # of the size of the mesh: a smaller radius is round-off


class Points(NamedTuple):
    """Integration points `xi` and their `weights` in a `batch`, whose elements are these `rows` of a larger one."""

    batch: Batch
    rows: Array
    xi: Array
    weights: Array

    @property
    def N(self) -> Array:
        return self.batch.cell.N(self.xi)


@dataclass(frozen=True, eq=False)
class Volume:
    """The space that a `region` fills: in two dimensions, with a `thickness`, or `revolved` about the y axis."""

    region: Region
    thickness: Property
    revolved: bool = False

    @classmethod
    def of(cls, region: Region, thickness: Property | None) -> "Volume":
        volume = cls(region, thickness or Property("thickness", 1))
        volume.check(volume.thickness)
        return volume

    @classmethod
    def of_revolution(cls, region: Region, has_thickness: bool) -> "Volume":
        if has_thickness:
            fault = "A body of revolution has no thickness: each point stands for a whole ring, of length 2πr."
            raise ModelError(f"{fault} Leave thickness out. The thickness of a disc is the height of its mesh.")
        volume = cls(region, Property("thickness", 1), revolved=True)
        radii = np.where(region.used, region.nodes[:, 0], 0)
        if radii.min() < -volume.least_radius:
            fault = f"Node {radii.argmin() + region.first} has x = {radii.min():g}, a radius below zero."
            raise ModelError(f"{fault} The axis is x = 0: mesh only the half of the section to the right of it.")
        return volume

    @cached_property
    def least_radius(self) -> float:
        return ON_AXIS * float(np.ptp(self.region.nodes[self.region.used], axis=0).max())

    @cached_property
    def on_axis(self) -> Array:
        """Whether each node lies on the axis of a body of revolution."""
        return (self.region.nodes[:, 0] <= self.least_radius) & self.revolved

    def check_area(self, faces: Sequence[Batch], owner: object) -> None:
        """Refuse what is given per area, on edges that have none."""
        if self.revolved and all(self.on_axis[batch.nodes].all() for batch in faces):
            fault = f"{owner} lies on the axis, which is a line inside the body and has no area."
            raise ModelError(f"{fault} Name another edge, or start the mesh at the radius of the bore.")

    def radii(self, batch: Batch, xi: Array) -> Array:
        return self.region.positions(batch, xi)[..., 0]

    def width(self, batch: Batch, xi: Array) -> Array:
        """Return how far the body reaches out of the plane at master points: its thickness, or 2πr round the ring."""
        if self.revolved:
            return 2 * np.pi * self.radii(batch, xi).clip(0)
        return self.values(self.thickness, batch, xi)

    def check(self, given: Property) -> None:
        """Refuse a property that is out of its range at some Gauss point."""
        for batch in self.region.batches:
            self.values(given, batch, batch.cell.rule()[0])

    def values(self, given: Property, batch: Batch, xi: Array) -> Array:
        """Return a property at master points, as (element, point) or as what broadcasts to that."""
        if given.is_function:
            values = given.at(self.region.positions(batch, xi))
            for place in values.argmin(), values.argmax():
                element = batch.numbers[place // values.shape[1]] + given.first
                given.check(values.flat[place], f"{given.name} of element {element}")
            return values
        if not is_list(given.value):
            return np.full((1, 1), given.check(given.value, given.name))
        return given.by_element(self.region.element_count)[batch.numbers, None]

    def dV(self, batch: Batch, xi: Array, weights: Array) -> Array:
        """Return the volume that each point stands for."""
        J = mapping.jacobian(batch.cell, self.region.nodes[batch.nodes], xi)
        return mapping.determinant(J) * weights * self.width(batch, xi)

    def normals(self, faces: Batch, xi: Array, weights: Array) -> Array:
        """Return the outward normal at points of edges or faces, as long as the area that each stands for."""
        share = weights * self.width(faces, xi)
        return mapping.outward(faces.cell, self.region.nodes[faces.nodes], xi) * share[..., None]

    def overlap(self, batch: Batch, *densities: Property) -> Array:
        """Return ∫ Nᵀ·density·N dV of each element, where the density may be a product."""
        count = batch.nodes.shape[1]
        matrices = np.zeros((len(batch.nodes), count, count))
        for points in self.points(batch, 1, densities):
            dm = self.dV(points.batch, points.xi, points.weights)
            for density in densities:
                dm = dm * self.values(density, points.batch, points.xi)
            np.add.at(matrices, points.rows, continuum.mass(points.N, dm))
        return matrices

    def points(self, batch: Batch, extra: int, factors: Sequence[Property]) -> Iterator[Points]:
        """Yield points that integrate the `factors`: a rule with `extra` points, and more where a function jumps."""
        usual = batch.cell.rule(extra)
        functions = [given for given in (*factors, self.thickness) if given.is_function]
        if not functions:
            yield Points(batch, np.arange(len(batch.nodes)), *usual)
            return
        for rule in patches.rules_for(_Blend(functions), batch.cell, self.region.nodes[batch.nodes], usual):
            yield Points(batch.only(rule.rows), rule.rows, rule.xi, rule.weights)


class _Blend:
    """One function that jumps wherever any of several does."""

    def __init__(self, functions: Sequence[Property]) -> None:
        self.functions = functions
        self.scales: list[float] = []

    def __call__(self, points: Array) -> Array:
        values = [function.at(points) for function in self.functions]
        if not self.scales:  # the powers of π keep two equal jumps from cancelling
            self.scales = [(abs(each).max() or 1) * np.pi**i for i, each in enumerate(values)]
        return np.sum([each / scale for each, scale in zip(values, self.scales, strict=True)], axis=0)
