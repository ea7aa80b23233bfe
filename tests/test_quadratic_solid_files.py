"""The order of the middle nodes in each kind of file. The tables of edges are those of the formats' manuals."""

import meshio
import numpy as np
import pytest

from fem_lessons import ModelError, Pressure, Solid, Support, box_mesh, load, load_mesh

both = pytest.mark.parametrize("kind", ["Tet10", "Hex20"])
GMSH = {"Tet10": "01 12 20 30 32 31", "Hex20": "01 03 04 12 15 23 26 37 45 47 56 67"}
VTK = {"Tet10": "01 12 20 03 13 23", "Hex20": "01 12 23 30 45 56 67 74 04 15 26 37"}  # and Abaqus
MESHIO = {"Tet10": "tetra10", "Hex20": "hexahedron20"}
CORNERS = {
    "Tet10": [[0, 0, 0], [2, 0, 0], [0, 3, 0], [0, 0, 5]],
    "Hex20": [[x, y, z] for z in (0, 5) for x, y in [(0, 0), (2, 0), (2, 3), (0, 3)]],
}


def with_middles(corners, edges):
    corners = np.array(corners, dtype=float)
    return np.vstack([corners, *[(corners[int(a)] + corners[int(b)]) / 2 for a, b in edges.split()]])


def assert_in_order(nodes, elements, edges):
    for element in nodes[elements]:
        assert element == pytest.approx(with_middles(element[: -len(edges.split())], edges))


@both
def test_meshes_are_in_the_order_of_gmsh(kind):
    mesh = box_mesh(2, 3, 5, 1, 2, 1, kind)
    assert_in_order(mesh.nodes, mesh.elements, GMSH[kind])


@both
@pytest.mark.parametrize("form", ["gmsh22", "gmsh"])
@pytest.mark.parametrize("binary", [False, True])
def test_gmsh_files_written_by_meshio(tmp_path, kind, form, binary):
    nodes = with_middles(CORNERS[kind], VTK[kind])
    tags = {"gmsh:physical": [[1]], "gmsh:geometrical": [[1]]} if form == "gmsh22" else {}
    written = meshio.Mesh(nodes, [(MESHIO[kind], [list(range(len(nodes)))])], cell_data=tags)
    meshio.write(tmp_path / "a.msh", written, form, binary=binary)
    mesh = load_mesh(tmp_path / "a.msh")
    assert_in_order(mesh.nodes, mesh.elements, GMSH[kind])


@pytest.mark.filterwarnings("ignore:.*integration")
@pytest.mark.parametrize("name", ["C3D10", "C3D10M", "DC3D10", "C3D20", "C3D20R"])
def test_abaqus_decks(tmp_path, name):
    kind = "Tet10" if "10" in name else "Hex20"
    nodes = with_middles(CORNERS[kind], VTK[kind])
    lines = ["*Node", *[f"{label}, {x}, {y}, {z}" for label, (x, y, z) in enumerate(nodes, 1)]]
    row = ", ".join(map(str, [1, *range(1, len(nodes) + 1)])).replace("15, ", "15,\n")  # 16 numbers fill a line
    lines += [f"*Element, type={name}", row, "*Surface, name=floor", "1, S1"]
    (tmp_path / "a.inp").write_text("\n".join(lines) + "\n")
    mesh = load_mesh(tmp_path / "a.inp")
    assert_in_order(mesh.nodes, mesh.elements, GMSH[kind])
    F = Solid(mesh, E=1, nu=0, loads=[Pressure(1, on="floor")]).F.reshape(-1, 3)
    on_floor = F[nodes[:, 2] == 0, 2]
    assert on_floor == pytest.approx([0, 0, 0, 1, 1, 1] if kind == "Tet10" else [-0.5] * 4 + [2] * 4)


@both
def test_vtu_and_model_files(tmp_path, kind):
    held = [Support(on="left", ux=0), Support(on="bottom", uy=0), Support(on="back", uz=0)]
    model = Solid(box_mesh(2, 3, 5, 1, 2, 1, kind), E=10, nu=0, supports=held, loads=[Pressure(1, on="top")])
    model.save(tmp_path / "a.toml")
    load(tmp_path / "a.toml").solve().save(tmp_path / "a.vtu")
    read = meshio.read(tmp_path / "a.vtu")
    assert_in_order(read.points, read.cells_dict[MESHIO[kind]], VTK[kind])
    assert read.point_data["displacement"][:, 1] == pytest.approx(-read.points[:, 1] / 10)


@both
def test_elements_typed_in_the_order_of_abaqus_are_refused(kind):
    nodes = with_middles(CORNERS[kind], VTK[kind])
    with pytest.raises(ModelError, match="Gmsh's order, and must lie near the middles of the edges 1–2, "):
        Solid(nodes=nodes, elements=[list(range(len(nodes)))], E=1, nu=0)
