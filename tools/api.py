"""The public names and signatures as text. `python -m tools.api` adds new ones to tests/api.txt, and removes none."""

import inspect
from collections.abc import Iterator
from importlib import import_module
from pathlib import Path
from typing import Any

import fem_lessons

PROMISED = Path(__file__).resolve().parent.parent / "tests" / "api.txt"
# Users never construct these, but they use what the public functions return.
RETURNED = {
    "models.bar": ["BarResult"],
    "models.beam": ["BeamResult"],
    "models.buckling": ["Buckling"],
    "models.continuum_result": ["ContinuumResult"],
    "models.frame": ["FrameResult"],
    "models.modes": ["Modes"],
    "models.nonlinear": ["NonlinearRun"],
    "models.ode": ["OdeResult"],
    "models.response": ["Response"],
    "models.skeleton": ["SkeletonResult"],
    "models.springs": ["SpringsResult"],
    "studies.convergence": ["Study"],
    "studies.elimination": ["Elimination"],
    "live.lab": ["Lab"],
    "practice.task": ["Task", "Feedback"],
    "show.views": ["Steps"],
}


def lines() -> Iterator[str]:
    """Yield a line for each name and each argument, so that an addition changes no line that is there."""
    for name in fem_lessons.__all__:
        yield from _signature(name, getattr(fem_lessons, name))
        yield from _members(name, getattr(fem_lessons, name))
    for module, names in RETURNED.items():
        for name in names:
            yield from _members(name, getattr(import_module(f"fem_lessons.{module}"), name))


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
