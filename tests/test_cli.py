"""The fem-lessons command: copying, launching, and what the wheel carries."""

import contextlib
import json
import os
import re
import shutil
import socket
import subprocess
import sys
import tarfile
import time
import urllib.error
import urllib.request
import zipfile
from pathlib import Path

import nbformat
import psutil
import pytest
import websocket
from jupyter_client.session import Session

from fem_lessons import __version__, cli
from fem_lessons.course import copies, launch, places

ROOT = Path(__file__).resolve().parents[1]
FIRST, SECOND = "00_start_here.ipynb", "01_springs.ipynb"
NAMES = [FIRST, SECOND, "reference.ipynb"]


def write_lesson(path, text):
    output = nbformat.v4.new_output("display_data", {"text/html": "<b style='color: red'>σ</b>"})
    nbformat.write(nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell(f"# {text}", outputs=[output])]), path)


def write_course(folder):
    folder.mkdir()
    for name in NAMES:
        write_lesson(folder / name, name)
    return folder


def notebooks_in(folder):
    return {path.name: path.read_bytes() for path in folder.glob("*.ipynb")}


@pytest.fixture(autouse=True)
def home(tmp_path, monkeypatch):
    home = tmp_path / "home"
    home.mkdir()
    for name in ("HOME", "USERPROFILE"):
        monkeypatch.setenv(name, str(home))
    for name in ("JUPYTER_DATA_DIR", "JUPYTER_CONFIG_DIR", "JUPYTER_RUNTIME_DIR"):
        monkeypatch.setenv(name, str(home / name))
    monkeypatch.setenv("FEM_LESSONS_DIR", "")  # as good as unset, and put back afterwards
    return home


@pytest.fixture
def course(tmp_path, monkeypatch):
    (tmp_path / "package").mkdir()
    monkeypatch.setattr(places, "PACKAGE", tmp_path / "package")
    return write_course(tmp_path / "package" / "notebooks")


@pytest.fixture
def mine(tmp_path, course):
    folder = tmp_path / "mes leçons" / "été"
    assert cli.main(["copy", str(folder)]) == 0
    return folder


@pytest.fixture
def served(monkeypatch):
    calls = []
    monkeypatch.setattr(launch, "serve", calls.append)
    return calls


def test_copy_goes_straight_into_the_folder(course, mine):
    assert notebooks_in(mine) == notebooks_in(course)
    assert {path.name for path in mine.iterdir()} == {*NAMES, copies.MANIFEST}


def test_an_untouched_copy_is_updated_and_a_changed_one_kept(course, mine, capsys):
    (mine / SECOND).write_bytes(b"my work")
    for version in ("second", "third"):
        for name in NAMES:
            write_lesson(course / name, version)
        assert cli.main(["copy", str(mine)]) == 0
        assert notebooks_in(mine) == {**notebooks_in(course), SECOND: b"my work"}
        said = capsys.readouterr().out
        assert f"Kept {SECOND}, which you changed. The course has a newer version." in said
        assert "2 updated, 1 kept" in said and "--fresh" in said


@pytest.mark.parametrize("manifest", [b"", b"[1]", b"\xff\xfe{", b'{"01_springs.ipynb": null}'])
def test_in_doubt_a_copy_is_kept(course, mine, manifest):
    before = notebooks_in(mine)
    (mine / copies.MANIFEST).write_bytes(manifest)
    write_lesson(course / SECOND, "newer")
    assert cli.main(["copy", str(mine)]) == 0
    assert notebooks_in(mine) == before


def test_a_deleted_copy_comes_back(course, mine):
    (mine / FIRST).unlink()
    cli.main(["copy", str(mine)])
    assert notebooks_in(mine) == notebooks_in(course)


def test_fresh_copies_neither_pile_up_nor_overwrite(course, mine):
    original = (course / SECOND).read_bytes()
    (mine / SECOND).write_bytes(b"first try")
    for _ in range(2):
        cli.main(["copy", str(mine), "--fresh"])
    expected = {**notebooks_in(course), SECOND: b"first try", "01_springs_fresh.ipynb": original}
    assert notebooks_in(mine) == expected
    (mine / "01_springs_fresh.ipynb").write_bytes(b"second try")
    cli.main(["copy", str(mine), "--fresh"])
    expected |= {"01_springs_fresh.ipynb": b"second try", "01_springs_fresh_2.ipynb": original}
    assert notebooks_in(mine) == expected


