"""Checks of the method, against polynomial elements on the same surface."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, fields
from typing import TYPE_CHECKING

import numpy as np

from ._calls import Formula, Indices, Reals, Table, call
from .mesh import Cage

if TYPE_CHECKING:
    from scipy.sparse import csr_array


@dataclass
class Matrices:
    """The integrals of grad u . grad v and of u v, without boundary conditions."""

    stiffness: csr_array
    mass: csr_array
    dofs: int
    elements: int
    assembly_seconds: float
    notes: list[str]


@dataclass
class Study:
    """One method's errors, with an entry for each level. An order compares an entry with the one before."""

    level: Indices
    elements: Indices
    dofs: Indices
    nonzeros: Indices
    l2_error: Reals
    h1_error: Reals
    l2_order: Reals
    h1_order: Reals
    seconds: Reals
    notes: list[str]


def laplace_beltrami_matrices(cage: Cage, *, method: str = "Catmull-Clark", levels: int = 0, quadrature_depth: int = 7,
                              gauss_points: int = 0, merge_points: bool = True, keep_corners: bool = True) -> Matrices:
    """The matrices in the mirrored basis, in which row i is vertex i of catmull_clark_subdivide() at these `levels`.

    `method` may also be Lagrange 1, Lagrange 2, Lagrange 3 or Bezier 3. For the solvers' own basis, see Space.
    """
    record = call("laplace_beltrami_matrices", locals())
    from scipy.sparse import csr_array
    places = record.pop("rows"), record.pop("columns")
    for name in "stiffness", "mass":
        record[name] = csr_array((record[name], places), shape=(record["dofs"], record["dofs"]))
    return Matrices(**record)


def convergence_study(
        cage: Cage, *, methods: Sequence[str] = ("Catmull-Clark", "Lagrange 2", "Lagrange 3"), levels: int = 3,
        exact_solution: Formula = "sin(pi*x)*cos(pi*y)*exp(z)", manufacture: bool = True,
        curvature_method: str = "Exact", source_term: Formula = "nx + ny + nz", diffusivity: Formula = "1",
        reaction: Formula = "0", dirichlet_boundaries: Table = ("1", "0"), dirichlet_regions: Table = (),
        neumann_boundaries: Table = (), robin_boundaries: Table = (), refinement: str = "Uniform",
        tolerance: float = 1e-3, maximum_dofs: int = 200000, quadrature_depth: int = 7, gauss_points: int = 0,
        dirichlet_method: str = "Penalty", penalty_factor: float = 1e8, boundary_basis: str = "Complete",
        solver: str = "Automatic", merge_points: bool = True, keep_corners: bool = True) -> dict[str, Study]:
    """Solves a problem of laplace_beltrami() with a known solution on each level up to `levels`, by each method."""
    record = call("convergence_study", locals())
    columns = [field.name for field in fields(Study)][:-1]
    return {method: Study(notes=record["notes"],
                          **{name: np.array([row[at] for row in rows]) for at, name in enumerate(columns)})
            for method, rows in record["tables"].items()}
