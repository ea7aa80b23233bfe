"""Rehearse Binder's build without Docker: `python -m tools.binder_check`.

It checks the last commit, since that is what Binder would build, and needs git, bash and a network for pip.
The image itself is not built: a virtual environment stands in for repo2docker's conda environment.
"""

import argparse
import io
import json
import os
import re
import secrets
import shutil
import signal
import socket
import subprocess
import sys
import tempfile
import time
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from urllib.request import HTTPCookieProcessor, OpenerDirector, ProxyHandler, Request, build_opener

ROOT = Path(__file__).resolve().parent.parent
REPO2DOCKER = "jupyter-repo2docker==2026.4.0"
FIRST_LESSON = "notebooks/00_start_here.ipynb"
LECTURE = "voila/render/notebooks/05_beam.ipynb"
# What the image holds before requirements.txt is read. Our pins must not break any of it.
PREINSTALLED = ["ipywidgets", "jupyter-offlinenotebook", "jupyter-resource-usage", "jupyterhub", "notebook"]

UNTRUSTED = """
import glob, nbformat.sign
notary = nbformat.sign.NotebookNotary()
for path in sorted(glob.glob("notebooks/*.ipynb")):
    if not notary.check_signature(nbformat.read(path, as_version=4)):
        print(path)
"""
# The added cell asks the kernel itself, so it sees what a learner's code sees.
RUN_LESSON = """
import sys, nbclient, nbformat
lesson = nbformat.read(sys.argv[1], as_version=4)
lesson.cells.append(nbformat.v4.new_code_cell('''
import os, sys, fem_lessons
assert os.environ.get("OPENBLAS_NUM_THREADS") == "1", "binder/start does not limit the BLAS threads"
assert fem_lessons.__file__.startswith(sys.prefix), "the kernel does not use the installed course"
'''))
nbclient.NotebookClient(lesson, timeout=300, resources={"metadata": {"path": "notebooks"}}).execute()
outputs = [output for cell in lesson.cells for output in cell.get("outputs", [])]
if warnings := [output.text for output in outputs if output.get("name") == "stderr"]:
    sys.exit("The lesson warns: " + "".join(warnings))
if not any("application/vnd.jupyter.widget-view+json" in output.get("data", {}) for output in outputs):
    sys.exit("The lesson shows no lab.")
"""


class Failure(Exception):
    """Something that would go wrong on Binder, or that keeps the check from running."""


def require(condition: object, complaint: str) -> None:
    if not condition:
        raise Failure(complaint)


def run(*command: str | Path, cwd: Path, env: dict[str, str] | None = None) -> str:
    """A command's standard output. All that it printed is shown only if it fails."""
    if env is None:  # pip keeps the caller's home and settings, to reach the same packages through the same proxy
        env = {name: value for name, value in os.environ.items() if not name.startswith("PYTHON")}
    done = subprocess.run(command, cwd=cwd, env=env, capture_output=True, text=True, errors="replace", timeout=1800)
    shown = " ".join(str(word) for word in command if "\n" not in str(word))
    require(done.returncode == 0, f"`{shown}` failed:\n{done.stdout}{done.stderr}")
    return done.stdout


def export(target: Path) -> None:
    """Unpack the last commit, so that no ignored or forgotten file can help."""
    done = subprocess.run(["git", "archive", "--format=zip", "HEAD"], cwd=ROOT, capture_output=True)
    require(done.returncode == 0, f"git cannot export the last commit: {done.stderr.decode(errors='replace')}")
    zipfile.ZipFile(io.BytesIO(done.stdout)).extractall(target)


def binder_python(home: Path) -> tuple[str, str]:
    """The version that runtime.txt asks for, and a Python of that version."""
    version = (home / "binder/runtime.txt").read_text(encoding="utf-8").strip().removeprefix("python-")
    running = f"{sys.version_info.major}.{sys.version_info.minor}"
    python = sys.executable if version == running else shutil.which(f"python{version}")
    if python is None:
        raise Failure(f"binder/runtime.txt asks for Python {version}; run this with it, or put it on the PATH.")
    return version, python


