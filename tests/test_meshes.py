"""The mesh generators, refinement, and meshes that cannot be used."""

import warnings

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal

from fem_lessons import (
    BodyForce,
    Fixed,
    Force,
    Mesh,
    ModelError,
    Plane,
    Pressure,
    Solid,
    Traction,
    box_mesh,
    hole_mesh,
    patch_mesh,
    rectangle_mesh,
    ring_mesh,
)

KINDS = ["T3", "T6", "Q4", "Q8", "Q9"]
SQUARE = [(0, 0), (1, 0), (1, 1), (0, 1)]


def model(mesh, *loads):
    return (Plane if mesh.nodes.shape[1] == 2 else Solid)(mesh, E=1, nu=0, loads=loads)


def size(mesh, group=None):
    """The size of a mesh, or of one of its groups, as the total of a unit load."""
    return model(mesh, Traction(tx=1, on=group) if group else BodyForce(bx=1)).F.sum()


def points(mesh):
    return sorted(map(tuple, mesh.nodes.round(9).tolist()))


@pytest.mark.parametrize(
    ("kind", "nodes", "elements"), [("T3", 12, 12), ("T6", 35, 12), ("Q4", 12, 6), ("Q8", 29, 6), ("Q9", 35, 6)]
)
def test_rectangle(kind, nodes, elements):
    mesh = rectangle_mesh(4, 1, 3, 2, kind)
    assert (len(mesh.nodes), len(mesh.elements)) == (nodes, elements)
    assert size(mesh) == pytest.approx(4)
    for name, axis, place in ("left", 0, 0), ("right", 0, 4), ("bottom", 1, 0), ("top", 1, 1):
        assert_allclose(mesh.nodes[mesh.groups[name], axis], place)
        assert size(mesh, name) == pytest.approx([1, 4][axis])


@pytest.mark.parametrize("parts", [1, 2, 3])
@pytest.mark.parametrize("kind", ["Hex8", "Tet4"])
def test_box_and_its_refinement(kind, parts):
    mesh = box_mesh(2, 3, 5, 2, 1, 1, kind).refined(parts)
    direct = box_mesh(2, 3, 5, 2 * parts, parts, parts, kind)
    assert points(mesh) == points(direct)
    assert len(mesh.elements) == len(direct.elements)
    assert size(mesh) == pytest.approx(30)
    areas = [size(mesh, name) for name in ("left", "right", "bottom", "top", "back", "front")]
    assert_allclose(areas, [15, 15, 10, 10, 6, 6])
    assert_allclose(mesh.nodes[mesh.groups["front"], 2], 5)


def test_tetrahedra_keep_their_shape_when_refined_again_and_again():
    mesh = box_mesh(8, 8, 8, 1, 1, 1, "Tet4").refined(2).refined(2).refined(2)
    assert_allclose(np.ptp(mesh.nodes[mesh.elements], axis=1), 1)


def test_patch_is_graded_and_may_be_curved():
    mesh = patch_mesh(SQUARE, 3, 2, grading=(8, 1))
    assert_allclose(np.unique(mesh.nodes[:, 0].round(12)), np.array([0, 1, 3, 7]) / 7)
    arched = patch_mesh([*SQUARE, (0.5, 0), (1, 0.5), (0.5, 1.3), (0, 0.5)], 2, 2, "Q9")
    assert size(arched) == pytest.approx(1 + 2 / 3 * 0.3)


@pytest.mark.parametrize("kind", ["T6", "Q8", "Q9"])
def test_ring_and_hole_follow_their_curves(kind):
    ring, plate = ring_mesh(1, 2, 2, 12, kind, angle=180), hole_mesh(3, 1, 3, 8, kind)
    found = [size(ring, name) for name in (None, "inner", "outer", "start", "end")]
    assert_allclose(found, [1.5 * np.pi, np.pi, 2 * np.pi, 1, 1], rtol=1e-4)
    found = [size(plate, name) for name in (None, "hole", "bottom", "right", "top", "left")]
    assert_allclose(found, [9 - np.pi / 4, np.pi / 2, 2, 3, 3, 2], rtol=1e-4)
    assert size(ring_mesh((2, 1), (3, 4), 2, 8, kind)) == pytest.approx(np.pi / 4 * (12 - 2), rel=1e-4)
    assert size(ring.refined(2)) == pytest.approx(size(ring))


