"""Lengths of shortest paths along a limit surface."""

from __future__ import annotations

from numpy.typing import ArrayLike

from ._calls import Formula
from .mesh import Cage
from .results import Result, run_solver


class Distance(Result):
    """The distance to a source, or -1 on a part that has none. Its `surface` has Distance and Gradient."""

    area: float
    iterations: int


def geodesic_distance(cage: Cage, *, from_: Formula = "", levels: int = 1, refinement: str = "Uniform",
                      quadrature_depth: int = 7, penalty_factor: float = 1e8, display_level: int = -1,
                      sensors: ArrayLike = (), output: str = "Surface", merge_points: bool = True,
                      keep_corners: bool = True) -> Distance:
    """The distance from the vertices that the where `from_` picks, and from the edges and faces between them.

    If it is blank, the source is the vertex with the largest z.
    """
    return Distance(*run_solver("geodesic_distance", locals()))
