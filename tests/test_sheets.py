"""Problem sheets, and the class lists that they are made for."""

import hashlib
import html
import itertools
import json
import os
import re
import shutil
import subprocess
import sys

import pytest

from fem_lessons import ModelError, exercise
from fem_lessons.cli import main
from fem_lessons.files import folders
from fem_lessons.files.class_list import read_names

# Made-up entries, chosen for their letters.
NAMES = ["Aé Uno", "Bø Düo", "Aé Uno"]
PLAIN = "First name,Last name,ID\nAé,Uno,1\nBø,Düo,2\nAé,Uno,3\n"


def names_in(folder, content, *options):
    (folder / "class.csv").write_bytes(content.encode() if isinstance(content, str) else content)
    return read_names(folder / "class.csv", *options or [[]])


def made(folder, *arguments):
    assert main(["sheet", *map(str, arguments), "--out", str(folder)]) == 0
    return {path.relative_to(folder).as_posix(): path.read_text(encoding="utf-8") for path in folder.rglob("*.html")}


@pytest.mark.parametrize(
    "content",
    [
        *(PLAIN.encode(encoding) for encoding in ("utf-8", "utf-8-sig", "utf-16", "cp1252")),
        PLAIN.replace(",", ";").replace("\n", "\r\n"),
        PLAIN.replace(",", "\t"),
        "sep=;\n" + PLAIN.replace(",", ";"),
        "Students,,\nFEM 1; autumn,,\n,,\n" + PLAIN.replace("2\n", "2\n,,\n\n"),
        "Nr;NAME;Vorname\n1;Uno;Aé\n2;Düo;Bø\n3; Uno ;Aé\n",
        'Name,Mark\n"Aé Uno","1,5"\n"Bø\nDüo",2\nAe\u0301 Uno,3\n',
        "Aé Uno\nBø Düo\n\nAé Uno",
        PLAIN + "Total,,6\n",
    ],
    ids=range(12),
)
def test_a_class_list_as_spreadsheets_export_it(content, tmp_path):
    assert names_in(tmp_path, content) == NAMES


def test_columns_and_encoding_can_be_named(tmp_path):
    assert names_in(tmp_path, "Kto;Nr\nAłb Ćma;1\n".encode("cp1250"), ["kto"], "cp1250") == ["Ałb Ćma"]
    assert names_in(tmp_path, "Name\nUno, Aé\n") == ["Uno, Aé"]


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("Who,ID\nA,1\n", "--column from Who and ID"),
        ("Name,ID\nA,1\n,2\n", "Line 3"),
        ("Name\n", "no names"),
        ("", "no names"),
        (b"PK\x03\x04", "as CSV"),
        ("Name\nAłb\n".encode("cp1250"), "--encoding"),
    ],
)
def test_an_unclear_class_list_is_refused(content, message, tmp_path):
    with pytest.raises(ModelError, match=message):
        names_in(tmp_path, content)


def test_sheets_differ_repeat_with_the_seed_and_open_in_a_notebook(tmp_path, capsys):
    files = made(tmp_path / "a", "start.units", "--count", 6, "--seed", 3)
    assert "Sheet 6 of 6" in capsys.readouterr().err
    assert files == made(tmp_path / "b", "start.units", "--count", 6, "--seed", 3)
    assert files != made(tmp_path / "c", "start.units", "--count", 6, "--seed", 4)
    drawn = set()
    for number in range(1, 7):
        page, key = (html.unescape(files[f"{part}/0{number}_Sheet_{number}.html"]) for part in ("students", "key"))
        L, A, P = numbers = tuple(map(float, re.search(r"L = (\S+) m.*A = (\S+) mm.*P = (\S+) kN", page).groups()))
        drawn.add(numbers)
        stretch = P * L * 1e6 / (200e3 * A)
        assert exercise("start.units", int(re.search(r"seed=(\d+)", page)[1])).check(stretch)
        assert float(re.search(r"Answer:</span><span>([\d.]+)", key)[1]) == pytest.approx(stretch, rel=1e-4)
        assert "Answer:" not in page
    assert len(drawn) == 6


def test_a_lesson_gives_its_exercises_for_paper(tmp_path):
    page = made(tmp_path, "1")["students/all.html"]
    assert "springs.assemble" in page and "<svg" in page and "springs.program" not in page


