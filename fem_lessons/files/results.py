"""Results for other programs: JSON, CSV, and VTU for ParaView."""

import csv
import io
from typing import Any

import numpy as np

from ..core import Array, ModelError
from . import replacing, text

VTK_CELLS = {
    "T3": "triangle",
    "T6": "triangle6",
    "Q4": "quad",
    "Q8": "quad8",
    "Q9": "quad9",
    "Tet4": "tetra",
    "Hex8": "hexahedron",
}


def coordinates(model: Any) -> Array:
    """Return one row for each node. Springs have no positions, so their rows are empty."""
    return model.nodes.reshape(model._node_count, -1) if hasattr(model, "nodes") else np.zeros((model._node_count, 0))


def extremes(result: Any) -> dict[str, dict[str, float]]:
    if not hasattr(result, "curve"):
        return {name: {"min": float(N.min()), "max": float(N.max())} for name, N in result.forces.items()}
    return {name: {"min": result.curve(name).min.value, "max": result.curve(name).max.value} for name in result.forces}


def as_data(result: Any) -> dict[str, Any]:
    """Return what `fem-lessons solve --json` prints."""
    data: dict[str, Any] = {"nodes": coordinates(result.model).tolist() if hasattr(result.model, "nodes") else []}
    for name in "displacements", "reactions", "forces", "stresses":
        if hasattr(result, name):
            data[name] = {key: (values + 0.0).tolist() for key, values in getattr(result, name).items()}
    if "forces" in data:
        data["extremes"] = extremes(result)
    return data | {"strain_energy": result.strain_energy}


def write_csv(result: Any, path: Any, rows: str) -> None:
    """Write one row for each node or element. There are only numbers in it, so a spreadsheet finds no formula."""
    if rows == "nodes":
        columns = dict(zip("xyz", coordinates(result.model).T, strict=False)) | {
            **result.displacements,
            **result.reactions,
            **getattr(result, "stresses", {}),
        }
    else:
        columns = _by_element(result)
    header = [rows[:-1], *columns]
    replacing.check(text.path_of(path), "table of results", lambda old: replacing.is_results_table(old, header))
    file = io.StringIO()
    table = np.transpose(list(columns.values())) + 0.0
    csv.writer(file).writerows([header, *([i, *row] for i, row in enumerate(table.tolist()))])
    text.write(path, file.getvalue())


def check_vtu(result: Any, path: Any) -> None:
    if not hasattr(result.model, "nodes"):
        raise ModelError("Springs have no positions to show in ParaView. Save them as .csv.")
    replacing.check(text.path_of(path), "file of results for ParaView", replacing.is_results_grid)


def write_vtu(result: Any, path: Any) -> None:
    import meshio  # only now, as it is slow to import

    check_vtu(result, path)
    model = result.model
    count = model._node_count
    if hasattr(model, "mesh"):
        batches = [(VTK_CELLS[batch.cell.name], batch.numbers, batch.nodes) for batch in model.mesh._batches]
    else:
        batches = [("line", np.arange(len(model.elements)), model.elements)]
    at_nodes = {
        name: np.c_[tuple(table.get(letter + axis, np.zeros(count)) for axis in "xyz")]
        for name, table, letter in (("displacement", result.displacements, "u"), ("reaction", result.reactions, "f"))
    }
    at_nodes |= {name: values for name, values in result.displacements.items() if name[0] != "u"} | dict(
        getattr(result, "stresses", {})
    )
    in_elements = {name: [values[numbers] for _, numbers, _ in batches] for name, values in _by_element(result).items()}
    points = np.c_[coordinates(model), np.zeros((count, 2))][:, :3]
    mesh = meshio.Mesh(points, [(kind, nodes) for kind, _, nodes in batches], at_nodes, in_elements)
    text.write(path, lambda draft: meshio.vtu.write(draft, mesh))


def _by_element(result: Any) -> dict[str, Array]:
    if hasattr(result, "element_stresses"):
        return dict(result.element_stresses)
    ends = {
        f"{name}_{end}": values[:, i]
        for name, values in getattr(result, "forces", {}).items()
        for i, end in enumerate(("start", "end"))
    }
    return ends or {"length": np.diff(result.model.nodes)}
