"""Degrees of freedom: the ways in which a node can move, with all the names that go with each."""

from typing import NamedTuple


class Dof(NamedTuple):
    name: str  # in supports and tables
    force: str  # what works on it, in loads and reactions
    symbol: str  # in the worked steps
    spring: str = ""  # the stiffness of a spring support on it
    intensity: str = ""  # a load per length in its direction
    axis: int | None = None  # 0, 1 or 2 for the x, y or z that it moves along or turns about
    turns: bool = False


UX = Dof("ux", "fx", "u", spring="kx", intensity="qx", axis=0)
UY = Dof("uy", "fy", "v", spring="ky", intensity="qy", axis=1)
UZ = Dof("uz", "fz", "w", spring="kz", intensity="qz", axis=2)
RX = Dof("rx", "mx", "θx", spring="krx", axis=0, turns=True)
RY = Dof("ry", "my", "θy", spring="kry", axis=1, turns=True)
RZ = Dof("rz", "mz", "θ", spring="krz", axis=2, turns=True)
ALONG = Dof("along", "", "", intensity="qt")  # the directions of a load in the own axes of a member in the plane
ACROSS = Dof("across", "", "", intensity="qn")
Y = Dof("y", "term", "y")  # the unknown function of an Ode
BUBBLE = Dof("bubble", "", "α")  # the amplitude of a shape function that is zero at the nodes