def test_a_full_disk_leaves_the_old_copy_whole(course, mine, monkeypatch, capsys):
    def full(_):
        raise OSError(28, "No space left on device")

    before = {path: path.read_bytes() for path in mine.iterdir()}
    write_lesson(course / FIRST, "newer")
    monkeypatch.setattr(os, "fsync", full)
    assert cli.main(["copy", str(mine)]) == 2
    assert "No space left" in capsys.readouterr().err
    assert {path: path.read_bytes() for path in mine.iterdir()} == before


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (["copy"], "DIR"),
        (["copy", ""], "empty"),
        (["copy", "a", "b"], "unrecognized"),
        (["copy", "file"], "is a file"),
        (["copy", "file/below"], "cannot copy"),
        (["copy", "package/notebooks"], "originals"),
        (["cpy", "a"], "'cpy'"),
        (["--fresh", "copy", "a"], "comes first"),
        (["--dir"], "expected one argument"),
        (["--notebook-dir=a"], "use --dir"),
    ],
)
def test_refusals_are_one_line(course, served, tmp_path, monkeypatch, capsys, arguments, words):
    monkeypatch.chdir(tmp_path)
    Path("file").touch()
    assert cli.main(arguments) == 2
    out, err = capsys.readouterr()
    assert words in err and err.count("\n") == 1
    assert not out and not served


def test_the_default_folder_is_never_a_checkout(course, served, home):
    clone = home / "fem-lessons"
    assert places.learner_folder(None) == clone.resolve()
    (clone / "fem_lessons").mkdir(parents=True)
    (clone / "fem_lessons" / "__init__.py").touch()
    (clone / "pyproject.toml").touch()
    assert cli.main([]) == 0
    assert not notebooks_in(clone)
    assert notebooks_in(clone / "my-lessons") == notebooks_in(course)


def test_the_clones_own_environment_uses_my_lessons(course, home, tmp_path, monkeypatch):
    clone = (tmp_path / "clone").resolve()
    (clone / "fem_lessons").mkdir(parents=True)
    (clone / "fem_lessons" / "__init__.py").touch()
    (clone / "pyproject.toml").touch()
    monkeypatch.setattr(places, "PACKAGE", clone / "fem_lessons")
    at_home = (home / "fem-lessons").resolve()
    assert places.learner_folder(None) == at_home
    monkeypatch.setattr(sys, "prefix", str(clone / ".venv"))
    assert places.learner_folder(None) == clone / "my-lessons"
    at_home.mkdir()
    assert places.learner_folder(None) == at_home
    (clone / "my-lessons").mkdir()
    assert places.learner_folder(None) == clone / "my-lessons"
    assert places.learner_folder(str(home)) == home.resolve()


def test_a_name_that_the_locale_cannot_write_is_refused_in_one_line(course, monkeypatch, capsys):
    monkeypatch.setattr(copies, "copy_lessons", lambda *_: "Zoë".encode("ascii"))
    assert cli.main(["copy", "a"]) == 2
    assert capsys.readouterr().err.startswith(r"fem-lessons: cannot write '\xeb' in the encoding ascii; set PYTHONUTF8")


