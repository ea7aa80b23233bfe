"""Results for other programs: JSON, CSV, and VTU for ParaView."""

import csv
import io
from collections.abc import Iterable, Mapping
from typing import NamedTuple

import numpy as np

from ..common.table import Table
from ..core import Array, ModelError
from ..meshing.geometry import Geometry
from ..meshing.region import Batch, Region
from ..results.result import ForcesResult, Result
from ..results.transient import Transient
from . import replacing, text
from .contents import columns_of, contents_of, extremes

VTK_CELLS = {
    "T3": "triangle",
    "T6": "triangle6",
    "Q4": "quad",
    "Q8": "quad8",
    "Q9": "quad9",
    "Tet4": "tetra",
    "Tet10": "tetra10",
    "Hex8": "hexahedron",
    "Hex20": "hexahedron20",
}
VTK_ORDER = {  # where each of VTK's nodes stands in our list, if the two differ
    "Tet10": [0, 1, 2, 3, 4, 5, 6, 7, 9, 8],
    "Hex20": [0, 1, 2, 3, 4, 5, 6, 7, 8, 11, 13, 9, 16, 18, 19, 17, 10, 12, 14, 15],
}


class Cells(NamedTuple):
    """Elements of one `kind`, as VTK calls it."""

    kind: str
    numbers: Array
    nodes: Array


def as_data(result: Result) -> dict[str, object]:
    """Return what `fem-lessons solve --json` prints."""
    geometry = result.problem.geometry
    contents = contents_of(result)
    data: dict[str, object] = {"nodes": geometry.coordinates.tolist() if _has_positions(geometry) else []}
    for name, part in {**contents.at_nodes(), **contents.at_ends()}.items():
        if isinstance(part, Table):
            data[name] = {key: _listed(values) for key, values in part.items()}
        else:
            data[name] = _listed(part)
    if isinstance(result, ForcesResult):
        data["extremes"] = extremes(result)
    if result.model.ties:
        data["multipliers"] = _listed(result.multipliers)
    if contents.balance():
        data["balance"] = _listed(np.array(contents.balance()))
    data.update(contents.totals())
    return data


def history_as_data(run: Transient) -> dict[str, object]:
    """Return the times of a run, and the temperature of each node at each time."""
    return {"t": _listed(run.t), "temperature": _listed(_at_nodes(run))}


def write_history(run: Transient, path: text.FileName) -> None:
    """Write one row for each time, with a column for each node."""
    target = text.path_of(path)
    if target.suffix.lower() in (".html", ".htm", ".tex", ".vtu"):
        raise ModelError("A run through time is saved as .csv. One state of it, such as .at(-1), can be saved as .vtu.")
    geometry = run.model.problem.geometry
    header = ["step", "t", *(f"T_node_{node + geometry.first}" for node in range(geometry.node_count))]
    replacing.check(target, "table of results", lambda old: replacing.is_results_table(old, header))
    rows = np.column_stack([run.t, _at_nodes(run)]).tolist()
    _write_rows(path, header, [[step, *row] for step, row in enumerate(rows)])


def write_csv(result: Result, path: text.FileName, rows: str) -> None:
    """Write one row for each node or element. There are only numbers in it, so a spreadsheet finds no formula."""
    geometry = result.problem.geometry
    contents = contents_of(result)
    columns: Mapping[str, Array]
    if rows == "nodes":
        coordinates = dict(zip("xyz", geometry.coordinates.T, strict=False))
        columns = coordinates | columns_of(contents.at_nodes())
        header = ["node", *columns]
        count = geometry.node_count
    else:
        columns = contents.in_elements()
        header = ["element", *columns]
        count = geometry.element_count
    replacing.check(text.path_of(path), "table of results", lambda old: replacing.is_results_table(old, header))
    labels = range(geometry.first, geometry.first + count)
    _write_rows(path, header, zip(labels, *map(_listed, columns.values()), strict=True))


def check_vtu(result: Result, path: text.FileName) -> None:
    if not _has_positions(result.problem.geometry):
        raise ModelError("Springs have no positions to show in ParaView. Save them as .csv.")
    names = list(_point_data(result))
    kind = "file of results for ParaView"
    replacing.check(text.path_of(path), kind, lambda old: replacing.is_results_grid(old, names))


def write_vtu(result: Result, path: text.FileName) -> None:
    import meshio  # only here, as it is slow to import

    check_vtu(result, path)
    geometry = result.problem.geometry
    batches = _cells(geometry)
    cell_data = {}
    for name, values in contents_of(result).in_elements().items():
        cell_data[name] = [values[batch.numbers] for batch in batches]
    points = np.zeros((geometry.node_count, 3))
    points[:, : geometry.coordinates.shape[1]] = geometry.coordinates
    cells = [(batch.kind, batch.nodes) for batch in batches]
    mesh = meshio.Mesh(points, cells, _point_data(result), cell_data)
    text.write(path, lambda draft: meshio.vtu.write(draft, mesh))


def _write_rows(path: text.FileName, header: list[str], rows: Iterable[Iterable[object]]) -> None:
    file = io.StringIO()
    writer = csv.writer(file)
    writer.writerow(header)
    writer.writerows(rows)
    text.write(path, file.getvalue())


def _at_nodes(run: Transient) -> Array:
    """Leave out the unknowns inside elements of higher order."""
    return run.T[:, : run.model.problem.geometry.node_count]


def _has_positions(geometry: Geometry) -> bool:
    return geometry.coordinates.shape[1] > 0


def _listed(values: Array) -> list[object]:
    return (values + 0.0).tolist()  # adding zero turns −0 into 0


def _cells(geometry: Geometry) -> list[Cells]:
    if isinstance(geometry, Region):
        return [Cells(VTK_CELLS[batch.cell.name], batch.numbers, _in_vtk_order(batch)) for batch in geometry.batches]
    elements = range(geometry.element_count)
    ends = np.array([geometry.nodes_of(element) for element in elements])
    return [Cells("line", np.array(elements), ends)]


def _in_vtk_order(batch: Batch) -> Array:
    if batch.cell.name in VTK_ORDER:
        return batch.nodes[:, VTK_ORDER[batch.cell.name]]
    return batch.nodes


def _point_data(result: Result) -> dict[str, Array]:
    """Return the columns at the nodes, with displacements, reactions and fluxes as vectors, which ParaView can draw."""
    contents = contents_of(result)
    parts = dict(contents.at_nodes())
    if "displacements" not in parts:
        return _with_vectors(columns_of(parts), contents.vectors, result.problem.geometry.node_count)
    parts.pop("reactions", None)
    columns = columns_of(parts)
    displacement = np.zeros((result.problem.geometry.node_count, 3))
    reaction = np.zeros_like(displacement)
    for dof in result.problem.numbering.dofs:
        if dof.axis is not None and not dof.turns:
            displacement[:, dof.axis] = columns.pop(dof.name)
            reaction[:, dof.axis] = result.reactions[dof.force]
    return {"displacement": displacement, "reaction": reaction} | columns


def _with_vectors(columns: dict[str, Array], vectors: Mapping[str, str], count: int) -> dict[str, Array]:
    for name, letter in vectors.items():
        components = [columns.pop(letter + axis, np.zeros(count)) for axis in "xyz"]
        columns[name] = np.column_stack(components)
    return columns
