"""The loads on a plate: over its area, along lines and at points. All but a pressure are positive toward +z."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ..common import checks
from ..core import Array, ModelError
from ..core.cells import CELLS
from ..core.curve import NEAR
from ..inputs import places
from ..inputs.dofs import UZ
from ..inputs.loads import Distributed, Load, Pressure, Sizes
from ..inputs.properties import Property
from ..meshing import lines
from ..meshing.geometry import extent
from ..meshing.materials import by_group
from ..meshing.region import Batch, Region
from .loading import Loading
from .numbering import Numbering
from .volume import Volume


class AreaLoad(NamedTuple):
    """A load per area: the product of some `factors` and a `share` for each element, which holds its sign."""

    load: Load
    factors: list[Property]
    share: Array


class LineLoad(NamedTuple):
    """A load along straight `pieces`, (piece, end, xy), with its intensity `q` at points on each."""

    load: Distributed
    pieces: Array
    q: Array


class PlateLoading(Loading):
    """Loads at points and on lines go to the nodes around them. Those `on_areas` go into the elements' fᵉ."""

    def __init__(self, loads: Sequence[Load], numbering: Numbering, region: Region, thickness: Property) -> None:
        self.area = Volume.of(region, None)
        self.region = region
        self.thickness = thickness
        self.on_areas: list[AreaLoad] = []
        self.on_lines: list[LineLoad] = []
        super().__init__(loads, numbering)

    def add_at_point(self, load: Load, sizes: Sizes) -> None:
        place = places.place_of(load, in_a_mesh=True)
        if place.key != "at" or not checks.is_list(place.value):
            super().add_at_point(load, sizes)
            return
        nodes, N = self._around(places.point(place.value, 2, "A place"), load)
        for dof, size in self._point_sizes(load, sizes).items():
            self.nodal[self.numbering.at(nodes, dof)] += size * N

    def add_pressure(self, load: Pressure) -> None:
        share = np.full(self.region.element_count, -1.0)
        if load.on is not None:
            if not lines.elements_in(self.region, self.region.group(load.on, load)).any():
                cure = (
                    "For a load along a line give Distributed(qz=..., on=...), and for a patch a function of x and y."
                )
                raise ModelError(
                    f"{load}: on a plate a pressure needs an area, and no whole element lies there. {cure}"
                )
            share *= by_group(Property("The pressure", {str(load.on): 1}), self.region, rest=0).value
        self.on_areas.append(AreaLoad(load, [Property("The pressure", load.p, checks.number)], share))
        self._check(self.on_areas[-1].factors[0])

    def add_in_volume(self, load: Load, sizes: Sizes) -> None:
        weight = Property("bz", _across(load, sizes, "bz"), checks.number)
        self._check(weight)
        self.on_areas.append(AreaLoad(load, [weight, self.thickness], np.ones(self.region.element_count)))

    def add_along(self, load: Distributed, sizes: Sizes) -> None:
        if load.over is None:
            cure = 'Give on="left", on={"x": 2} or over=[(x₁, y₁), (x₂, y₂)]. A load per area is a Pressure.'
            raise ModelError(f"{load} names no line of the plate. {cure}")
        self.add_on_line(load, sizes)

    def add_on_line(self, load: Distributed, sizes: Sizes) -> None:
        if load.element is not None or (load.on is not None and load.over is not None):
            raise ModelError(f"{load} must name one line. Give either on= or over=.")
        q = _across(load, sizes, "qz")
        xi, weights = CELLS["L2"].rule(2)
        N = CELLS["L2"].N(xi)
        edges = None if load.on is None else self._edges_under(load)
        pieces = self._pieces_under(load) if edges is None else self.region.nodes[edges]
        points = N @ pieces
        intensity = _intensity(load, q, points, pieces)
        lengths = np.linalg.norm(pieces[:, 1] - pieces[:, 0], axis=1)
        forces = intensity * weights * lengths[:, None] / 2
        if edges is not None:
            np.add.at(self.nodal, self.numbering.at(edges, UZ), forces @ N)
        else:
            for point, force in zip(points.reshape(-1, 2), forces.ravel(), strict=True):
                nodes, shares = self._around(point, load)
                self.nodal[self.numbering.at(nodes, UZ)] += force * shares
        self.on_lines.append(LineLoad(load, pieces, intensity))

    def load_vectors(self, batch: Batch) -> Array:
        """Return fᵉ = ∫ Nᵀ·q dA of each element. It works on w alone."""
        f = np.zeros((*batch.nodes.shape, 3))
        for load in self.on_areas:
            for points in self.area.points(batch, 1, load.factors):
                force = self.area.dV(points.batch, points.xi, points.weights) * load.share[points.batch.numbers, None]
                for factor in load.factors:
                    force = force * self.area.values(factor, points.batch, points.xi)
                np.add.at(f[..., 0], points.rows, (force[:, None, :] @ points.N)[:, 0])
        return f.reshape(len(f), -1)

    def _check(self, size: Property) -> None:
        if not size.is_function:
            checks.number(size.value, size.name)
        self.area.check(size)

    def _around(self, point: Array, load: Load) -> tuple[Array, Array]:
        """Return the nodes of the element that holds a point, and their shape functions there."""
        try:
            batch, xi = self.region.locate(point)
        except ModelError:
            where = f"({point[0]:.4g}, {point[1]:.4g})"
            raise ModelError(f"{load} acts at {where}, where there is no plate. Move it onto the mesh.") from None
        return batch.nodes[0], batch.cell.N(xi.round(12))[0]

    def _edges_under(self, load: Distributed) -> Array:
        group = self.region.group(load.on, load)
        if lines.elements_in(self.region, group).any():
            raise ModelError(f"{load} is a load per length, but that group is an area. Give a Pressure there.")
        edges = lines.edges_in(self.region, group)
        if not len(edges):
            raise ModelError(f"{load}: no edge of the mesh lies there. Give its ends, as over=[(x₁, y₁), (x₂, y₂)].")
        return edges

    def _pieces_under(self, load: Distributed) -> Array:
        ends = checks.array(load.over, "over")
        if ends.shape != (2, 2):
            raise ModelError(f"{load} needs the two ends of its line, as over=[(x₁, y₁), (x₂, y₂)].")
        start, end = ends
        if np.linalg.norm(end - start) <= NEAR * extent(self.region.nodes, self.region.used):
            raise ModelError(f"{load} starts and ends at one point. Give two different ends, or use a Force.")
        cuts = start + lines.crossings(self.region, start, end)[:, None] * (end - start)
        return np.stack([cuts[:-1], cuts[1:]], axis=1)


def _across(load: Load, sizes: Sizes, key: str) -> object:
    """Return a load's size in z, which is the only direction that a plate carries."""
    if any(dof != UZ for dof in sizes):
        raise ModelError(
            f"{load} acts in the plate's own plane. A Plate carries {key} alone: for the rest use a Plane."
        )
    return sizes.get(UZ, 0)


def _intensity(load: Distributed, q: object, points: Array, pieces: Array) -> Array:
    """Return q at points: from a number, a function of x and y, or its values at the two ends of a straight line."""
    if not checks.is_list(q):
        return Property("qz", q, checks.number).at(points)
    if load.over is None or len(q) != 2:
        raise ModelError(f"qz of {load} is a list. Give a number, a function of x and y, or with over= [start, end].")
    first, last = checks.array(q, "qz")
    start = pieces[0, 0]
    share = np.linalg.norm(points - start, axis=-1) / np.linalg.norm(pieces[-1, 1] - start)
    return first + (last - first) * share