@pytest.mark.parametrize("parts", [2, 3])
@pytest.mark.parametrize("kind", KINDS)
def test_refinement_keeps_nodes_and_groups(kind, parts):
    coarse = rectangle_mesh(4, 1, 2, 1, kind)
    coarse = coarse.replace(groups=coarse.groups | {"corner": [0]})
    fine = coarse.refined(parts)
    assert points(fine) == points(rectangle_mesh(4, 1, 2 * parts, parts, kind))
    assert len(fine.elements) == parts**2 * len(coarse.elements)
    assert_array_equal(fine.nodes[: len(coarse.nodes)], coarse.nodes)
    assert fine.groups["corner"].ravel().tolist() == [0]
    assert_allclose([size(fine, name) for name in (None, "left", "right", "bottom", "top")], [4, 1, 1, 4, 4])
    assert_allclose(fine.nodes[fine.groups["top"], 1], 1)


@pytest.mark.parametrize(("kind", "raised"), [("T3", "T6"), ("Q4", "Q9"), ("Q8", "Q9"), ("T6", "T6")])
def test_raising_the_order(kind, raised):
    mesh = rectangle_mesh(4, 1, 3, 2, kind).quadratic()
    assert points(mesh) == points(rectangle_mesh(4, 1, 3, 2, raised))
    assert size(mesh, "top") == pytest.approx(4)


def test_a_mixed_mesh_stays_joined_and_keeps_an_inner_edge():
    mesh = Mesh([*SQUARE, (2, 0.5)], [[1, 4, 2], [0, 1, 2, 3]], {"joint": [[1, 2]], "left": [0, 3]})
    for finer, nodes in (mesh.refined(2), 12), (mesh.quadratic(), 12), (mesh.quadratic().refined(2), 35):
        assert len(finer.nodes) == nodes
        assert_allclose([size(finer, name) for name in (None, "joint", "left")], [1.5, 1, 1])


@pytest.mark.parametrize("kind", [*KINDS, "Hex8", "Tet4"])
def test_elements_that_are_inside_out_are_turned(kind):
    mesh = rectangle_mesh(2, 1, 2, 1, kind) if kind in KINDS else box_mesh(2, 1, 1, 2, 1, 1, kind)
    mirror = np.array([-1, 1, 1][: mesh.nodes.shape[1]])
    signs = np.tile(mirror, len(mesh.nodes))
    assert_allclose(
        model(mesh.replace(nodes=mesh.nodes * mirror)).K, model(mesh).K * np.outer(signs, signs), atol=1e-12
    )


@pytest.mark.parametrize(
    ("make", "words"),
    [
        (lambda: Mesh(SQUARE, [[0, 1, 2], [0, 1, 3, 2]]), "Element 1.*crosses itself"),
        (lambda: Mesh([(0, 0), (1, 0), (0.2, 0.2), (0, 1)], [[0, 1, 2, 3]]), "Element 0.*dented"),
        (lambda: Mesh([(0, 0), (1, 0), (0, 1), (0.1, 0), (0.5, 0.5), (0, 0.5)], [range(6)]), "Element 0.*crosses"),
        (lambda: Mesh([*SQUARE, (2, 0)], [[0, 1, 2], [0, 1, 4]]), "Element 1.*no area"),
        (lambda: Mesh(SQUARE, [[0, 1, 1]]), "Element 0.*no area"),
        (lambda: Mesh([(*corner, 0) for corner in SQUARE], [[0, 1, 2, 3]]), "Element 0.*no volume"),
        (lambda: Mesh(SQUARE, [[0, 1, 2], [0, 1]]), "Element 1 has 2 nodes"),
        (lambda: Mesh(SQUARE, [[0, 1, 2], [1, 2, 3, 4]]), "Element 1 names node 4"),
        (lambda: Mesh(SQUARE, [[0, 1, -1]]), "node -1"),
        (lambda: Mesh(SQUARE, [[0, 1, 2.5]]), "node 2.5"),
        (lambda: Mesh(SQUARE, []), "list of elements"),
        (lambda: Mesh([0, 1, 2], [[0, 1, 2]]), r"\[x, y\]"),
        (lambda: Mesh([(0, 0), (1, 0), (0, np.nan)], [[0, 1, 2]]), "finite"),
        (lambda: Mesh(SQUARE, [[0, 1, 2]], {"edge": [0, 7]}), "'edge'.*node 7"),
        (lambda: Mesh(SQUARE, [[0, 1, 2]], ["edge"]), "dictionary"),
        (lambda: rectangle_mesh(-1, 1, 1, 1), "width"),
        (lambda: rectangle_mesh(1, 1, 0, 1), "whole number"),
        (lambda: rectangle_mesh(1, 1, 1.5, 1), "whole number"),
        (lambda: rectangle_mesh(1, 1, 1, 1, "Hex8"), "'Q4'"),
        (lambda: rectangle_mesh(1, 1, 10**5, 10**5), "limit is 1,000,000"),
        (lambda: box_mesh(1, 1, 1, 1000, 1000, 1000), "limit is 1,000,000"),
        (lambda: rectangle_mesh(1, 1, 2, 2).refined(10**4), "limit is 1,000,000"),
        (lambda: rectangle_mesh(1, 1, 2, 2).refined(0), "number of parts"),
        (lambda: patch_mesh(SQUARE[:3], 1, 1), "four corners"),
        (lambda: patch_mesh(SQUARE, 1, 1, grading=(0, 1)), "grading"),
        (lambda: ring_mesh(2, 1, 2, 2), "outer radius"),
        (lambda: ring_mesh(1, 2, 2, 8, angle=360), "angle"),
        (lambda: hole_mesh(1, 2, 2, 2), "radius"),
        (lambda: hole_mesh(5, 1, 2, 3), "even"),
    ],
)
def test_bad_meshes(make, words):
    with pytest.raises(ModelError, match=words):
        make()