@pytest.mark.slow
@pytest.mark.parametrize(
    ("command", "status"),
    [
        ("present --help", 0),
        ("present é.ipynb", 2),
        ("copy leçons", 0),
        ("solve modèle.toml --csv é.csv", 0),
        ("solve modèle.toml --json", 0),
        ("report modèle.toml", 0),
        ("report modèle.toml --latex", 0),
        ("sheet bar.reaction --class élèves.csv --column Élève --seed été --out é", 0),
        ("sheet é", 2),
    ],
)
def test_commands_work_in_an_ascii_locale(command, status, tmp_path):
    shutil.copy(ROOT / "tests" / "format1" / "plane.toml", tmp_path / "modèle.toml")
    shutil.copy(ROOT / "tests" / "format1" / "bracket.msh", tmp_path)
    (tmp_path / "élèves.csv").write_text("Élève\nZoë\n李\n", encoding="utf-8")
    env = dict(os.environ, LC_ALL="C", PYTHONUTF8="0", PYTHONCOERCECLOCALE="0")
    done = subprocess.run(
        [sys.executable, "-m", "fem_lessons", *command.split()], cwd=tmp_path, env=env, capture_output=True
    )
    assert b"Traceback" not in done.stderr
    assert done.returncode == status, done.stderr


def test_other_options_reach_jupyter(course, served, home):
    cli.main(["--port", "8890", "--dir=~/here", "--LabApp.default_url=/lab"])
    folder = (home / "here").resolve()
    assert served == [[f"--ServerApp.root_dir={folder}", "--port", "8890", "--LabApp.default_url=/lab"]]


def test_a_failure_to_sign_does_not_stop_the_lessons(course, served, home, capsys):
    (home / "JUPYTER_DATA_DIR").touch()
    assert cli.main([]) == 0
    assert served and "trusted" in capsys.readouterr().err


@pytest.mark.parametrize(("option", "words"), [("--help", "copy"), ("--version", f"fem-lessons {__version__}")])
def test_help_and_version_load_nothing_heavy(option, words):
    command = [sys.executable, "-X", "importtime", "-m", "fem_lessons", option]
    done = subprocess.run(command, capture_output=True, text=True, check=True)
    assert words in done.stdout
    assert not re.findall(r"\| +(matplotlib|ipywidgets|jupyterlab|nbformat|sympy)$", done.stderr, re.MULTILINE)


@pytest.fixture(scope="module")
def checkout(tmp_path_factory):
    """This package, with three small lessons and the litter that working on them leaves."""
    root = tmp_path_factory.mktemp("checkout")
    shutil.copytree(ROOT / "fem_lessons", root / "fem_lessons", ignore=shutil.ignore_patterns("__pycache__"))
    for name in ("pyproject.toml", "README.md", "LICENSE"):
        shutil.copy(ROOT / name, root)
    for folder in ("notebooks", "notebooks/.ipynb_checkpoints", "my-lessons"):
        write_course(root / folder)
    return root


def build(hook, source, out):
    code = f"import sys, hatchling.build as b; print(b.{hook}(sys.argv[1]))"
    return out / subprocess.check_output([sys.executable, "-c", code, str(out)], cwd=source, text=True).strip()


@pytest.fixture(scope="module")
def wheel(checkout, tmp_path_factory):
    """The unpacked wheel, built by way of the sdist."""
    out = tmp_path_factory.mktemp("dist")
    with tarfile.open(build("build_sdist", checkout, out)) as sdist:
        sdist.extraction_filter = getattr(tarfile, "data_filter", None)
        sdist.extractall(out)
    with zipfile.ZipFile(build("build_wheel", out / f"fem_lessons-{__version__}", out)) as archive:
        archive.extractall(out / "site")
    return out / "site"


def test_the_wheel_carries_the_lessons_and_no_litter(checkout, wheel, tmp_path):
    template = wheel / "fem_lessons" / "course" / "template" / "week1_rods.ipynb"
    lessons = [wheel / "fem_lessons" / "notebooks" / name for name in NAMES]
    assert sorted(wheel.rglob("*.ipynb")) == [template, *lessons]
    folder = tmp_path / "leçons 课"
    env = dict(os.environ, PYTHONIOENCODING="ascii")  # a console that cannot show the folder's name
    subprocess.run([sys.executable, "-m", "fem_lessons", "copy", str(folder)], cwd=wheel, env=env, check=True)
    assert notebooks_in(folder) == notebooks_in(checkout / "notebooks")


