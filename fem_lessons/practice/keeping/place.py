"""Where the record lies, and when there is none."""

import os
import sys
from pathlib import Path

from ...files import course_file

NAME = "fem-progress.jsonl"
SWITCH = "FEM_LESSONS_RECORD"  # "off", or the file to use
_OFF = ("off", "0", "no", "false", "none")


def record_path() -> Path | None:
    """Return the file of this process, or None if it must neither read nor leave one."""
    chosen = os.environ.get(SWITCH, "").strip()
    is_test = "PYTEST_CURRENT_TEST" in os.environ  # nbval's kernels inherit it
    is_lecture = os.environ.get("SERVER_SOFTWARE", "").startswith("voila")
    if is_test or is_lecture or chosen.lower() in _OFF:
        return None
    folder = _notebook_folder()
    if not chosen:
        if folder is None:
            return None
        return _real((course_file.folder_above(folder) or folder) / NAME)  # a course's subfolders share one
    path = _real((folder or Path()) / os.path.expanduser(chosen))
    return path / NAME if os.path.isdir(path) else path


def on_binder() -> bool:
    return any(name in os.environ for name in ("BINDER_LAUNCH_HOST", "BINDER_REPO_URL", "BINDER_SERVICE_HOST"))


def _notebook_folder() -> Path | None:
    """Return the folder in which the kernel started, whatever `os.chdir` has done since. A script has none."""
    if "IPython" not in sys.modules:
        return None
    shell = sys.modules["IPython"].get_ipython()
    if not hasattr(shell, "kernel"):
        return None
    return Path(shell.starting_dir)


def _real(path: Path) -> Path:
    return Path(os.path.realpath(path))
