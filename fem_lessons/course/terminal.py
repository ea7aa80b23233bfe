"""JupyterLab's terminals: they open beside the lessons, and find the course's `python` and `fem-lessons` first.

A shell's start-up files may reset PATH, or put another Python ahead. So the files in shells/ add ours after them.
"""

import os
from pathlib import Path

from jupyter_server_terminals.terminalmanager import TerminalManager
from terminado.management import PtyWithClients

from fem_lessons.course.launch import command_folders

SHELLS = Path(__file__).resolve().parent / "shells"


class Terminals(TerminalManager):
    """Named to Jupyter as TerminalsExtensionApp.terminal_manager_class."""

    def __init__(self, **settings: object) -> None:
        super().__init__(**settings)
        # Jupyter looks for the folder that the file browser shows in its own working folder first.
        os.chdir(self.extra_env["JUPYTER_SERVER_ROOT"])

    def new_terminal(self, **options: object) -> PtyWithClients:
        root = self.extra_env["JUPYTER_SERVER_ROOT"]
        lessons = os.environ.get("FEM_LESSONS_DIR", root)
        options.setdefault("cwd", lessons if os.path.isdir(lessons) else root)
        command, variables = shell_with_course(list(self.shell_command))  # a list already, though typed as text
        options.setdefault("shell_command", command)
        options.setdefault("extra_env", variables)
        return super().new_terminal(**options)


def shell_with_course(command: list[str]) -> tuple[list[str], dict[str, str]]:
    """Return the command and the variables that start this shell with the course first on its PATH."""
    shell, *options = command
    ours = os.pathsep.join(command_folders())
    variables = {"FEM_LESSONS_PATH": ours, "PATH": ours + os.pathsep + os.environ.get("PATH", os.defpath)}
    if options not in ([], ["-l"]):  # a command that someone configured
        return command, variables
    name = Path(shell).name
    if name == "bash":
        variables["FEM_LESSONS_LOGIN"] = "yes" if options else ""  # a login bash would ignore --rcfile
        return [shell, "--rcfile", str(SHELLS / "bashrc")], variables
    if name == "zsh":
        variables["FEM_LESSONS_ZDOTDIR"] = os.environ.get("ZDOTDIR", str(Path.home()))
        variables["ZDOTDIR"] = str(SHELLS)
        return command, variables
    if name == "fish":
        return [*command, "--init-command", "set -gx PATH $FEM_LESSONS_PATH $PATH"], variables
    if name in ("sh", "dash", "ash", "ksh"):
        variables["FEM_LESSONS_ENV"] = os.environ.get("ENV", "")
        variables["ENV"] = str(SHELLS / "shrc")
        return command, variables
    return [shell], variables  # not as a login shell, so that it keeps the PATH it is given
