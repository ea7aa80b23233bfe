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
    "files.meshes": ["load_mesh"],
    "files.reading": ["example", "load"],
    "live.controls": ["choice", "play", "slider", "switch"],
    "live.lab": ["lab"],
    "live.workbench": ["workbench"],
    "meshing.shapes": ["box_mesh", "hole_mesh", "patch_mesh", "rectangle_mesh", "ring_mesh"],
    "models.bar": ["Bar"],
    "models.beam": ["Beam"],
    "models.conditions": ["Mixed", "Slope", "Value"],
    "models.continuum": ["Plane", "Solid"],
    "models.custom": ["CustomBeam"],
    "models.frame": ["Frame"],
    "models.hinges": ["Hinge"],
    "models.loads": ["BodyForce", "Couple", "Distributed", "Force", "Pressure", "Traction"],
    "models.materials": ["Plastic", "PowerLaw"],
    "models.mesh": ["Mesh"],
    "models.ode": ["Ode"],
    "models.springs": ["Springs"],
    "models.structure": ["Mass"],
    "models.supports": ["Fixed", "Pin", "Roller", "Support"],
    "models.timoshenko": ["TimoshenkoBeam"],
    "models.truss": ["Truss"],
    "practice.task": ["exercise", "summary"],
    "show.diagrams": ["diagrams"],
    "show.fields": ["field", "surface"],
    "show.figures": ["figure"],
    "show.matrices": ["assembly", "equations", "sparsity"],
    "show.plots": ["bars", "dots", "line", "plot", "text"],
    "show.sketches": ["deformed", "sketch"],
    "show.working": ["equation", "table"],
    "studies.adaptivity": ["adapt", "estimate"],
    "studies.convergence": ["convergence"],
    "studies.elimination": ["elimination"],
    "studies.stresses": ["equivalent_stress", "principal_stresses"],
    "studies.toolbox": ["gauss", "shape_functions"],
}
_HOME = {name: module for module, names in _PUBLIC.items() for name in names}

# What the solver asks of the layers above it: see common/hooks.py.
_SERVICES = {
    "buckling_steps": "show.modal_steps",
    "divided_mesh": "meshing.subdivision",
    "error_norm": "studies.exact",
    "exact_curves": "studies.exact",
    "modal_steps": "show.modal_steps",
    "newmark_steps": "show.newmark_steps",
    "newton_steps": "show.newton_steps",
    "portrait": "show.portraits",
    "quadratic_mesh": "meshing.subdivision",
    "reference_solution": "studies.exact",
    "refined_body": "meshing.refinement",
    "refined_frame": "meshing.refinement",
    "refined_line": "meshing.refinement",
    "refuse_impulses": "symbolic.loads",
    "save_model": "files.saving",
    "save_result": "show.report",
    "solve_in_symbols": "symbolic.solving",
    "steps": "show.steps",
    "tabulate": "show.tables",
    "text": "symbolic.writing",
}

__all__ = sorted(_HOME)


def __getattr__(name: str) -> Any:
    if name not in _HOME:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(import_module(f".{_HOME[name]}", __name__), name)


def __dir__() -> list[str]:
    return [*__all__, "__version__"]
