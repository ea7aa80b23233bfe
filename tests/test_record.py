"""The file behind a learner's record: its format, its place, and that nothing in it is lost."""

import errno
import os
import subprocess
import sys
import time
from pathlib import Path
from types import SimpleNamespace

import pytest
from hypothesis import given
from hypothesis import strategies as st

from fem_lessons import ModelError, exercise, summary
from fem_lessons.course.copies import copy_lessons
from fem_lessons.course.places import shipped_lessons
from fem_lessons.practice import progress, record
from fem_lessons.practice.keeping import journal, lines, lock, place
from fem_lessons.practice.record import Event, read_record

SAMPLE = (Path(__file__).parent / "record1" / "first_week.jsonl").read_bytes().replace(b"\r\n", b"\n")
EVENT = Event("start.units", 3, "answer", {"L": 1.5}, "1,5 µm", False, ("A slip.",), 2, True)


@pytest.fixture
def path(tmp_path, monkeypatch):
    path = tmp_path / place.NAME
    monkeypatch.setattr(record, "record_path", lambda: path)
    return path


def writer(path, code):
    """Start a process as a learner's script that names its record."""
    env = {name: value for name, value in os.environ.items() if name != "PYTEST_CURRENT_TEST"}
    start = "import sys\nfrom fem_lessons.practice.record import *\n"
    command = [sys.executable, "-c", start + code]
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "text": True}
    return subprocess.Popen(command, env=env | {place.SWITCH: str(path)}, **pipes)


def test_a_file_of_version_1_opens_whole_for_good(path):
    path.write_bytes(SAMPLE)
    events = record.events()
    assert len(events) == 11
    assert events[6] == Event("start.units", 0, "answer", {"L": 2, "A": 100, "P": 15}, "1,5", True, hints=1)
    assert events[6].time.isoformat() == "2026-10-05T09:22:47+02:00"
    assert events[9].answer == [["50", "-50"], ["", "50"]] and events[9].solution_seen
    assert events[10].wrong_choices == 1
    assert progress.standing("start.units") == "solved with hints"
    assert progress.standing("start.errors") == "guessed through the options"
    assert record.notice() == ""


def test_the_next_day_is_as_the_last_evening(path):
    assert "0 of 2 solved" in repr(summary("start"))
    assert not list(path.parent.iterdir())  # looking leaves nothing
    exercise("start.units").check(1.5)
    record.forget()
    assert "1 of 2 solved" in repr(summary("start"))
    exercise("start.units").check(1.5)
    assert len(read_record(path).events) == 1


@given(st.recursive(st.text(st.characters()) | st.floats(-1e300, 1e300) | st.none(), st.lists, max_leaves=3))
def test_any_answer_is_read_as_it_was_written(answer):
    event = Event("a.b", 0, "answer", answer=lines.as_typed(answer))
    assert read_record(lines.line_of(event)).events == [event]


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be"])
@pytest.mark.parametrize("ending", ["\n", "\r\n", "\r"])
def test_a_file_that_an_editor_saved_is_read_and_carried_on(path, encoding, ending):
    path.write_bytes(SAMPLE.decode().strip().replace("\n", ending).encode(encoding))
    assert read_record(path) == read_record(SAMPLE)
    record.add(EVENT)
    assert path.read_bytes() == SAMPLE + lines.line_of(EVENT) + b"\n"  # with the unknown key
    assert record.notice() == ""


def test_an_unknown_action_is_kept_and_passed_over(path):
    path.write_bytes(SAMPLE.replace(b'"compare"', b'"ponder"') + b"{")
    assert len(record.events()) == 10
    assert b'"ponder"' in path.read_bytes()


@pytest.mark.parametrize(
    ("make", "words"),
    [
        (lambda: b"", "not a record"),
        (lambda: b'{"cells": []}', "not a record"),
        (lambda: b"[" * 100_000, "not a record"),
        (lambda: b"x" * 20_000_001, "larger than 20 MB"),
        (lambda: b"\n" * 200_001, "more than 200,000 lines"),
        (lambda: SAMPLE.replace(b'"version": 1', b'"version": 2'), "newer version"),
        (lambda: "absent.jsonl", "absent.jsonl cannot be read"),
        (lambda: Path(__file__).parent, "not a file"),
    ],
)
def test_what_is_no_record_is_refused(make, words):
    with pytest.raises(ModelError, match=words):
        read_record(make())