def check_dockerfile(dockerfile: str, version: str) -> None:
    """The steps that are rehearsed below must be the ones that repo2docker plans, in the same order."""
    for step in (
        f"environment-2epy-2d{version.replace('.', '-2e')}-2d",  # environment.py-3.11-…, as repo2docker escapes it
        "src/ ${REPO_DIR}/\n",  # the whole repository comes first, or pip could not install "."
        'pip install --no-cache-dir -r "binder/requirements.txt"',
        "RUN ./binder/postBuild",
        'R2D_ENTRYPOINT="${REPO_DIR}/binder/start"',
    ):
        _, found, dockerfile = dockerfile.partition(step)
        require(found, f"repo2docker's Dockerfile lacks the step {step!r}, or has it too early; look at binder/.")


def image_versions(repo2docker: Path, version: str) -> str:
    """The Python packages in repo2docker's conda lock file, as constraints for pip."""
    locks = list(repo2docker.glob(f"lib/*/site-packages/repo2docker/*/conda/environment.py-{version}-linux-64.lock"))
    require(locks, f"repo2docker has no environment for Python {version}; change binder/runtime.txt.")
    packages = re.findall(r"/([\w.-]+)-(\d[\w.]*)-py\w+\.(?:conda|tar\.bz2)", locks[0].read_text(encoding="utf-8"))
    pypi_names = {"jupyterhub-base": "jupyterhub", "nbconvert-core": "nbconvert"}
    return "".join(f"{pypi_names.get(name, name)}=={number}\n" for name, number in packages)


def font_caches(home: Path) -> dict[Path, int]:
    return {path: path.stat().st_mtime_ns for path in home.glob(".*/matplotlib/fontlist-*.json")}


def listening(port: int) -> bool:
    with socket.socket() as client:
        return client.connect_ex(("127.0.0.1", port)) == 0


@contextmanager
def server(home: Path, env: dict[str, str], token: str) -> Iterator[str]:
    """JupyterLab, started through binder/start on a free port of the loopback address. Gives its address."""
    with socket.create_server(("127.0.0.1", 0)) as probe:
        port = probe.getsockname()[1]
    options = ["--ip=127.0.0.1", f"--port={port}", "--port-retries=0", "--no-browser", "--allow-root"]
    command = ["binder/start", "jupyter-lab", *options]
    log = home.parent / "server.log"
    with log.open("wb") as file:
        child = subprocess.Popen(
            command, cwd=home, env=env | {"JUPYTER_TOKEN": token}, stdout=file, stderr=file, start_new_session=True
        )
    try:
        deadline = time.monotonic() + 120
        while not listening(port):
            require(child.poll() is None and time.monotonic() < deadline, "JupyterLab did not start.")
            time.sleep(0.2)
        yield f"http://127.0.0.1:{port}/"
    except (Failure, OSError) as error:
        raise Failure(f"{error}\nThe server's log:\n{log.read_text(errors='replace')}") from None
    finally:
        child.terminate()  # JupyterLab then stops its kernels
        with suppress(subprocess.TimeoutExpired):
            child.wait(30)
        if child.poll() is None:
            os.killpg(child.pid, signal.SIGKILL)
            child.wait()


def check_terminal(opener: OpenerDirector, address: str, headers: dict[str, str], home: Path) -> None:
    """Open a terminal, whose login shell resets PATH and is told by its profile to report at its first prompt."""
    report = home / "terminal.txt"
    profile = f"""PATH={os.defpath}\nPROMPT_COMMAND='echo "$PWD" "$(command -v fem-lessons)" > "{report}"'\n"""
    (home / ".bash_profile").write_text(profile, encoding="utf-8")
    opener.open(Request(address + "api/terminals", b"{}", headers), timeout=120).close()
    deadline = time.monotonic() + 60
    while not (report.exists() and report.read_text(encoding="utf-8")):
        require(time.monotonic() < deadline, "A terminal does not open.")
        time.sleep(0.2)
    said = report.read_text(encoding="utf-8").strip()
    require(said.startswith(f"{home / 'notebooks'} "), f"A terminal does not open beside the lessons: {said}")
    require(said.endswith("/fem-lessons"), f"A terminal does not find fem-lessons: {said}")


