"""The public names and signatures as text. `python -m tools.api` adds new ones to tests/api.txt, and removes none."""

import ast
import inspect
import sys
from collections.abc import Iterator
from pathlib import Path
from pkgutil import resolve_name
from typing import Any

import fem_lessons
from fem_lessons.analyses.nonlinear import NewtonOptions

PROMISED = Path(__file__).resolve().parent.parent / "tests" / "api.txt"
# Users never construct these, but they use what the public functions return. The class names may change.
RETURNED = {
    "BarResult": "models.bar.BarResult",
    "BeamResult": "models.beam.BeamResult",
    "Buckling": "models.buckling.Buckling",
    "ContinuumResult": "models.continuum_result.ContinuumResult",
    "Elimination": "studies.elimination.Elimination",
    "Extreme": "core.curve.Extreme",
    "Feedback": "practice.task.Feedback",
    "FrameResult": "models.frame.FrameResult",
    "Iteration": "core.newton.Iteration",
    "Lab": "live.lab.Lab",
    "Modes": "models.modes.Modes",
    "NonlinearRun": "models.nonlinear.NonlinearRun",
    "OdeResult": "models.ode.OdeResult",
    "Picture": "show.views.Picture",
    "Response": "models.response.Response",
    "SpringsResult": "models.result.ElementForces",
    "Steps": "show.views.Steps",
    "Study": "studies.convergence.Study",
    "Task": "practice.task.Task",
    "TrussResult": "models.skeleton.SkeletonResult",
}


def lines() -> Iterator[str]:
    """Yield a line for each name and each argument, so that an addition changes no line that is there."""
    for name in fem_lessons.__all__:
        yield from _signature(name, getattr(fem_lessons, name))
        yield from _members(name, getattr(fem_lessons, name))
    for name, home in RETURNED.items():
        yield from _members(name, resolve_name(f"fem_lessons.{home}"))
        yield from (f"{name}.{attribute}" for attribute in _attributes(resolve_name(f"fem_lessons.{home}")))
    yield from _signature("solve_nonlinear", NewtonOptions)


def _attributes(owner: type) -> Iterator[str]:
    """Yield the public names that a class declares as fields, or that its methods give to `self`."""
    for base in owner.__mro__:
        if base.__module__.startswith("fem_lessons"):
            module = ast.parse(inspect.getsource(sys.modules[base.__module__]))
            [source] = [node for node in module.body if isinstance(node, ast.ClassDef) and node.name == base.__name__]
            nodes = ast.walk(source)
            stored = [node for node in nodes if isinstance(node, ast.Attribute) and isinstance(node.ctx, ast.Store)]
            names = [
                *inspect.get_annotations(base),
                *(node.attr for node in stored if ast.unparse(node.value) == "self"),
            ]
            yield from (name for name in names if not name.startswith("_"))


def _members(name: str, owner: Any) -> Iterator[str]:
    for member, value in inspect.getmembers_static(owner) if inspect.isclass(owner) else ():
        if not member.startswith("_") and (
            inspect.isfunction(value) or hasattr(value, "fget") or hasattr(value, "attrname")
        ):
            yield from _signature(f"{name}.{member}", value)


def _signature(name: str, value: Any) -> Iterator[str]:
    yield name
    if inspect.isfunction(value) or (inspect.isclass(value) and inspect.isfunction(value.__init__)):
        arguments = [argument for argument in inspect.signature(value).parameters.values() if argument.name != "self"]
        for position, argument in enumerate(arguments):
            place = position if argument.kind is argument.POSITIONAL_OR_KEYWORD else argument.kind.description
            yield f"{name}({argument.name}{'' if argument.default is argument.empty else f'={argument.default!r}'}) {place}"


if __name__ == "__main__":
    old = PROMISED.read_text(encoding="utf-8").splitlines() if PROMISED.exists() else []
    PROMISED.write_text("\n".join(sorted({*old, *lines()})) + "\n", encoding="utf-8", newline="\n")
