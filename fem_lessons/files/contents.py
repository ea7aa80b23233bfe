"""What a kind of result puts into files and prints.

A new kind gets its degrees of freedom and its reactions as it is. For other columns, derive a class from `Contents`
and register it: `contents_of.register(MyResult, MyContents)`.
"""

from collections.abc import Mapping
from functools import singledispatch
from typing import Generic, TypeVar

from ..common.table import Table
from ..core import Array
from ..meshing.geometry import LineGeometry
from ..results.continuum import ContinuumResult
from ..results.members import MemberResult
from ..results.result import ForcesResult, Result

Kind = TypeVar("Kind", bound=Result, covariant=True)
Extremes = dict[str, dict[str, float]]


class Contents(Generic[Kind]):
    """Each part is found only when a file asks for it. Its names are the keys in JSON."""

    def __init__(self, result: Kind) -> None:
        self.result = result

    def at_nodes(self) -> Mapping[str, Table | Array]:
        """Return tables with a row for each node, or single columns."""
        return {"displacements": self.result.displacements, "reactions": self.result.reactions}

    def at_ends(self) -> Mapping[str, Table]:
        """Return tables with a value at the start and at the end of each element."""
        return {}

    def in_elements(self) -> Mapping[str, Array]:
        """Return columns with one number for each element, for CSV and VTU."""
        columns = {}
        for table in self.at_ends().values():
            for name, values in table.items():
                columns[f"{name}_start"] = values[:, 0]
                columns[f"{name}_end"] = values[:, 1]
        geometry = self.result.problem.geometry
        if not columns and isinstance(geometry, LineGeometry):
            return {"length": geometry.lengths}
        return columns

    def totals(self) -> Mapping[str, float]:
        """Return the numbers that belong to the whole model."""
        return {"strain_energy": self.result.strain_energy}


class ForcesContents(Contents[ForcesResult]):
    def at_ends(self) -> Mapping[str, Table]:
        return {"forces": self.result.forces}


class ContinuumContents(Contents[ContinuumResult]):
    def at_nodes(self) -> Mapping[str, Table | Array]:
        return {**super().at_nodes(), "stresses": self.result.stresses}

    def in_elements(self) -> Mapping[str, Array]:
        return self.result.element_stresses


@singledispatch
def contents_of(result: Result) -> Contents[Result]:
    return Contents(result)


contents_of.register(ForcesResult, ForcesContents)
contents_of.register(ContinuumResult, ContinuumContents)


def columns_of(parts: Mapping[str, Table | Array]) -> dict[str, Array]:
    """Return tables and single columns side by side."""
    columns: dict[str, Array] = {}
    for name, part in parts.items():
        columns.update(part if isinstance(part, Table) else {name: part})
    return columns


def extremes(result: ForcesResult) -> Extremes:
    """Return the least and the greatest of each force, also between the nodes."""
    found = {}
    for name, at_ends in result.forces.items():
        if isinstance(result, MemberResult):
            curve = result.curve(name)
            found[name] = {"min": curve.min.value, "max": curve.max.value}
        else:
            found[name] = {"min": float(at_ends.min()), "max": float(at_ends.max())}
    return found
