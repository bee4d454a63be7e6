"""The spline space on a limit surface, and its matrices for SciPy."""

from __future__ import annotations

from typing import TYPE_CHECKING

from numpy.typing import ArrayLike

from ._calls import Formula, Reals, Record, call, matrix
from .errors import InputError
from .mesh import Cage
from .results import Result, Showing, snapshot

if TYPE_CHECKING:
    from scipy.sparse import csr_array


def _sparse(rows: Record) -> csr_array:
    from scipy.sparse import csr_array
    shape = len(rows["offsets"]) - 1, rows["width"]
    return csr_array((rows["values"], rows["columns"], rows["offsets"]), shape=shape).sorted_indices()


class Space:
    """The Catmull-Clark basis after `levels` subdivisions of a cage, on its exact limit surface.

    The keywords are those of laplace_beltrami_modes(). The basis functions add up to 1, and `dofs` counts them. At
    `levels` 0 they can be linearly dependent, as the eight of a cube are. A coefficient is a formula, or a number.
    """

    dofs: int
    elements: int
    notes: list[str]

    def __init__(self, cage: Cage, *, levels: int = 1, refinement: str = "Uniform", boundary_basis: str = "Complete",
                 gauss_points: int = 0, quadrature_depth: int = 7, merge_points: bool = True,
                 keep_corners: bool = True) -> None:
        keywords = {name: value for name, value in locals().items() if name != "self"}
        self._take(call("space", keywords), snapshot(cage))

    def _take(self, record: Record, origin: Cage) -> None:
        self.dofs, self.elements, self.notes = record["dofs"], record["elements"], record["notes"]
        self._core, self._origin = record, origin

    @classmethod
    def _of(cls, record: Record, origin: Cage) -> Space:
        space = cls.__new__(cls)
        space._take(record, origin)
        return space

    def __repr__(self) -> str:
        return f"<Space of {self.dofs} DOFs on {self.elements} elements>"

    def stiffness(self, coefficient: Formula = 1) -> csr_array:
        """The integrals of `coefficient` grad u . grad v, for all basis functions u and v."""
        return _sparse(call(self._core["_matrix"], {"coefficient": coefficient, "where": None, "gradients": True}))

    def mass(self, coefficient: Formula = 1, *, boundary: Formula | None = None) -> csr_array:
        """The integrals of `coefficient` u v over the surface, or along the edges that the where `boundary` picks."""
        return _sparse(call(self._core["_matrix"], {"coefficient": coefficient, "where": boundary, "gradients": False}))

    def load(self, coefficient: Formula = 1, *, boundary: Formula | None = None) -> Reals:
        """The integrals of `coefficient` v, likewise."""
        return call(self._core["_load"], {"coefficient": coefficient, "where": boundary})["values"]

    def evaluation(self, points: ArrayLike) -> csr_array:
        """A row for each of `points`, with the basis functions at the nearest point of the limit surface."""
        return _sparse(call(self._core["_evaluation"], {"points": matrix(points, "points", 3).data}))

    def function(self, coefficients: ArrayLike, *, name: str = "u", display_level: int = 3) -> Result:
        """The function with these coefficients, to evaluate or to draw. With several components they are rows."""
        values = matrix(coefficients, "coefficients")
        if len(values) != self.dofs:
            raise InputError(f"coefficients has {len(values)} rows, but the space has {self.dofs} DOFs.")
        showing = Showing({"cage": self._origin, "display_level": display_level, "result_name": name})
        return Result(call(self._core["_field"], {"coefficients": values.data, "name": name}), showing)
