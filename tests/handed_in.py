"""A lecturer's exercises whose answers are known by hand, and the means to hand them in and read the marks."""

import csv
import io
import zipfile

from fem_lessons.cli import main
from fem_lessons.homework import assignment
from fem_lessons.homework.handins import HandIn

RODS = '''"""Rods"""
from fem_lessons import Number, Parts, problem


@problem("A spring", F=[12])
def spring(F):
    return Number(f"{F} N pull on 4 N/mm.", answer=F / 4, unit="mm", slips={"You multiplied by k.": F * 4})


@problem("A rod in steps", EA=[600, 1200, 2400], L=[2, 3], P=[60, 120])
def steps(EA, L, P):
    parts = {
        "k": Number("Find k.", answer=EA / L, unit="kN/m", slips={"You multiplied by the length.": EA * L}),
        "u": lambda k: Number("Find the stretch.", answer=P / k, unit="m"),
        "strain": lambda u: Number("Find the strain.", answer=u / L),
    }
    return Parts(f"A rod has EA = {EA} kN and L = {L} m, and carries P = {P} kN.", parts=parts)
'''


def zipped(files, method=zipfile.ZIP_DEFLATED):
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w", method) as archive:
        for name, data in files.items():
            archive.writestr(name, data)
    return content.getvalue()


def moodle(name, file="week.json", number=4711):
    return f"{name}_{number}_assignsubmission_file/{file}"


def contents(folder):
    paths = [path for part in ("marks", "feedback") for path in (folder / part).iterdir()]
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in paths}


def gradebook(folder, delimiter=","):
    with (folder / "marks" / "gradebook.csv").open(encoding="utf-8-sig", newline="") as file:
        return list(csv.reader(file, delimiter=delimiter))


class Week:
    """The sheets of rods.py for a class."""

    def __init__(self, folder, names):
        self.folder = folder
        self.sheets = folder / "sheets"
        (folder / "rods.py").write_text(RODS, encoding="utf-8")
        with (folder / "class.csv").open("w", encoding="utf-8", newline="") as file:
            rows = [[f"{number:03}", name] for number, name in enumerate(names, 1)]
            csv.writer(file).writerows([["ID number", "Name"], *rows])
        arguments = [str(folder / "rods.py"), "--class", str(folder / "class.csv"), "--out", str(self.sheets)]
        assert main(["sheet", *arguments, "--title", "Week 3"]) == 0
        self.made = assignment.read(self.sheets / "key" / "assignment.json")

    def hand_in(self, student, spring="3", steps=None, at="12:00Z", **changes):
        copy = self.made.copies[student]
        answers = {"rods.spring": spring, "rods.steps": steps}
        made = HandIn(self.made.id, self.made.title, copy.sheet, copy.name, f"2030-01-01T{at}", answers)
        return made._replace(**changes).written().encode()

    def mark(self, files, *options):
        (self.folder / "export.zip").write_bytes(files if isinstance(files, bytes) else zipped(files))
        return main(["mark", str(self.folder / "export.zip"), *options])

    def column(self, place):
        return [row[place] for row in gradebook(self.sheets)[1:]]

    @property
    def totals(self):
        return self.column(-2)

    @property
    def statuses(self):
        return self.column(-1)

    def listed(self, heading):
        """Return the lines under a heading of files.txt."""
        blocks = (self.sheets / "marks" / "files.txt").read_text(encoding="utf-8").split("\n\n")
        return [line.strip() for block in blocks if block.startswith(heading) for line in block.splitlines()[1:]]

    def feedback(self, student):
        return (self.sheets / "feedback" / self.made.copies[student].file).read_text(encoding="utf-8")
