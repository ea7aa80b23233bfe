"""The solve and report commands, results for other programs, the workbench, and an element of one's own."""

import csv
import json
import shutil
import subprocess
import sys

import meshio
import numpy as np
import pytest
from numpy.testing import assert_allclose

from fem_lessons import Beam, CustomBeam, Distributed, Force, ModelError, Pin, Roller, example, load, workbench
from fem_lessons.cli import main
from fem_lessons.practice.problems.own_model import foundation_element

NASTY = r"=1+1 <b>$x$ 50% a_b \input{x} & #1 é 桥"
COLUMN = """kind = "frame"
nodes = [[0, 0], [0, 2]]
elements = [[0, 1]]
E = 4
A = 1e4
I = 1
rho = 1e-4
supports = [{node = 0, type = "fixed"}]
loads = [{node = 1, fy = -1}]
"""


def run(capsys, *arguments):
    status = main(list(map(str, arguments)))
    return status, *capsys.readouterr()


def test_solve_prints_one_json_object(capsys):
    status, out, err = run(capsys, "solve", example("beam"), "--json")
    data = json.loads(out)
    assert (status, err) == (0, "")
    assert list(data) == ["nodes", "displacements", "reactions", "forces", "extremes", "strain_energy"]
    assert data["nodes"] == [[0], [6], [14]]
    assert_allclose(data["displacements"]["rz"], [0.0066, -0.0072, 0.00893333], rtol=1e-6)
    assert data["extremes"]["M"] == pytest.approx({"min": -26000, "max": 67528.125})


def test_solve_gives_modes_and_buckling_of_one_element(capsys, tmp_path):
    (tmp_path / "column.toml").write_text(COLUMN)
    data = json.loads(run(capsys, "solve", tmp_path / "column.toml", "--json", "--modes", 1, "--buckling", 1)[1])
    assert_allclose([*data["omega"], *data["buckling"]], [3.533 / 2, 2.486], rtol=2e-4)


def test_solve_prints_tables_in_ascii(capsys):
    out = run(capsys, "solve", example("beam"))[1]
    assert out.isascii() and "-1000" in out and "67528" in out


@pytest.mark.parametrize(
    ("change", "options", "word"),
    [
        (("fixed", "pin"), [], "mechanism: node 1"),
        (("rho = 1e-4", ""), ["--modes", 1], "no mass"),
        (("", ""), ["--modes", 9], "3 modes"),
        (("", ""), ["--buckling", 0], "whole number"),
    ],
)
def test_a_refusal_has_status_2_and_no_output(change, options, word, capsys, tmp_path):
    (tmp_path / "m.toml").write_text(COLUMN.replace(*change))
    status, out, err = run(capsys, "solve", tmp_path / "m.toml", "--json", *options)
    assert (status, out) == (2, "") and word in err


def test_solving_a_beam_imports_nothing_slow():
    code = "import sys; from fem_lessons.cli import main; main(['solve', sys.argv[1]]); "
    code += "print({'matplotlib', 'meshio', 'sympy', 'IPython'} & {*sys.modules})"
    out = subprocess.run(
        [sys.executable, "-c", code, example("beam")], capture_output=True, text=True, check=True
    ).stdout
    assert out.endswith("set()\n")


def test_csv_and_vtu_hold_the_results(tmp_path):
    result = load(example("solid")).replace(title=NASTY).solve()
    for name in "r.csv", "r.vtu":
        result.save(tmp_path / name)
    with (tmp_path / "r.csv").open(newline="") as file:
        rows = [{name: float(value) for name, value in row.items()} for row in csv.DictReader(file)]
    assert_allclose([rows[6][name] for name in ("x", "uy", "syy")], [20, -0.05, -5])
    grid = meshio.read(tmp_path / "r.vtu")
    assert_allclose(grid.point_data["displacement"], grid.points * [0.00125, -0.005, 0.00125], atol=1e-12)
    assert_allclose(grid.cell_data["von_mises"], [[5]])
    load(example("truss")).solve().save(tmp_path / "bars.csv", "elements")
    assert_allclose(np.loadtxt(tmp_path / "bars.csv", delimiter=",", skiprows=1)[:, 1], [20, 20, -25, -25, 6])


def test_a_report_stands_alone_and_keeps_a_title_as_text(capsys, tmp_path):
    load(example("beam")).replace(title=NASTY).save(tmp_path / "b.toml")
    for options in [], [], ["--latex"]:  # an earlier report is replaced
        assert run(capsys, "report", tmp_path / "b.toml", *options)[0] == 0
    page, source = ((tmp_path / f"b.{suffix}").read_text(encoding="utf-8") for suffix in ("html", "tex"))
    assert "=1+1 &lt;b&gt;$x$ 50% a_b" in page and "<script" not in page and "src=" not in page
    assert all(part in page for part in ("<svg", "Assembly", "Equilibrium check", "44250", "67528"))
    assert r"\$x\$ 50\% a\_b \textbackslash{}input\{x\}" in source and r"\input" not in source


