"""How modes, motions and nonlinear runs show themselves."""

from dataclasses import replace
from functools import reduce
from operator import or_, truediv

import numpy as np

from ..core import Array
from ..models.model import Model
from ..models.plate import Plate
from ..results.buckling import Buckling
from ..results.modes import Modes
from ..results.nonlinear import NonlinearRun
from ..results.response import Response
from ..results.result import Result
from .pictures.scene import has_picture
from .pictures.sketches import deformed
from .steps.modal import frequencies
from .steps.naming import dof_names
from .steps.newton import iteration_table, outcome
from .vocabulary.look import RED
from .vocabulary.numbers import decimal
from .vocabulary.plots import dots, line, plot
from .vocabulary.views import Note, Page, View


def modes_portrait(modes: Modes[Result]) -> View:
    if not has_picture(modes.model):
        return frequencies(modes)
    unloaded = modes.at(0).model
    titles = [f"Mode {i}: ω = {decimal(omega)}" for i, omega in enumerate(modes.omega[:3])]
    pictures = [deformed(unloaded, shape, title=title) for shape, title in zip(modes.shapes, titles, strict=False)]
    tall = pictures[0].equal and pictures[0].height > 300
    if isinstance(unloaded, Plate):  # side by side, surfaces need little height
        pictures = [replace(picture, height=170) for picture in pictures]
    if tall and pictures[0].corner and not isinstance(unloaded, Plate):  # members in space leave no room for triads
        pictures = [replace(picture, height=picture.height - 130, corner=()) for picture in pictures]
    return Page([reduce(or_ if tall else truediv, pictures), frequencies(modes)])


def buckling_portrait(buckling: Buckling[Result]) -> View:
    if not len(buckling.factors) or not has_picture(buckling.model):
        return Page([Note(repr(buckling))])
    titles = [f"λ = {decimal(factor)}" for factor in buckling.factors[:3]]
    pictures = [
        deformed(buckling.model, shape, title=title) for shape, title in zip(buckling.shapes, titles, strict=False)
    ]
    return Page([reduce(or_, pictures), Note(repr(buckling))])


def response_portrait(response: Response[Result]) -> View:
    dof = _liveliest(response.model, response.u)
    every = slice(None, None, 1 + len(response.t) // 4000)
    t = response.t[every]
    name = dof_names(response.model)[dof]
    energies = [
        line(t, response.kinetic_energy[every], "kinetic"),
        line(t, response.strain_energy[every], "strain"),
        line(t, response.energy[every], "total", "black"),
    ]
    picture = plot(line(t, response.u[every, dof], style="fe"), x="t", y=name, height=190) / plot(
        energies, x="t", y="energy", height=190
    )
    if response.stable:
        return picture
    cause = "γ is below ½"
    if response.critical_dt:
        cause = f"Δt = {decimal(response.dt)} is above the limit of {decimal(response.critical_dt, 4)}"
    warning = f"This run is unstable: {cause}, so errors grow at every step. It is not the real motion."
    return Page([picture, Note(warning, colour=RED)])


def run_portrait(run: NonlinearRun[Result]) -> View:
    if len(run.factors) < 2:
        return Page([iteration_table(run), outcome(run)])
    dof = _liveliest(run.model, run.path)
    u = np.r_[0, run.path[:, dof]]
    factors = np.r_[0, run.factors]
    name = dof_names(run.model)[dof]
    path = plot(line(u, factors, style="fe"), dots(u, factors, size=2.5), x=name, y="load factor")
    return Page([path, outcome(run)])


def _liveliest(model: Model, history: Array) -> int:
    """Return the displacement that gets largest, the last one if several do."""
    peaks = np.nanmax(abs(history), axis=0) * model.problem.numbering.translations
    return int(np.flatnonzero(peaks >= (1 - 1e-6) * peaks.max())[-1])
