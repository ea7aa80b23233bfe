"""The `solve` command against Python's own start, and loading at ten times the size: `python -m benchmarks.files`."""

import subprocess
import sys
import tempfile
import tracemalloc
from functools import partial
from pathlib import Path

import meshio
import numpy as np

from fem_lessons import Fixed, Plane, Traction, example, load, rectangle_mesh

from .measure import medians, print_machine, print_table, timed

IMPORTS = "import numpy, scipy.linalg, scipy.sparse.linalg"
HELD = 'E = 1\nnu = 0.3\nsupports = [{on = {x = 0}, type = "fixed"}]\nloads = [{by = -1}]\n'


def report_command() -> None:
    commands = {
        "Python, numpy and scipy's solvers": ["-c", IMPORTS],
        "`fem-lessons solve` on a beam": ["-m", "fem_lessons", "solve", str(example("beam"))],
    }
    run = partial(subprocess.run, check=True, stdout=subprocess.DEVNULL)
    seconds = medians({name: timed(partial(run, [sys.executable, *words])) for name, words in commands.items()}, 15)
    least = next(iter(seconds.values()))
    print_table(
        ["Command", "Time (ms)", "Ratio"],
        [[name, f"{1000 * s:.0f}", f"{s / least:.2f}"] for name, s in seconds.items()],
    )


def written(folder: Path, kind: str, columns: int) -> Path:
    """Return a model file of a strip of 20 × `columns` elements, with its mesh inside it or in a file of this kind."""
    mesh, path = rectangle_mesh(columns, 20, columns, 20), folder / f"{kind}{columns}.toml"
    if kind == "toml":
        Plane(mesh, E=1, nu=0.3, supports=[Fixed(on="left")], loads=[Traction(ty=-1, on="right")]).save(path)
        return path
    if kind == "msh":
        tags = {name: [np.ones(len(mesh.elements), int)] for name in ("gmsh:physical", "gmsh:geometrical")}
        whole = meshio.Mesh(np.c_[mesh.nodes, 0 * mesh.nodes[:, 0]], [("quad", mesh.elements)], cell_data=tags)
        meshio.gmsh.write(path.with_suffix(".msh"), whole, "2.2", binary=False)
    else:
        nodes, elements = (
            "".join(f"{i}, {str(row)[1:-1]}\n" for i, row in enumerate(rows.tolist(), 1))
            for rows in (mesh.nodes, np.add(mesh.elements, 1))
        )
        path.with_suffix(".inp").write_text(f"*Node\n{nodes}*Element, type=CPS4\n{elements}")
    path.write_text(f'kind = "plane"\nmesh = "{path.stem}.{kind}"\n{HELD}')
    return path


def report_growth(folder: Path) -> None:
    rows = []
    for kind in "toml", "msh", "inp":
        jobs = {str(n): partial(lambda path: load(path).solve(), written(folder, kind, n)) for n in (100, 1000)}
        small, large = medians({name: timed(job) for name, job in jobs.items()}, 3).values()
        peaks = []
        for job in jobs.values():
            tracemalloc.start()
            job()
            peaks.append(tracemalloc.get_traced_memory()[1])
            tracemalloc.stop()
        rows.append(
            [
                f".{kind}",
                f"{1000 * small:.0f}",
                f"{large / small:.1f}",
                f"{peaks[0] / 1e6:.1f}",
                f"{peaks[1] / peaks[0]:.1f}",
            ]
        )
    print_table(["Mesh in", "2,000 elements (ms)", "20,000 ÷ that", "Peak memory (MB)", "20,000 ÷ that"], rows)


if __name__ == "__main__":
    print_machine()
    report_command()
    with tempfile.TemporaryDirectory() as scratch:
        report_growth(Path(scratch))
