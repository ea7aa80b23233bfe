"""What an editor knows of the public names. mypy reads a few programs, all in one run."""

import re
import subprocess
import sys
from pathlib import Path

import pytest

pytestmark = pytest.mark.slow

ROOT = Path(__file__).resolve().parents[1]
PROGRAMS = {
    "wrong_argument": "from fem_lessons import Beam\nBeam([0, 1], EJ=1)",
    "wrong_method": "from fem_lessons import Beam\nBeam([0, 1], EI=1).sovle()",
    "wrong_reading": "from fem_lessons import Beam\nBeam([0, 1], EI=1).solve().momnet(0)",
    "wrong_name": "from fem_lessons import Baem",
    "known_types": """
from typing import assert_type

from fem_lessons import Beam
from fem_lessons.core import Array
from fem_lessons.results.beam import BeamResult

beam = Beam([0, 1], EI=1, rhoA=1)
assert_type(beam.solve(), BeamResult)
assert_type(beam.modes().at(0), BeamResult)
assert_type(beam.nodes, Array)
""",
    "ordinary": """
import numpy as np

from fem_lessons import *

beam = Beam(np.linspace(0, 6, 4), EI=lambda x: 1 + x, supports=[Pin(0), Roller(6)], loads=[Distributed(qy=[0, -2])])
print(beam.refined(2).solve().moment(3), beam.nodes[1:] - beam.nodes[:-1])
diagrams(beam.solve(), "M")
truss = Truss([[0, 0], [4, 3]], [[0, 1]], EA=1e5, supports=[Pin(0), Roller(1)], loads=[Force(fx=1, at=1)])
print(truss.solve().forces.N[:, 0])
plate = Plane(rectangle_mesh(2, 1, 4, 2), E=1, nu=0.3, supports=[Fixed(on="left")], loads=[Traction(tx=1, on="right")])
print(plate.solve().stress((1, 0.5)))
""",
    "mesh_arrays": """
from fem_lessons import Plane, rectangle_mesh

plate = Plane(rectangle_mesh(2, 1, 4, 2), E=1, nu=0.3)
print(plate.nodes[:, 0], plate.mesh.nodes[:, 0])
""",
}
# The examples that belong inside the package import from their neighbours. This is what their dots stand for.
PACKAGES = {
    "from ..kinds": "from fem_lessons.practice.kinds",
    "from ..vocabulary": "from fem_lessons.show.vocabulary",
    "from ...": "from fem_lessons.",
}


def examples():
    found = {}
    for page in [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]:
        blocks = re.findall(r"^```python\n(.*?)^```", page.read_text(encoding="utf-8"), re.MULTILINE | re.DOTALL)
        for number, code in enumerate(blocks):
            for relative, absolute in PACKAGES.items():
                code = code.replace(relative, absolute)
            found[f"{page.stem.replace('-', '_')}_{number}"] = code
    return found


@pytest.fixture(scope="module")
def errors(tmp_path_factory):
    """Return mypy's errors for each program."""
    pytest.importorskip("mypy", reason="`python start.py lint` installs it")
    folder = tmp_path_factory.mktemp("typing")
    programs = PROGRAMS | examples()
    for name, code in programs.items():
        (folder / f"{name}.py").write_text(code, encoding="utf-8")
    # No project settings, as for a user, and a misspelt module is an error.
    options = ["--config-file=", "--follow-imports=silent", "--check-untyped-defs", f"--cache-dir={folder / 'cache'}"]
    files = [str(folder / f"{name}.py") for name in programs]
    run = subprocess.run([sys.executable, "-m", "mypy", *options, *files], cwd=ROOT, capture_output=True, text=True)
    assert run.returncode == 1, run.stdout + run.stderr
    return {name: re.findall(rf"\b{name}\.py:\d+: error: (.*)", run.stdout) for name in programs}


@pytest.mark.parametrize(
    ("program", "slip"),
    [("wrong_argument", "EJ"), ("wrong_method", "sovle"), ("wrong_reading", "momnet"), ("wrong_name", "Baem")],
)
def test_a_slip_is_an_error(errors, program, slip):
    [error] = errors[program]
    assert f'"{slip}"' in error


def test_a_beam_gives_a_beams_results_and_keeps_an_array(errors):
    assert errors["known_types"] == []


@pytest.mark.parametrize("program", ["ordinary", *examples()])
def test_correct_code_is_accepted(errors, program):
    assert errors[program] == []


def test_a_plane_keeps_a_mesh_and_an_array(errors):
    assert errors["mesh_arrays"] == []
