"""Problem sheets, and the class lists that they are made for."""

import html
import re

import pytest

from fem_lessons import ModelError, exercise
from fem_lessons.cli import main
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
    stems = ["01_up", "02_b_x_b", "03_CON", "04_Twin", "05_Twin", "all"]
    assert sorted(files) == [f"{part}/{stem}.html" for part in ("key", "students") for stem in stems]
    assert all("<b>$" not in page and "<b><span>" not in page for page in files.values())
    assert len({re.search(r"seed=\d+", files[f"students/0{n}_Twin.html"])[0] for n in (4, 5)}) == 2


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
