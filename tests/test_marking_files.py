"""`fem-lessons mark` on exports as they come, and on files that are doubled, damaged, foreign or too large."""

import zipfile

import pytest
from handed_in import Week, contents, moodle, zipped

from fem_lessons.cli import main
from fem_lessons.homework.assignment import Copy
from fem_lessons.homework.marking import zips
from fem_lessons.homework.marking.senders import Senders


@pytest.fixture
def week(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    return Week(tmp_path, ["Ann Lee", "Zoë Müller", "Bo Chen"])


def unpack(files, folder):
    for name, data in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(data)


def with_field(data, offset, value):
    """Return a zip with some bytes changed in the first entry of its directory."""
    start = data.index(b"PK\x01\x02") + offset
    return data[:start] + value + data[start + len(value) :]


@pytest.mark.parametrize(
    ("path", "sheets"),
    [
        ("Ann Lee_12_assignsubmission_file_/a.json", "a"),
        ("LEE, ANN_12_ASSIGNSUBMISSION_FILE_a.json", "a"),
        ("leeann_LATE_12_345_a-1.json", "a"),
        ("hw_3_2030_all.zip/leeann_12_345_a.zip/vanderbergjan_1_2_b.json", "a"),
        ("vanderbergjan_12_345_a.json", "j"),
        ("müllerzoë_12_345_a.json", "zy"),
        ("mullerzoe_77_345_a.json", "y"),
        ("mllerzo_12_345_a.json", "zy"),
        ("Zo├½ M├╝ller_12_assignsubmission_file/a.json", "zy"),
        ("Participant_12_assignsubmission_file/a.json", ""),
        ("王伟_12_assignsubmission_file/a.json", "w"),
        ("李娜_12_assignsubmission_file/a.json", ""),
    ],
)
def test_a_sender_is_known_in_any_spelling(path, sheets):
    names = {"a": "Ann Lee", "j": "Jan van der Berg", "z": "Zoë Müller", "y": "Zoë Müller (2)", "w": "王伟"}
    copies = [Copy(sheet, name, "77" if sheet == "y" else "", "", (), ()) for sheet, name in names.items()]
    assert "".join(copy.sheet for copy in Senders(copies).of(path.split("/")).may_be) == sheets


def test_every_file_is_accounted_for_and_order_and_packing_change_nothing(week, capsys):
    sheet = (week.sheets / "students" / week.made.copies[2].file).read_bytes()
    files = {
        moodle("Ann Lee", "a.json"): week.hand_in(0, "3", at="11:30Z"),
        moodle("Ann Lee", "b.json"): week.hand_in(0, "4", at="12:00+01:00"),
        moodle("Ann Lee", "c (1).JSON"): week.hand_in(0, "3", at="10:00Z"),
        "müllerzoë_LATE_12_34_work-1.ZIP": zipped({"x/renamed.txt": week.hand_in(1).decode().encode("utf-16")}),
        moodle("Bo Chen", "cut.json"): week.hand_in(2)[:-20],
        moodle("Bo Chen", "old.json"): week.hand_in(2, assignment="other", title="Week 2"),
        moodle("Bo Chen", "sheet.html"): sheet,
        moodle("Bo Chen", "work.docx"): zipped({"[Content_Types].xml": "", "word/document.xml": ""}),
        "left.json": week.hand_in(2, sheet="gone"),
        "empty.json": b"",
        "__MACOSX/._a.json": b"\0\5",
    }
    assert week.mark(files) == 0
    assert week.totals == ["1", "1", ""]
    assert week.statuses[:2] == ["marked. Check: several hand-ins differ", "marked, late"]
    assert week.statuses[2].startswith("missing. Check: sent a file that is damaged")
    counts = {"Marked": 2, "Doubled with other": 1, "Doubled with the same": 1, "Damaged": 2, "No hand-in": 2}
    counts |= {"Of another": 1, "Of a sheet": 1, "Left by": 1}
    assert {heading: len(week.listed(heading)) for heading in counts} == counts
    assert sum(counts.values()) == len(files)
    said = capsys.readouterr().out
    assert not [name for name in ("a.json", "b.json", "cut.json", "Week 2", "It is a sheet") if name not in said]

    first = contents(week.sheets)
    assert week.mark(dict(reversed(files.items()))) == 0
    assert contents(week.sheets) == first
    unpack(files, week.folder / "unpacked")
    assert main(["mark", "unpacked"]) == 0
    assert contents(week.sheets) == first


def test_nobody_changes_the_marks_of_another_student(week):
    files = {
        moodle("Ann Lee"): week.hand_in(0),
        moodle("Bo Chen"): week.hand_in(0, "4", at="13:00Z"),
        moodle("Not Listed"): week.hand_in(0, "5", at="14:00Z"),
        "chenbo_1_2_x.json": week.hand_in(1),
    }
    week.mark(files)
    assert week.totals == ["1", "", ""]
    assert len(week.listed("Another student's")) == 2
    assert "handed in the sheet of Ann Lee" in week.statuses[2]
    assert "their sheet was handed in by Bo Chen" in week.statuses[1]


def test_blind_marking_and_single_files_raise_no_doubt(week):
    (week.folder / "mailed.json").write_bytes(week.hand_in(1))
    assert week.mark({moodle("Participant"): week.hand_in(0)}, "mailed.json", "export.zip") == 0
    assert week.statuses == ["marked", "marked", "missing"]


@pytest.mark.parametrize("encoding", ["utf-8", "cp850"])
def test_names_in_a_zip_that_names_no_encoding(week, encoding):
    name = "Zoë Müller".encode(encoding)
    week.mark(zipped({moodle("#" * len(name)): week.hand_in(1)}).replace(b"#" * len(name), name))
    assert week.listed("Marked")[0].startswith("Zoë Müller_4711")


@pytest.mark.parametrize(
    ("make", "reason"),
    [
        (lambda good: zipped({"../../a.json": good}), "leads out of the zip"),
        (lambda good: zipped({"C:\\a.json": good}), "leads out of the zip"),
        (lambda good: zipped({"a/" * 600 + "a": good}), "more than 1,000 letters"),
        (lambda good: zipped({"a": good + b" " * 900_000}), "200 times"),
        (lambda good: zipped({"a": good}, zipfile.ZIP_BZIP2), "unusual method"),
        (lambda good: zipped({str(n): good for n in range(501)}), "more than 500 files"),
        (lambda good: zipped({str(n): b"" for n in range(1100)}), "more than 500 files"),
        (lambda good: zipped({"b": zipped({"c": zipped({"a": good})})}), "only 3 deep"),
        (lambda good: zipped({"a": good})[:-30], "cut short"),
        (lambda good: zipped({}), "empty"),
        (lambda good: with_field(zipped({"a": good}), 8, b"\1"), "encrypted"),
        (lambda good: with_field(zipped({"a": good}), 40, b"\xff\xa1"), "a link"),
        (lambda good: with_field(zipped({"a": good + b" " * 2_000_000}), 24, b"\xff\1\0\0"), "damaged within"),
    ],
)
def test_a_students_bad_zip_is_listed_and_stops_nobody_else(week, make, reason):
    files = {moodle("Ann Lee", "own.zip"): make(week.hand_in(0)), moodle("Bo Chen"): week.hand_in(2)}
    assert week.mark(files) == 0
    assert week.totals == ["", "", "1"]
    (line,) = week.listed("Damaged")
    assert reason in line


def test_sizes_are_counted_as_they_are_read(week, monkeypatch):
    monkeypatch.setattr(zips, "MOST_OWN_BYTES", 100_000)
    own = zipped({"a": b" " * 60_000, "b": b" " * 60_000})
    week.mark(zipped({"own.zip": own, "scan.pdf": b"%" * 1_000_001, "a": week.hand_in(0)}, zipfile.ZIP_STORED))
    assert "unpacks to more than" in week.listed("Damaged")[0]
    assert "more than 1 MB" in week.listed("No hand-in")[0]
    assert week.totals[0] == "1"


def test_an_export_that_cannot_be_read_is_refused(week, monkeypatch, capsys):
    assert week.mark(zipped({"a": week.hand_in(0)})[:-30]) == 2
    assert "cut short" in capsys.readouterr().err
    assert main(["mark", "nowhere"]) == 2
    assert "There is no file or folder" in capsys.readouterr().err
    monkeypatch.setattr(zips, "MOST_FILES", 2)
    assert week.mark({"a": "", "b": "", "c": ""}) == 2
    assert "more than 2 files" in capsys.readouterr().err
    assert not (week.sheets / "marks").exists()
