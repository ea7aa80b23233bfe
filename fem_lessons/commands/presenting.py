"""The lecture view: one notebook, served by Voilà with the template in jupyter/voila/templates/fem-lecture."""

import importlib.util
import json
import os
import shlex
import subprocess
import sys
import threading
import webbrowser
from collections.abc import Sequence
from html import escape
from importlib import metadata
from pathlib import Path
from urllib.parse import urlencode

from fem_lessons.course import Refusal, launch, places
from fem_lessons.files import course_file

JUPYTER_DATA = Path(__file__).resolve().parent / "jupyter"
DEFAULTS = {
    "--Voila.ip": "127.0.0.1",
    "--Voila.auto_token": "True",  # left to itself Voilà asks for no token
    "--VoilaConfiguration.template": "fem-lecture",
    # A page that is left while it loads cannot stop its kernel. A kernel with an open page is never culled.
    "--MappingKernelManager.cull_idle_timeout": "120",
    "--MappingKernelManager.cull_interval": "60",
}
LONG_NAMES = {"--ip": "--Voila.ip", "--template": "--VoilaConfiguration.template"}


def find_notebook(name: str, folder: str | None) -> Path:
    """The named file, or else the lesson of that number or name: the learner's copy, if there is one."""
    if name.lower().endswith(".ipynb"):
        path = Path(os.path.expanduser(name))
        if folder is not None:
            path = places.learner_folder(folder) / path
        elif not path.is_file() and (places.learner_folder(None) / path).is_file():
            path = places.learner_folder(None) / path
        if not path.is_file():
            raise Refusal(f"there is no notebook {path}; give its path, or a lesson's number such as 05.")
        return path.absolute()
    in_course = _in_this_course(name) if folder is None else None
    if in_course is not None:
        return in_course
    lessons = places.shipped_lessons()
    for lesson in lessons:
        if _is_called(lesson, name):
            copy = places.learner_folder(folder) / lesson.name
            if folder is not None and not copy.is_file():
                raise Refusal(f"there is no {copy.name} in {copy.parent}; leave out --dir for the course's own.")
            return copy if copy.is_file() else lesson
    first, *_, last = (lesson.name[:2] for lesson in lessons if lesson.name[0].isdigit())
    raise Refusal(f"there is no lesson {name!r}; give a number from {first} to {last}, or a file that ends in .ipynb.")


def _is_called(notebook: Path, name: str) -> bool:
    return (name.zfill(2) if name.isdigit() else name) in (notebook.stem, *notebook.stem.split("_", 1))


def _in_this_course(name: str) -> Path | None:
    """Inside a lecturer's course, the notebook of that name or number which lies in its folder."""
    course = course_file.folder_above(Path.cwd())
    found = [] if course is None else [path for path in sorted(course.glob("*.ipynb")) if _is_called(path, name)]
    found = [path for path in found if path.stem == name or "_fresh" not in path.stem]
    if len(found) > 1:
        raise Refusal(f"{name} may be {found[0].name} or {found[1].name}; give the file's whole name.")
    return found[0] if found else None


def voila_arguments(notebook: Path, options: Sequence[str]) -> list[str]:
    """Voilà's command line. It rejects an option given twice, so ours give way to the user's."""
    parts = [option.partition("=") for option in options]
    theirs = [LONG_NAMES.get(name, name) + equals + value for name, equals, value in parts]
    given = {option.partition("=")[0] for option in theirs}
    return [str(notebook), *(f"{name}={value}" for name, value in DEFAULTS.items() if name not in given), *theirs]


def fetch_voila() -> None:
    """Install Voilà if it is missing and the environment is the course's own. Any other is the user's to change."""
    if not places.runs_in_own_venv() or importlib.util.find_spec("voila") is not None:
        return
    requirements = metadata.requires("fem-lessons") or []
    wanted = [line.partition(";")[0] for line in requirements if line.startswith("voila")]
    print("Installing Voilà, which the lecture view needs ...", flush=True)
    # Not through start.py, which installs the course anew: Windows cannot replace a fem-lessons.exe that is running.
    command = [sys.executable, "-P", "-m", "pip", "install", "--disable-pip-version-check", *wanted]
    if subprocess.call(command, env=dict(os.environ, PIP_USER="0")) != 0:
        raise Refusal("Voilà could not be installed, as pip says above; check the network, then try again.")
    importlib.invalidate_caches()


def present(name: str, folder: str | None, options: Sequence[str]) -> None:
    """Run Voilà in this process until it is stopped."""
    notebook = find_notebook(name, folder)
    try:
        json.loads(notebook.read_bytes())["cells"]
    except (ValueError, KeyError, TypeError):
        raise Refusal(f"{notebook} is not a notebook, or is damaged; see whether JupyterLab opens it.") from None
    course = course_file.folder_above(Path.cwd())
    if course is not None:  # for a lesson that lies outside it
        os.environ[course_file.SWITCH] = str(course)
    # Our kernel comes first, as for JupyterLab, and then the template.
    paths = [str(launch.JUPYTER_DATA), str(JUPYTER_DATA), os.environ.get("JUPYTER_PATH")]
    fetch_voila()
    try:
        from voila.app import Voila

        from fem_lessons.course.connection import Prompt
    except ImportError as error:
        join = subprocess.list2cmdline if os.name == "nt" else shlex.join
        command = join([sys.executable, "-m", "pip", "install", "voila"])
        raise Refusal(f"the lecture view needs Voilà ({error}). Install it with: {command}") from None
    os.environ["JUPYTER_PATH"] = os.pathsep.join(filter(None, paths))

    class Lecture(Voila):
        def launch_browser(self) -> None:
            # Voilà's own link lacks the token. Ours goes through a private file, since anyone can read a command line.
            url = f"{self.connection_url}?{urlencode({'token': self.identity_provider.token})}"
            page = Path(self.connection_dir, "open.html")
            page.write_text(f'<meta http-equiv="refresh" content="0;url={escape(url)}">', encoding="utf-8")
            opener = webbrowser.get(self.browser).open if self.browser else webbrowser.open
            threading.Thread(target=opener, args=[page.as_uri()], daemon=True).start()

    app = Lecture.instance(kernel_websocket_connection_class=Prompt)
    try:
        app.initialize(voila_arguments(notebook, options))
    except ValueError as error:
        raise Refusal(f"Voilà cannot start: {error}") from None
    print(f"Presenting {notebook}. If no browser opens, use the link below. Press Ctrl+C to stop.", flush=True)
    app.start()
