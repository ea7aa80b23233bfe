"""Meshes from Gmsh and Abaqus: the right mesh, or a refusal by name."""

import contextlib
import random
import struct

import meshio
import numpy as np
import pytest
from numpy.testing import assert_allclose

from fem_lessons import ModelError, Plane, Support, Traction, load_mesh

# A unit square of two triangles. The surface is in two groups, and the right edge is too.
OLD = """$MeshFormat
2.2 0 8
$EndMeshFormat
$PhysicalNames
2
1 7 "côté droit"
2 1 "plate"
$EndPhysicalNames
$Nodes
4
10 0 0 0
20 1 0 0
30 1 1 0
40 0 1 0
$EndNodes
$Elements
6
1 1 2 7 1 20 30
2 1 2 8 1 20 30
3 2 2 1 1 10 20 30
4 2 2 1 1 10 30 40
5 2 2 2 1 10 20 30
6 2 2 2 1 10 30 40
$EndElements
"""
# The same, with a curve in no group, as Gmsh writes it with "Save all".
NEW = """$MeshFormat
4.1 0 8
$EndMeshFormat
$PhysicalNames
1
1 7 "côté droit"
$EndPhysicalNames
$Entities
0 2 1 0
1 1 0 0 1 1 0 2 7 8 0
2 0 0 0 0 1 0 0 0
1 0 0 0 1 1 0 1 1 0
$EndEntities
$Nodes
1 4 1 4
2 1 0 4
1
2
3
4
0 0 0
1 0 0
1 1 0
0 1 0
$EndNodes
$Elements
3 4 1 4
1 1 1 1
1 2 3
1 2 1 1
2 4 1
2 1 2 2
3 1 2 3
4 1 3 4
$EndElements
"""
DECK = """*Heading
** a comment
*Part, name=P
*Node
10, 0., 0.
20, 1., 0.
30, 1., 1.
40, 0., 1.
*Element, type=CPS3, elset=all
1, 10, 20, 30
2, 10, 30, 40
*End Part
*Assembly, name=A
*Instance, name=I, part=P
*End Instance
*Nset, nset="côté droit", instance=I, generate
20, 30, 10
*Elset, elset=_first, internal, instance=I
1,
*Surface, type=ELEMENT, name=8
_first, S2
*End Assembly
"""


def mesh_of(folder, content, suffix=None):
    path = folder / f"mesh{suffix or ('.inp' if '*' in content else '.msh')}"
    path.write_bytes(content.encode() if isinstance(content, str) else content)
    return load_mesh(path)


def stretched(mesh, on):
    supports = [Support(on={"x": 0}, ux=0), Support((0, 0), uy=0)]
    return Plane(mesh, E=1000, nu=0.3, supports=supports, loads=[Traction(tx=10, on=on)]).solve().displacement((1, 1))


@pytest.mark.parametrize(
    "saved",
    [
        str.encode,
        lambda t: t.replace("\n", "\r\n").encode("cp1252"),
        lambda t: t.replace("\n", "\n\n").encode("utf-16"),
    ],
)
@pytest.mark.parametrize(
    ("text", "suffix"), [(OLD, ".msh"), (NEW, ".MSH"), (DECK, ".inp"), (DECK.upper(), ".inp")], ids=range(4)
)
def test_each_format_gives_uniform_tension_through_named_and_numbered_groups(text, suffix, saved, tmp_path):
    mesh = mesh_of(tmp_path, saved(text), suffix)
    assert len(mesh.elements) == 2
    for on in "côté droit", 8:
        assert_allclose(stretched(mesh, on), [0.01, -0.003])


@pytest.mark.parametrize(("text", "version"), [(OLD, "2.2"), (NEW, "4.1")], ids=["2.2", "4.1"])
def test_binary_files(text, version, tmp_path):
    if version == "2.2":
        (tmp_path / "text.msh").write_text(text, encoding="utf-8")
        meshio.gmsh.write(tmp_path / "binary.msh", meshio.read(tmp_path / "text.msh", "gmsh"), version, binary=True)
        data = (tmp_path / "binary.msh").read_bytes()
    else:
        pack = struct.pack
        sections = {
            "MeshFormat": b"4.1 1 8\n" + pack("i", 1),
            "Entities": pack("4Q", 0, 1, 1, 0)
            + pack("=i6dQiQ", 1, *[0] * 6, 1, 8, 0)
            + pack("=i6dQQ", 1, *[0] * 6, 0, 0),
            "Nodes": pack("=4Q3i5Q12d", 1, 4, 1, 4, 2, 1, 0, 4, 1, 2, 3, 4, 0, 0, 0, 1, 0, 0, 1, 1, 0, 0, 1, 0),
            "Elements": pack("=4Q3i4Q3i9Q", 2, 3, 1, 3, 1, 1, 1, 1, 1, 2, 3, 2, 1, 2, 2, 2, 1, 2, 3, 3, 1, 3, 4),
        }
        data = b"".join(f"${name}\n".encode() + body + f"\n$End{name}\n".encode() for name, body in sections.items())
    assert_allclose(stretched(mesh_of(tmp_path, data, ".msh"), 8), [0.01, -0.003])
    with pytest.raises(ModelError, match="cut off"):
        mesh_of(tmp_path, data[:-30], ".msh")


