"""Heat, seepage, torsion and temperature loads in model files, in files of results and on the workbench."""

import csv
import json

import meshio
import numpy as np
import pytest
from numpy.testing import assert_allclose

import fem_lessons as fl
from fem_lessons import ModelError, example, load, workbench
from fem_lessons.cli import main

LINE = 'kind = "heat"\nnodes = [0, 1, 2]\nk = [1, 10]\n'
SQUARES = """nodes = [[0, 0], [1, 0], [2, 0], [0, 1], [1, 1], [2, 1]]
elements = [[0, 1, 4, 3], [1, 2, 5, 4]]
groups = {Wool = [0, 1, 3, 4], "outer leaf" = [1, 2, 4, 5]}
"""
LAYERS = f"""kind = "heat"
{SQUARES}k = {{Wool = 1, "outer leaf" = 10}}
conditions = [{{on = {{x = 0}}, T = 0}}, {{on = {{x = 2}}, T = 11}}]
"""
BAR = """kind = "bar"
nodes = [0, 1, 2]
EA = 1e5
alpha = 1e-5
supports = [{at = 0, type = "fixed"}, {at = 2, type = "fixed"}]
"""
WALL = load(example("heat"))
THROUGH_THE_WALL = 25 / (1 / 25 + 0.15 / 1.5 + 0.1 / 0.04 + 0.025 / 0.25 + 1 / 8)


def written(folder, content):
    (folder / "model.toml").write_text(content, encoding="utf-8")
    return folder / "model.toml"


def solved(capsys, *arguments):
    status = main(["solve", *map(str, arguments)])
    return status, *capsys.readouterr()


def columns(path):
    with path.open(newline="") as file:
        rows = list(csv.DictReader(file))
    return {name: [float(row[name]) for row in rows] for name in rows[0]}


def squares():
    return fl.Mesh(
        [[0, 0], [1, 0], [2, 0], [0, 1], [1, 1], [2, 1]],
        [[0, 1, 4, 3], [1, 2, 5, 4]],
        {"a": [0, 1, 3, 4], "b c": [1, 2, 4, 5]},
    )


MODELS = [
    *(load(example(name)) for name in ("heat", "seepage", "torsion", "thermal")),
    fl.Heat(
        [0, 1, 2],
        k=2,
        A=[1, 2],
        order=2,
        numbered_from=1,
        conditions=[
            fl.Temperature(0, node=1),
            fl.Flux(0, at=2),
            fl.PointSource(3, at=0.5),
            fl.Source([1, 2]),
            fl.Source(4, element=2),
            fl.Convection(5, 0, perimeter=0.1, over=(0.2, 1.5)),
        ],
    ),
    fl.Heat(
        squares(),
        kx={"a": 1, "b c": 2},
        ky=[3, 4],
        angle=30,
        thickness=0.1,
        conditions=[fl.Temperature(1, at=(0, 0)), fl.Source({"b c": 7}), fl.Convection(1, 2, on={"y": 1})],
    ),
    fl.Heat(fl.box_mesh(1, 1, 1, 1, 1, 1), kx=1, ky=2, kz=3, rho=4, c=5, conditions=[fl.Flux(1, on={"z": 1})]),
    fl.Beam([0, 1, 2], EI=1, alpha=[1, 2], loads=[fl.TemperatureChange(gradient=[3, 4]), fl.TemperatureChange()]),
    fl.Bar([0, 2], EA=1, alpha=1, loads=[fl.LackOfFit(0.1, over=(0, 1)), fl.TemperatureChange(5, over=(1, 2))]),
    fl.Truss([[0, 0], [1, 1]], [[0, 1]], EA=1, loads=[fl.LackOfFit(-0.1, element=0)]),
    fl.Plane(squares(), E={"a": 1, "b c": 2}, nu=0, alpha={"a": 3, "b c": 4}, loads=[fl.TemperatureChange({"a": 5})]),
]


@pytest.mark.parametrize("model", MODELS, ids=lambda model: type(model).__name__)
def test_saving_and_loading_gives_the_same_model(model, tmp_path):
    model.save(tmp_path / "m.toml")
    again = load(tmp_path / "m.toml")
    assert again == model
    assert_allclose(again.F, model.F, rtol=0)
    assert_allclose(again.K, model.K, rtol=0)


