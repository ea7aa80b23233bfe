"""The problem of conduction: K·T = F, with one unknown to a node."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np
from scipy import sparse
from scipy.sparse.csgraph import connected_components

from ..common import checks
from ..core import Array, ModelError, TiedConstraints, assemble, without_noise
from ..core.basis import Basis
from ..inputs.conditions import Condition
from ..inputs.dofs import Dof
from ..inputs.properties import Property
from ..meshing.axis import Axis
from ..meshing.region import Region
from ..physics import conditioning
from ..physics.conditioning import Share
from ..physics.conduction import LineConduction, MeshConduction
from ..physics.loading import LineLoading, Loading
from ..physics.numbering import Numbering
from ..physics.orders import numbering_of
from ..physics.section import Section
from ..physics.volume import Volume
from .problem import E, G, Problem


class Quantities(NamedTuple):
    """What one use of the equation calls things."""

    dof: Dof
    value: str  # the unknown
    flux: str
    flow: str
    level: str  # how to set the level of the unknown
    coefficient: str = "conductivity"
    at_a_node: str = "PointSource"


HEAT = Quantities(
    Dof("T", "heat_flow", "T"), "temperature", "heat flux", "heat flow", "Prescribe a Temperature, or add Convection"
)
SEEPAGE = Quantities(
    Dof("H", "discharge", "H"), "head", "seepage velocity", "discharge", "Prescribe a Head", "permeability", "Head"
)
TORSION = Quantities(Dof("phi", "outflow", "φ"), "stress function", "shear stress", "outflow", "Check the mesh")


@dataclass(frozen=True, eq=False)
class ConductionProblem(Problem[G, E]):
    shares: Sequence[Share]
    quantities: Quantities

    round_off_cure = "Use fewer elements, or conductivities, film coefficients and element sizes that differ less."

    def free_motions(self, most: int = 1) -> Array:
        """A part in which nothing sets the level may be raised as a whole."""
        if isinstance(self.constraints, TiedConstraints):  # a tie may set a level too, or pass one on
            return without_noise(super().free_motions(most), 1e4)
        size = self.numbering.size
        first = np.concatenate([np.repeat(block.dofs[:, 0], block.dofs.shape[1]) for block in self.blocks])
        others = np.concatenate([block.dofs.ravel() for block in self.blocks])
        _, part = connected_components(sparse.coo_array((np.ones(len(first)), (first, others)), shape=(size, size)))
        exchanging = [term.dofs[term.k.any(axis=(1, 2))].ravel() for share in self.shares for term in share.terms]
        levelled = np.concatenate([np.flatnonzero(self.constraints.unknown < 0), *exchanging])
        loose = np.setdiff1d(part, part[levelled])[:most]
        return (part == loose[:, None]).astype(float)

    def mechanism(self, motion: Array) -> ModelError:
        words = self.quantities
        loose = self.numbering.by_node(motion)[:, 0] != 0
        if loose[self.geometry.used].all():
            fault = f"Nothing sets the level of the {words.value}: any constant could be added to it."
            return ModelError(f"{fault} {words.level} somewhere.")
        part = f"the part with the nodes {self.geometry.listed(np.flatnonzero(loose))}"
        fault = f"Nothing sets the level of the {words.value} in {part}, which no element joins to the rest."
        return ModelError(f"{fault} {words.level} there, or join it.")

    def check_steady(self) -> None:
        for share in self.shares:
            if share.condition.time is not None:
                fault = f"{share.condition} varies in time, so there is no steady state."
                raise ModelError(f"{fault} Leave time= out, or use transient(dt, steps, T0=...) of a Heat model.")


def along_a_line(
    axis: Axis, functions: Basis, properties: Mapping[str, Property], conditions: Sequence[Condition], words: Quantities
) -> ConductionProblem[Axis, LineConduction]:
    numbering = numbering_of(functions, axis, words.dof)
    loading = LineLoading([], numbering)
    for condition in filter(conditioning.is_along_the_line, conditions):
        loading.factors += conditioning.factors_along(condition, axis)
    section = Section(properties, loading, functions.highest + 3)
    q = np.zeros(section.line.x.shape)
    hP = np.zeros(q.shape)
    A = section.values("A") if section.has("A") else np.ones((1, 1))
    bare = LineConduction(section, conditioning.loads_of(q), functions, section.values("k"), A, hP)
    shares = []
    for condition in conditions:
        share, more_q, more_hP = conditioning.on_a_line(condition, bare, numbering)
        shares.append(share)
        q = q + more_q
        hP = hP + more_hP
    elements = replace(bare, loads=conditioning.loads_of(q), hP=hP)
    _add_nodal_terms(shares, loading)
    constraints = conditioning.constraints_of(shares, numbering, words.value)
    return ConductionProblem(axis, numbering, elements, loading, constraints, shares, words)


def on_a_mesh(
    region: Region,
    properties: Mapping[str, Property],
    conditions: Sequence[Condition],
    words: Quantities,
    state: str = "plane",
) -> ConductionProblem[Region, MeshConduction]:
    numbering = Numbering(region, [words.dof])
    given = {name: each for name, each in properties.items() if each.is_given}
    if checks.option(state, "state", ["plane", "axisymmetric"]) == "plane":
        volume = Volume.of(region, given.get("thickness"))
    elif region.dimension == 2:
        volume = Volume.of_revolution(region, "thickness" in given)
    else:
        raise ModelError("A body of revolution needs the plane mesh of half its section. For a solid, leave state out.")
    for each in given.values():
        volume.check(each)
    shares = [conditioning.on_a_mesh(condition, volume, words.at_a_node) for condition in conditions]
    terms = [term for share in shares if not share.nodal for term in share.terms]
    capacity = [given[name] for name in ("rho", "c") if name in given]
    k = _conductivities(given, region.dimension, words.coefficient)
    elements = MeshConduction(volume, k, given.get("angle"), capacity, terms)
    loading = Loading([], numbering)
    _add_nodal_terms(shares, loading)
    constraints = conditioning.constraints_of(shares, numbering, words.value)
    return ConductionProblem(region, numbering, elements, loading, constraints, shares, words)


def _add_nodal_terms(shares: Sequence[Share], loading: Loading) -> None:
    terms = [(term.dofs, term.f) for share in shares if share.nodal for term in share.terms]
    loading.nodal += assemble(loading.numbering.size, terms)


def _conductivities(given: Mapping[str, Property], dimension: int, noun: str) -> list[Property]:
    wanted = ["kx", "ky", "kz"][:dimension]
    named = [name for name in ("k", "kx", "ky", "kz") if name in given]
    if named not in (["k"], wanted):
        fault = "is given in two ways, or in part" if named else "is missing"
        raise ModelError(f"The {noun} {fault}. Give either k=, or all of {'=, '.join(wanted)}=.")
    if "angle" in given and named != ["kx", "ky"]:
        raise ModelError("An angle turns the directions of kx= and ky= in a plane. Give these two, or leave it out.")
    return [given[name] for name in named]
