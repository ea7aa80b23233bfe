"""The `fem-lessons` command.

To add a subcommand, write a function from its arguments to an exit status and list it in COMMANDS. Import what it
needs inside the function, so that no command pays for another's imports. Raise Refusal for bad input.
"""

import argparse
import io
import sys
from collections.abc import Callable, Sequence
from typing import NoReturn

from fem_lessons import __version__
from fem_lessons.course import Refusal

FRESH_HELP = "put a fresh copy beside each notebook that you changed"
DEFAULT_FOLDER = "(default: my-lessons in the clone under start.py, or else fem-lessons in your home folder)"


class Parser(argparse.ArgumentParser):
    """Refuses in one line, and never takes one of Jupyter's options for an abbreviation of ours."""

    def __init__(self, command: str, description: str, epilog: str | None = None) -> None:
        super().__init__(
            prog=f"fem-lessons {command}".strip(),
            description=description,
            epilog=epilog,
            allow_abbrev=False,
            formatter_class=argparse.RawDescriptionHelpFormatter,
        )

    def error(self, message: str) -> NoReturn:
        raise Refusal(f'{message} (see "{self.prog} --help")')


def words(argument: str) -> str:
    """An argument that is text and no path. An ASCII locale leaves its other letters undecoded: take them as UTF-8."""
    return argument.encode("utf-8", "surrogateescape").decode("utf-8", "replace")


def open_lessons(arguments: Sequence[str]) -> int:
    parser = Parser(
        "",
        "Copy the lessons to a folder of your own and open JupyterLab there.\n"
        "A notebook that you changed is never overwritten.",
        "Other options, such as --port 8890 or --no-browser, go to JupyterLab.\n\n"
        "commands, each with its own --help:\n"
        + "\n".join(f"  {name:10}{summary}" for name, (_, summary) in COMMANDS.items()),
    )
    parser.add_argument("--version", action="version", version=f"fem-lessons {__version__}")
    parser.add_argument("--dir", help=f"the folder for your copies {DEFAULT_FOLDER}")
    parser.add_argument("--fresh", action="store_true", help=FRESH_HELP)
    options, for_jupyter = parser.parse_known_args(arguments)
    if for_jupyter and not for_jupyter[0].startswith("-"):
        parser.error(f"did not expect {for_jupyter[0]!r}: a command ({', '.join(COMMANDS)}) comes first, or none")

    from fem_lessons.course import copies, launch, places

    lessons, folder = places.shipped_lessons(), places.learner_folder(options.dir)
    command = launch.jupyter_arguments(folder, lessons[0].name, for_jupyter)
    print(copies.describe(copies.copy_lessons(lessons, folder, options.fresh), folder))
    launch.trust(lessons)
    print("Starting JupyterLab. If no browser opens, use the link below. Press Ctrl+C twice to stop.", flush=True)
    launch.serve(command)
    return 0


def copy(arguments: Sequence[str]) -> int:
    parser = Parser("copy", "Copy the lessons into DIR. A notebook that you changed is never overwritten.")
    parser.add_argument("dir", metavar="DIR", help="the folder for your copies; it is made if need be")
    parser.add_argument("--fresh", action="store_true", help=FRESH_HELP)
    options = parser.parse_args(arguments)

    from fem_lessons.course import copies, places

    folder = places.learner_folder(options.dir)
    print(copies.describe(copies.copy_lessons(places.shipped_lessons(), folder, options.fresh), folder))
    return 0


def solve(arguments: Sequence[str]) -> int:
    parser = Parser(
        "solve", "Solve a model file, and print its results, such as displacements and forces, or temperatures."
    )
    parser.add_argument("file", metavar="FILE", help="a model in TOML")
    parser.add_argument("--json", action="store_true", help="print one JSON object in place of the tables")
    parser.add_argument("--modes", type=int, metavar="N", help="also the N lowest angular frequencies")
    parser.add_argument("--buckling", type=int, metavar="N", help="also the N lowest buckling factors")
    parser.add_argument("--second-order", action="store_true", help="a frame's equilibrium on its deflected members")
    parser.add_argument("--csv", metavar="FILE", help="also write the results at the nodes for a spreadsheet")
    parser.add_argument("--vtu", metavar="FILE", help="also write the results for ParaView")
    run = parser.add_argument_group("a heat model through time")
    run.add_argument("--dt", type=float, help="the length of a time step")
    run.add_argument("--steps", type=int, metavar="N", help="the number of time steps")
    run.add_argument("--T0", type=float, metavar="T", help="the temperature at the start")
    run.add_argument(
        "--theta", type=float, help="0 is forward Euler, 0.5 Crank-Nicolson and 1 (default) backward Euler"
    )
    run.add_argument("--capacity", metavar="WORD", help="consistent (default) or lumped")
    options = parser.parse_args(arguments)
    stepping = {name: vars(options)[name] for name in ("dt", "steps", "T0", "theta", "capacity")}
    stepping = {name: value for name, value in stepping.items() if value is not None}
    if stepping and not stepping.keys() >= {"dt", "steps", "T0"}:
        parser.error("a run through time needs all of --dt, --steps and --T0")
    if stepping and (options.modes is not None or options.buckling is not None):
        parser.error("--modes and --buckling are for a structure, and --dt is for a heat model")
    if stepping and options.second_order:
        parser.error("--second-order is for a frame, and --dt is for a heat model")

    from fem_lessons.commands import solving

    if stepping:
        solving.solve_through_time(options.file, options.json, options.csv, options.vtu, **stepping)
    else:
        solving.solve(
            options.file, options.json, options.modes, options.buckling, options.csv, options.vtu, options.second_order
        )
    return 0