@pytest.mark.parametrize(
    ("model", "words"),
    [
        (WALL.replace(k=lambda x: 1 + x), "k holds a function"),
        (WALL.replace(conditions=[fl.Temperature(1, at=0, time=np.sin)]), r"time in conditions\[0\] holds a function"),
        (
            fl.Bar([0, 0.275], EA=1, alpha=1, loads=[fl.TemperatureChange(WALL.solve(), reference=10)]),
            r"dT in loads\[0\] holds a heat result",
        ),
    ],
    ids=["k", "time", "dT"],
)
def test_what_a_file_cannot_hold_is_refused_by_name(model, words, tmp_path):
    with pytest.raises(ModelError, match=words):
        model.save(tmp_path / "m.toml")
    assert not list(tmp_path.iterdir())


def test_the_kind_of_model_decides_between_h_and_H_and_not_the_letter_case(tmp_path):
    heat = load(written(tmp_path, LINE.upper() + "conditions = [{AT = 0, t = 5}, {at = 2, H = 3, Ambient = 1}]"))
    assert heat.conditions == (fl.Temperature(5, at=0), fl.Convection(3, 1, at=2))
    ground = load(written(tmp_path, f'kind = "seepage"\n{SQUARES}K = 1\nconditions = [{{node = 0, h = 3}}]'))
    assert ground.conditions == (fl.Head(3, node=0),)


def test_a_flux_and_convection_may_share_an_entry_and_a_line_may_list_its_elements(tmp_path):
    content = LINE + "elements = [[0, 1], [1, 2]]\nconditions = [{at = 0, flux = 6, h = 3, ambient = 1}]"
    assert_allclose(load(written(tmp_path, content)).solve().temperatures, 1 + 6 / 3)


def test_heat_reads_a_mesh_file(tmp_path):
    (tmp_path / "b.msh").write_bytes(example("bracket.msh").read_bytes())
    content = 'kind = "heat"\nmesh = "b.msh"\nk = 1\nconditions = [{on = "wall", T = 0}, {on = "hole", flux = 2}]'
    assert load(written(tmp_path, content)).solve().heat_flows.sum() == pytest.approx(-2 * 2 * np.pi * 10, rel=1e-3)


@pytest.mark.parametrize(
    ("content", "words"),
    [
        (LINE + "conditions = [{at = 0, h = 25, T = 20}]", "both the film coefficient h and the ambient"),
        (LINE + "conditions = [{at = 0, T = 1, flux = 2}]", "give nothing else"),
        (LINE + "conditions = [{at = 0}]", "has no size"),
        (LINE + "conditions = [{T = 1}]", "at="),
        (LINE + "conditions = [{at = 0, source = 1}]", "source takes its place from"),
        (LINE + "conditions = [{h = [1, 2], ambient = 0, perimeter = 1}]", r"h in conditions\[0\] is a list"),
        (LINE + "conditions = [{element = 0, source = [1, 2]}]", "no start and end"),
        (LINE + "conditions = [{source = {a = 1}}]", "source"),
        (LINE + "supports = [{at = 0, T = 1}]", "under conditions"),
        (LINE + "elements = [[1, 0], [1, 2]]", "from each node to the next"),
        (LINE + "rho = {a = 1}", "rho names groups"),
        (LAYERS.replace("on = {x = 0}", "at = 1"), "Give a point"),
        (LAYERS.replace("Wool = 1,", 'Wool = "1",'), "k of 'Wool' is the text"),
        (LAYERS.replace("on = {x = 0}, T = 0", 'on = "Wool", source = 1'), r"source = \{name"),
        (LAYERS.replace("heat", "seepage"), "'T' in conditions"),
        (BAR + "loads = [{from = 0, to = 2, dT = [10, 20]}]", "no start and end"),
        (BAR + "loads = [{at = 1, dT = 10}]", "dT takes its place from"),
        (BAR.replace("alpha = 1e-5", "") + "loads = [{dT = 10}]", "alpha"),
    ],
    ids=range(18),
)
def test_a_slip_is_named(content, words, tmp_path):
    with pytest.raises(ModelError, match=words):
        load(written(tmp_path, content)).solve()


@pytest.mark.parametrize(
    ("entry", "N"), [("dT = [10, 30]", -20), ("dt = 10, from = 1.5", -2.5), ("element = 1, excess = 1e-3", -50)]
)
def test_a_held_bar_is_squeezed_by_what_it_would_gain_in_length(entry, N, tmp_path):
    assert_allclose(load(written(tmp_path, BAR + f"loads = [{{{entry}}}]")).solve().forces.N, N)


