"""Steady conduction, against closed forms and scikit-fem."""

import pickle
import re
import warnings

import numpy as np
import pytest
import skfem
from conduction_peer import SHAPES, distorted, parts_of
from numpy.testing import assert_allclose
from pytest import approx
from scipy.spatial import Delaunay
from skfem.helpers import dot

from fem_lessons import (
    Convection,
    Fixed,
    Flux,
    Head,
    Heat,
    Mesh,
    ModelError,
    Ode,
    PointSource,
    Source,
    Temperature,
    Value,
    box_mesh,
    convergence,
    elimination,
    estimate,
    load_mesh,
    rectangle_mesh,
    ring_mesh,
)

MECHANICS = re.compile("force|displacement|support|mechanism|stiffness|strain|load", re.IGNORECASE)
SIDES = ["left", "right", "bottom", "top", "back", "front"]
SQUARE = rectangle_mesh(1, 1, 2, 2)
FIN = Heat([0, 0.2], k=200, A=1e-4, conditions=[Temperature(100, at=0), Convection(25, 20, perimeter=0.04)])
M = np.sqrt(25 * 0.04 / (200 * 1e-4))


def line(*conditions, **changes):
    return Heat([0, 1, 2], **{"k": 1} | changes, conditions=conditions or [Temperature(1, at=0)])


def plate(*conditions, **changes):
    return Heat(SQUARE, **{"k": 1} | changes, conditions=conditions or [Temperature(1, on="left")])


def cooled_plate(mesh):
    cooled = [Convection(750, 0, on=side) for side in ("right", "top")]
    return Heat(mesh, k=52, conditions=[Temperature(100, on="bottom"), *cooled])


# Along a line.


@pytest.mark.parametrize("order", [1, 2, [1, 3, 2]])
def test_the_resistances_of_a_wall_add(order):
    films = [Convection(25, -10, at=0), Convection(8, 20, at=0.2)]
    result = Heat([0, 0.1, 0.18, 0.2], k=[0.8, 0.04, 0.5], A=3, order=order, conditions=films).solve()
    resistances = np.cumsum([1 / 25, 0.1 / 0.8, 0.08 / 0.04, 0.02 / 0.5, 1 / 8])
    q = 30 / resistances[-1]
    assert_allclose(result.temperatures, -10 + q * resistances[:-1])
    assert_allclose(result.balance, [-3 * q, 3 * q])
    assert [result.heat_flow(0), result.heat_flow(node=3)] == approx([-3 * q, 3 * q])
    for method in "fe", "recovered", "exact":
        assert_allclose(result.flux([0.05, 0.15, 0.19], method), -q)


def test_an_ode_whose_a_jumps_points_to_the_heat_model():
    ode = Ode([0, 1, 2], a=[1, 10], left=Value(0), right=Value(11))
    for solve in ode.solve, lambda: ode.solve_nonlinear(lambda x, y, slope: 0 * y):
        with pytest.warns(UserWarning, match=r"a·y″ is not \(a·y′\)′.*Heat model \(lesson 16\)") as caught:
            assert solve().u[1] == approx(5.5)
        assert [warning.filename for warning in caught] == [__file__]
    assert line(Temperature(0, at=0), Temperature(11, at=2), k=[1, 10]).solve().temperature(1) == approx(10)
    with warnings.catch_warnings(action="error"):
        ode.replace(a=lambda x: 1 + x).solve()
        ode.replace(a=[2, 2]).solve()


def test_the_fin():
    root = 80 * 200 * 1e-4 * M * np.tanh(M * 0.2)
    x = np.linspace(0, 0.2, 7)
    assert_allclose(FIN.solve().temperature(x, "exact"), 20 + 80 * np.cosh(M * (0.2 - x)) / np.cosh(M * 0.2))
    assert FIN.solve().curve("flow", "exact")(0) == approx(root)
    assert FIN.replace(order=6).solve().balance == approx([root, -root])
    assert FIN.replace(order=6).solve().heat_flow(0.2) == 0


@pytest.mark.parametrize("order", [1, 2, 3])
def test_rates_along_a_line(order):
    fin = FIN.replace(order=order)
    for norm, rate in ("L2", order + 1), ("energy", order):
        study = convergence(fin, lambda result, norm=norm: result.error(norm), [2, 4, 8], exact=0)
        assert study.rate == approx(rate, abs=0.05)
    result = fin.refined(8).solve()
    assert np.linalg.norm(estimate(result)) == approx(result.error("energy"), rel=0.02)


