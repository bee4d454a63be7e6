"""Diffusion on a limit surface: steady, in time, and its modes.

The keywords are the properties of the filters of the same names, which the manual's reference describes in full.
"""

from __future__ import annotations

from typing import Any

from numpy.typing import ArrayLike

from ._calls import Formula, Reals, Table, call
from .drawing import Drawing
from .mesh import Cage, SomeMesh
from .results import Evolution, Result, run_solver


class Solution(Result):
    """The solution u of a diffusion equation. Its `surface` has u and Gradient.

    area, integral, energy  the integrals of 1, of u, and of k |grad u|^2
    flux, inflow            what enters by each Dirichlet row, and by each Neumann and then each Robin row
    source, absorbed        the integrals of f and of c u
    estimated_error         after adaptive refinement, or else None
    l2_error, h1_error      relative to an exact solution, and `max_error` absolute; or else None
    """

    time: float
    elements: int
    area: float
    integral: float
    energy: float
    flux: Reals
    inflow: Reals
    source: float
    absorbed: float
    iterations: int
    residual: float
    assembly_seconds: float
    solve_seconds: float
    estimated_error: float | None
    l2_error: float | None
    h1_error: float | None
    max_error: float | None


class Modes(Result):
    """Eigenfunctions as the components of one result, orthonormal in L2. `surface` has Mode0, Mode1 and so on."""

    eigenvalues: Reals
    elements: int
    area: float
    assembly_seconds: float
    solve_seconds: float
    shown_mode: int

    @property
    def shown_eigenvalue(self) -> float:
        """That of the mode which the point array ShownMode repeats."""
        return self.eigenvalues[self.shown_mode]

    def _finish(self, mesh: SomeMesh) -> SomeMesh:
        mesh.point_data["ShownMode"] = mesh.point_data[f"Mode{self.shown_mode}"]
        return mesh


def laplace_beltrami(
        cage: Cage, *, source_term: Formula = "nx + ny + nz", diffusivity: Formula = "1", reaction: Formula = "0",
        dirichlet_boundaries: Table = ("1", "0"), dirichlet_regions: Table = (), neumann_boundaries: Table = (),
        robin_boundaries: Table = (), levels: int = 1, refinement: str = "Uniform", tolerance: float = 1e-3,
        maximum_dofs: int = 200000, quadrature_depth: int = 7, gauss_points: int = 0, dirichlet_method: str = "Penalty",
        penalty_factor: float = 1e8, boundary_basis: str = "Complete", solver: str = "Automatic",
        exact_solution: Formula = "", manufacture: bool = True, curvature_method: str = "Exact",
        display_level: int = -1, result_name: str = "u", sensors: ArrayLike = (), output: str = "Surface",
        merge_points: bool = True, keep_corners: bool = True) -> Solution:
    """Solves -div(k grad u) + c u = f, with k the `diffusivity`, c the `reaction` and f the `source_term`.

    Each table of conditions has rows of a where and a value: u on boundary edges or on faces, or the inflow k du/dn.
    A row of `robin_boundaries` is where, h and v, with k du/dn = h (v - u). Other edges are insulated.
    `refinement` is Uniform, Graded, or Adaptive down to `tolerance`.
    """
    return Solution(*run_solver("laplace_beltrami", locals()))


def solve(cage: Cage, source: Formula | None = None, **keywords: Any) -> Solution:
    """laplace_beltrami(), with `source` for `source_term`."""
    renamed: dict[str, Any] = {} if source is None else {"source_term": source}
    return laplace_beltrami(cage, **renamed, **keywords)


def surface_heat_flow(
        cage: Cage, *, initial_value: Formula = "x + y + z", capacity: Formula = "1", end_time: float = 1,
        steps: int = 50, source_term: Formula = "0", diffusivity: Formula = "1", reaction: Formula = "0",
        dirichlet_boundaries: Table = (), dirichlet_regions: Table = (), neumann_boundaries: Table = (),
        robin_boundaries: Table = (), levels: int = 1, refinement: str = "Uniform", quadrature_depth: int = 7,
        gauss_points: int = 0, dirichlet_method: str = "Penalty", penalty_factor: float = 1e8,
        boundary_basis: str = "Complete", solver: str = "Automatic", exact_solution: Formula = "",
        manufacture: bool = True, curvature_method: str = "Exact", display_level: int = -1, result_name: str = "u",
        sensors: ArrayLike = (), output: str = "Surface", merge_points: bool = True,
        keep_corners: bool = True) -> Evolution[Solution]:
    """Solves capacity du/dt - div(k grad u) + c u = f, in `steps` equal steps from 0 to `end_time`.

    The other keywords are those of laplace_beltrami(), and their formulas may use the time t.
    """
    return Evolution(Solution, *run_solver("surface_heat_flow", locals()))


def laplace_beltrami_modes(
        cage: Cage, *, number_of_modes: int = 20, fixed_boundary: Formula = "", levels: int = 1,
        refinement: str = "Uniform", quadrature_depth: int = 7, gauss_points: int = 0, dirichlet_method: str = "Exact",
        penalty_factor: float = 1e8, boundary_basis: str = "Complete", shown_mode: int = 1, display_level: int = -1,
        sensors: ArrayLike = (), output: str = "Surface", merge_points: bool = True,
        keep_corners: bool = True) -> Modes:
    """The lowest solutions of -div grad u = lambda u. They are 0 on the edges that the where `fixed_boundary` picks."""
    modes = Modes(*run_solver("laplace_beltrami_modes", locals()))
    modes.shown_mode = min(max(int(shown_mode), 0), len(modes.eigenvalues) - 1)
    return modes


def condition_map(cage: Cage, *, dirichlet_boundaries: Table = ("1", "0"), dirichlet_regions: Table = (),
                  neumann_boundaries: Table = (), robin_boundaries: Table = (), merge_points: bool = True,
                  keep_corners: bool = True) -> Drawing:
    """The limit surface and the boundary edges that have a condition, with a category for each row. Does not solve."""
    return Drawing._of(call("condition_map", locals()))