def test_a_group_of_nodes_keeps_every_one_when_refined():
    mesh = rectangle_mesh(2, 2, 2, 2).replace(groups={"some": [0, 1, 4]}).refined(2)
    assert sorted(mesh.nodes[mesh.groups["some"].ravel()].tolist()) == [[0, 0], [0, 0.5], [0, 1], [0.5, 1], [1, 1]]


@pytest.mark.parametrize(
    ("second", "message"), [([2, 1, 0], "Elements 0 and 1 have the same"), ([0, 2, 3, 4, 5, 6], "gap")]
)
def test_elements_that_do_not_fit_together_are_refused(second, message):
    with pytest.raises(ModelError, match=message):
        Mesh([[0, 0], [2, 0], [2, 2], [0, 2], [1, 1], [1, 2], [0, 1]], [[0, 1, 2], second])


def test_a_list_of_nodes_inside_a_mesh_stays_a_whole_line():
    coarse = rectangle_mesh(2, 1, 2, 2)
    coarse = coarse.replace(groups=coarse.groups | {"middle": np.flatnonzero(coarse.nodes[:, 0] == 1)})
    for mesh in coarse.refined(3), coarse.quadratic(), coarse.quadratic().refined(2):
        assert_array_equal(mesh.groups["middle"].ravel(), np.flatnonzero(np.isclose(mesh.nodes[:, 0], 1)))
        plate = Plane(mesh, E=1, nu=0, supports=[Fixed(on="middle")], loads=[Traction(tx=1, on="right")])
        assert plate.solve().value("ux", (2, 0.5)) == pytest.approx(1)


@pytest.mark.parametrize(
    ("mesh", "centre", "moved"),
    [
        (rectangle_mesh(2, 2, 2, 2, "T3"), 4, [1.7, 0.2]),
        (box_mesh(2, 2, 2, 2, 2, 2, "Tet4"), 13, [1.7, 0.2, 1.1]),
    ],
)
def test_a_folded_mesh_is_refused(mesh, centre, moved):
    nodes = mesh.nodes.copy()
    nodes[centre] = moved
    with pytest.raises(ModelError, match="overlap: the mesh is folded"):
        mesh.replace(nodes=nodes)


def test_a_load_on_edges_needs_every_one_of_them():
    mesh = rectangle_mesh(2, 1, 2, 1).replace(groups={"cut": [[2, 3]], "slip": [[1, 3], [3, 4]]})
    assert model(mesh, Traction(tx=2, on="cut")).F.sum() == pytest.approx(2)
    with pytest.raises(ModelError, match="nodes 2 and 3 are no edge or face of the boundary"):
        model(mesh, Pressure(1, on="cut"))
    with pytest.raises(ModelError, match="nodes 3 and 4 are no edge or face of the mesh"):
        model(mesh, Traction(tx=1, on="slip"))