def test_an_editable_install_reads_the_checkout(checkout, tmp_path):
    with zipfile.ZipFile(build("build_editable", checkout, tmp_path)) as archive:
        (link,) = [name for name in archive.namelist() if ".dist-info/" not in name and ".data/data/" not in name]
        assert Path(link).match("*fem_lessons*.pth")  # start.py looks for it by this name
        assert Path(archive.read(link).decode()).samefile(checkout)
    subprocess.run([sys.executable, "-m", "fem_lessons", "copy", str(tmp_path)], cwd=checkout, check=True)
    assert notebooks_in(tmp_path) == notebooks_in(checkout / "notebooks")


@pytest.fixture
def server(wheel, home):
    """Real JupyterLab from the wheel, for a learner with a changed lesson and a python3 kernel of their own."""
    kernel = home / "JUPYTER_DATA_DIR" / "kernels" / "python3"
    kernel.mkdir(parents=True)
    (kernel / "kernel.json").write_text(json.dumps({"argv": ["other"], "display_name": "Other", "language": "python"}))
    (home / "fem-lessons").mkdir()
    write_lesson(home / "fem-lessons" / SECOND, "my work")
    with socket.socket() as free:
        free.bind(("127.0.0.1", 0))
        port = free.getsockname()[1]
    command = [sys.executable, "-m", "fem_lessons", "--no-browser", "--allow-root", f"--port={port}"]
    process = psutil.Popen(command, cwd=wheel, env=dict(os.environ, JUPYTER_PREFER_ENV_PATH="0"))
    try:
        deadline = time.monotonic() + 120
        while not list((home / "JUPYTER_RUNTIME_DIR").glob("jpserver-*-open.html")):  # written after the .json
            assert process.poll() is None and time.monotonic() < deadline, "JupyterLab did not start"
            time.sleep(0.1)
        (info,) = (home / "JUPYTER_RUNTIME_DIR").glob("jpserver-*.json")
        yield json.loads(info.read_bytes())
    finally:
        if process.poll() is None:
            for member in [*process.children(recursive=True), process]:
                with contextlib.suppress(psutil.NoSuchProcess):
                    member.kill()
        process.wait()


def printed_by(server, kernel, code):
    """Run code in a kernel, as a browser does, and return what it prints."""
    address = f"ws://127.0.0.1:{server['port']}/api/kernels/{kernel}/channels?token={server['token']}"
    request = Session().msg("execute_request", {"code": code, "silent": False}) | {"channel": "shell"}
    with contextlib.closing(websocket.create_connection(address, 120, http_no_proxy=["127.0.0.1"])) as channels:
        channels.send(json.dumps(request, default=str))
        while (message := json.loads(channels.recv()))["content"].get("name") != "stdout":
            assert message["msg_type"] != "error", message["content"]
    return message["content"]["text"]


@pytest.mark.slow
def test_jupyterlab_opens_lesson_00_guarded_trusted_and_on_our_python(server):
    opener = urllib.request.build_opener(urllib.request.ProxyHandler({}), urllib.request.HTTPCookieProcessor())

    def ask(path, data=None):
        request = urllib.request.Request(server["url"] + path, data, {"Authorization": f"token {server['token']}"})
        with opener.open(request, timeout=60) as response:
            return response.url, response.read()

    def trusted(name):
        return json.loads(ask(f"api/contents/{name}")[1])["content"]["cells"][0]["metadata"]["trusted"]

    assert server["hostname"] in ("localhost", "127.0.0.1") and server["token"]
    for _ in range(100):  # the files appear a moment before the port opens
        with pytest.raises(urllib.error.URLError) as refused:
            opener.open(server["url"] + "api/contents", timeout=60)
        if isinstance(refused.value, urllib.error.HTTPError):
            break
        time.sleep(0.1)
    refused.value.close()  # or its socket warns in whichever test runs when it is collected
    assert refused.value.code == 403
    assert f"/lab/tree/{FIRST}" in ask("")[0]
    assert trusted(FIRST) and not trusted(SECOND)
    kernel = json.loads(ask("api/kernels", b'{"name": "python3"}')[1])
    assert Path(printed_by(server, kernel["id"], "import sys; print(sys.prefix, end='')")).samefile(sys.prefix)