def test_a_pipe_wall_by_its_area():
    inside = [Flux(7, at=1), Convection(4, 0, at=3)]
    result = Heat([1, 3], k=2, A=lambda r: 2 * np.pi * r, conditions=inside).solve()
    assert result.balance == approx([14 * np.pi, -14 * np.pi])
    assert result.temperature(1, "exact") == approx(7 / 12 + 3.5 * np.log(3))


def test_sources_inside_elements():
    held = [Temperature(0, at=0)]
    result = line(*held, Source(6, over=(0.5, 1.5)), PointSource(4, at=1.75), A=2).solve()
    assert result.model.nodes.tolist() == [0, 1, 1.75, 2]
    assert result.balance == approx([-16, 12, 4])
    assert_allclose(result.curve("flow")([0.25, 1, 1.6, 1.9]), [-16, -10, -4, 0], atol=1e-12)
    assert result.temperature(2) == approx((12 * 1 + 4 * 1.75) / 2)
    for source in Source([0, 3]), Source(3, element=1), Source(lambda x: np.where(x > 1, 3, 0)):
        assert line(*held, source).refined(3).solve().temperature(2) == approx(4.5)


def test_conditions_that_share_a_node_keep_their_own_flows():
    twice = Flux(1, at=2)
    result = line(Temperature(5, at=0), Convection(2, 1, at=0), PointSource(3, at=0), twice, twice).solve()
    assert result.balance == approx([3, -8, 3, 1, 1])
    assert result.heat_flows == approx([3, 0, 0])
    assert result.heat_flow(0) == approx(-2)


@pytest.mark.parametrize("order", [1, 2])
@pytest.mark.parametrize("seed", range(3))
def test_a_random_fin_agrees_with_scikit_fem(seed, order):
    rng = np.random.default_rng(seed)
    x = np.cumsum(rng.uniform(0.2, 1, 6))
    k = rng.uniform(1, 9, 5)
    h, s, q = rng.uniform(1, 3, 3)
    conditions = [Convection(h, 4, perimeter=lambda x: x), Source(s), Flux(q, node=0), Convection(2, 7, node=5)]
    result = Heat(x, k=k, A=lambda x: 1 + x, order=order, conditions=conditions).solve()
    basis = skfem.Basis(skfem.MeshLine(x), [skfem.ElementLineP1, skfem.ElementLineP2][order - 1](), intorder=6)
    form = skfem.BilinearForm(lambda u, v, w: k[:, None] * (1 + w.x[0]) * dot(u.grad, v.grad) + h * w.x[0] * u * v)
    K = form.assemble(basis).toarray()
    F = skfem.LinearForm(lambda v, w: (4 * h * w.x[0] + s * (1 + w.x[0])) * v).assemble(basis)
    F[0] += q * (1 + x[0])
    K[5, 5] += 2 * (1 + x[5])
    F[5] += 14 * (1 + x[5])
    assert_allclose(result.temperatures, np.linalg.solve(K, F)[:6])
    assert sum(result.balance) == approx(0, abs=1e-9)


# On a mesh.


def test_the_matrices_of_a_triangle_and_of_its_edge():
    triangle = Heat([[0, 0], [1, 0], [0, 1]], [[0, 1, 2]], k=1)
    assert_allclose(2 * triangle.element_stiffness(0), [[2, -1, -1], [-1, 1, 0], [-1, 0, 1]], atol=1e-14)
    cooled = triangle.replace(conditions=[Convection(6, 5, on={"y": 0}), Source(6)])
    assert_allclose(cooled.K - triangle.K, [[2, 1, 0], [1, 2, 0], [0, 0, 0]], atol=1e-14)
    assert_allclose(cooled.F, [16, 16, 1])


def test_nafems_t4():
    result = cooled_plate(rectangle_mesh(0.6, 1, 24, 40, "Q9")).solve()
    assert result.temperature((0.6, 0.2)) == approx(18.254, abs=1e-3)
    assert [result.heat_flow(on=side) for side in ("bottom", "right", "top")] == approx(result.balance)
    assert result.heat_flow(on="left") == 0
    assert sum(result.balance) == approx(0, abs=1e-7)


