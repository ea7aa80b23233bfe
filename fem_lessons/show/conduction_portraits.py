"""How the results of heat, seepage and torsion show themselves, and a transient run."""

import numpy as np

from ..common.table import Table
from ..core import Array
from ..meshing.region import Region
from ..results.conduction import MeshConductionResult
from ..results.heat import LineHeatResult
from ..results.torsion import TorsionResult
from ..results.transient import Transient
from .pictures.diagrams import diagrams
from .pictures.fields import field
from .tables import tabulate
from .vocabulary.look import RED
from .vocabulary.numbers import cleaned, decimal
from .vocabulary.plots import line, plot
from .vocabulary.views import Note, Page, Panel, View

MOST_LISTED = 10  # nodes, whose values are listed under a picture


def line_portrait(result: LineHeatResult) -> View:
    if not np.isfinite(result.u).all():
        return Note(_BEYOND_BOUNDS, colour=RED)
    return Page([diagrams(result), *_listed(result)])


def mesh_result_portrait(result: MeshConductionResult) -> View:
    if not np.isfinite(result.u).all():
        return Note(_BEYOND_BOUNDS, colour=RED)
    if isinstance(result, TorsionResult):
        return Page([field(result), Note(f"J = {decimal(result.J)}, torque {decimal(result.torque)}")])
    return Page([field(result), *_listed(result)])


_BEYOND_BOUNDS = "The temperatures have grown beyond all bounds, since this run is unstable."


def _listed(result: LineHeatResult | MeshConductionResult) -> list[View]:
    """Return the value at each node of a small model, and what enters there if it is prescribed."""
    geometry = result.problem.geometry
    count = geometry.node_count
    if count > MOST_LISTED:
        return []
    words = result.problem.quantities
    columns = {words.value: cleaned(result.u[:count])}
    if (result.problem.constraints.unknown[:count] < 0).any():
        noise = abs(result.u).max() * max(abs(block.k).max() for block in result.problem.blocks)
        columns[f"{words.flow} in, where prescribed"] = cleaned(result.R[:count], 0.01 * noise)
    if result.model.ties:
        columns[f"{words.flow} in, from ties"] = cleaned(result.solution.tie_forces[:count])
    return [tabulate(Table("node", columns, first=geometry.first))]


def transient_portrait(run: Transient) -> View:
    geometry = run.model.problem.geometry
    T = run.T[:, : geometry.node_count]
    # An unstable run is drawn only until it dwarfs its start, so that the start can still be seen.
    sizes = abs(T).max(axis=1)
    readable = np.isfinite(sizes)
    if not run.stable:
        readable &= sizes <= 20 * (sizes[:3].max() or np.inf)
    last = max(int(np.logical_and.accumulate(readable).sum()) - 1, 0)
    steps = np.unique(np.r_[np.arange(0, last, 1 + last // 2000), last])
    histories = [line(run.t[steps], T[steps, node], _place(run, node)) for node in _telling_nodes(run, T[steps])]
    history = plot(histories, x="time t", y="temperature T", height=210)
    if isinstance(geometry, Region):
        picture = history / field(run.at(last), title=f"t = {decimal(run.t[last], 4)}", height=300)
    else:
        picture = history / _profiles(run, last)
    if run.stable:
        return picture
    cause = f"Δt = {decimal(run.dt)} is above the limit of {decimal(run.critical_dt, 4)}"
    warning = f"This run is unstable: {cause}, so errors grow at every step. These are not the real temperatures."
    return Page([picture, Note(warning, colour=RED)])


def _telling_nodes(run: Transient, T: Array) -> list[int]:
    """Return the ends and the middle of a line. In a mesh, the nodes that are coldest, middling and warmest."""
    geometry = run.model.problem.geometry
    if isinstance(geometry, Region):
        used = np.flatnonzero(geometry.used)
        mean = T[:, used].mean(axis=0)
    else:
        used = np.arange(geometry.node_count)
        mean = run.model.nodes
    shares = (mean - mean.min()) / (np.ptp(mean) or 1)
    return list(dict.fromkeys(int(used[abs(shares - share).round(9).argmin()]) for share in (0, 0.5, 1)))


def _place(run: Transient, node: int) -> str:
    position = np.ravel(run.model.nodes[node])
    if len(position) == 1:
        return f"x = {decimal(position[0], 4)}"
    return f"at ({', '.join(decimal(value, 3) for value in cleaned(position, abs(run.model.nodes).max()).tolist())})"


def _profiles(run: Transient, last: int) -> Panel:
    steps = np.unique(np.rint(last * np.array([0, 0.1, 0.4, 1])).astype(int))
    curves = []
    for step in steps.tolist():
        state = run.at(step)
        assert isinstance(state, LineHeatResult)
        curves.append(line(state.curve("T"), label=f"t = {decimal(run.t[step], 4)}"))
    return plot(curves, x="x", y="temperature T", height=210)
