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
COURSE_HELP = "a lecturer's course, as a folder or a zip (default: FEM_LESSONS_COURSE, or else all the lessons)"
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
        + "\n".join(f"  {name:14}{summary}" for name, (_, summary) in COMMANDS.items()),
    )
    parser.add_argument("--version", action="version", version=f"fem-lessons {__version__}")
    parser.add_argument("--dir", help=f"the folder for your copies {DEFAULT_FOLDER}")
    parser.add_argument("--fresh", action="store_true", help=FRESH_HELP)
    parser.add_argument("--course", metavar="FOLDER", help=COURSE_HELP)
    options, for_jupyter = parser.parse_known_args(arguments)
    if for_jupyter and not for_jupyter[0].startswith("-"):
        parser.error(f"did not expect {for_jupyter[0]!r}: a command ({', '.join(COMMANDS)}) comes first, or none")

    from fem_lessons.course import copies, launch, places

    lessons = places.shipped_lessons()
    folder = places.learner_folder(options.dir)
    command = launch.jupyter_arguments(folder, lessons[0].name, for_jupyter)
    source = places.course_source(options.course)
    if source is None and not places.holds_course(folder):
        print(copies.describe(copies.copy_lessons(lessons, folder, options.fresh), folder))
        launch.trust(lessons)
    else:
        from fem_lessons.course.handing_out import hand_out

        handed = hand_out(source, options.dir, options.fresh)
        command = launch.jupyter_arguments(handed.folder, handed.first, for_jupyter)
        print(handed.report)
    print("Starting JupyterLab. If no browser opens, use the link below. Press Ctrl+C twice to stop.", flush=True)
    launch.serve(command)
    return 0


def copy(arguments: Sequence[str]) -> int:
    parser = Parser("copy", "Copy the lessons into DIR. A notebook that you changed is never overwritten.")
    parser.add_argument("dir", metavar="DIR", help="the folder for your copies; it is made if need be")
    parser.add_argument("--fresh", action="store_true", help=FRESH_HELP)
    parser.add_argument("--course", metavar="FOLDER", help=f"{COURSE_HELP}. If DIR ends in .zip, it is packed")
    options = parser.parse_args(arguments)

    from fem_lessons.course import copies, places

    folder = places.learner_folder(options.dir)
    source = places.course_source(options.course)
    if source is None and not places.holds_course(folder):
        print(copies.describe(copies.copy_lessons(places.shipped_lessons(), folder, options.fresh), folder))
        return 0

    from fem_lessons.course import handing_out

    if source is not None and folder.suffix.lower() == ".zip":
        print(handing_out.pack(source, options.dir))
    else:
        print(handing_out.hand_out(source, options.dir, options.fresh).report)
    return 0


def new(arguments: Sequence[str]) -> int:
    parser = Parser("new", "Start a course of your own, with a notebook, exercises, binder/ and a CI workflow.")
    parser.add_argument("folder", metavar="FOLDER", help="it is made if need be, and no file in it is replaced")
    options = parser.parse_args(arguments)

    from fem_lessons.course.starting import start

    print(f"Your course is in {start(options.folder)}. Its README.md says more. In that folder, type:")
    print("  fem-lessons --dir .    to edit it in JupyterLab")
    print("  fem-lessons check      to try its exercises and notebooks")
    return 0


def check(arguments: Sequence[str]) -> int:
    parser = Parser(
        "check",
        "Try your own exercises over many seeds, and run your notebooks. This runs the code in them.",
        "The exit status is 0 if all is well, 1 if there is a fault, and 2 if nothing could be checked.",
    )
    parser.add_argument("what", nargs="*", help="files such as rods.py, notebooks, or a course's folder (default: .)")
    parser.add_argument("--seeds", type=int, default=30, metavar="N", help="how many to try (default: 30)")
    options = parser.parse_args(arguments)

    from fem_lessons.commands import checking

    return checking.check(options.what or ["."], options.seeds)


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
        "Write problem sheets with other numbers for each student, to print or to fill in with a browser,\n"
        "and a key with the worked solutions.",
        "A practice sheet prints the seed that opens each solution, and an assessed one does not.\n"
        "But the course is open source, so a student who searches the seeds can find any answer.",
    )
    parser.add_argument("what", nargs="+", help="lessons (05), exercises (bar.reaction) or your own files (rods.py)")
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
    parser.add_argument("--title", type=words, help='the name of the assignment, such as "Week 3"')
    parser.add_argument("--assessed", action="store_true", help="print no seeds, and draw the numbers from a secret")
    parser.add_argument(
        "--secret", metavar="FILE", help="a file with that secret (default: key/secret.txt, or a new one)"
    )
    parser.add_argument("--semicolons", action="store_true", help="write the key's CSV with ; and decimal commas")
    options = parser.parse_args(arguments)
    if options.secret is not None and not options.assessed:
        parser.error("--secret is for assessed sheets: add --assessed")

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
        options.title,
        options.assessed,
        options.secret,
        options.semicolons,
    )
    return 0