def test_names_stay_text_and_inside_the_folder(tmp_path):
    (tmp_path / "class.csv").write_text("Name\n../../up\n<b>$x$</b>\nCON\nTwin\nTwin\n")
    files = made(tmp_path / "out", "start.units", "--class", tmp_path / "class.csv")
    stems = ["CON", "Twin", "Twin", "all", "b_x_b", "up"]
    untagged = sorted(re.sub(r"_[0-9a-f]{6}\.", ".", file) for file in files)
    assert untagged == [f"{part}/{stem}.html" for part in ("key", "students") for stem in stems]
    assert all("<b>$" not in page and "<b><span>" not in page for page in files.values())
    assert len({re.search(r"seed=\d+", files[file])[0] for file in files if "students/Twin" in file}) == 2


def test_nothing_is_overwritten_unasked(tmp_path, capsys):
    first = made(tmp_path, "start.units")
    assert main(["sheet", "start.units", "--seed", "2", "--out", str(tmp_path)]) == 2
    assert "--overwrite" in capsys.readouterr().err
    assert (tmp_path / "key" / "all.html").read_text(encoding="utf-8") == first["key/all.html"]
    assert made(tmp_path, "start.units", "--seed", 2, "--overwrite") != first


@pytest.mark.parametrize(
    "arguments", [["99"], ["bar.reactoin"], ["nothing"], ["01", "--count", "0"], ["01", "--count", "10000000"]]
)
def test_bad_requests_write_nothing(arguments, tmp_path):
    assert main(["sheet", *arguments, "--out", str(tmp_path / "out")]) == 2
    assert not (tmp_path / "out").exists()


@pytest.mark.parametrize(
    "content",
    [
        "ID,Name,Points\n1,Ann Lee,5\nTotal,,12\n",
        "First name,Last name,Points\nAnn,Lee,5\nTotal,2,12\n",
        "Students\nName\nAnn Lee\n",
        "Student,ID,Quiz\n    Points Possible,,10\nAnn Lee,1,5\n",
        "Surname,First name(s)\nLee,Ann\n",
        "Family name,Given names\nLee,Ann\n",
        "Prénom,Nom de famille\nAnn,Lee\n",
    ],
)
def test_headers_and_totals_are_no_students(content, tmp_path):
    (tmp_path / "class.csv").write_text(content, encoding="utf-8")
    assert read_names(tmp_path / "class.csv", []) == ["Ann Lee"]


def for_class(folder, rows, *options, header="Name"):
    """Return the sheets and keys of single students."""
    (folder.parent / "class.csv").write_text("\n".join([header, *rows]), encoding="utf-8")
    files = made(folder, "start.units", "--class", folder.parent / "class.csv", *options)
    return {file: page for file, page in files.items() if not file.endswith("/all.html")}


def seed_of(name, attempt=0):
    """The rule is kept for good, so that a sheet can be made again."""
    return int(hashlib.sha256(f"1\n{name}\n1\n{attempt}".encode()).hexdigest(), 16) % 900_000 + 100_000


def snapshot(folder):
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in folder.rglob("*") if path.is_file()}


def test_who_else_is_in_the_class_changes_no_sheet(tmp_path, capsys):
    names = [f"Pupil {a}{b}" for a in "ABCDE" for b in "abcdef"]
    first = for_class(tmp_path / "a", names)
    assert "The same numbers: Pupil" in capsys.readouterr().out
    assert {int(re.search(r"seed=(\d+)", page)[1]) for page in first.values() if "seed=" in page} == {
        seed_of(name) for name in names
    }
    assert first.items() < for_class(tmp_path / "b", ["pupil-aa", *reversed(names)]).items()
    fewer = for_class(tmp_path / "a", names[1:], "--overwrite")
    assert fewer.items() < first.items() and len(fewer) == 58
    assert "Removed the earlier sheet and key of Pupil Aa" in capsys.readouterr().out


def test_namesakes_keep_their_sheets_by_their_ids(tmp_path):
    def files_by_id(rows):
        for_class(tmp_path / "out", rows, "--overwrite", header="ID,Name")
        students = json.loads((tmp_path / "out/key/register.json").read_bytes())["students"]
        return {one["id"]: (one["file"], (tmp_path / "out/students" / one["file"]).read_bytes()) for one in students}

    first = files_by_id(["071,Twin", "052,Twin"])
    joined = files_by_id(["090,Twin", "052,Twin", "071,Twin"])
    assert first.items() < joined.items() and len(set(joined.values())) == 3
    assert files_by_id(["052,Twin"]) == {"052": first["052"]}


