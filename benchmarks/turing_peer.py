"""FEniCSx's cubic elements on the Turing system of turing.py, which runs this in FEniCSx's own environment.

    turing_peer.py METHOD CELLS_PER_CUBE_EDGE STEPS REFERENCE.npy

It prints the error of a at the end, and the time for the DOF map, assembly and all steps; not for meshing or form
compilation. It takes equal steps of the backward differentiation formula of order 4, after a start with shorter ones of
lower order, and solves each by Newton's method with MUMPS. METHOD is

    plain   a new tangent for each iteration, as FEniCSx's own nonlinear solver takes
    tuned   the factors are kept while the iteration converges with them
"""

import json
import sys
from time import process_time
from typing import Any

import numpy as np
import ufl
from dolfinx import fem
from dolfinx.fem import petsc
from mpi4py import MPI
from petsc4py import PETSc

import turing_problem as problem
from fenicsx_peer import cubed_sphere

TUNED = {"cffi_extra_compile_args": ["-O3", "-march=native", "-ffast-math"]}
ORDER = 4


def weights(times: list[float], now: float) -> tuple[Any, Any]:
    """Those of the derivative at `now` from the values there and at `times`, and of the value from those at `times`."""
    step = now - times[0]
    nodes = (np.array([now, *times]) - now) / step
    slope = np.linalg.solve(np.vander(nodes, increasing=True).T, np.eye(len(nodes))[1]) / step
    return slope, np.linalg.solve(np.vander(nodes[1:], increasing=True).T, np.eye(len(times))[0])


def schedule(steps: int) -> list[tuple[float, list[float]]]:
    """Each new time with those that it steps from. Steps of an eighth start the formula, so few factors are needed."""
    step = problem.END_TIME / steps
    short = [(n * step / 8, [(n - k) * step / 8 for k in range(1, min(n, 2) + 1)]) for n in range(1, 8 * ORDER - 7)]
    return short + [(n * step, [(n - k) * step for k in range(1, ORDER + 1)]) for n in range(ORDER, steps + 1)]


def solved(solver: Any, load: Any) -> Any:
    result = np.empty_like(load)
    solver.solve(PETSc.Vec().createWithArray(load, comm=MPI.COMM_SELF),
                 PETSc.Vec().createWithArray(result, comm=MPI.COMM_SELF))
    return result


def assembled(form: Any, matrix: Any) -> Any:
    if matrix is None:
        matrix = petsc.assemble_matrix(form)
    else:
        matrix.zeroEntries()
        petsc.assemble_matrix(matrix, form)
    matrix.assemble()
    return matrix


class Newton:
    def __init__(self, space: Any, keeps_factors: bool) -> None:
        self.keeps_factors = keeps_factors
        self.state, self.past = fem.Function(space), fem.Function(space)
        self.shift = fem.Constant(space.mesh, 0.0)
        v = ufl.TestFunction(space)
        form = ufl.inner(self.shift * self.state + self.past - ufl.as_vector(problem.reactions(*self.state)), v)
        for field, diffusivity in enumerate(problem.DIFFUSIVITIES):
            form += diffusivity * ufl.inner(ufl.grad(self.state[field]), ufl.grad(v[field]))
        form = form * ufl.dx(degree=7)
        self.residual = fem.form(form, jit_options=TUNED)
        self.tangent = fem.form(ufl.derivative(form, self.state), jit_options=TUNED)
        self.matrix: Any = None
        self.solver = PETSc.KSP().create(MPI.COMM_SELF)
        self.solver.setType("preonly")
        self.solver.getPC().setType("lu")
        self.solver.getPC().setFactorSolverType("mumps")

    def step(self, shift: float) -> None:
        is_stale = not np.isclose(shift, self.shift.value)
        self.shift.value = shift
        for iteration in range(12):
            if not self.keeps_factors or (is_stale and iteration == 0) or iteration % 3 == 2:
                self.matrix = assembled(self.tangent, self.matrix)
                self.solver.setOperators(self.matrix)
            change = solved(self.solver, fem.assemble_vector(self.residual).array)
            self.state.x.array[:] -= change
            # With a contraction of a tenth or better, that leaves a fifth of the error that is asked for.
            if np.sqrt(np.mean(change**2)) < 2 * problem.WANTED_ERROR:
                return


def main(method: str, cells: int, steps: int, reference: str) -> None:
    surface = cubed_sphere(3, cells)
    start = process_time()
    space = fem.functionspace(surface, ("Lagrange", 3, (2,)))
    seconds = process_time() - start
    stepper = Newton(space, method == "tuned")

    start = process_time()
    stepper.state.interpolate(lambda x: np.stack(problem.initial_values(*x)))
    states = {0.0: stepper.state.x.array.copy()}
    for now, times in schedule(steps):
        slope, value = weights(times, now)
        earlier = np.array([states[round(time, 12)] for time in times])
        stepper.past.x.array[:] = slope[1:] @ earlier
        stepper.state.x.array[:] = value @ earlier
        stepper.step(slope[0])
        states[round(now, 12)] = stepper.state.x.array.copy()
    seconds += process_time() - start

    inside = np.random.default_rng(0).random((7, 2))
    points, values = (fem.Expression(what, inside).eval(surface, np.arange(6 * cells**2, dtype=np.int32))
                      for what in (ufl.SpatialCoordinate(surface), stepper.state[0]))
    error = problem.error(np.load(reference), points.reshape(-1, 3), values.ravel())
    print(json.dumps({"dofs": stepper.state.x.array.size, "steps": steps, "error": error, "seconds": seconds}))


if __name__ == "__main__":
    main(sys.argv[1], int(sys.argv[2]), int(sys.argv[3]), sys.argv[4])