def test_a_report_replaces_no_other_file_unasked(capsys, tmp_path):
    (tmp_path / "thesis.tex").write_text("my thesis")
    assert run(capsys, "report", example("bar"), "-o", tmp_path / "thesis.tex")[0] == 2
    assert (tmp_path / "thesis.tex").read_text() == "my thesis"


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="pdflatex is not installed")
@pytest.mark.parametrize("kind", ["frame", "solid"])
def test_the_latex_report_compiles(kind, tmp_path):
    load(example(kind)).replace(title=NASTY).solve().save(tmp_path / "r.tex")
    done = subprocess.run(
        ["pdflatex", "-interaction=nonstopmode", "-halt-on-error", "r.tex"], cwd=tmp_path, capture_output=True
    )
    assert done.returncode == 0, done.stdout[-1500:]


def test_the_workbench_varies_the_named_numbers_and_supports_follow_their_node():
    beam = Beam([0, 4], EI=10, supports=[Pin(0), Roller(4)], loads=[Distributed(qy=-3, over=(0, 4))])
    bench = workbench(beam, "EI", "nodes[1]", "loads[0].qy", "refined", show=lambda r: f"{r.curve('v').min.value:.6f}")
    bench.set(**{"EI": 100, "nodes[1]": 6, "loads[0].qy": -2, "refined": 2})
    assert float(bench.text) == pytest.approx(-5 * 2 * 6**4 / 384 / 100, abs=1e-6)


@pytest.mark.parametrize(
    ("kind", "name"),
    [("springs", "k[0]"), ("truss", "nodes[3][1]"), ("frame", "loads[0].fx"), ("solid", "nu"), ("ode", "left.value")],
)
def test_the_workbench_draws_every_kind_of_model(kind, name):
    bench = workbench(load(example(kind)), name)
    before = bench._panel.still.value
    bench.set(**{name: bench._controls[name].values[-1]})
    assert bench._error is None and bench._panel.still.value != before


@pytest.mark.parametrize(
    "name", ["EJ", "loads[5].fy", "EI", "supports[0].ky", "__class__", "EI[0]; import os", "title"]
)
def test_the_workbench_refuses_what_is_no_number(name):
    with pytest.raises(ModelError):
        workbench(load(example("beam")), name)


def test_a_long_beam_on_a_foundation_follows_the_closed_form():
    rail = CustomBeam(
        [0, 30], EI=5, rhoA=2, element=foundation_element, parameters={"k": 20}, loads=[Force(fy=-3, at=15)]
    )
    result, beta, x = rail.refined(150).solve(), 1, np.array([0, 0.3, 1.1])
    assert result.displacement(15) == pytest.approx(-3 * beta / (2 * 20), rel=1e-4)
    assert_allclose(result.moment(15 + x), 3 / (4 * beta) * np.exp(-x) * (np.cos(x) - np.sin(x)), rtol=2e-4)
    assert_allclose(rail.refined(10).modes(2).omega, np.sqrt(20 / 2))
    assert [row[-1] for row in result.steps("equilibrium").items[-1].rows] == ["0", "0"]


@pytest.mark.parametrize(
    ("element", "message"),
    [
        (lambda h, EI: np.eye(3), "4 × 4"),
        (lambda h, EI: np.tri(4), "symmetric"),
        (lambda h: 1, "fails"),
        (lambda h, EI: 3 - 2 * np.eye(4), "negative energy"),
    ],
)
def test_a_bad_element_is_refused(element, message):
    with pytest.raises(ModelError, match=message):
        CustomBeam([0, 1], EI=1, element=element)


def test_the_numbers_in_the_lesson():
    def peaks(at):
        beam = Beam([0, 8], EI=2e4, supports=[Pin(0), Roller(at)], loads=[Distributed(qy=-10), Force(fy=-15, at=8)])
        return beam.solve().curve("M").max.value + beam.solve().curve("M").min.value

    assert peaks(6.4) < 0 < peaks(6.5)
    rail = CustomBeam([0, 12], EI=6400, element=foundation_element, parameters={"k": 3e4}).refined(24)
    middle, end = (rail.replace(loads=[Force(fy=-100, at=at)]).solve().displacement(at) for at in (6, 12))
    assert end / middle == pytest.approx(4, rel=1e-3)


def test_results_replace_no_model_and_no_mesh(capsys, tmp_path):
    (tmp_path / "part.inp").write_text("*Heading")
    assert main(["solve", str(example("beam")), "--csv", str(tmp_path / "part.inp")]) == 2
    assert "would be lost" in capsys.readouterr().err and (tmp_path / "part.inp").read_text() == "*Heading"


def test_an_element_that_rests_on_nothing_has_the_forces_of_statics():
    def plain(h, EI):
        return Beam([0, h], EI=EI).K

    def shearing(h, EI):
        A = np.array([[1 / h, 1, -1 / h, 0], [1 / h, 0, -1 / h, 1]])
        return A.T @ np.array([[5, 1], [1, 5]]) @ A * EI / (2 * h)

    for element in plain, shearing:
        parts = {"supports": [Pin(0, rz=0)], "loads": [Force(fy=-1, at=1)]}
        result = CustomBeam([0, 1], EI=lambda x: 4 - 3 * x, element=element, **parts).solve()
        assert_allclose([result.shear(0.5), result.moment(0.25)], [1, -0.75])