@pytest.mark.parametrize("shape", SHAPES)
@pytest.mark.parametrize("seed", range(2))
def test_a_random_body_agrees_with_scikit_fem(shape, seed):
    rng = np.random.default_rng(seed)
    mesh = distorted(shape, seed)
    dimension = mesh.nodes.shape[1]
    k = rng.uniform(1, 9, (dimension, len(mesh.elements)))
    angle, h, q, s, t = rng.uniform(1, 5, 5) * [30, 1, 1, 1, 1]
    turn = np.eye(3)
    given = dict(zip(["kx", "ky", "kz"], k, strict=False))
    if dimension == 2:
        given |= {"angle": angle, "thickness": t}
        cos, sin = np.cos(np.radians(angle)), np.sin(np.radians(angle))
        turn = np.array([[cos, sin], [-sin, cos]])
    else:
        t = 1
    conditions = [
        Temperature(lambda *x: 3 + x[1], on="left"),
        Convection(h, lambda *x: 9 * x[1], on="right"),
        Flux(lambda *x: q * x[0], on="top"),
        Source(lambda *x: s * x[0]),
        PointSource(2, at=[1] * dimension),
    ]
    model = Heat(mesh, **given, rho=2, c=3, conditions=conditions)
    K = C = 0
    F = 2.0 * (mesh.nodes == 1).all(axis=1)
    for part in parts_of(mesh):
        D = t * np.einsum("ai,ae,aj->ije", turn, k[:, part.numbers], turn)
        K = K + part.matrix(lambda u, v, w, D=D: np.einsum("ije,iep,jep->ep", D, u.grad, v.grad), part.basis)
        K = K + part.matrix(lambda u, v, w: t * h * u * v, part.side(0, 1))
        C = C + part.matrix(lambda u, v, w: t * 6 * u * v, part.fine)
        F += part.vector(lambda v, w: t * h * 9 * w.x[1] * v, part.side(0, 1))
        F += part.vector(lambda v, w: t * q * w.x[0] * v, part.side(1, 1))
        F += part.vector(lambda v, w: t * s * w.x[0] * v, part.fine)
    held = np.flatnonzero(mesh.nodes[:, 0] == 0)
    T = skfem.solve(*skfem.condense(K.tocsr(), F, x=3 + mesh.nodes[:, 1], D=held))
    result = model.solve()
    assert_allclose(result.temperatures, T, rtol=1e-9)
    assert_allclose(result.heat_flows, K @ T - F, atol=1e-9)
    assert_allclose(model.capacity_matrix(), C.toarray(), atol=1e-12)
    assert result.balance[2:] == approx([t * q / 2, t * s / 2, 2])
    assert sum(result.balance) == approx(0, abs=1e-9)
    assert [result.heat_flow(on=side) for side in ("left", "right", "top")] == approx(result.balance[:3])


@pytest.mark.parametrize("shape", SHAPES)
def test_the_patch_test_and_the_flow_through_each_side(shape):
    mesh = distorted(shape)
    dimension = mesh.nodes.shape[1]
    slope = np.array([2, -3, 5])[:dimension]
    k = np.array([4, 1, 7])[:dimension]
    sides = SIDES[: 2 * dimension]
    conditions = [Temperature(lambda *x: 1 + sum(a * b for a, b in zip(slope, x, strict=True)), on=s) for s in sides]
    result = Heat(mesh, **dict(zip(["kx", "ky", "kz"], k, strict=False)), conditions=conditions).solve()
    point = [0.41, 0.57, 0.3][:dimension]
    assert result.temperature(point) == approx(1 + slope @ point)
    for method in "fe", "averaged":
        assert_allclose(result.flux(point, method), -k * slope)
    assert_allclose(result.fluxes.qy, 3)
    assert_allclose(result.element_fluxes.q, np.linalg.norm(k * slope))
    flows = np.outer(-k * slope, [1, -1]).ravel()
    assert_allclose([result.heat_flow(on=side) for side in sides], flows)
    assert_allclose(result.balance, flows)
    assert_allclose(estimate(result), 0, atol=1e-10)


@pytest.mark.parametrize(("shape", "order"), [("T3", 1), ("Q4", 1), ("T6", 2), ("Q8", 2), ("Q9", 2)])
def test_the_energy_converges_at_twice_the_order(shape, order):
    def source(x, y):
        return 2 * np.pi**2 * np.sin(np.pi * x) * np.sin(np.pi * y)

    held = [Temperature(0, on=side) for side in SIDES[:4]]
    model = Heat(rectangle_mesh(1, 1, 3, 3, shape), k=1, conditions=[*held, Source(source)])
    study = convergence(model, lambda result: result.u @ result.F, [1, 2, 4], exact=np.pi**2 / 2)
    assert study.rate == approx(2 * order, abs=0.1)
    if order == 1:
        error = np.sqrt(np.pi**2 / 2 - study.values[-1])
        assert np.linalg.norm(estimate(model.refined(4).solve())) == approx(error, rel=0.1)