def test_json_and_tables_of_a_wall(capsys):
    data = json.loads(solved(capsys, example("heat"), "--json")[1])
    assert list(data) == ["nodes", "temperature", "heat_flow", "fluxes", "balance"]
    assert data["temperature"][0] == pytest.approx(-5 + THROUGH_THE_WALL / 25)
    assert data["heat_flow"] == [0, 0, 0, 0]
    assert_allclose(data["fluxes"]["flux"], np.full((3, 2), -THROUGH_THE_WALL))
    assert_allclose(data["balance"], [-THROUGH_THE_WALL, THROUGH_THE_WALL])
    out = solved(capsys, example("heat"))[1]
    assert out.isascii() and f"{THROUGH_THE_WALL:.4g}" in out
    assert not any(word in out.lower() for word in ("force", "displacement", "reaction", "energy"))


@pytest.mark.parametrize(
    "content",
    [
        LAYERS.replace("T = 0", "T = 0.3"),
        LAYERS.replace("T = 0", "T = 0.3").replace("T = 11", "T = 0.3"),
        LINE + "conditions = [{at = 0, T = 0.3}, {at = 1.7, h = 7, ambient = 0.3}]",
        BAR.replace("at = 2, type", "at = 0, type") + "loads = [{dT = [3.3, 7.7]}]",
    ],
    ids=["along x", "uniform", "uniform line", "free bar"],
)
def test_tables_show_no_round_off(content, capsys, tmp_path):
    status, out, _ = solved(capsys, written(tmp_path, content))
    assert status == 0 and "e-1" not in out and "e-2" not in out


def test_seepage_and_torsion_have_their_own_names(capsys):
    dam = json.loads(solved(capsys, example("seepage"), "--json")[1])
    assert list(dam) == ["nodes", "head", "discharge", "velocities", "balance"]
    assert dam["head"][24] == pytest.approx(2.5)  # halfway, by symmetry
    bar = json.loads(solved(capsys, example("torsion"), "--json")[1])
    assert list(bar) == ["nodes", "stress_function", "stresses", "J", "torque"]
    assert bar["J"] == pytest.approx(0.229 * 40 * 20**3, rel=0.02)


def test_csv_and_vtu_hold_the_temperature_and_the_flux(tmp_path):
    result = load(written(tmp_path, LAYERS)).solve()
    result.save(tmp_path / "r.csv")
    assert_allclose(columns(tmp_path / "r.csv")["temperature"], [0, 10, 11] * 2)
    result.save(tmp_path / "r.csv", "elements")
    assert_allclose(columns(tmp_path / "r.csv")["qx"], [-10, -10])
    result.save(tmp_path / "r.vtu")
    grid = meshio.read(tmp_path / "r.vtu")
    assert_allclose(grid.point_data["flux"], [[-10, 0, 0]] * 6, atol=1e-12)
    assert_allclose(grid.point_data["heat_flow"], [-5, 0, 5] * 2)


def test_an_element_of_a_twisted_section_has_the_stress_at_its_centre(tmp_path):
    result = load(example("torsion")).solve()
    result.save(tmp_path / "r.csv", "elements")
    table = columns(tmp_path / "r.csv")
    assert_allclose([table["tx"][0], table["ty"][0]], result.stress((10, 5)))


def test_results_replace_results_and_no_measurements(tmp_path):
    for name in "heat", "seepage", "torsion", "beam":
        result = load(example(name)).solve()
        for file, rows in ("r.csv", "nodes"), ("r.csv", "elements"), ("r.vtu", "nodes"):
            result.save(tmp_path / file, rows)
    (tmp_path / "measured.csv").write_text("node,temperature\n0,20\n")
    with pytest.raises(ModelError, match="would be lost"):
        WALL.solve().save(tmp_path / "measured.csv")


def test_the_command_runs_a_model_through_time(capsys, tmp_path):
    """An insulated rod with a source warms by s/(ρ·c) in each unit of time."""
    file = written(tmp_path, LINE + "rho = 2\nc = 3\norder = 2\nnumbered_from = 1\nconditions = [{source = 12}]")
    options = ["--dt", 0.5, "--steps", 2, "--T0", -1, "--csv", tmp_path / "r.csv", "--vtu", tmp_path / "r.vtu"]
    data = json.loads(solved(capsys, file, "--json", *options)[1])
    assert_allclose(data["temperature"], [1, 1, 1])
    assert_allclose(data["history"]["temperature"], [[-1] * 3, [0] * 3, [1] * 3], atol=1e-12)
    table = columns(tmp_path / "r.csv")
    assert list(table) == ["step", "t", "T_node_1", "T_node_2", "T_node_3"]
    assert_allclose([table["t"], table["T_node_3"]], [[0, 0.5, 1], [-1, 0, 1]], atol=1e-12)
    assert "At t = 1," in solved(capsys, file, *options)[1]