def test_an_unknown_group_lists_those_there_are(tmp_path):
    with pytest.raises(ModelError, match=r"no such group.*'côté droit'.*'8'"):
        stretched(mesh_of(tmp_path, OLD), "left")


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (OLD.replace("30 1 1 0", "30 1 1 0.2"), "out of plane"),
        (OLD.replace("6 2 2 2 1 10 30 40", "6 4 2 2 1 10 20 30 40"), "tetra"),
        (OLD.replace("10 30 40", "10 30 35"), "node|damaged"),
        (OLD.replace("$Nodes\n4", "$Nodes\n4000000000"), "claims 4,000,000,000"),
        (NEW.replace("1 4 1 4", "1 900000 1 900000"), "claims 900,000"),
        (OLD.replace("30 1 1 0", "1e9 1 1 0"), "node 1,000,000,000"),
        (NEW.replace("\n4\n", "\n1000000000\n"), "node 1,000,000,000"),
        (OLD.replace("10 0 0 0", "0 0 0 0").replace(" 10 ", " 0 "), "node 0,"),
        (OLD.replace("40 0 1 0", "30 0 1 0"), "node 30 twice"),
        (NEW.replace("\n4\n", "\n3\n"), "node 3 twice"),
        (NEW.replace("2 1 2 2", "2 1 2 2000000000"), "damaged"),
        (OLD.replace("$Elements\n6", "$Elements\n3"), "claims 3"),
        (OLD.replace("2.2 0", "3.0 0"), "format 2.2 or 4.1"),
        (OLD[:200], "cut off"),
        (DECK.replace("*End Part", "*End Part\n*Part, name=Q\n*End Part"), "several parts"),
        (DECK.replace("CPS3", "CAX3"), "CAX3"),
        (DECK.replace("*Heading", "*Include, input=../outside.inp"), "outside the model's folder"),
        (DECK.replace("*Heading", "*Include, input=mesh.inp"), "includes itself"),
        (DECK.replace("20, 30, 10", "1, 9999999999"), "limit"),
        (DECK.replace("10, 30, 40", "10, 30, 41"), "node 41"),
        (DECK.replace("40, 0.", "30, 0."), "twice"),
        (DECK.replace("part=P", "part=P\n0, 0, 0\n0, 0, 0, 0, 0, 1, 90"), "turns"),
        (DECK.partition("2, 10, 30")[0], "cut off"),
    ],
    ids=lambda value: value[:16].strip("$*"),
)
def test_what_is_not_supported_is_refused_by_name(text, message, tmp_path, capsys):
    with pytest.raises(ModelError, match=message):
        mesh_of(tmp_path, text)
    assert capsys.readouterr() == ("", "")


def test_an_include_in_the_folder_is_followed_and_another_rule_is_announced(tmp_path):
    (tmp_path / "nodes.inp").write_text("*NODE\n1,0,0\n2,1,0\n3,1,1\n4,0,1\n")
    with pytest.warns(UserWarning, match="CPE4R.*full integration"):
        mesh = mesh_of(tmp_path, "*INCLUDE, INPUT=nodes.inp\n*ELEMENT, TYPE=CPE4R\n1, 1, 2,\n3, 4\n")
    assert_allclose(stretched(mesh, {"x": 1}), [0.01, -0.003])


@pytest.mark.parametrize("text", [OLD, NEW, DECK], ids=range(3))
def test_a_mesh_damaged_at_random_is_read_or_refused(text, tmp_path):
    draws = random.Random(1)
    for _ in range(200):
        words = text.replace("\n", " \n ").split(" ")
        words[draws.randrange(len(words))] = draws.choice(["", "0", "-1", "3", "99", "1e9", "nan", "x", "\n", "1,"])
        with contextlib.suppress(ModelError):
            mesh = mesh_of(tmp_path, " ".join(words).replace(" \n ", "\n"), ".inp" if text is DECK else ".msh")
            assert np.isfinite(mesh.nodes).all()


def test_abaqus_sets_of_one_name_stay_apart(tmp_path):
    deck = """*Part, name=Part-1
        *Node
        1, 0, 0
        2, 1, 0
        3, 1, 1
        4, 0, 1
        *Element, type=CPS4, elset=Set-1
        1, 1, 2, 3, 4
        *Nset, nset=Set-1, generate
        1, 4
        *End Part
        *Assembly
        *Instance, name=Part-1-1, part=Part-1
        *End Instance
        *Nset, nset=Set-1, instance=Part-1-1
        1, 4
        *Nset, nset=Edge, instance=Part-1-1
        Set-1
        *Surface, name=Edge
        Part-1-1.Set-1, S2
        *End Assembly"""
    (tmp_path / "cae.inp").write_text(deck)
    groups = {name: group.ravel().tolist() for name, group in load_mesh(tmp_path / "cae.inp").groups.items()}
    assert groups == {"Part-1-1.Set-1": [0, 1, 2, 3], "Set-1": [0, 3], "set Edge": [0, 1, 2, 3], "surface Edge": [1, 2]}