def test_a_newer_file_is_left_alone(path):
    newer = SAMPLE.replace(b'"version": 1', b'"version": 2')
    path.write_bytes(newer)
    assert "newer version" in repr(exercise("start.units").check(1.5))
    assert progress.standing("start.units") == "solved"
    assert path.read_bytes() == newer


def test_a_write_cut_at_any_byte_spoils_only_its_line():
    line = lines.line_of(EVENT)
    for cut in range(1, len(line)):
        contents = read_record(SAMPLE + line[:cut])
        assert (len(contents.events), contents.damaged) == (11, 1)


@pytest.mark.parametrize(
    ("damaged", "left"),
    [
        (SAMPLE[:-20], 10),
        (SAMPLE[5:], 11),
        (SAMPLE + b"\0" * 500, 11),
        (SAMPLE.replace(b'"seed": 1', b'"seed": "one"'), 8),
        (SAMPLE.replace(b"+02:00", b"", 1), 10),
        (bytes(range(256)), 0),
    ],
    ids=["cut", "header", "zeros", "seed", "time", "noise"],
)
def test_a_damaged_file_is_set_aside_and_carried_on(path, damaged, left):
    earlier = path.with_name("fem-progress.damaged-1.jsonl")
    earlier.write_bytes(b"earlier damage")
    path.write_bytes(damaged)
    record.add(EVENT)
    assert "set aside as fem-progress.damaged-2.jsonl" in record.notice()
    assert path.with_name("fem-progress.damaged-2.jsonl").read_bytes() == damaged
    assert earlier.read_bytes() == b"earlier damage"
    contents = read_record(path)
    assert (len(contents.events), contents.damaged, contents.has_header) == (left + 1, 0, True)


def test_a_running_kernel_makes_up_for_damage_and_follows_an_upload_or_a_deletion(path):
    record.add(EVENT)
    path.write_bytes(b"\0" * 99)
    assert record.events() == read_record(path).events == [EVENT]
    path.write_bytes(SAMPLE)
    assert len(record.events()) == 11
    path.unlink()
    assert record.events() == []


def test_two_records_can_be_joined_end_to_end():
    assert len(read_record(SAMPLE + b"\xef\xbb\xbf" + SAMPLE).events) == 22


def test_only_new_lines_are_parsed(path, monkeypatch):
    path.write_bytes(SAMPLE)
    record.events()
    parsed = []
    parse = lines.parse
    monkeypatch.setattr(lines, "parse", lambda data, name: parsed.append(data) or parse(data, name))
    record.add(EVENT)
    assert len(record.events()) == 12
    assert parsed == [lines.line_of(EVENT) + b"\n"]


@pytest.mark.slow
def test_two_processes_at_once_lose_nothing_and_see_each_other(path):
    path.write_bytes(SAMPLE + b'{"time": "20')  # both will want to mend this
    code = """
print(flush=True); input()
for seed in range(60):
    add(Event("{}", seed, "hint"))
print(flush=True); input()
print(len(events()))
"""
    with writer(path, code.format("a.a")) as first, writer(path, code.format("b.b")) as second:
        for _ in range(2):
            for process in (first, second):
                process.stdout.readline()
            for process in (first, second):
                print(file=process.stdin, flush=True)
        assert first.stdout.read() == second.stdout.read() == "131\n"
    for name in ("a.a", "b.b"):
        assert [event.seed for event in record.events(name)] == list(range(60))
    assert len(list(path.parent.glob("*damaged*"))) == 1


def test_a_kill_loses_nothing_that_was_written_and_leaves_no_lock(path):
    code = (
        "for seed in range(10**6):\n    add(Event('a.a', seed, 'answer', answer='x' * 3000)); print(seed, flush=True)"
    )
    with writer(path, code) as process:
        for _ in range(20):
            process.stdout.readline()
        time.sleep(0.01)
        process.kill()
        written = 20 + len(process.stdout.readlines())
    record.add(EVENT)
    *theirs, ours = read_record(path).events
    assert [event.seed for event in theirs] in (list(range(written)), list(range(written + 1)))
    assert ours == EVENT