def test_a_curved_pipe_wall():
    conditions = [Temperature(100, on="inner"), Convection(3, 0, on="outer")]
    result = Heat(ring_mesh(1, 2, 6, 8, "Q9"), k=2, conditions=conditions).solve()
    assert result.heat_flow(on="inner") == approx(np.pi / 2 * 100 / (np.log(2) / 2 + 1 / 6), rel=1e-5)


def test_a_part_of_a_prescribed_edge_has_its_share_of_the_flow():
    mesh = rectangle_mesh(1, 1, 4, 4)
    mesh = mesh.replace(groups=mesh.groups | {"low": mesh.groups["left"][:1]})
    result = Heat(mesh, k=2, conditions=[Temperature(4, on="left"), Temperature(0, on="right")]).solve()
    assert [result.heat_flow(on=on) for on in ("low", {"x": 1}, "top")] == approx([2, -8, 0])


def test_turning_the_body_with_its_grain_changes_nothing():
    model = cooled_plate(distorted("T3+Q4")).replace(k=None, kx=90, ky=10)
    turn = np.array([[np.sqrt(3), -1], [1, np.sqrt(3)]]) / 2
    turned = model.replace(nodes=model.nodes @ turn.T, angle=30).solve()
    assert_allclose(turned.temperatures, model.solve().temperatures)
    assert_allclose(turned.flux(turn @ [0.4, 0.5]), turn @ model.solve().flux((0.4, 0.5)))


@pytest.mark.parametrize("unit", [1e-6, 1e3])
def test_other_units_and_other_numbers(unit):
    mesh = distorted("T6+Q9")
    usual = cooled_plate(mesh).solve()
    new = np.random.default_rng(0).permutation(len(mesh.nodes))
    groups = {name: new[group] + 1 for name, group in mesh.groups.items()}
    elements = [(new[list(nodes)] + 1).tolist() for nodes in mesh.elements[::-1]]
    other = Mesh(unit * mesh.nodes[np.argsort(new)], elements, groups, numbered_from=1)
    cooled = [Convection(750 / unit**2, 273, on=side) for side in ("right", "top")]
    result = Heat(other, k=52 / unit, thickness=unit, conditions=[Temperature(373, on="bottom"), *cooled]).solve()
    assert_allclose(result.temperatures[new], usual.temperatures + 273)
    assert_allclose(result.balance, usual.balance)


def test_a_large_solid_is_solved_as_well():
    conditions = [Flux(6, on="left"), Convection(2, 1, on="right")]
    result = Heat(box_mesh(1, 1, 1, 18, 18, 18), k=3, conditions=conditions).solve()
    assert_allclose(result.temperatures, 6 - 2 * result.model.nodes[:, 0], rtol=1e-7)


# Values by group.


def with_areas(mesh, **chosen):
    """Give a mesh groups as Gmsh's areas become them: the nodes of their elements."""
    areas = {name: np.unique(mesh.elements[marked]) for name, marked in chosen.items()}
    return mesh.replace(groups=mesh.groups | areas)


def layered(layer, shape="T3"):
    mesh = rectangle_mesh(6, 1, 6, 2, shape)
    wool = np.isin(mesh.nodes[mesh.elements, 0].mean(axis=1).astype(int), layer)
    return with_areas(mesh, brick=~wool, wool=wool, wall=wool | ~wool)


@pytest.mark.parametrize("shape", ["T3", "Q4", "T6"])
@pytest.mark.parametrize("layer", [[0], [2], [2, 3], [1, 4]])
def test_layers_by_group_however_thin(layer, shape):
    ends = [Temperature(1, on="left"), Temperature(0, on="right")]
    wall = Heat(layered(layer, shape), k={"brick": 1, "wool": 0.1}, conditions=ends)
    for model in wall, wall.refined(2):
        assert model.solve().heat_flow(on="left") == approx(1 / (6 + 9 * len(layer)))
    for source, heat in ({"wool": 1}, len(layer)), ({"brick": 1, "wool": 0}, 6 - len(layer)):
        assert wall.replace(conditions=[*ends, Source(source)]).refined(2).solve().balance[2] == approx(heat)


