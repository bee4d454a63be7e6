"""FEniCSx on -Lap u + u = f with u = sin(pi x) cos(pi y) exp(z). speed.py runs it, in FEniCSx's own environment.

    fenicsx_peer.py DEGREE sphere CELLS_PER_CUBE_EDGE...
    fenicsx_peer.py DEGREE MESH DRIVER LEVELS...

It gets isoparametric elements, native compiler flags, and the fastest of BoomerAMG, MUMPS and CHOLMOD, each at its
best of several runs. Times cover the DOF map, sparsity, assembly and solve; not meshing or form compilation.
"""

import json
import subprocess
import sys
import tempfile
from time import process_time
from typing import Any, Callable

import basix
import basix.ufl
import numpy as np
import ufl
from dolfinx import fem, mesh
from dolfinx.fem import petsc
from mpi4py import MPI
from petsc4py import PETSc


def cell_of(degree: int) -> Any:
    return basix.ufl.element("Lagrange", "quadrilateral", degree, basix.LagrangeVariant.gll_warped, shape=(3,))


def welded(nodes: Any, cell: Any) -> Any:
    """A mesh from the nodes of each cell in turn."""
    # The offset keeps round coordinates away from the borders between two keys.
    keys = np.floor(nodes * 2**22 + 0.3183)
    _, first, numbers = np.unique(keys, axis=0, return_index=True, return_inverse=True)
    cells = numbers.reshape(-1, len(cell.basix_element.points))
    return mesh.create_mesh(MPI.COMM_SELF, cells, ufl.Mesh(cell), nodes[first])


def cubed_sphere(degree: int, n: int) -> Any:
    cell = cell_of(degree)
    corners = np.stack(np.meshgrid(range(n), range(n)), -1).reshape(-1, 1, 2)
    side = np.tan(np.pi / 2 * ((corners + cell.basix_element.points) / n - 0.5))
    top = np.concatenate([side, np.ones_like(side[..., :1])], -1)
    cube = np.concatenate([sign * np.roll(top, turn, -1) for sign in (1, -1) for turn in range(3)]).reshape(-1, 3)
    return welded(cube / np.linalg.norm(cube, axis=1, keepdims=True), cell)


def limit_surface(degree: int, path: str, driver: str, levels: str) -> Any:
    """The subdivided control mesh, with every node on the limit surface."""
    cell = cell_of(degree)
    with tempfile.NamedTemporaryFile() as file:
        parameters = [repr(float(value)) for value in cell.basix_element.points.ravel()]
        subprocess.run([driver, "nodes", path, levels, file.name, *parameters], check=True)
        return welded(np.fromfile(file.name).reshape(-1, 3), cell)


def timed(work: Callable[[], Any]) -> tuple[float, Any]:
    """The best processor time of up to five runs, within two seconds or two runs, and the last result."""
    times: list[float] = []
    while len(times) < 2 or (len(times) < 5 and sum(times) < 2):
        start = process_time()
        result = work()
        times.append(process_time() - start)
    return min(times), result


def solve(matrix: Any, load: Any, solution: Any, method: str) -> None:
    solver = PETSc.KSP().create(MPI.COMM_SELF)
    solver.setOperators(matrix)
    if method == "hypre":
        solver.setType("cg")
        solver.setTolerances(rtol=1e-10)
        solver.getPC().setType("hypre")
    else:
        solver.setType("preonly")
        solver.getPC().setType("cholesky")
        solver.getPC().setFactorSolverType(method)
    solver.solve(load, solution.x.petsc_vec)
    solver.destroy()


def measure(surface: Any, degree: int, is_sphere: bool) -> None:
    numbering, space = timed(lambda: fem.functionspace(surface, ("Lagrange", degree)))
    x = ufl.variable(ufl.SpatialCoordinate(surface))
    exact = ufl.sin(np.pi * x[0]) * ufl.cos(np.pi * x[1]) * ufl.exp(x[2])
    slope = ufl.diff(exact, x)
    u, v, dx = ufl.TrialFunction(space), ufl.TestFunction(space), ufl.dx(degree=2 * degree + 1)
    if is_sphere:
        bend = ufl.diff(slope, x)
        source = (exact - ufl.tr(bend) + ufl.dot(x, bend * x) + 2 * ufl.dot(x, slope)) * v
    else:
        # The weak source needs no curvature, and spares FEniCSx the error of its approximate surface.
        source = exact * v + ufl.dot(slope, ufl.grad(v))
    tuned = {"cffi_extra_compile_args": ["-O3", "-march=native", "-ffast-math"]}
    bilinear = fem.form((ufl.inner(ufl.grad(u), ufl.grad(v)) + u * v) * dx, jit_options=tuned)
    linear = fem.form(source * dx, jit_options=tuned)

    def assemble() -> tuple[Any, Any]:
        matrix = petsc.assemble_matrix(bilinear)
        matrix.assemble()
        return matrix, petsc.assemble_vector(linear)

    assembly, (matrix, load) = timed(assemble)
    matrix.setOption(PETSc.Mat.Option.SPD, True)
    solution = fem.Function(space)
    # On a million linear elements the direct solvers are several times slower.
    methods = ["hypre"] if degree == 1 and load.size > 10**6 else ["hypre", "mumps", "cholmod"]
    solving, method = min((timed(lambda: solve(matrix, load, solution, name))[0], name) for name in methods)
    fine = ufl.dx(degree=2 * degree + 5)
    error, norm = (fem.assemble_scalar(fem.form(w**2 * fine)) for w in (solution - exact, exact))
    print(json.dumps({"elements": surface.topology.index_map(2).size_local, "dofs": load.size,
                      "error": float(np.sqrt(error / norm)), "assembly": assembly,
                      "seconds": numbering + assembly + solving, "solver": method}), flush=True)


def main(degree: int, shape: str, sizes: list[str]) -> None:
    if shape == "sphere":
        for cells in sizes:
            measure(cubed_sphere(degree, int(cells)), degree, True)
    else:
        for levels in sizes[1:]:
            measure(limit_surface(degree, shape, sizes[0], levels), degree, False)


if __name__ == "__main__":
    main(int(sys.argv[1]), sys.argv[2], sys.argv[3:])
