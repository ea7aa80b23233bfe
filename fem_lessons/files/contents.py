"""What a kind of result puts into files and prints.

A new kind gets its degrees of freedom and its reactions as it is. For other columns, derive a class from `Contents`
and register it: `contents_of.register(MyResult, MyContents)`.
"""

from collections.abc import Mapping
from functools import singledispatch
from typing import ClassVar, Generic, TypeVar

import numpy as np

from ..common.table import Table
from ..core import Array
from ..meshing.geometry import LineGeometry
from ..results.conduction import ConductionResult
from ..results.continuum import ContinuumResult
from ..results.heat import HeatResult, LineHeatResult, MeshHeatResult
from ..results.members import MemberResult
from ..results.plate import PlateResult, named
from ..results.result import ForcesResult, Result
from ..results.seepage import SeepageResult
from ..results.torsion import TorsionResult

Kind = TypeVar("Kind", bound=Result, covariant=True)
Extremes = dict[str, dict[str, float]]


class Contents(Generic[Kind]):
    """Each part is found only when a file asks for it. Its names are the keys in JSON."""

    vectors: ClassVar[Mapping[str, str]] = {}  # for ParaView: the name of each, and the letter of its columns

    def __init__(self, result: Kind) -> None:
        self.result = result

    def at_nodes(self) -> Mapping[str, Table | Array]:
        """Return tables with a row for each node, or single columns."""
        return {"displacements": self.result.displacements, "reactions": self.result.reactions} | self.of_ties()

    def of_ties(self) -> dict[str, Table | Array]:
        """Return what the ties put on the nodes, if there are any."""
        return {"tie_forces": self.result.tie_forces} if self.result.model.ties else {}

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

    def balance(self) -> tuple[float, ...]:
        """Return what each of the model's conditions brings in."""
        return ()

    def printed(self) -> Mapping[str, Table]:
        """Return the tables that `fem-lessons solve` prints, by their headings."""
        tables = {}
        for name, part in {**self.at_nodes(), **self.at_ends()}.items():
            if not isinstance(part, Table):
                part = _at_nodes(self.result, name, part)
            tables[heading(name)] = part
        return tables


class ForcesContents(Contents[ForcesResult]):
    def at_ends(self) -> Mapping[str, Table]:
        return {"forces": self.result.forces}


class ContinuumContents(Contents[ContinuumResult]):
    def at_nodes(self) -> Mapping[str, Table | Array]:
        return {**super().at_nodes(), "stresses": self.result.stresses}

    def in_elements(self) -> Mapping[str, Array]:
        return self.result.element_stresses


class PlateContents(Contents[PlateResult]):
    def at_nodes(self) -> Mapping[str, Table | Array]:
        return {**super().at_nodes(), "moments": self.result.moments, "shears": self.result.shears}

    def in_elements(self) -> Mapping[str, Array]:
        return named(self.result.field.at_centres)


Heated = TypeVar("Heated", bound=HeatResult, covariant=True)


class HeatContents(Contents[Heated]):
    def at_nodes(self) -> Mapping[str, Table | Array]:
        return {"temperature": self.result.temperatures, "heat_flow": self.result.heat_flows, **self.of_ties()}

    def totals(self) -> Mapping[str, float]:
        return {}

    def balance(self) -> tuple[float, ...]:
        return self.result.balance if self.result.solution.static else ()

    def printed(self) -> Mapping[str, Table]:
        return _with_prescribed_rows(super().printed(), "heat_flow", self.result)


class LineHeatContents(HeatContents[LineHeatResult]):
    def at_ends(self) -> Mapping[str, Table]:
        nodes = self.result.model.nodes
        columns = {}
        for name in "flux", "flow":
            curve = self.result.curve(name)
            columns[name] = np.column_stack([curve(nodes[:-1], "right"), curve(nodes[1:], "left")])
        return {"fluxes": Table("element", columns, first=self.result.problem.geometry.first)}


class MeshHeatContents(HeatContents[MeshHeatResult]):
    vectors: ClassVar[Mapping[str, str]] = {"flux": "q"}

    def at_nodes(self) -> Mapping[str, Table | Array]:
        return {**super().at_nodes(), "fluxes": self.result.fluxes}

    def in_elements(self) -> Mapping[str, Array]:
        return self.result.element_fluxes


class SeepageContents(Contents[SeepageResult]):
    vectors: ClassVar[Mapping[str, str]] = {"velocity": "v"}

    def at_nodes(self) -> Mapping[str, Table | Array]:
        result = self.result
        return {"head": result.heads, "discharge": result.R, "velocities": result.velocities, **self.of_ties()}

    def in_elements(self) -> Mapping[str, Array]:
        return _components("v", self.result.field.at_centres)

    def totals(self) -> Mapping[str, float]:
        return {}

    def balance(self) -> tuple[float, ...]:
        return self.result.balance

    def printed(self) -> Mapping[str, Table]:
        return _with_prescribed_rows(super().printed(), "discharge", self.result)


class TorsionContents(Contents[TorsionResult]):
    vectors: ClassVar[Mapping[str, str]] = {"shear_stress": "t"}

    def at_nodes(self) -> Mapping[str, Table | Array]:
        return {"stress_function": self.result.u, "stresses": self.result.stresses}

    def in_elements(self) -> Mapping[str, Array]:
        flux = self.result.field.at_centres
        turned = np.column_stack([-flux[:, 1], flux[:, 0]])  # the stress runs along the lines of equal φ
        return _components("t", float(self.result.model.G) * turned)

    def totals(self) -> Mapping[str, float]:
        return {"J": self.result.J, "torque": self.result.torque}


@singledispatch
def contents_of(result: Result) -> Contents[Result]:
    return Contents(result)


contents_of.register(ForcesResult, ForcesContents)
contents_of.register(ContinuumResult, ContinuumContents)
contents_of.register(PlateResult, PlateContents)
contents_of.register(LineHeatResult, LineHeatContents)
contents_of.register(MeshHeatResult, MeshHeatContents)
contents_of.register(SeepageResult, SeepageContents)
contents_of.register(TorsionResult, TorsionContents)


def heading(key: str) -> str:
    return key.replace("_", " ").capitalize()


def _at_nodes(result: Result, name: str, values: Array) -> Table:
    geometry = result.problem.geometry
    return Table("node", {name: values}, np.flatnonzero(geometry.used), geometry.first)


def _with_prescribed_rows(tables: Mapping[str, Table], flow: str, result: ConductionResult) -> dict[str, Table]:
    """Return printed tables in which that of the `flow` lists only the nodes with a prescribed value, if any."""
    geometry = result.problem.geometry
    held = result.problem.constraints.unknown[: geometry.node_count] < 0
    rows = np.flatnonzero(held & geometry.used)
    kept = {}
    for name, table in tables.items():
        if name != heading(flow):
            kept[name] = table
        elif len(rows):
            value = result.problem.quantities.value
            kept[f"{name} that enters where the {value} is prescribed"] = Table("node", table, rows, geometry.first)
    return kept


def _components(letter: str, vectors: Array) -> dict[str, Array]:
    columns = {letter + axis: values for axis, values in zip("xyz", vectors.T, strict=False)}
    return columns | {letter: np.linalg.norm(vectors, axis=1)}


def columns_of(parts: Mapping[str, Table | Array]) -> dict[str, Array]:
    """Return tables and single columns side by side."""
    columns: dict[str, Array] = {}
    for name, part in parts.items():
        if name == "tie_forces" and isinstance(part, Table):  # whose columns are named as those of the reactions
            columns.update({f"tie_{key}": values for key, values in part.items()})
        else:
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