def test_a_thin_layer_that_is_not_named_does_not_take_its_neighbours_value():
    for wrong in {"k": {"brick": 1}}, {"k": 1, "conditions": [Source({"brick": 1})]}:
        with pytest.raises(ModelError, match="Give 'wool' a value as well"):
            Heat(layered([2]), **wrong)


def test_a_group_may_hold_another():
    assert Heat(layered([2, 3]), k={"wall": 1}, conditions=[Source({"wall": 1})]).F.sum() == approx(6)


@pytest.mark.parametrize("seed", range(8))
def test_an_inclusion_in_an_unstructured_mesh(seed):
    rng = np.random.default_rng(seed)
    grid = rectangle_mesh(8, 8, 8, 8).nodes
    free = ~np.isin(grid, [0, 2, 6, 8])
    nodes = grid + free * rng.uniform(-0.15, 0.15, grid.shape)
    mesh = Mesh(nodes, Delaunay(nodes).simplices)
    core = (abs(nodes[mesh.elements].mean(axis=1) - 4) < 2).all(axis=1)
    mesh = with_areas(mesh, core=core, shell=~core)
    assert_allclose(Heat(mesh, k={"core": 5, "shell": 1}).K, Heat(mesh, k=np.where(core, 5, 1)).K)
    for name, area in ("core", 16), ("shell", 48):
        assert Heat(mesh, k=1, conditions=[Source({name: 1})]).F.sum() == approx(area)


def test_the_areas_of_a_gmsh_file(tmp_path):
    mesh = layered([2])
    wool = mesh.nodes[mesh.elements, 0].mean(axis=1) // 1 == 2
    nodes = [f"{n} {x} {y} 0" for n, (x, y) in enumerate(mesh.nodes, 1)]
    elements = [f"{e + 1} 2 2 {1 + wool[e]} 1 {a} {b} {c}" for e, (a, b, c) in enumerate(mesh.elements + 1)]
    sections = {"PhysicalNames": ['2 1 "brick"', '2 2 "wool"'], "Nodes": nodes, "Elements": elements}
    lines = ["$MeshFormat", "2.2 0 8", "$EndMeshFormat"]
    for name, rows in sections.items():
        lines += [f"${name}", str(len(rows)), *rows, f"$End{name}"]
    (tmp_path / "wall.msh").write_text("\n".join(lines) + "\n")
    ends = [Temperature(1, on={"x": 0}), Temperature(0, on={"x": 6})]
    for k in {"brick": 1, "wool": 0.1}, {"1": 1, "Wool": 0.1}:
        wall = Heat(load_mesh(tmp_path / "wall.msh"), k=k, conditions=ends)
        assert wall.solve().balance == approx([1 / 15, -1 / 15])


# What every model can do.


def test_counting_from_one():
    for first in 0, 1:
        conditions = [Temperature(0, node=first), Source(3, element=1 + first), PointSource(1, node=2 + first)]
        assert line(*conditions, numbered_from=first).refined(2).solve().temperature(2) == approx(6.5)
        model = plate(*conditions, numbered_from=first)
        assert np.flatnonzero(model.F).tolist() == sorted(SQUARE.elements[1])
        assert model.refined(2).solve().heat_flow(node=first) == approx(-1.75)
        with pytest.raises(ModelError, match=f"k of element {1 + first} "):
            model.replace(k=[1, -1, 1, 1])
        with pytest.raises(ModelError, match=f"Node {first} is given two"):
            model.replace(conditions=[Temperature(0, on="left"), Temperature(1, on="bottom")])


@pytest.mark.parametrize("model", [FIN.refined(3), cooled_plate(SQUARE)], ids=["line", "mesh"])
def test_pickling_replacing_and_elimination(model):
    result = model.solve()
    balance = result.balance
    assert pickle.loads(pickle.dumps(result)).balance == approx(balance)
    assert pickle.loads(pickle.dumps(model)) == model
    assert_allclose(model.replace(title="Again").solve().temperatures, result.temperatures)
    assert len(elimination(model).K) == (result.temperatures != 100).sum()
    assert not MECHANICS.search(repr(result))
    assert not [name for name in dir(result) if re.search("^(displacement|reaction)|energy", name)]
    for name in "displacements", "reactions", "strain_energy", "potential_energy":
        with pytest.raises(ModelError, match=f"A Heat result has no {name}"):
            getattr(result, name)
    with pytest.raises(ModelError, match="This Heat has no stresses"):
        _ = result.stresses


