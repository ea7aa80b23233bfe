"""start.py, with real environments and a stand-in for pip."""

import ast
import contextlib
import importlib.metadata
import importlib.util
import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from fem_lessons import __version__

ROOT = Path(__file__).resolve().parents[1]


def load(root, monkeypatch):
    """The start.py in `root`, which records its commands in .ran, .made and .handed."""
    spec = importlib.util.spec_from_file_location("start", root / "start.py")
    start = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(start)
    start.ran, start.made, start.handed = [], [], []

    def pip(command):
        start.ran.append(command)
        (start.SITE / "_fem_lessons.pth").write_text(str(root), encoding="utf-8")
        return 0

    def without_ensurepip(command, **options):  # which takes seconds
        if command[1:3] != ["-m", "venv"]:
            return subprocess.CompletedProcess(command, subprocess.call(command))
        start.made.append(command)
        status = subprocess.call([*command, "--without-pip"])
        (start.SITE / "pip").mkdir()
        (start.SITE / "pip" / "__main__.py").touch()
        return subprocess.CompletedProcess(command, status)

    start.run = pip
    start.long_paths_enabled = lambda: True  # pytest's folders are deep
    start.hand_over = lambda arguments: start.handed.append(arguments) or 0
    monkeypatch.setattr(subprocess, "run", without_ensurepip)
    return start


@pytest.fixture
def start(tmp_path, monkeypatch):
    root = tmp_path / "mes leçons Á"
    (root / "fem_lessons").mkdir(parents=True)
    (root / "fem_lessons" / "__init__.py").touch()
    for name in ("start.py", "pyproject.toml"):
        shutil.copy(ROOT / name, root)
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(os, "environ", {k: v for k, v in os.environ.items() if k != "FEM_LESSONS_DIR"})
    return load(root, monkeypatch)


def targets(start):
    return [command[-1] for command in start.ran if "--editable" in command]


def test_the_first_start_installs_and_the_second_does_not(start):
    assert start.main([]) == start.main(["--port", "8890"]) == 0
    assert targets(start) == ["."] and len(start.made) == 1
    assert start.handed[1] == ["-P", "-m", "fem_lessons", "--port", "8890"]
    assert os.environ["FEM_LESSONS_DIR"] == str(start.ROOT / "my-lessons")


def test_the_checkout_is_found_in_any_locale(start):
    start.main([])
    assert (start.SITE / "_fem_lessons.pth").read_bytes().isascii()
    code = "import sys, os, fem_lessons; sys.exit(not os.path.samefile(fem_lessons.__path__[0], sys.argv[1]))"
    command = [start.PYTHON, "-I", "-c", code, start.ROOT / "fem_lessons"]
    assert subprocess.call(command, env=dict(os.environ, LC_ALL="C")) == 0


@pytest.mark.parametrize("installed_before", [False, True])
def test_the_checkout_is_found_when_python_skips_the_pth_file(start, installed_before):
    start.main([])
    if installed_before:  # an environment that has only the .pth file
        shutil.rmtree(start.SITE / "fem_lessons")
        start.main([])
    (start.SITE / "_fem_lessons.pth").unlink()
    package = start.ROOT / "fem_lessons"
    (package / "__init__.py").write_text("ANSWER = 7")
    (package / "__main__.py").write_text("from fem_lessons import ANSWER; raise SystemExit(ANSWER)")
    assert subprocess.call([start.PYTHON, "-I", "-m", "fem_lessons"]) == 7
    code = "import sys, os, fem_lessons; sys.exit(not os.path.samefile(fem_lessons.__file__, sys.argv[1]))"
    assert subprocess.call([start.PYTHON, "-I", "-c", code, package / "__init__.py"]) == 0
    assert targets(start) == ["."]


@pytest.mark.parametrize(
    ("root", "enabled", "refused"),
    [
        ("a" * 97, False, False),
        ("é" * 97, False, False),
        ("a" * 98, False, True),
        ("📁" * 49, False, True),
        ("a" * 98, True, False),
    ],
    ids=["97", "accents", "98", "pairs", "enabled"],
)
def test_windows_has_room_for_a_path_of_97_characters(start, root, enabled, refused):
    start.ROOT = root
    start.long_paths_enabled = lambda: enabled
    with pytest.raises(start.Refusal, match="98 characters") if refused else contextlib.nullcontext():
        start.check_path_length()


def test_too_long_a_path_is_explained_and_a_working_install_left_alone(start, capsys):
    start.PATH_LIMIT = start.DEEPEST_FILE
    start.long_paths_enabled = lambda: False
    assert start.main([]) == 2
    assert not start.made and not start.ran
    assert "too long for Windows" in capsys.readouterr().err

    start.long_paths_enabled = lambda: True
    assert start.main([]) == 0
    start.long_paths_enabled = lambda: False
    assert start.main([]) == 0
    start.run = lambda command: 1
    assert start.main(["test"]) == 2
    said = capsys.readouterr().err
    assert "too long for Windows" in said and "network" not in said


def test_no_file_of_jupyterlab_is_deeper_than_start_allows_for(start):
    longest = max(len(str(file)) for file in importlib.metadata.files("jupyterlab") if file.suffix != ".pyc")
    assert len("/.venv/Lib/site-packages/") + longest <= start.DEEPEST_FILE


def test_present_gets_voila_unless_it_is_there(start):
    assert start.main(["present", "05"]) == 0
    assert targets(start) == [".[present]"] and start.handed == [["-P", "-m", "fem_lessons", "present", "05"]]
    start.STAMP.unlink()
    start.main(["test"])
    (start.SITE / "voila").mkdir()
    start.main(["present", "05"])
    assert targets(start) == [".[present]", ".[test]"]


