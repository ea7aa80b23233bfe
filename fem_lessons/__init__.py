"""Learn the finite element method: move it, see the working, and find out why an answer is wrong.

Everything public is imported from here. Each name is loaded when first used, so that solving never waits for
matplotlib, ipywidgets or sympy.
"""

from importlib import import_module
from typing import Any

__version__ = "1.0.0"

_PUBLIC = {
    "core.curve": ["Curve"],
    "core.errors": ["ConvergenceError", "MechanismError", "ModelError", "RoundOffWarning"],
    "models.bar": ["Bar"],
    "models.beam": ["Beam"],
    "models.conditions": ["Mixed", "Slope", "Value"],
    "studies.convergence": ["convergence"],
    "models.hinges": ["Hinge"],
    "models.materials": ["Plastic", "PowerLaw"],
    "models.structure": ["Mass"],
    "models.continuum": ["Plane", "Solid"],
    "models.mesh": ["Mesh"],
    "models.meshing": ["box_mesh", "hole_mesh", "patch_mesh", "rectangle_mesh", "ring_mesh"],
    "models.stresses": ["equivalent_stress", "principal_stresses"],
    "show.fields": ["field", "surface"],
    "models.frame": ["Frame"],
    "models.timoshenko": ["TimoshenkoBeam"],
    "models.truss": ["Truss"],
    "studies.adaptivity": ["adapt", "estimate"],
    "studies.elimination": ["elimination"],
    "files.meshes": ["load_mesh"],
    "files.reading": ["example", "load"],
    "live.workbench": ["workbench"],
    "models.custom": ["CustomBeam"],
    "models.ode": ["Ode"],
    "studies.toolbox": ["gauss", "shape_functions"],
    "models.loads": ["BodyForce", "Couple", "Distributed", "Force", "Pressure", "Traction"],
    "models.springs": ["Springs"],
    "models.supports": ["Fixed", "Pin", "Roller", "Support"],
    "show.plots": ["bars", "dots", "line", "plot", "text"],
    "show.working": ["equation", "table"],
    "show.sketches": ["deformed", "sketch"],
    "show.diagrams": ["diagrams"],
    "show.matrices": ["assembly", "equations", "sparsity"],
    "show.figures": ["figure"],
    "live.controls": ["choice", "play", "slider", "switch"],
    "live.lab": ["lab"],
    "practice.task": ["exercise", "summary"],
}
_HOME = {name: module for module, names in _PUBLIC.items() for name in names}

# What the solver asks of the layers above it: see models/hooks.py.
_SERVICES = {
    "portrait": "show.portraits",
    "solve_in_symbols": "symbolic.solving",
    "buckling_steps": "show.modal_steps",
    "save_model": "files.saving",
    "save_result": "show.report",
    "modal_steps": "show.modal_steps",
    "newmark_steps": "show.newmark_steps",
    "newton_steps": "show.newton_steps",
    "steps": "show.steps",
    "tabulate": "show.tables",
}

__all__ = sorted(_HOME)


def __getattr__(name: str) -> Any:
    if name not in _HOME:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(import_module(f".{_HOME[name]}", __name__), name)


def __dir__() -> list[str]:
    return [*__all__, "__version__"]