APART = Mesh([[0, 0], [1, 0], [0, 1], [5, 0], [6, 0], [5, 1]], [[0, 1, 2], [3, 4, 5]])
BAD = [
    ("Nothing sets the level", lambda: line(Flux(1, at=0), Flux(-1, at=2)).solve()),
    ("Nothing sets the level", lambda: line(Convection(0, 1, perimeter=1)).solve()),
    ("Nothing sets the level", lambda: plate(Source(1), Convection(0, 1, on="top")).solve()),
    ("nodes 3, 4 and 5", lambda: Heat(APART, k=1, conditions=[Convection(1, 0, on={"x": 0})]).solve()),
    ("two temperatures", lambda: line(Temperature(1, at=0), Temperature(2, node=0))),
    ("must be positive", lambda: line(k=0)),
    ("must be positive", lambda: line(k=lambda x: 1 - x)),
    ("must be positive", lambda: plate(k=None, kx=1, ky=-1)),
    ("must be positive", lambda: line(rho=0)),
    ("must be positive", lambda: plate(c=lambda x, y: x - 0.5)),
    ("h of", lambda: plate(Convection(-1, 0, on="top"))),
    ("conductivity is missing", lambda: line(k=None)),
    ("conductivity is missing", lambda: plate(k=None)),
    ("two ways", lambda: plate(kx=1)),
    ("An angle", lambda: plate(angle=30)),
    ("takes no thickness", lambda: line(thickness=2)),
    ("takes no A", lambda: plate(A=2)),
    ("does not belong", lambda: line(Head(1, at=0))),
    ("does not belong", lambda: line(Fixed(0))),
    ("needs a place", lambda: line(Convection(1, 0))),
    ("place and a perimeter", lambda: line(Convection(1, 0, at=0, perimeter=1))),
    ("need a perimeter", lambda: line(Convection(1, 0, at=0, element=0))),
    ("are for a line", lambda: plate(Convection(1, 0, perimeter=1))),
    ("off the line", lambda: line(Temperature(1, at=3))),
    ("as time=", lambda: line(Temperature(np.sin, at=0))),
    ("function of t", lambda: line(Temperature(1, at=0, time=3))),
    ("no steady state", lambda: line(Temperature(1, at=0, time=np.sin)).solve()),
    ("use PointSource", lambda: plate(Flux(1, at=(0, 0)))),
    ("no such group", lambda: plate(k={"brick": 1})),
    ("no whole element", lambda: plate(k={"left": 1})),
    ("has no value", lambda: plate(k={})),
    ("inside of the mesh", lambda: plate().solve().heat_flow(on={"x": 0.5})),
    ("method", lambda: plate().solve().temperature((0, 0), "exact")),
    ("outside the mesh", lambda: plate().solve().flux((2, 0))),
]


@pytest.mark.parametrize(("words", "attempt"), BAD)
def test_bad_input_is_refused_in_the_words_of_heat(words, attempt):
    with pytest.raises(ModelError, match=words) as error:
        attempt()
    assert not MECHANICS.search(str(error.value))


@pytest.mark.parametrize("odd", ["hot", None, [], {}, [[1, 2], [3]], np.nan, 1j, object(), lambda: 1, SQUARE])
def test_no_kind_of_argument_gives_a_raw_error(odd):
    for make, place in (line, {"at": 2}), (plate, {"on": "right"}):
        held = make().conditions[0]
        attempts = [{name: odd} for name in make().defaults if name not in ("supports", "loads")]
        for condition in Temperature(1, **place), Flux(1, **place), Convection(1, 0, **place), Source(1):
            attempts += [{"conditions": [held, condition.replace(**{name: odd})]} for name in condition.defaults]
        attempts += [{"conditions": [held, PointSource(odd, node=1)]}]
        for changes in attempts:
            try:
                result = make().replace(**changes).solve()
            except ModelError:
                continue
            assert sum(result.balance) == approx(0, abs=1e-9), changes


def test_a_group_that_takes_a_condition_gives_its_heat_flow():
    grid = rectangle_mesh(4, 2, 4, 2)
    room = np.flatnonzero((grid.nodes[:, 0] == 4) | np.all(grid.nodes == (3, 1), axis=1))
    mesh = Mesh(grid.nodes, grid.elements, groups={"room": room})
    result = Heat(mesh, k=2, conditions=[Temperature(0, on={"x": 0}), Convection(1, 30, on="room")]).solve()
    assert result.heat_flow(on="room") == pytest.approx(2 * 30 / (4 / 2 + 1 / 1))
