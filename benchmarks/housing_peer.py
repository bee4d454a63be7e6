"""The housing of examples/heat_transfer.py by FEniCSx, with cubic elements on the flat box. Prints data/housing.tsv.

    micromamba run -p build/fenicsx python benchmarks/housing_peer.py [CELL_IN_MM [STEP_IN_S]]

It steps by Alexander's L-stable method of order 2, and iterates on radiation. Steps end at the chip's switches.
"""

import sys
from typing import Any

import basix.ufl
import numpy as np
import ufl
from dolfinx import fem, mesh
from dolfinx.fem import petsc
from mpi4py import MPI
from petsc4py import PETSc

AMBIENT = 293.15
SENSORS = np.array([[0.03, 0.04, 0.04], [0.09, 0.09, 0.04], [0, 0.04, 0.02]])


def open_box(cell: float) -> Any:
    x, y, z = np.diag([0.1, 0.1, 0.04])
    quads = []
    for origin, first, second in (z, x, y), (0 * x, x, z), (y, x, z), (0 * x, y, z), (x, y, z):
        columns, rows = round(first.sum() / cell), round(second.sum() / cell)
        quads += [origin + (i + a) / columns * first + (j + b) / rows * second
                  for i in range(columns) for j in range(rows) for b in (0, 1) for a in (0, 1)]
    points, numbers = np.unique(np.round(quads, 9), axis=0, return_inverse=True)
    element = basix.ufl.element("Lagrange", "quadrilateral", 1, shape=(3,))
    return mesh.create_mesh(MPI.COMM_SELF, numbers.reshape(-1, 4), ufl.Mesh(element), points)


def main(cell: float, step: float) -> None:
    box = open_box(cell)
    space = fem.functionspace(box, ("Lagrange", 3))
    x, dx = ufl.SpatialCoordinate(box), ufl.dx(degree=7)
    on_lid = x[2] > 0.04 - 1e-9
    conductance, capacity = ufl.conditional(on_lid, 160 * 0.0015, 16e-3), ufl.conditional(on_lid, 2.42e6 * 0.0015, 4e3)
    chip = ufl.conditional(ufl.And(abs(x[0] - 0.03) < 0.005, abs(x[1] - 0.04) < 0.005), 1e4, 0)
    # These are rises above the ambient temperature.
    rise, past, watts = fem.Function(space), fem.Function(space), fem.Constant(box, 0.0)
    radiation = 0.85 * 5.670374419e-8 * (AMBIENT**4 - (AMBIENT + rise)**4)
    stage = step * (1 - 0.5**0.5)
    u, v = ufl.TrialFunction(space), ufl.TestFunction(space)
    rim = fem.locate_dofs_geometrical(space, lambda place: place[2] < 1e-9)
    matrix = petsc.assemble_matrix(
        fem.form(((capacity / stage + 8) * u * v + conductance * ufl.inner(ufl.grad(u), ufl.grad(v))) * dx),
        bcs=[fem.dirichletbc(0.0, rim, space)])
    matrix.assemble()
    load = fem.form((capacity / stage * past + watts * chip + radiation) * v * dx)
    solver = PETSc.KSP().create(MPI.COMM_SELF)
    solver.setOperators(matrix)
    solver.setType("preonly")
    solver.getPC().setType("cholesky")
    solver.getPC().setFactorSolverType("cholmod")

    def solve_stage() -> None:
        for _ in range(2):
            vector = fem.assemble_vector(load)
            vector.array[rim] = 0
            solver.solve(vector.petsc_vec, rise.x.petsc_vec)

    sensors = [np.linalg.norm(space.tabulate_dof_coordinates() - place, axis=1).argmin() for place in SENSORS]
    totals = [fem.form(density * dx) for density in (-8 * rise, radiation, capacity * rise)]
    print("Time\tSensor1\tSensor2\tSensor3\tConvectionPower\tRadiationPower\tStoredEnergy")
    for index in range(round(300 / step)):
        watts.value = 12.0 * ((index + 0.5) * step % 60 < 20)
        past.x.array[:] = rise.x.array
        solve_stage()
        past.x.array[:] += (step / stage - 1) * (rise.x.array - past.x.array)
        solve_stage()
        if (index + 1) % round(10 / step) == 0:
            row = [(index + 1) * step, *AMBIENT + rise.x.array[sensors], *map(fem.assemble_scalar, totals)]
            print("\t".join(f"{value:.7g}" for value in row))


if __name__ == "__main__":
    main(float(sys.argv[1]) / 1000 if sys.argv[1:] else 0.005, float(sys.argv[2]) if sys.argv[2:] else 0.5)
