"""The properties of members along their line, at the points where they are integrated."""

from collections.abc import Callable, Mapping
from functools import partial

from ..common import checks
from ..core import Array, Line, ModelError
from ..inputs.properties import Property
from .loading import LineLoading


class Section:
    """Cuts the `line` so that Gauss rules with so many `points` integrate all loads and `properties` on it."""

    def __init__(self, properties: Mapping[str, Property], loading: LineLoading, points: int = 6) -> None:
        geometry = loading.geometry
        self.properties = properties
        self._listed = {}
        functions: list[Callable[[Array], Array]] = [load for load in loading.spread if load.function is not None]
        for name, given in properties.items():
            if given.is_function:
                given.along(geometry.starts)  # refuse a bad value at a node, where no Gauss point lies
                functions.append(given.along)
                if given.check is checks.positive:  # the exact solution divides by it
                    functions.append(partial(_reciprocal, given))
            elif given.is_given:
                self._listed[name] = given.by_element(geometry.element_count)
        self.line = Line(geometry.starts, points, loading.cuts, functions)

    def has(self, name: str) -> bool:
        return name in self.properties and self.properties[name].is_given

    @property
    def varies(self) -> bool:
        """Whether a property is a function of x."""
        return any(given.is_function for given in self.properties.values())

    def values(self, name: str) -> Array:
        """Return a property at the Gauss points, as (piece, point) or as what broadcasts to that."""
        if name in self._listed:
            return self._listed[name][self.line.element][:, None]
        given = self.properties[name]
        if not given.is_function:
            given.check(given.value, name)  # it is missing
        return given.along(self.line.x)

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

    def _is_needed(self, material: str) -> bool:
        """Tell whether some product needs this factor, as EI needs the E of a frame that is given EA, E and I."""
        products = [name for name in self.properties if name != material and name.startswith(material)]
        return not all(self.has(name) for name in products)


def _reciprocal(given: Property, x: Array) -> Array:
    return 1 / given.along(x)
