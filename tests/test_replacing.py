"""No writer replaces a file of another kind, and `save` writes nothing that `load` refuses."""

import pytest

import fem_lessons as fl
from fem_lessons import ModelError, example, load
from fem_lessons.cli import main
from fem_lessons.files import reading

BEAM = load(example("beam"))
OTHERS = {
    "homework.ipynb": b'{"cells": []}',
    "pyproject.toml": b'[project]\nname = "x"\nkind = "beam"\n',
    "script.py": b'kind = "beam"\nprint(kind)\n',
    "notes": b"Week 1",
    "picture.png": b"\x89PNG\0\xff",
    "thesis.tex": b"\\documentclass{book}",
    "index.html": b"<html></html>",
    "class.csv": b"Name,ID\nAa,1\n",
    "nodes.csv": b"node,x,y\n0,1,2\n",
    "mesh.vtu": b'<VTKFile type="UnstructuredGrid">',
}


@pytest.mark.parametrize("name", OTHERS)
def test_a_file_of_another_kind_stays(name, tmp_path):
    path = tmp_path / name
    path.write_bytes(OTHERS[name])
    with pytest.raises(ModelError, match="would be lost"):
        BEAM.save(path)
    with pytest.raises(ModelError, match=r"would be lost|cannot be saved as"):
        BEAM.solve().save(path)
    for command, option in ("solve", "--csv"), ("solve", "--vtu"), ("report", "-o"):
        assert main([command, str(example("beam")), option, str(path)]) == 2
    assert path.read_bytes() == OTHERS[name]


@pytest.mark.parametrize("name", ["beam", "beam.txt", "beam.TOML"])
@pytest.mark.parametrize(
    "old", [None, b"", example("truss").read_text(encoding="utf-8").encode("utf-16")], ids=range(3)
)
def test_a_model_is_saved_again_under_any_name(name, old, tmp_path):
    if old is not None:
        (tmp_path / name).write_bytes(old)
    BEAM.replace(EI=5).save(tmp_path / name)
    BEAM.save(tmp_path / name)
    assert load(tmp_path / name) == BEAM


def test_a_model_with_a_slip_in_it_is_replaced(tmp_path):
    (tmp_path / "b.toml").write_text('kind = "beam"\nEI = 1,5')
    BEAM.save(tmp_path / "b.toml")
    assert load(tmp_path / "b.toml") == BEAM


@pytest.mark.parametrize("kind", ["springs", "bar", "truss", "solid", "ode"])
def test_a_table_of_results_replaces_that_of_any_model(kind, tmp_path):
    for rows in "nodes", "elements":
        load(example(kind)).solve().save(tmp_path / "r.csv", rows)
        BEAM.solve().save(tmp_path / "r.csv")
        assert (tmp_path / "r.csv").read_text().startswith("node,x,uy")


@pytest.mark.parametrize("name", ["r.html", "r.tex", "r.vtu"])
def test_results_replace_earlier_ones(name, tmp_path):
    load(example("bar")).solve().save(tmp_path / name)
    first = (tmp_path / name).read_bytes()
    BEAM.solve().save(tmp_path / name)
    assert (tmp_path / name).read_bytes() != first


def test_one_output_does_not_replace_another_or_the_model(tmp_path):
    model = tmp_path / "beam.html"
    BEAM.save(model)
    assert main(["report", str(model), "--overwrite"]) == 2
    assert main(["solve", str(model), "--csv", str(tmp_path / "r"), "--vtu", str(tmp_path / "r")]) == 2
    assert list(tmp_path.iterdir()) == [model] and load(model) == BEAM


def test_save_keeps_to_the_limits_of_load(tmp_path, monkeypatch):
    BEAM.save(tmp_path / "b.toml")
    with pytest.raises(ModelError, match=r"not written.*5,001 loads"):
        BEAM.replace(loads=[fl.Force(fy=1, at=0)] * 5001).save(tmp_path / "b.toml")
    monkeypatch.setattr(reading, "LARGEST_FILE", 1000)
    with pytest.raises(ModelError, match=r"not written.*limit"):
        BEAM.replace(title="é" * 500).save(tmp_path / "b.toml")
    assert load(tmp_path / "b.toml") == BEAM
