"""Install the course into .venv beside this file, and open it in JupyterLab.

  python start.py                 open lesson 00, on your own copies in my-lessons
  python start.py --fresh         also put a fresh copy beside each notebook you changed
  python start.py --dir DIR       keep your copies in DIR instead
  python start.py --port 8890     other options go to JupyterLab
  python start.py --version       print the course's version

The course's commands, each with its own --help:

  python start.py solve FILE      solve a model file
  python start.py report FILE     write its worked solution, to print
  python start.py present 05      show a lesson on a projector
  python start.py sheet 02 05     write problem sheets for a class, and their key
  python start.py copy DIR        only copy the lessons

For those who change the course:

  python start.py test [ARGS]     run the tests and the notebooks; ARGS go to pytest
  python start.py test -m slow    run the slow tests, which are otherwise left out
  python start.py lint            run ruff, mypy and import-linter
  python start.py site            build the static site into build/site, and check its links
  python start.py refresh [ARGS]  run tools/refresh.py
  python start.py run MODULE      run a tool or a benchmark in .venv, such as benchmarks.labs
"""

# Keep this file to ASCII and to Python 3.6's syntax, so that an old Python gets as far as the version check.
import hashlib
import io
import json
import os
import platform
import re
import shutil
import subprocess
import sys
from pathlib import Path
from typing import IO, Any

# Python 2 stops at the next line with a syntax error, and shows it.
OLDEST: tuple = (3, 11)  # The lessons need Python 3.11 or newer: try "python3 start.py".
if sys.version_info < OLDEST:
    sys.stderr.write(
        f"The lessons need Python {OLDEST[0]}.{OLDEST[1]} or newer and this is Python {sys.version.split()[0]}, "
        "so install a newer one from python.org and run start.py with it.\n"
    )
    sys.exit(2)

WINDOWS = os.name == "nt"
ROOT = Path(__file__).resolve().parent
VENV = ROOT / ".venv"
SCRIPTS = VENV / ("Scripts" if WINDOWS else "bin")
PYTHON = SCRIPTS / ("python.exe" if WINDOWS else "python")
SITE = VENV / ("Lib" if WINDOWS else f"lib/python{sys.version_info[0]}.{sys.version_info[1]}") / "site-packages"
STAMP = VENV / "start-installed.json"  # what the last successful install was for
UNFINISHED = VENV / "start-unfinished"  # exists while the environment cannot be trusted
LOCK = VENV / "start-lock"
PATH_LIMIT = 259  # characters, on Windows without long paths
DEEPEST_FILE = 162  # the characters that JupyterLab's deepest file in .venv adds to this folder's path

# "python -m pip", except that Ctrl+C while pip is still loading prints no traceback.
PIP = """import runpy
try: runpy.run_module("pip", run_name="__main__", alter_sys=True)
except KeyboardInterrupt: raise SystemExit(130)"""
# Installed as the package's __init__.py, to load the real package in its place.
SIGNPOST = """# Written by start.py. The package itself is the folder fem_lessons, beside start.py.
import importlib.util
import os
import sys

source = os.path.realpath(os.path.join(os.path.dirname(__file__), {way!a}))
spec = importlib.util.spec_from_file_location(__name__, source)
sys.modules[__name__] = importlib.util.module_from_spec(spec)
spec.loader.exec_module(sys.modules[__name__])
"""
# What a module needs besides the extra "test".
MODULE_EXTRAS = {
    "benchmarks.beams": ["bench"],
    "benchmarks.frames": ["bench"],
    "benchmarks.plane": ["bench"],
    "benchmarks.classroom": ["hub"],
}
# loadscope gives all cells of a notebook to one worker, in order.
PYTEST = ["pytest", "--nbval", "--nbval-current-env", "-n", "2", "--dist", "loadscope", "-rs"]
# The matrices are small: a pool of threads in every worker and kernel only fights for the cores.
BLAS_THREADS = ["OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS", "VECLIB_MAXIMUM_THREADS"]


class Refusal(Exception):
    """Something the user can put right, said in one line."""


def environment() -> dict[str, str]:
    """The variables of an activated .venv, so that `!pip` in a notebook finds this environment too."""
    env = dict(os.environ, VIRTUAL_ENV=str(VENV), PIP_USER="0")
    env["PATH"] = str(SCRIPTS) + os.pathsep + env.get("PATH", os.defpath)
    env.pop("PYTHONHOME", None)
    if WINDOWS:
        env.setdefault("PYTHONUTF8", "1")
    return env


def run(command: list[str]) -> int:
    """Run a command in the checkout. Ctrl+C reaches it too, so let it tidy up before stopping."""
    with subprocess.Popen(command, cwd=ROOT, env=environment()) as child:
        try:
            return child.wait()
        except KeyboardInterrupt:
            child.wait()
            raise