def test_a_module_is_run_with_the_extras_that_it_needs(start):
    assert start.main(["run"]) == 2
    assert start.main(["run", "tools.api"]) == start.main(["run", "benchmarks.beams", "-x"]) == 0
    assert targets(start) == [".[test]", ".[bench,test]"]
    assert start.handed == [["-m", "tools.api"], ["-m", "benchmarks.beams", "-x"]]


def test_extras_and_a_new_pyproject_add_to_the_environment(start):
    for arguments in ([], ["test"], ["test"], [], ["lint"], ["test"]):
        start.main(arguments)
    (start.ROOT / "pyproject.toml").write_text("# newer")
    start.main([])
    start.main(["test"])
    assert targets(start) == [".", ".[test]", ".[lint,test]", ".", ".[test]"]
    assert len(start.made) == 1


@pytest.mark.parametrize("installed_before", [False, True])
def test_an_interrupted_install_starts_again_from_nothing(start, installed_before, capsys):
    def interrupted(command):
        (start.SITE / "half_a_package").mkdir()
        os.utime(start.SITE, (0, 0))  # the clock may not have ticked since the last install
        raise KeyboardInterrupt

    if installed_before:
        start.main([])
    pip, start.run = start.run, interrupted
    assert start.main(["test"]) == 130
    assert "Stopped" in capsys.readouterr().err
    start.run = pip
    assert start.main([]) == 0
    assert len(start.made) == 2 and not (start.SITE / "half_a_package").exists()


def test_a_failed_install_is_not_stamped(start, capsys):
    start.run = lambda command: 1
    assert start.main([]) == 2
    assert "install failed" in capsys.readouterr().err
    assert not start.STAMP.exists() and not start.handed


def test_failing_to_fetch_an_extra_leaves_the_lessons_working(start):
    start.main([])
    start.run = lambda command: 1
    assert start.main(["test"]) == 2
    assert start.main([]) == 0


@pytest.mark.parametrize("damage", ["no python", "no pip", "other python"])
def test_an_unusable_environment_is_made_again(start, monkeypatch, damage):
    start.main([])
    if damage == "no python":
        start.PYTHON.unlink()
    elif damage == "no pip":
        shutil.rmtree(start.SITE / "pip")
    else:
        monkeypatch.setattr(start.platform, "python_version", lambda: "3.99.0")
    assert start.main([]) == 0
    assert len(start.made) == 2 and targets(start) == [".", "."]


def test_a_moved_checkout_is_installed_again(start, tmp_path, monkeypatch):
    start.main([])
    moved = load(start.ROOT.rename(tmp_path / "moved"), monkeypatch)
    assert moved.main([]) == 0
    assert len(moved.made) == 1 and targets(moved) == ["."]


def test_an_environment_of_the_users_own_is_not_emptied(start):
    start.main([])
    start.STAMP.unlink()
    start.main([])
    assert len(start.made) == 1 and targets(start) == [".", "."]


def test_a_second_start_does_not_disturb_an_install(start, capsys):
    statuses = []
    start.run = lambda command: statuses.append(start.main([]))
    assert start.main([]) == 0
    assert statuses == [2] and len(start.made) == 1
    assert "another start.py" in capsys.readouterr().err


def test_the_test_task_runs_notebooks_on_one_thread(start):
    os.environ["OPENBLAS_NUM_THREADS"] = "8"
    start.main(["test", "-k", "bar"])
    assert " ".join(start.handed[0]) == "-m pytest --nbval --nbval-current-env -n 2 --dist loadscope -rs -k bar"
    assert start.environment()["OPENBLAS_NUM_THREADS"] == "1"
    assert Path.cwd().samefile(start.ROOT)


def test_lint_runs_every_check_and_fails_if_one_does(start, capsys):
    assert start.main(["lint"]) == 0
    start.run = lambda command: int("format" in command or command[0].endswith("lint-imports"))
    assert start.main(["lint"]) == 1
    assert "Failed: ruff format --check, lint-imports\n" in capsys.readouterr().out


def test_the_site_task_installs_its_extra_and_fails_if_the_build_does(start, capsys):
    assert start.main(["site", "--fast"]) == 2
    assert "takes no arguments" in capsys.readouterr().err and not start.VENV.exists()
    assert start.main(["site"]) == 0
    assert targets(start) == [".[site]"] and start.ran[-1] == [str(start.PYTHON), "-m", "tools.site"]
    start.run = lambda command: 1
    assert start.main(["site"]) == 1


def test_handing_over_keeps_arguments_and_exit_status(start):
    start.main([])
    child = "import sys; sys.exit(7 if sys.argv[1] == 'a b' and sys.prefix != sys.base_prefix else 1)"
    code = f"import sys, start; sys.exit(start.hand_over(['-c', {child!r}, 'a b']))"
    assert subprocess.call([sys.executable, "-c", code], cwd=start.ROOT) == 7


def test_help_and_version_install_nothing(start, capsys):
    shutil.copy(ROOT / "fem_lessons" / "__init__.py", start.ROOT / "fem_lessons")
    assert start.main(["--help"]) == start.main(["--version"]) == 0
    said = capsys.readouterr().out
    assert "--fresh" in said and said.endswith(f"fem-lessons {__version__}\n")
    assert not start.VENV.exists()


def test_an_old_python_gets_one_sentence():
    ast.parse((ROOT / "start.py").read_text(encoding="ascii"), feature_version=(3, 6))
    code = "import sys; sys.version_info = (3, 10, 4); sys.version = '3.10.4 (main)'; import start"
    done = subprocess.run([sys.executable, "-c", code], cwd=ROOT, capture_output=True, text=True)
    assert done.returncode == 2 and done.stderr.count("\n") == 1
    assert "need Python 3.11 or newer and this is Python 3.10.4" in done.stderr
