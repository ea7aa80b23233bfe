"""JupyterLab's terminal opens beside the lessons, and finds the course's commands whatever the shell's files do."""

import json
import os
import re
import shutil
import subprocess
import sys
import time
from pathlib import Path
from urllib.request import ProxyHandler, Request, build_opener

import pytest
import websocket

from fem_lessons import __version__
from fem_lessons.course import launch
from fem_lessons.course.terminal import shell_with_course
from tools.browser import server

pytestmark = pytest.mark.skipif(os.name == "nt", reason="these are the shells of Linux and macOS")

ROOT = Path(__file__).resolve().parents[1]
OURS = Path(sys.executable).parent


@pytest.mark.parametrize("options", [[], ["-l"]], ids=["plain", "login"])
@pytest.mark.parametrize("name", ["bash", "sh", "zsh"])
def test_the_course_comes_first_although_the_users_files_reset_the_path(name, options, tmp_path, monkeypatch):
    shell = shutil.which(name) or pytest.skip(f"{name} is not installed")
    for file in ".profile", ".bashrc", ".zshrc", ".shrc":
        (tmp_path / file).write_text("export PATH=/usr/bin:/bin MINE=read\n")
    monkeypatch.setenv("HOME", str(tmp_path))
    monkeypatch.setenv("ENV", str(tmp_path / ".shrc"))
    monkeypatch.delenv("ZDOTDIR", raising=False)
    command, variables = shell_with_course([shell, *options])
    typed = 'echo "<$MINE $(command -v python) $(command -v fem-lessons)>"\n'
    done = subprocess.run(
        [*command, "-i"],
        input=typed,
        env=os.environ | variables,
        capture_output=True,
        text=True,
        start_new_session=True,
    )
    assert f"<read {OURS / 'python'} {OURS / 'fem-lessons'}>" in done.stdout


def test_a_configured_command_is_left_alone():
    assert shell_with_course(["bash", "--norc"])[0] == ["bash", "--norc"]


def test_binder_and_the_hub_name_the_same_terminals():
    settings = json.loads((ROOT / "binder/jupyter_server_config.json").read_bytes())
    assert launch.TERMINALS.endswith("=" + settings["TerminalsExtensionApp"]["terminal_manager_class"])
    assert launch.TERMINALS in (ROOT / "hub/jupyterhub_config.py").read_text(encoding="utf-8")


def test_binder_and_the_hub_name_the_same_connection():
    settings = json.loads((ROOT / "binder/jupyter_server_config.json").read_bytes())
    assert launch.CONNECTION.endswith("=" + settings["ServerApp"]["kernel_websocket_connection_class"])
    assert launch.CONNECTION in (ROOT / "hub/jupyterhub_config.py").read_text(encoding="utf-8")


def in_terminal(link, request, line):
    """Open a terminal as JupyterLab does, type a line, and return what it prints between < and >."""
    address, token = re.fullmatch(r"http://(.*)/lab/.*token=(.*)", link).groups()
    post = Request(f"http://{address}/api/terminals?token={token}", json.dumps(request).encode())
    with build_opener(ProxyHandler({})).open(post) as answer:
        name = json.load(answer)["name"]
    url = f"ws://{address}/terminals/websocket/{name}?token={token}"
    socket = websocket.create_connection(url, timeout=60, http_no_proxy=["127.0.0.1"])
    try:
        socket.send(json.dumps(["stdin", f"printf '\\74%s\\76\\n' \"{line}\"\r"]))
        printed = ""
        deadline = time.monotonic() + 60
        while not re.search("<[^<>]*/[^<>]*>", printed):
            assert time.monotonic() < deadline, printed
            kind, *words = json.loads(socket.recv())
            printed += words[0] if kind == "stdout" else ""
        return re.search("<([^<>]*/[^<>]*)>", printed)[1]
    finally:
        socket.close()


@pytest.mark.slow
def test_the_terminal_of_a_command_that_is_not_on_the_path(tmp_path):
    folder = tmp_path / "my lessons"
    bare = {"PATH": os.defpath, "HOME": str(tmp_path), "SHELL": shutil.which("bash")}
    with server(tmp_path, [str(OURS / "fem-lessons"), f"--dir={folder}"], bare) as link:
        (folder / "docs").mkdir()  # the folder that the server was started in has one too
        line = "$PWD|$FEM_LESSONS_DIR|$(command -v python)|$(fem-lessons --version)"
        for request, place in ({}, folder), ({"cwd": ""}, folder), ({"cwd": "docs"}, folder / "docs"):
            assert in_terminal(link, request, line) == f"{place}|{folder}|{OURS / 'python'}|fem-lessons {__version__}"


def test_kernels_inherit_the_commands_and_the_folder(tmp_path, monkeypatch):
    found = []

    def look(argv):
        found.extend([shutil.which("python"), shutil.which("fem-lessons"), os.environ["FEM_LESSONS_DIR"]])

    monkeypatch.setattr(os, "environ", os.environ.copy() | {"PATH": os.defpath})
    monkeypatch.setattr("jupyterlab.labapp.LabApp.launch_instance", look)
    launch.serve(launch.jupyter_arguments(tmp_path, "first.ipynb", []))
    assert found == [str(OURS / "python"), str(OURS / "fem-lessons"), str(tmp_path)]