def check_pages(home: Path, env: dict[str, str]) -> None:
    token = secrets.token_hex()
    opener = build_opener(ProxyHandler({}), HTTPCookieProcessor())
    headers = {"Authorization": f"token {token}"}
    with server(home, env, token) as address:
        with opener.open(Request(address, headers=headers), timeout=120) as page:
            require(f"/lab/tree/{FIRST_LESSON}" in page.url, f"A session opens at {page.url}, not at lesson 00.")
            html = page.read().decode()
        require("saved-labs.js" in html, "JupyterLab lacks the extension that shows saved labs.")
        require('"anywidget"' in html, "JupyterLab lacks anywidget, so no picture can be dragged.")
        check_terminal(opener, address, headers, home)
        with opener.open(Request(address + LECTURE, headers=headers), timeout=300) as page:
            html = page.read().decode()
        require("application/vnd.jupyter.widget-view+json" in html, f"{LECTURE} shows no lab.")
        require("There was an error when executing" not in html, f"A cell fails in {LECTURE}.")


def check(scratch: Path) -> Iterator[str]:
    """Each step in turn, saying what has been shown to hold."""
    home, tool, image = scratch / "home", scratch / "repo2docker", scratch / "image"
    export(home)  # on Binder too, the repository is the home folder
    version, python = binder_python(home)

    run(python, "-m", "venv", tool, cwd=scratch)
    run(tool / "bin/pip", "install", REPO2DOCKER, cwd=scratch)
    plan = run(tool / "bin/repo2docker", "--no-build", "--user-name=jovyan", "--user-id=1000", home, cwd=scratch)
    check_dockerfile(plan, version)
    yield f"repo2docker picks up Python {version}, requirements.txt, postBuild and start"

    pip = image / "bin/pip"
    (scratch / "image.txt").write_text(image_versions(tool, version), encoding="utf-8")
    run(python, "-m", "venv", image, cwd=scratch)
    run(pip, "install", "--no-compile", "-c", "image.txt", *PREINSTALLED, cwd=scratch)
    run(pip, "install", "--no-cache-dir", "-r", "binder/requirements.txt", cwd=home)
    run(pip, "check", cwd=scratch)
    yield "requirements.txt installs over the image's own Jupyter, without a conflict"

    env = {"HOME": str(home), "PATH": f"{image / 'bin'}{os.pathsep}{os.defpath}", "LANG": "C.UTF-8"}
    env["SHELL"] = "/bin/bash"  # as in the image
    for script in ("postBuild", "start"):
        (home / "binder" / script).chmod(0o755)  # as the Dockerfile does
    run("binder/postBuild", cwd=home, env=env)
    for settings in (home / "binder").glob("*.json"):
        copy = home / ".jupyter" / settings.name
        require(copy.exists(), f"postBuild does not copy {settings.name} to ~/.jupyter.")
        json.loads(copy.read_bytes())  # Jupyter would only log a mistake, and carry on without the settings
    fonts = font_caches(home)
    require(fonts, "postBuild does not build matplotlib's font cache.")
    untrusted = run("python", "-c", UNTRUSTED, cwd=home, env=env).split()
    require(not untrusted, f"postBuild leaves these untrusted: {', '.join(untrusted)}")
    yield f"postBuild builds the font cache and trusts all {len(list(home.glob('notebooks/*.ipynb')))} notebooks"

    run("binder/start", "python", "-c", RUN_LESSON, FIRST_LESSON, cwd=home, env=env)
    require(font_caches(home) == fonts, "Lesson 00 built the font cache again.")
    yield "lesson 00 runs, with one BLAS thread and the fonts from the cache"

    check_pages(home, env)
    yield f"the server opens at lesson 00, has the extension and a terminal with the course, and serves {LECTURE}"


def main() -> int:
    argparse.ArgumentParser(prog="python -m tools.binder_check", description=__doc__).parse_args()
    print("Rehearsing Binder's build of the last commit. This takes a few minutes ...", flush=True)
    try:
        require(os.name == "posix", "Binder's scripts need bash; run this on Linux, macOS or WSL.")
        with tempfile.TemporaryDirectory(prefix="binder-check-") as scratch:
            for result in check(Path(scratch).resolve()):
                print(f"ok: {result}", flush=True)
    except (Failure, OSError, json.JSONDecodeError, subprocess.TimeoutExpired) as error:
        print(f"Binder check: {error}", file=sys.stderr)
        return 1
    return 0


if __name__ == "__main__":
    sys.exit(main())