def hand_over(arguments: list[str]) -> int:
    """Become the environment's Python, which then answers Ctrl+C and other signals itself."""
    command = [str(PYTHON), *arguments]
    if not WINDOWS:
        os.execve(PYTHON, command, environment())
    child = subprocess.Popen(command, env=environment())  # Windows has no real exec
    while True:
        try:
            return child.wait()
        except KeyboardInterrupt:
            continue


def lock(file: IO[bytes]) -> None:
    """Keep a second start from clearing an install in progress. The system unlocks when this process ends."""
    try:
        if sys.platform == "win32":
            import msvcrt

            msvcrt.locking(file.fileno(), msvcrt.LK_NBLCK, 1)
        else:
            import fcntl

            fcntl.flock(file, fcntl.LOCK_EX | fcntl.LOCK_NB)
    except (BlockingIOError, PermissionError):
        raise Refusal("another start.py is installing in this folder; wait for it to finish.") from None
    except OSError:
        pass  # some network drives have no locks


def read_stamp() -> dict[str, Any]:
    try:
        stamp = json.loads(STAMP.read_bytes())
    except (OSError, ValueError):
        return {}
    return stamp if isinstance(stamp, dict) else {}


def venv_works() -> bool:
    """Whether .venv starts, has pip, and is the version of Python that runs this file."""
    probe = f"import sys, pip.__main__; sys.exit(sys.version_info[:2] != {sys.version_info[:2]})"
    try:
        return subprocess.run([str(PYTHON), "-I", "-c", probe], capture_output=True).returncode == 0
    except OSError:
        return False


def long_paths_enabled() -> bool:
    if sys.platform == "win32":
        import winreg

        try:
            with winreg.OpenKey(winreg.HKEY_LOCAL_MACHINE, r"SYSTEM\CurrentControlSet\Control\FileSystem") as key:
                return winreg.QueryValueEx(key, "LongPathsEnabled")[0] == 1
        except OSError:
            return False
    return True


def check_path_length() -> None:
    """Refuse a folder that is too deep for Windows. pip would only report a missing file."""
    length = len(str(ROOT).encode("utf-16-le", "surrogatepass")) // 2  # as Windows counts
    room = PATH_LIMIT - DEEPEST_FILE
    if length > room and not long_paths_enabled():
        raise Refusal(
            f"the path of this folder is too long for Windows: it has {length} characters, and JupyterLab's files "
            f"pass the limit of {PATH_LIMIT} if it has more than {room}. Move the folder to a shorter path, such as "
            "C:\\fem-lessons, or have an administrator enable long paths (LongPathsEnabled). Then start again."
        )


def make_venv() -> None:
    """Start from nothing, because pip takes a half-written package for an installed one."""
    if VENV.is_symlink():
        raise Refusal(f"{VENV} is a link to an environment that would have to be emptied; remove the link.")
    if WINDOWS and Path(sys.prefix).resolve() == VENV:
        raise Refusal('.venv must be made again but is in use; type "deactivate" and start again.')
    print("Making a private Python environment in .venv ...")
    UNFINISHED.touch()
    for path in set(VENV.iterdir()) - {UNFINISHED, LOCK}:
        if path.is_dir() and not path.is_symlink():
            shutil.rmtree(path)
        else:
            path.unlink()
    python = getattr(sys, "_base_executable", sys.executable)  # sys.executable may be the one just removed
    made = subprocess.run([python, "-m", "venv", str(VENV)], capture_output=True, text=True, errors="replace")
    if made.returncode:
        sys.stderr.write(made.stdout + made.stderr)
        raise Refusal('Python could not make .venv; on Debian or Ubuntu, run "sudo apt install python3-venv" first.')


def link_checkout() -> None:
    """Let every Python in .venv import the package from this folder.

    pip's .pth file cannot be relied on: Python skips a hidden one, and iCloud marks all of .venv as hidden.
    """
    signpost = SITE / "fem_lessons" / "__init__.py"
    signpost.parent.mkdir(exist_ok=True)
    way = os.path.relpath(ROOT / "fem_lessons" / "__init__.py", signpost.parent.resolve())
    write_if_different(signpost, SIGNPOST.format(way=way))
    # The build writes the full path in UTF-8 and Python 3.11 reads it in the locale's encoding. On Windows an accent
    # in it could stop Python from starting. A relative path is plain ASCII.
    for path in SITE.glob("*fem_lessons*.pth"):
        write_if_different(path, os.path.relpath(ROOT, SITE) + "\n")


def write_if_different(path: Path, text: str) -> None:
    """Leave a file alone if it is right, since a running kernel may be reading it."""
    content = text.encode("ascii")
    if not path.is_file() or path.read_bytes() != content:
        path.write_bytes(content)


