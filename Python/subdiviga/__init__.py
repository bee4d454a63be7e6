"""Catmull-Clark limit surfaces, and equations on them in the spline basis that defines them.

    cage = subdiviga.Cage(vertices, faces)            # or subdiviga.read("part.obj")
    u = subdiviga.solve(cage, source="z", reaction="1", levels=2)
    u.energy, u.coefficients, u(points), u.surface
    space = subdiviga.Space(cage, levels=1)
    space.stiffness(), space.mass(), space.evaluation(points)

Each filter of the ParaView plugin is a function here, with its properties as keywords in snake case.
"""

from . import _core
from ._calls import get_threads, set_threads
from .diffusion import (Modes, Solution, condition_map, laplace_beltrami, laplace_beltrami_modes, solve,
                        surface_heat_flow)
from .distances import Distance, geodesic_distance
from .drawing import Drawing
from .errors import Error, InputError, LimitError, SolverError, SubdivWarning
from .evolving import EquationSolution, HeatSolution, heat_transfer, surface_equations
from .geometry import (BezierPatches, BuiltCage, FittedCage, LimitSurface, benchmark_mesh, bezier_patches, build_cage,
                       catmull_clark_subdivide, control_cage, control_mesh_reader, control_mesh_writer,
                       fit_control_mesh, interpolate_control_mesh, limit_surface, mark_creases, mark_region,
                       project_to_limit_surface)
from .mesh import Cage, Mesh
from .results import Evolution, Result
from .shells import ShellSolution, shell_condition_map, thin_shell
from .space import Space
from .studies import Matrices, Study, convergence_study, laplace_beltrami_matrices

__version__: str = _core.version
read = control_mesh_reader
write = control_mesh_writer

__all__ = [
    "BezierPatches", "BuiltCage", "Cage", "Distance", "Drawing", "EquationSolution", "Error", "Evolution", "FittedCage",
    "HeatSolution", "InputError", "LimitError", "LimitSurface", "Matrices", "Mesh", "Modes", "Result", "ShellSolution",
    "Solution", "SolverError", "Space", "Study", "SubdivWarning", "benchmark_mesh", "bezier_patches", "build_cage",
    "catmull_clark_subdivide", "condition_map", "control_cage", "control_mesh_reader", "control_mesh_writer",
    "convergence_study", "fit_control_mesh", "geodesic_distance", "get_threads", "heat_transfer",
    "interpolate_control_mesh", "laplace_beltrami", "laplace_beltrami_matrices", "laplace_beltrami_modes",
    "limit_surface", "mark_creases", "mark_region", "project_to_limit_surface", "read", "set_threads",
    "shell_condition_map", "solve", "surface_equations", "surface_heat_flow", "thin_shell", "write",
]
