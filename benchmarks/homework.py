"""Making and marking a class's sheets, against computing their answers: `python -m benchmarks.homework`."""

import io
import random
import sys
import tempfile
import time
import zipfile
from contextlib import redirect_stderr, redirect_stdout
from pathlib import Path

import numpy as np

from fem_lessons.cli import main as command
from fem_lessons.homework import assignment
from fem_lessons.homework.assignment import Assignment
from fem_lessons.homework.handins import HandIn
from fem_lessons.homework.variants import Variants
from fem_lessons.practice.parts import Parts
from fem_lessons.practice.problem import Problem
from fem_lessons.practice.register import recipe
from fem_lessons.practice.typed import Typed, as_typed

from .measure import print_machine, print_table, timed

EXERCISES = [
    "springs.assemble",
    "springs.force",
    "bar.load_vector",
    "bar.stepped",
    "bar.reaction",
    "bar.square_load",
    "bar.refinement",
    "beam.rotation",
    "beam.end_moment",
    "beam.settlement",
]


def run(*arguments: object) -> float:
    """Return the processor time of a command."""
    with redirect_stdout(io.StringIO()) as said, redirect_stderr(said):
        start = time.process_time()
        status = command([str(argument) for argument in arguments])
        seconds = time.process_time() - start
    if status != 0:
        raise RuntimeError(said.getvalue()[-1000:])
    return seconds


def typed(problem: Problem, chance: random.Random) -> Typed:
    """Return a student's answer: 6 in 10 are right, 2 have a known slip, and 2 have numbers of their own."""
    if isinstance(problem, Parts):
        return {name: typed(part, chance) for name, part in problem.asked.items()}
    answer = problem.right_answer()
    draw = chance.random()
    if draw < 0.2:
        answer = chance.choice(list(problem.wrong_answers().values()) or [answer])
    elif draw < 0.4 and isinstance(answer, np.ndarray):
        answer = answer * chance.uniform(0.3, 3)
    if isinstance(answer, np.ndarray):
        digits = chance.choice([3, 4, 5])
        answer = np.reshape([f"{value:.{digits}g}" for value in answer.flat], answer.shape)
    return as_typed(answer)


def export(made: Assignment, path: Path) -> None:
    """Write everyone's hand-in into a zip, as Moodle does."""
    chance = random.Random(1)
    problems = [Variants(recipe(one.exercise), lambda variant: variant.problem) for one in made.questions]
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
        for copy in made.copies:
            answers = {}
            for question, variants, seed in zip(made.questions, problems, copy.seeds, strict=True):
                answers[question.exercise] = typed(variants.of(seed), chance)
            hand_in = HandIn(made.id, made.title, copy.sheet, copy.name, "2030-01-01T12:00:00Z", answers)
            archive.writestr(f"{copy.name}_{copy.id}_assignsubmission_file/hand-in.json", hand_in.written())


def compute_answers(made: Assignment) -> None:
    for copy in made.copies:
        for question, seed in zip(made.questions, copy.seeds, strict=True):
            recipe(question.exercise).drawn(seed)


def measured(count: int, exercises: list[str]) -> tuple[float, float, float]:
    """Return the seconds for computing the answers, for making the sheets and for marking them."""
    letters = str.maketrans("0123456789", "abcdefghij")
    rows = [f"{number:06},Ann L{str(number).translate(letters)}\n" for number in range(count)]
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        (folder / "class.csv").write_text("ID number,Name\n" + "".join(rows))
        (folder / "secret.txt").write_text("the same numbers in each run of the benchmark")
        assessed = ["--assessed", "--secret", folder / "secret.txt"]
        making = run("sheet", *exercises, "--class", folder / "class.csv", *assessed, "--out", folder / "sheets")
        made = assignment.read(folder / "sheets" / "key" / assignment.FILE)
        export(made, folder / "export.zip")
        marking = run("mark", folder / "export.zip", "--sheets", folder / "sheets")
    return timed(lambda: compute_answers(made), time.process_time)(), making, marking


def main() -> None:
    exercises = sys.argv[1:] or EXERCISES
    print_machine()
    measured(2, exercises)  # the imports
    rows = []
    for count in 300, 3000:
        answers, making, marking = measured(count, exercises)
        both = making + marking
        seconds = [f"{one:.1f}" for one in (answers, making, marking)]
        rows.append([f"{count:,}", *seconds, f"{both / answers:.2f}", f"{1000 * both / count:.0f}"])
    print_table(["Sheets", "Answers (s)", "`sheet` (s)", "`mark` (s)", "Both ÷ answers", "Both, per sheet (ms)"], rows)


if __name__ == "__main__":
    main()