def test_elements_may_collapse_at_a_common_node():
    fan = Mesh(SQUARE, [[0, 0, 1, 2], [0, 0, 2, 3]])
    assert model(fan, BodyForce(bx=1)).F.sum() == pytest.approx(1)


def test_edges_of_a_solid_are_not_left_coarse_in_silence():
    fine = box_mesh(2, 1, 1, 1, 1, 1).replace(groups={"edge": [[0, 1]]}).refined(2)
    assert_allclose(fine.nodes[fine.groups["edge"]], [[[0, 0, 0], [0, 0, 0.5]], [[0, 0, 0.5], [0, 0, 1]]])
    with pytest.raises(ModelError, match="no edge of the mesh"):
        box_mesh(2, 1, 1, 2, 1, 1).replace(groups={"edge": [[0, 11]]}).refined(3)


def test_a_force_on_a_line_through_one_node_keeps_its_size():
    mesh = Mesh([*SQUARE, (0.5, 0.5)], [[0, 1, 4], [1, 2, 4], [2, 3, 4], [3, 0, 4]])
    assert model(mesh, Force(fx=1, on={"x": 0.5})).refined(4).F.sum() == 1


def beside(first, second, shift, scale=1, seed=0):
    """Two meshes as one, turned, scaled and numbered at random, with no node shared."""
    draws = np.random.default_rng(seed)
    nodes = np.vstack([first.nodes, second.nodes + shift])
    turn = np.linalg.qr(draws.normal(size=(len(shift), len(shift))))[0]
    number = draws.permutation(len(nodes))
    elements = number[first.elements].tolist() + number[second.elements + len(first.nodes)].tolist()
    return Mesh(scale * nodes[np.argsort(number)] @ turn, elements)


@pytest.mark.parametrize("scale", [1e-6, 1e6])
@pytest.mark.parametrize("kind", [*KINDS, "Hex8", "Tet4"])
def test_bodies_that_touch_without_sharing_nodes_give_a_warning(kind, scale):
    if kind in KINDS:
        large = rectangle_mesh(1, 1, 3, 150, kind)
        small = rectangle_mesh(1, 0.001, 1, 1, kind)
    else:
        large = box_mesh(1, 1, 1, 2, 7, 7, kind)
        small = box_mesh(1, 0.01, 0.02, 1, 1, 1, kind)
    dimension = large.nodes.shape[1]
    for second, shift in (large, [1, 0, 0]), (small, [1, 0.311, 0.47]):  # twin nodes, and hanging ones
        with pytest.warns(UserWarning, match="touch at .* without sharing.*slit.*Coherence"):
            beside(large, second, shift[:dimension], scale)
        with warnings.catch_warnings(action="error"):
            beside(large, second, [1.001, *shift[1:dimension]], scale)


@pytest.mark.parametrize(
    ("nodes", "elements", "words"),
    [
        (
            [*SQUARE, (2, 0), (2, 1), (1, 0.5)],
            [[0, 1, 2, 3], [1, 4, 6], [4, 5, 6], [5, 2, 6]],
            r"0 and . touch at \(1, ",
        ),
        ([*SQUARE, (1, 1)], [[0, 1, 2], [0, 4, 3]], "0 and 1 touch"),  # a slit
    ],
)
def test_one_loose_node_is_found_and_refining_does_not_repeat_it(nodes, elements, words):
    with pytest.warns(UserWarning, match=words):
        mesh = Mesh(nodes, elements)
    with warnings.catch_warnings(action="error"):
        mesh.refined(2)


@pytest.mark.filterwarnings("error")
def test_joined_meshes_give_no_warning_however_thin_or_graded():
    for mesh in [
        rectangle_mesh(1e4, 1e-3, 2, 3, "T6"),
        patch_mesh(SQUARE, 12, 12, "T3", grading=(1e6, 1e-6)),
        ring_mesh(1, 1.001, 1, 40, "Q8", angle=359.9),
        hole_mesh(100, 0.01, 8, 8, "Q9"),
        box_mesh(100, 100, 1e-3, 3, 3, 1, "Tet4"),
        Mesh([*SQUARE, (2, 0.5)], [[0, 1, 2, 3], [1, 4, 4, 2]]),  # with a side that has collapsed
    ]:
        assert Mesh(mesh.nodes, mesh.elements, mesh.groups) == mesh