def mark(arguments: Sequence[str]) -> int:
    parser = Parser(
        "mark",
        "Mark hand-ins, and write a gradebook, a page of feedback for each student and a report on the class.",
        "Every answer is worked out afresh, and nothing in a hand-in is run.\n"
        "Of two hand-ins that differ, the one that was saved last counts. marks/files.txt accounts for every file.",
    )
    parser.add_argument(
        "hand_ins", nargs="+", metavar="HANDINS", help="zips or folders from Moodle or Canvas, or files"
    )
    parser.add_argument(
        "--sheets", metavar="DIR", help="the folder that `sheet` wrote (default: the one nearby that fits)"
    )
    parser.add_argument("--out", metavar="DIR", help="where marks/ and feedback/ go (default: the sheets' folder)")
    parser.add_argument("--weights", metavar="2,1,1", help="the marks for each question; 0 leaves one out (default: 1)")
    parser.add_argument("--solutions", action="store_true", help="put the worked solutions into the feedback")
    parser.add_argument("--semicolons", action="store_true", help="a gradebook for an Excel that uses decimal commas")
    links = parser.add_mutually_exclusive_group()
    links.add_argument("--hub", metavar="URL", help="link the class report to the lessons on your hub")
    links.add_argument("--site", metavar="URL", help="link it to the lessons on your static site")
    parser.add_argument("--overwrite", action="store_true", help="also replace a gradebook or a page that you edited")
    options = parser.parse_args(arguments)

    from fem_lessons.commands import marking

    marking.mark(**vars(options))
    return 0


def class_report(arguments: Sequence[str]) -> int:
    parser = Parser(
        "class-report",
        "Write one page on a class's practice: how many solved each exercise, the commonest slips, and the predictions.",
        "A student's record is the file fem-progress.jsonl beside their lessons. Nothing that it names is run.\n"
        "For homework, `fem-lessons mark` writes this report.",
    )
    parser.add_argument(
        "sources", nargs="+", metavar="RECORDS", help="a zip or folder from Moodle or Canvas, or of the homes on a hub"
    )
    parser.add_argument(
        "--lessons", "--lesson", nargs="+", action="extend", default=[], help="only these, such as 02 05 (default: all)"
    )
    parser.add_argument(
        "--exercises", nargs="+", action="extend", default=[], metavar="FILE", help="your own, such as rods.py"
    )
    parser.add_argument("--no-names", "--anonymous", action="store_true", help="no names and large type, to project")
    parser.add_argument("--title", type=words, default="The class's practice", help="the page's heading")
    links = parser.add_mutually_exclusive_group()
    links.add_argument("--hub", metavar="URL", help="link to the lessons on your hub (default: on this computer)")
    links.add_argument("--site", metavar="URL", help="link to the lessons on your static site")
    parser.add_argument("-o", "--out", "--output", dest="output", metavar="FILE", help="(default: class-report.html)")
    parser.add_argument("--overwrite", action="store_true", help="replace a file that is no earlier such report")
    options = parser.parse_args(arguments)

    from fem_lessons.commands import class_reporting

    class_reporting.report(**vars(options))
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
    "new": (new, "start a course of your own"),
    "check": (check, "try your own exercises, notebooks or course"),
    "solve": (solve, "solve a model file"),
    "report": (report, "write the worked solution of a model file, as HTML or LaTeX"),
    "present": (present, "show a lesson on a projector"),
    "sheet": (sheet, "write problem sheets for a class, and their key"),
    "mark": (mark, "mark the hand-ins of those sheets"),
    "class-report": (class_report, "show what a class has practised, from its records"),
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
