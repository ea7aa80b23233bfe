"""Distorted meshes of every shape, and the same meshes as scikit-fem sees them."""

import numpy as np
import skfem
from scipy import sparse
from scipy.spatial import KDTree

from fem_lessons import Mesh, box_mesh, rectangle_mesh

PLANE = ["T3", "Q4", "T6", "Q8", "Q9", "T3+Q4", "T6+Q9"]
SHAPES = [*PLANE, "Tet4", "Hex8"]
PEERS = {
    (2, 3): (skfem.MeshTri, skfem.ElementTriP1, 3),
    (2, 6): (skfem.MeshTri, skfem.ElementTriP2, 3),
    (2, 4): (skfem.MeshQuad, skfem.ElementQuad1, 4),
    (2, 8): (skfem.MeshQuad, skfem.ElementQuadS2, 4),
    (2, 9): (skfem.MeshQuad, skfem.ElementQuad2, 4),
    (3, 4): (skfem.MeshTet, skfem.ElementTetP1, 4),
    (3, 8): (skfem.MeshHex, skfem.ElementHex1, 8),
}


def distorted(shape, seed=0):
    """The unit square or cube, with its inner corners out of place and its edges straight."""
    rng = np.random.default_rng(seed)
    if shape in ("Tet4", "Hex8"):
        mesh = box_mesh(1, 1, 1, 2, 2, 2, shape)
    else:
        mesh = rectangle_mesh(1, 1, 3, 3, "T3" if shape in ("T3", "T6") else "Q4")
    inner = (abs(mesh.nodes - 0.5) < 0.4).all(axis=1, keepdims=True)
    mesh = mesh.replace(nodes=mesh.nodes + inner * rng.uniform(-0.07, 0.07, mesh.nodes.shape))
    if "+" in shape:
        halves = [half for a, b, c, d in mesh.elements[::2].tolist() for half in ([a, b, c], [a, c, d])]
        elements = halves + mesh.elements[1::2].tolist()
        mesh = mesh.replace(elements=[elements[i] for i in rng.permutation(len(elements))])
    if shape in ("T6", "Q8", "Q9", "T6+Q9"):
        mesh = mesh.quadratic()
    if shape == "Q8":
        used, elements = np.unique(mesh.elements[:, :8], return_inverse=True)
        groups = {name: np.searchsorted(used, group) for name, group in mesh.groups.items()}
        mesh = Mesh(mesh.nodes[used], elements.reshape(-1, 8), groups)
    return mesh


class Part:
    """The elements of one kind. `spread` takes their degrees of freedom to those of the whole mesh."""

    def __init__(self, mesh, count, vector):
        dimension = mesh.nodes.shape[1]
        kind, element, corners = PEERS[dimension, count]
        self.numbers = [e for e, nodes in enumerate(mesh.elements) if len(nodes) == count]
        rows = np.array([mesh.elements[e][:corners] for e in self.numbers])
        if corners == 8:
            ours = [(x, y, z) for z in (0, 1) for x, y in ((0, 0), (1, 0), (1, 1), (0, 1))]
            rows = rows[:, [ours.index(tuple(corner)) for corner in element.doflocs]]
        used, rows = np.unique(rows, return_inverse=True)
        self.mesh = kind(mesh.nodes[used].T.copy(), rows.reshape(-1, corners).T.copy())
        self.element = skfem.ElementVector(element()) if vector else element()
        # The same Gauss rule as ours, as no rule is exact on a distorted quadrilateral.
        self.basis = skfem.Basis(self.mesh, self.element, intorder=5 if count in (6, 8, 9) and dimension == 2 else 3)
        self.fine = skfem.Basis(self.mesh, self.element, intorder=6)
        width = dimension if vector else 1
        dofs = np.arange(self.basis.N)
        places = width * KDTree(mesh.nodes).query(self.basis.doflocs.T)[1] + dofs % width
        self.spread = sparse.csr_array((np.ones(len(dofs)), (places, dofs)), (width * len(mesh.nodes), len(dofs)))

    def side(self, axis, value):
        facets = self.mesh.facets_satisfying(lambda x: abs(x[axis] - value) < 1e-9)
        return skfem.FacetBasis(self.mesh, self.element, facets=facets, intorder=6)

    def matrix(self, form, basis):
        return self.spread @ skfem.BilinearForm(form).assemble(basis) @ self.spread.T

    def vector(self, form, basis):
        return self.spread @ skfem.LinearForm(form).assemble(basis)


def parts_of(mesh, vector=False):
    return [Part(mesh, count, vector) for count in {len(nodes) for nodes in mesh.elements}]
