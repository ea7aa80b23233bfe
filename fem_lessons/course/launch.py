"""Starting JupyterLab on a learner's copies. Its token and its loopback address are left as they are."""

import os
import sys
import sysconfig
from collections.abc import Sequence
from pathlib import Path
from urllib.parse import quote

from fem_lessons.course import Refusal

# Holds a "python3" kernel whose command is a bare "python", which Jupyter replaces with the Python it runs on.
# Also the extension that shows saved labs, which an install puts where any JupyterLab of this environment finds it.
JUPYTER_DATA = Path(__file__).resolve().parent / "jupyter"
TERMINALS = "--TerminalsExtensionApp.terminal_manager_class=fem_lessons.course.terminal.Terminals"
CONNECTION = "--ServerApp.kernel_websocket_connection_class=fem_lessons.course.connection.Prompt"
FOLDER_OPTIONS = {"--notebook-dir", "--ServerApp.root_dir", "--ServerApp.notebook_dir"}


def jupyter_arguments(folder: Path, first_lesson: str, options: Sequence[str]) -> list[str]:
    """JupyterLab's command line. It rejects an option given twice, so ours give way to the user's."""
    given = {option.partition("=")[0] for option in options}
    if clash := given & FOLDER_OPTIONS:
        raise Refusal(f"use --dir in place of {min(clash)}, so that the lessons are copied there.")
    ours = {"--ServerApp.root_dir": str(folder), "--LabApp.default_url": f"/lab/tree/{quote(first_lesson)}"}
    return [*(f"{name}={value}" for name, value in ours.items() if name not in given), *options]


def trust(lessons: Sequence[Path | bytes]) -> None:
    """Sign the course's notebooks, or JupyterLab strips the styling from their stored outputs.

    A signature belongs to the content, so this covers every untouched copy and never a changed one.
    """
    try:
        import nbformat
        from jupyter_core.paths import jupyter_data_dir
        from nbformat.sign import NotebookNotary

        os.makedirs(jupyter_data_dir(), mode=0o700, exist_ok=True)
        notary = NotebookNotary(data_dir=jupyter_data_dir())
        try:
            for lesson in lessons:
                content = lesson if isinstance(lesson, bytes) else lesson.read_bytes()
                notary.sign(nbformat.reads(content.decode(), as_version=4))
        finally:
            notary.store.close()
    except Exception as error:  # a locked database, a read-only home: the lessons run all the same
        print(f"Could not mark the lessons as trusted ({error}); outputs look plain until run.", file=sys.stderr)


def command_folders() -> list[str]:
    """Where this environment keeps `python` and `fem-lessons`. Mostly that is one folder."""
    return list(dict.fromkeys([os.path.dirname(sys.executable), sysconfig.get_path("scripts")]))


def serve(arguments: Sequence[str]) -> None:
    """Run JupyterLab in this process until it is stopped, so that it answers Ctrl+C itself."""
    # First on the path, or a "python3" kernel left by Anaconda or the like would run the lessons without the package.
    os.environ["JUPYTER_PATH"] = os.pathsep.join(filter(None, [str(JUPYTER_DATA), os.environ.get("JUPYTER_PATH")]))
    # Kernels and terminals inherit these, so that `!fem-lessons present 05` finds the command and the learner's copy.
    os.environ["PATH"] = os.pathsep.join([*command_folders(), os.environ.get("PATH", os.defpath)])
    given = dict(argument.partition("=")[::2] for argument in arguments)
    if "--ServerApp.root_dir" in given:
        os.environ["FEM_LESSONS_DIR"] = given["--ServerApp.root_dir"]
    for option in TERMINALS, CONNECTION:
        if option.partition("=")[0] not in given:
            arguments = [option, *arguments]
    try:
        from jupyterlab.labapp import LabApp
    except ImportError as error:
        raise Refusal(f"JupyterLab does not load ({error}); install the course again.") from None
    LabApp.launch_instance(argv=list(arguments))