def pip_install(extras: list[str]) -> None:
    print("Installing the course and what it needs. The first time, this takes a few minutes ...")
    target = f".[{','.join(extras)}]" if extras else "."
    was_whole, before = not UNFINISHED.exists(), SITE.stat().st_mtime_ns
    UNFINISHED.touch()
    try:
        failed = run([str(PYTHON), "-P", "-c", PIP, "install", "--disable-pip-version-check", "--editable", target])
    finally:
        # If pip never got to change anything (no network, say), what worked before must go on working.
        if was_whole and SITE.stat().st_mtime_ns == before:
            UNFINISHED.unlink()
    if failed:
        check_path_length()
        raise Refusal("the install failed, as pip says above; check the network and the disk, then start again.")


def install(*extras: str) -> None:
    """Bring .venv up to date with pyproject.toml and these extras. Quick and silent if it already is."""
    place = {"python": platform.python_version(), "root": str(ROOT)}  # an environment survives a change of neither
    project = hashlib.sha256((ROOT / "pyproject.toml").read_bytes()).hexdigest()
    VENV.mkdir(exist_ok=True)
    with LOCK.open("wb") as file:
        lock(file)
        stamp = read_stamp()
        # With no stamp, a working .venv is one that the user made: add to it.
        if UNFINISHED.exists() or stamp.get("place", place) != place or not venv_works():
            check_path_length()
            make_venv()
            stamp = {}
        installed = set(stamp.get("extras", [])) if stamp.get("project") == project else None
        if installed is None or not installed.issuperset(extras):
            wanted = sorted({*extras, *(installed or [])})
            pip_install(wanted)
            STAMP.write_text(json.dumps({"place": place, "project": project, "extras": wanted}), encoding="ascii")
        link_checkout()
        UNFINISHED.unlink(missing_ok=True)


def test(arguments: list[str]) -> int:
    install("test")
    os.environ.update(dict.fromkeys(BLAS_THREADS, "1"))
    os.chdir(ROOT)
    return hand_over(["-m", *PYTEST, *arguments])


def lint(arguments: list[str]) -> int:
    if arguments:
        raise Refusal("lint takes no arguments.")
    install("lint", "test")  # mypy reads the types of the test tools too
    failed = []
    for check in ("ruff check", "ruff format --check", "mypy", "lint-imports"):
        print(f"== {check}")
        tool, *options = check.split()
        if run([str(SCRIPTS / tool), *options]):
            failed.append(check)
    print("Failed: " + ", ".join(failed) if failed else "All four checks passed.")
    return 1 if failed else 0


def site(arguments: list[str]) -> int:
    if arguments:
        raise Refusal("site takes no arguments.")
    install("site")
    return run([str(PYTHON), "-m", "tools.site"])


def refresh(arguments: list[str]) -> int:
    install("test")
    os.chdir(ROOT)
    return hand_over(["-m", "tools.refresh", *arguments])


def run_module(arguments: list[str]) -> int:
    if not arguments or arguments[0].startswith("-"):
        raise Refusal('name a module to run, as in "python start.py run benchmarks.labs".')
    install("test", *MODULE_EXTRAS.get(arguments[0], []))
    os.chdir(ROOT)
    return hand_over(["-m", *arguments])


def learn(arguments: list[str]) -> int:
    # If Voila came with another extra, do not ask pip: a lecture hall may have no network.
    if arguments[:1] == ["present"] and not (SITE / "voila").is_dir():
        install("present")
    else:
        install()
    os.environ.setdefault("FEM_LESSONS_DIR", str(ROOT / "my-lessons"))
    return hand_over(["-P", "-m", "fem_lessons", *arguments])  # -P: a stray random.py here must not shadow Python's


def version() -> str:
    source = (ROOT / "fem_lessons" / "__init__.py").read_text(encoding="utf-8")
    return re.findall(r'^__version__ = "(.+)"', source, re.MULTILINE)[0]


def main(arguments: list[str]) -> int:
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace", line_buffering=True)  # in step with the children's output
    first = arguments[0] if arguments else ""
    tasks = {"test": test, "lint": lint, "site": site, "refresh": refresh, "run": run_module}
    try:
        if first in ("-h", "--help", "--version"):
            print(f"fem-lessons {version()}" if first == "--version" else __doc__.rstrip())
            return 0
        return tasks[first](arguments[1:]) if first in tasks else learn(arguments)
    except (Refusal, OSError) as error:
        print(f"start.py: {error}", file=sys.stderr)
        return 2
    except KeyboardInterrupt:
        print("\nStopped. Run the same command to try again.", file=sys.stderr)
        return 130


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
