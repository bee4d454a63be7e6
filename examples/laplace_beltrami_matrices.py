"""Takes the matrices of a sphere to SciPy, for its eigenvalues and for an equation of one's own."""

import numpy as np
from paraview import servermanager
from paraview import simple as pv
from scipy import sparse
from scipy.sparse import linalg
from vtkmodules.numpy_interface import dataset_adapter

sphere = pv.BenchmarkMesh(Shape="Sphere")
table = dataset_adapter.WrapDataObject(servermanager.Fetch(pv.LaplaceBeltramiMatrices(Input=sphere, Levels=1))).RowData
stiffness = sparse.csc_matrix((table["Stiffness"], (table["Row"], table["Column"])))
mass = sparse.csc_matrix((table["Mass"], (table["Row"], table["Column"])))

print("Area:", mass.sum(), "against", 4 * np.pi)
eigenvalues = linalg.eigsh(stiffness, k=9, M=mass, sigma=-1, return_eigenvectors=False)
print("Eigenvalues, against l (l + 1):", np.sort(eigenvalues).round(4))

# Row i belongs to point i of the subdivided mesh, so the points' z are the coefficients of the function z.
z = dataset_adapter.WrapDataObject(servermanager.Fetch(pv.CatmullClarkSubdivide(Input=sphere, Levels=1))).Points[:, 2]
u = linalg.spsolve(stiffness + mass, mass @ z)
print("-Laplacian(u) + u = z has the solution z / 3, to within", np.abs(u - z / 3).max())