@pytest.mark.skipif(sys.platform == "win32", reason="It fills the disk by a limit on the size of files.")
def test_on_a_full_disk_events_wait_until_there_is_room(path):
    path.write_bytes(SAMPLE)
    code = f"""
import resource
_, most = resource.getrlimit(resource.RLIMIT_FSIZE)
resource.setrlimit(resource.RLIMIT_FSIZE, ({len(SAMPLE) + 30}, most))
add(Event("a.a", 0, "hint")); add(Event("a.a", 1, "hint"))
print(len(events()), notice(), flush=True); input()
resource.setrlimit(resource.RLIMIT_FSIZE, (most, most))
"""
    with writer(path, code) as process:
        assert process.stdout.readline().startswith("13 fem-progress.jsonl cannot be written: the disk is full.")
        assert path.read_bytes() == SAMPLE
        process.communicate("\n")
    assert [event.seed for event in record.events("a.a")] == [0, 1]


def test_a_lock_that_is_held_delays_an_event(path, monkeypatch):
    monkeypatch.setattr(lock, "PATIENCE", 0)
    monkeypatch.setattr(journal, "PAUSE", 0)
    with lock.turn_at(path):
        record.add(EVENT)
        assert "another kernel" in record.notice()
    assert record.notice() == ""
    assert read_record(path).events == [EVENT]


@pytest.mark.parametrize("number", [errno.EACCES, errno.EROFS])
def test_in_a_read_only_folder_exercises_work_and_say_so(path, monkeypatch, number):
    def refuse(*_):  # permissions would not stop root
        raise OSError(number, os.strerror(number))

    path.write_bytes(SAMPLE + b"{")
    monkeypatch.setattr(os, "open", refuse)
    reply = exercise("start.units").check(1)
    assert "Not yet" in repr(reply) and "Nothing is kept" in repr(reply)
    assert len(record.events()) == 12
    assert path.read_bytes() == SAMPLE + b"{"


def test_binder_is_told_which_file_to_download(path, monkeypatch):
    monkeypatch.setenv("BINDER_LAUNCH_HOST", "set")
    assert "right-click fem-progress.jsonl" in repr(exercise("start.units").check(1.5))


@pytest.mark.parametrize(
    ("in_kernel", "variables", "expected"),
    [
        (True, {}, place.NAME),
        (True, {place.SWITCH: "ada.jsonl"}, "ada.jsonl"),
        (True, {place.SWITCH: "elsewhere"}, f"elsewhere/{place.NAME}"),
        (True, {place.SWITCH: "Off"}, None),
        (True, {"PYTEST_CURRENT_TEST": "nbval", place.SWITCH: "ada.jsonl"}, None),
        (True, {"SERVER_SOFTWARE": "voila/0.5", place.SWITCH: "ada.jsonl"}, None),
        (False, {}, None),
        (False, {place.SWITCH: "ada.jsonl"}, "elsewhere/ada.jsonl"),
    ],
)
def test_where_the_record_lies(tmp_path, monkeypatch, in_kernel, variables, expected):
    (tmp_path / "elsewhere").mkdir()
    monkeypatch.chdir(tmp_path / "elsewhere")
    shell = SimpleNamespace(kernel=True, starting_dir=str(tmp_path)) if in_kernel else None
    monkeypatch.setitem(sys.modules, "IPython", SimpleNamespace(get_ipython=lambda: shell))
    monkeypatch.delenv("PYTEST_CURRENT_TEST")
    monkeypatch.delenv(place.SWITCH, raising=False)
    for name, value in variables.items():
        monkeypatch.setenv(name, value)
    assert place.record_path() == (expected and tmp_path.resolve() / expected)


def test_updating_the_lessons_leaves_the_record(path):
    path.write_bytes(SAMPLE)
    copy_lessons(shipped_lessons()[:1], path.parent, fresh=True)
    assert path.read_bytes() == SAMPLE