def report(arguments: Sequence[str]) -> int:
    parser = Parser("report", "Write the worked solution of a model file, to print.")
    parser.add_argument("file", metavar="FILE", help="a model in TOML")
    parser.add_argument(
        "-o", "--output", metavar="FILE", help="a name that ends in .html or .tex (default: beside the model)"
    )
    parser.add_argument("--latex", action="store_true", help="write LaTeX in place of HTML")
    parser.add_argument(
        "--overwrite", action="store_true", help="replace a file of that name that is no earlier report"
    )
    options = parser.parse_args(arguments)

    from fem_lessons.commands import solving

    solving.report(options.file, options.output, options.latex, options.overwrite)
    return 0


def sheet(arguments: Sequence[str]) -> int:
    parser = Parser(
        "sheet",
        "Write printable problem sheets with other numbers for each student, and a key with the worked solutions.",
        "The checker is for practice: a student who has the course can read every answer.",
    )
    parser.add_argument("what", nargs="+", help="lessons, such as 05, or exercises, such as bar.reaction")
    who = parser.add_mutually_exclusive_group()
    who.add_argument("--count", type=int, metavar="N", help="so many numbered sheets (default: 1)")
    who.add_argument("--class", dest="class_list", metavar="FILE", help="one for each name in a CSV file")
    parser.add_argument(
        "--column", type=words, action="append", default=[], help="the header of the names; repeat it to join several"
    )
    parser.add_argument("--encoding", help="of the class list, if it is not UTF-8, UTF-16 or Windows-1252")
    parser.add_argument("--seed", type=words, default="1", help="the same seed gives the same sheets (default: 1)")
    parser.add_argument("--out", default="sheets", metavar="DIR", help="the folder to write to (default: sheets)")
    parser.add_argument("--overwrite", action="store_true", help="replace the sheets that are there")
    options = parser.parse_args(arguments)

    from fem_lessons.commands import sheets

    sheets.sheet(
        options.what,
        options.count,
        options.class_list,
        options.column,
        options.encoding,
        options.seed,
        options.out,
        options.overwrite,
    )
    return 0


def present(arguments: Sequence[str]) -> int:
    parser = Parser(
        "present",
        "Show a lesson on a projector: no code, large type, and labs that fill the screen.",
        "Page Up and Page Down jump between the labs.\n"
        "Other options, such as --port 8890 or --no-browser, come after LESSON and go to Voilà.",
    )
    parser.add_argument("lesson", metavar="LESSON", help="a number, such as 05, or a file that ends in .ipynb")
    parser.add_argument("--dir", help=f"the folder of your copies {DEFAULT_FOLDER}")
    options, for_voila = parser.parse_known_args(arguments)
    if for_voila and not for_voila[0].startswith("-"):
        parser.error(f"did not expect {for_voila[0]!r}: name one lesson")
    if for_voila and arguments.index(for_voila[0]) < arguments.index(options.lesson):
        parser.error(f"name the lesson before {for_voila[0]}")

    from fem_lessons.commands import presenting

    presenting.present(options.lesson, options.dir, for_voila)
    return 0


COMMANDS: dict[str, tuple[Callable[[Sequence[str]], int], str]] = {
    "copy": (copy, "only copy the lessons, into the folder that you name"),
    "solve": (solve, "solve a model file"),
    "report": (report, "write the worked solution of a model file, as HTML or LaTeX"),
    "present": (present, "show a lesson on a projector"),
    "sheet": (sheet, "write problem sheets for a class, and their key"),
}


def main(argv: Sequence[str] | None = None) -> int:
    arguments = list(sys.argv[1:] if argv is None else argv)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")  # the console may lack a letter of a name
    try:
        if arguments and arguments[0] in COMMANDS:
            command, _ = COMMANDS[arguments[0]]
            return command(arguments[1:])
        return open_lessons(arguments)
    except (Refusal, OSError) as error:
        print(f"fem-lessons: {error}", file=sys.stderr)
        return 2
    except UnicodeEncodeError as error:
        letters = error.object[error.start : error.end]
        advice = "set PYTHONUTF8=1 in the environment, or use a name without it"
        print(f"fem-lessons: cannot write {letters!a} in the encoding {error.encoding}; {advice}.", file=sys.stderr)
        return 2
    except KeyboardInterrupt:
        return 130