def test_a_sheet_that_was_handed_out_keeps_its_numbers_and_file(tmp_path):
    page = f"<!-- Written by fem-lessons --><title>Ann</title>seed={seed_of('Ann', attempt=2)})"
    for part in "students", "key":
        (tmp_path / "out" / part).mkdir(parents=True)
        (tmp_path / "out" / part / "01_Ann.html").write_text(page)
    files = for_class(tmp_path / "out", ["Abe", "Ann"], "--overwrite")
    assert len(files) == 4
    assert "L = " in files["students/01_Ann.html"]
    assert f"seed={seed_of('Ann', attempt=2)}" in files["students/01_Ann.html"]


@pytest.mark.slow
def test_more_numbered_sheets_leave_the_first_alone(tmp_path):
    first = made(tmp_path, "start.units", "--count", 3)
    more = made(tmp_path, "start.units", "--count", 100, "--overwrite")
    assert len(more) == 202
    assert all(more[file] == page for file, page in first.items() if "all" not in file)


@pytest.mark.parametrize("error", [OSError(28, "No space left on device"), KeyboardInterrupt()], ids=["full", "Ctrl+C"])
@pytest.mark.parametrize("step", ["fsync", "replace"])
def test_a_failure_at_any_step_leaves_all_as_it_was(step, error, tmp_path, monkeypatch):
    made(tmp_path, "start.units", "--count", 2)
    (tmp_path / "key" / "marks.txt").write_text("mine")
    before = snapshot(tmp_path)
    real = getattr(os, step)
    for failing in range(4):  # one sheet makes four files, and four folders are moved
        calls = itertools.count()

        def faulty(*arguments, calls=calls, failing=failing):
            if next(calls) == failing:
                raise error
            real(*arguments)

        monkeypatch.setattr(os, step, faulty)
        assert main(["sheet", "start.units", "--seed", "b", "--overwrite", "--out", str(tmp_path)]) in (2, 130)
        assert snapshot(tmp_path) == before
    monkeypatch.undo()
    assert len(made(tmp_path, "start.units", "--seed", "b", "--overwrite")) == 4
    assert (tmp_path / "key" / "marks.txt").read_text() == "mine"


def test_a_power_cut_never_mixes_two_runs_and_the_next_run_recovers(tmp_path, monkeypatch):
    out = tmp_path / "out"
    made(out, "start.units")
    old = snapshot(out)
    cuts = []
    real = os.replace

    def recording(*arguments):
        real(*arguments)
        cuts.append(shutil.copytree(out, tmp_path / str(len(cuts))))

    monkeypatch.setattr(os, "replace", recording)
    made(out, "start.units", "--seed", "b", "--overwrite")
    monkeypatch.undo()
    new = snapshot(out)
    assert len(cuts) == 4
    for cut in cuts:
        visible = {file: data for file, data in snapshot(cut).items() if not file.startswith(".")}
        assert visible.items() <= old.items() or visible.items() <= new.items()
        assert main(["sheet", "start.units", "--out", str(cut)]) == 2
        assert snapshot(cut) in (old, new)


def test_old_sheets_that_cannot_be_put_back_are_named_and_return_with_the_next_run(tmp_path, monkeypatch, capsys):
    made(tmp_path, "start.units")
    before = snapshot(tmp_path)
    calls = itertools.count()
    real = os.replace

    def failing_for_good(*arguments):
        if next(calls) > 0:
            raise OSError(5, "Input/output error")
        real(*arguments)

    monkeypatch.setattr(os, "replace", failing_for_good)
    assert main(["sheet", "start.units", "--seed", "b", "--overwrite", "--out", str(tmp_path)]) == 2
    assert ".students.fem-lessons-old" in capsys.readouterr().err
    monkeypatch.undo()
    assert main(["sheet", "start.units", "--out", str(tmp_path)]) == 2
    assert snapshot(tmp_path) == before


def test_two_runs_do_not_write_to_one_folder(tmp_path, capsys):
    with folders.locked(tmp_path):
        assert main(["sheet", "start.units", "--out", str(tmp_path)]) == 2
    assert "Another run" in capsys.readouterr().err


@pytest.mark.slow
def test_an_ascii_locale_gives_the_same_files(tmp_path):
    options = ["--seed", "é", "--column", "Élève"]
    for_class(tmp_path / "a", ["Zoë Ann", "李 四"], *options, header="Élève")
    locale = {"LC_ALL": "C", "LANG": "C", "PYTHONUTF8": "0", "PYTHONCOERCECLOCALE": "0"}
    command = ["sheet", "start.units", "--class", tmp_path / "class.csv", "--out", tmp_path / "ü", *options]
    for more in [], ["--overwrite"]:
        subprocess.run([sys.executable, "-m", "fem_lessons", *command, *more], env=os.environ | locale, check=True)
        assert snapshot(tmp_path / "ü") == snapshot(tmp_path / "a")