@pytest.mark.parametrize(
    ("name", "options", "words"),
    [
        ("heat", "--modes 2", "is for a structure, and this is a heat model"),
        ("torsion", "--buckling 1", "this is a torsion model"),
        ("heat", "--dt 1", "needs all of"),
        ("beam", "--dt 1 --steps 1 --T0 0", 'kind = "heat"'),
        ("heat", "--dt 1e6 --steps 99 --T0 0 --theta 0", "longest stable step"),
    ],
)
def test_an_option_that_does_not_fit_gets_a_sentence(name, options, words, capsys):
    status, out, err = solved(capsys, example(name), *options.split())
    assert (status, out) == (2, "") and words in err


@pytest.mark.parametrize("name", ["heat", "seepage", "torsion"])
def test_a_report_of_conduction_does_not_speak_of_a_structure(name, tmp_path):
    load(example(name)).solve().save(tmp_path / "r.html")
    page = (tmp_path / "r.html").read_text(encoding="utf-8").lower()
    assert "<svg" in page
    assert not any(word in page for word in ("displacement", "reaction", "support", "tension"))
    load(example(name)).solve().save(tmp_path / "r.tex")
    assert "U+" not in (tmp_path / "r.tex").read_text(encoding="utf-8")  # a letter that pdflatex would lack


def varied(model, **values):
    """Return the result that the workbench shows at these values."""
    results = []
    bench = workbench(model, *values, show=lambda result: results.append(result) or "")
    bench.set(**values)
    return results[-1]


def test_the_workbench_thickens_a_wall_and_the_convection_follows():
    result = varied(WALL, **{"nodes[3]": 0.29, "k[1]": 0.02, "conditions[0].h": 10, "conditions[0].ambient": -10})
    assert result.heat_flow(0.29) == pytest.approx(30 / (1 / 10 + 0.1 + 0.1 / 0.02 + 0.04 / 0.25 + 1 / 8))


def test_the_workbench_moves_sources_and_leaves_no_node_behind():
    conditions = [fl.Temperature(0, at=0), fl.PointSource(2, at=1), fl.Source([1]), fl.Source(3, over=(0, 1))]
    rod = fl.Heat([0, 4], k=1, conditions=conditions)
    result = varied(rod, **{"conditions[1].at": 3, "conditions[3].over": 2})
    assert result.model.nodes.tolist() == [0, 3, 4]
    assert result.temperatures[-1] == pytest.approx(2 * 3 + 4**2 / 2 + 3 * 2.5)


def test_the_workbench_varies_a_group(tmp_path):
    model = load(written(tmp_path, LAYERS))
    result = varied(model, **{"k.Wool": 2, "k['outer leaf']": 2, "conditions[0].T": 5})
    assert result.temperatures[1] == pytest.approx(8)
    with pytest.raises(ModelError, match=r"k\['Wool'\]"):
        workbench(model, "k")


def test_the_workbench_keeps_each_element_warm_when_a_support_moves(tmp_path):
    bar = load(written(tmp_path, BAR + "loads = [{dT = [10, 30]}]"))
    bar = bar.replace(supports=[fl.Fixed(0), fl.Fixed(1)])
    result = varied(bar, **{"supports[1].at": 1.5, "alpha": 2e-5})
    assert result.normal_force(0.5) == pytest.approx(-2 * (10 + 15) / 1.5)


@pytest.mark.parametrize(
    ("name", "number", "low", "high"),
    [
        ("heat", "k[1]", 0.004, 0.4),
        ("heat", "c[0]", 90, 9000),
        ("heat", "conditions[0].h", 2.5, 250),
        ("seepage", "conditions[1].H", -2.5, 7.5),
        ("torsion", "G", 8e3, 8e5),
        ("thermal", "alpha", 0, 3.6e-5),
        ("thermal", "loads[0].dT", -60, 60),
    ],
)
def test_a_slider_has_a_fitting_range_and_a_picture_at_both_ends(name, number, low, high):
    bench = workbench(load(example(name)), number)
    values = bench._controls[number].values
    assert_allclose([values[0], values[-1]], [low, high])
    for value in values[0], values[-1]:
        bench.set(**{number: value})
        assert bench._error is None
