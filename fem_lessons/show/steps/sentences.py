"""The titles, symbols and sentences of the worked steps: in general words, and in those for structures."""

from dataclasses import dataclass

GENERAL_TITLES = {
    "numbering": "Numbering",
    "elements": "Element matrices",
    "assembly": "Assembly",
    "supports": "Prescribed values",
    "solution": "Solution",
    "reactions": "Reactions",
    "forces": "Back to the elements",
    "equilibrium": "Balance check",
}
STRUCTURAL_TITLES = GENERAL_TITLES | {
    "supports": "Supports",
    "solution": "Displacements",
    "equilibrium": "Equilibrium check",
}


@dataclass(frozen=True)
class Symbols:
    """The letters of K·u = F + R, and of an element's k·d − f."""

    K: str = "K"
    u: str = "u"
    F: str = "F"
    R: str = "R"
    k: str = "k"
    d: str = "d"
    f: str = "f"

    def fill(self, sentence: str, **values: object) -> str:
        """Return a sentence with these letters, and any other values, in the places of its braces."""
        return sentence.format(**vars(self), **values)


@dataclass(frozen=True)
class Sentences:
    """The defaults hold for any physics. A name in braces is one of the `Symbols`, or a value that the step fills in."""

    # Numbering
    numbering: str = (
        "There are {count} degrees of freedom, numbered from {first} in this order: {listed}. "
        "An element's location array lists the rows and columns of {K} that its own matrix goes into."
    )
    released: str = (
        "At a hinge an element's end turns by itself, so it gets a rotation of its own, "
        "marked with the element's number."
    )
    # Element matrices
    large_element: str = "Its matrix is {size} × {size}: ask the model for element_stiffness({element})."
    other_elements: str = "The other {count} elements follow in the same way."
    # Assembly
    assembly: str = "Add each entry where its location array says. Colours show whose share is whose."
    large_assembly: str = (
        "Each entry is added where its location array says.{diagonal} "
        "{K} is too large to write out, so here is its pattern."
    )
    diagonal: str = " A mixed condition adds to the diagonal."
    element_loads: str = "The element load vectors are added in the same way, and then the loads on the nodes."
    nodal_loads: str = "The loads go to the rows of their nodes."
    # Prescribed values
    nothing_held: str = "Nothing is prescribed, so every row and column stays."
    striking_out: str = (
        "The boundary conditions prescribe {listed}. "
        "Each such row of {K}·{u} = {F} + {R} holds an unknown reaction, so set it aside, and strike out its column."
    )
    inclined: str = (
        "An inclined roller leaves one unknown, the distance s along its slope: {along_x} = {c}·s and "
        "{along_y} = {s}·s. Its two columns are added with these factors, and so are its two rows."
    )
    # Solution
    all_held: str = "Every value is prescribed, so nothing is left to solve."
    carried_over: str = "A prescribed value is known, so its column, times its value, moves to the right-hand side."
    solve_one: str = "Divide:"
    solve_several: str = "Solve these equations:"
    large_solution: str = "Solving the {count} equations that are left gives these values."
    # Reactions
    reactions: str = "Return to the rows that were set aside: {R} = {K}·{u} − {F}. Any load on such a node is in {F}."
    large_reactions: str = "The rows that were set aside give {R} = {K}·{u} − {F}."
    diagonal_reaction: str = "The mixed condition on {name} gives {reaction} = {product} = {value}."
    # Back to the elements
    back_to_elements: str = (
        "Pick each element's values {d} out of {u}. Then {k}·{d} − {f} gives what its nodes pass into it."
    )
    # Balance
    balance: str = "Loads and reactions must balance on the model as a whole."
    loads_column: str = "loads"
    reactions_column: str = "reactions"
    ground_column: str = "through the elements"
    # Modes
    consistent_mass: str = "Consistent mass: m = ∫ Nᵀ·N dm over each element, where dm is the inertia of a small piece."
    lumped_mass: str = "Lumped mass: each element's inertia is shared among its nodes."
    point_mass: str = "A point mass adds to the diagonal, in the rows of its node."
    struck_out: str = "the prescribed values"
    value: str = "value"  # what an entry of u is called
    # Newton's method
    residual: str = "The residual r is the load less what the elements take up at the current u."


STRUCTURAL = Sentences(
    diagonal=" A spring support adds its stiffness to the diagonal.",
    striking_out=(
        "The supports prescribe {listed}. "
        "Each such row of {K}·{u} = {F} + {R} holds an unknown reaction, so set it aside, and strike out its column."
    ),
    reactions=(
        "Return to the rows that were set aside: {R} = {K}·{u} − {F}. Any load on the support's own node is in {F}."
    ),
    diagonal_reaction="The spring support on {name} pushes back: {reaction} = −k·{name} = {product} = {value}.",
    back_to_elements=(
        "Pick each element's displacements {d} out of {u}. "
        "Then {k}·{d} − {f} gives the forces that the nodes put on its ends."
    ),
    balance="Loads and reactions must balance on the structure as a whole.",
    ground_column="ground, through the elements",
    consistent_mass="Consistent mass: m = ∫ Nᵀ·N dm over each element, where dm = ρA·dx along a member.",
    lumped_mass="Lumped mass: each element's mass is shared among its nodes.",
    point_mass="A point mass adds to the diagonal, in the rows of its node's displacements.",
    struck_out="the supports",
    value="displacement",
    residual="The residual r is the load less the internal forces at the current u.",
)
