"""The properties of members along their line, at the points where they are integrated."""

from collections.abc import Mapping
from functools import partial

from ..common import checks
from ..core import Array, Line, ModelError
from ..inputs.properties import Property
from ..meshing.axis import Axis
from .loading import LineLoading


class Section:
    """Cuts the `line` so that Gauss rules with so many `points` integrate all loads and `properties` on it."""

    def __init__(self, properties: Mapping[str, Property], loading: LineLoading, points: int = 6) -> None:
        geometry = loading.geometry
        self.properties = properties
        self._count = geometry.element_count
        self._listed: dict[str, Array] = {}
        functions = loading.functions
        for name, given in properties.items():
            if given.is_function:
                given.along(geometry.starts)  # refuse a bad value at a node, where no Gauss point lies
                functions.append(given.along)
                if given.check is checks.positive:  # the exact solution divides by it
                    functions.append(partial(_reciprocal, given))
            elif given.is_given and isinstance(geometry, Axis):  # along x, even one that is not needed yet
                self._by_element(name)
        self.line = Line(geometry.starts, points, loading.cuts, functions)

    def has(self, name: str) -> bool:
        return name in self.properties and self.properties[name].is_given

    @property
    def varies(self) -> bool:
        """Whether a property is a function of x."""
        return any(given.is_function for given in self.properties.values())

    def values(self, name: str) -> Array:
        """Return a property at the Gauss points, as (piece, point) or as what broadcasts to that."""
        given = self.properties[name]
        if given.is_function:
            return given.along(self.line.x)
        return self._by_element(name)[self.line.element][:, None]

    def product(self, material: str, shape: str) -> Array:
        """Return EA, EI or ρA at the Gauss points. The learner gives either the product or its two factors."""
        whole = material + shape
        cure = f"Give either {whole}=, or both {material}= and {shape}=."
        has_factors = self.has(material) and self.has(shape)
        if not self.has(whole):
            if not has_factors:
                raise ModelError(f"{whole} is missing. {cure}")
            return self.values(material) * self.values(shape)
        if has_factors or (self.has(material) and not self._is_needed(material)):
            raise ModelError(f"{whole} is given twice, in whole or in part. {cure}")
        return self.values(whole)

    def _by_element(self, name: str) -> Array:
        if name not in self._listed:
            self._listed[name] = self.properties[name].by_element(self._count)
        return self._listed[name]

    def _is_needed(self, material: str) -> bool:
        """Tell whether some product needs this factor, as EI needs the E of a frame that is given EA, E and I."""
        products = [name for name in self.properties if name != material and name.startswith(material)]
        return not all(self.has(name) for name in products)


def _reciprocal(given: Property, x: Array) -> Array:
    return 1 / given.along(x)
