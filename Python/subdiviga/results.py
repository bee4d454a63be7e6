"""What the solvers return: a Result at one time, or an Evolution of them."""

from __future__ import annotations

import copy
import operator
from collections.abc import Iterator, Mapping
from functools import cached_property
from typing import TYPE_CHECKING, Any, Generic, TypeVar

import numpy as np
from numpy.typing import ArrayLike

from ._calls import Reals, Record, call, matrix
from .errors import InputError
from .mesh import Cage, Mesh, SomeMesh, require_cage

if TYPE_CHECKING:
    from .space import Space

SomeResult = TypeVar("SomeResult", bound="Result")


def _columns(values: Reals) -> Reals:
    return values[:, 0] if values.shape[1] == 1 else values


def snapshot(cage: Cage) -> Cage:
    """Keeps the arrays that a later output takes from `cage`, whatever its owner does with it meanwhile."""
    require_cage(cage)
    kept = copy.copy(cage)
    kept.face_data, kept.edge_data, kept.value_names = copy.deepcopy((cage.face_data, cage.edge_data, cage.value_names))
    return kept


class Showing:
    """The keywords that say how a solver's result is given, checked before it solves."""

    def __init__(self, keywords: Mapping[str, Any]) -> None:
        self.origin = snapshot(keywords["cage"])
        self.display_level = keywords["display_level"]
        self.shown_mode = operator.index(keywords.get("shown_mode", 0))
        self.output = str(keywords.get("output", "Surface")).capitalize()
        if self.output not in ("Surface", "Cage"):
            raise InputError(f"output = {keywords['output']!r} is not one of Surface, Cage.")
        sensors = keywords.get("sensors", ())
        is_flat = np.size(sensors) % 3 == 0 and np.ndim(sensors) == 1
        self.sensors = matrix(np.reshape(sensors, (-1, 3)) if is_flat else sensors, "sensors", 3).copy()
        name = keywords.get("result_name", "u")
        if not str(name).strip() or name in ("Normals", "Gradient", "Exact", "Error"):
            raise InputError(f"result_name = {name!r} is blank, or is the name of another array. Try 'u'.")


def run_solver(name: str, keywords: Mapping[str, Any]) -> tuple[Record, Showing]:
    showing = Showing(keywords)
    return call(name, {**keywords, "sensors": None}), showing


class Result:
    """A function on a limit surface. Call it with points to get its values.

    coefficients      in the basis of `space`: one for each DOF or, with several components, a row
    sensor_values     the values at the solver's `sensors`
    sensor_distances  how far each sensor is from the surface
    notes             the repairs and choices made
    """

    coefficients: Reals
    dofs: int
    notes: list[str]

    def __init__(self, record: Record, showing: Showing) -> None:
        self._showing, self._space = showing, record.pop("space")
        self._values, self._surface, self._cage = record.pop("_values"), record.pop("_surface"), record.pop("_cage")
        vars(self).update(record, coefficients=_columns(record["coefficients"]))
        # The core has its own copy, so a change here would silently do nothing.
        self.coefficients.flags.writeable = False
        self.sensor_values: Reals = np.empty((0, *self.coefficients.shape[1:]))
        self.sensor_distances: Reals = np.empty(0)
        if len(showing.sensors):
            read = call(self._values, {"points": showing.sensors.data, "are_sensors": True})
            self.sensor_values, self.sensor_distances = _columns(read["values"]), read["distances"]
            self.notes += read["notes"]

    def __call__(self, points: ArrayLike) -> Reals:
        """The values at the points of the limit surface that are nearest to `points`, of shape (..., 3)."""
        shape = np.shape(points)[:-1]
        rows = matrix(np.reshape(points, (-1, np.shape(points)[-1])) if len(shape) > 1 else points, "points", 3)
        if not len(rows):
            return np.empty((0, *self.coefficients.shape[1:]))
        values = call(self._values, {"points": rows.data, "are_sensors": False})["values"]
        return values.reshape(shape + self.coefficients.shape[1:])[()]

    def __repr__(self) -> str:
        return f"<{type(self).__name__} with {self.dofs} DOFs>"

    def _finish(self, mesh: SomeMesh) -> SomeMesh:
        """What a kind of result adds to its surface and its cage."""
        return mesh

    def tessellate(self, display_level: int) -> Mesh:
        """The limit surface after that many subdivisions of the input, with the result in its `point_data`."""
        return self._finish(Mesh._of(call(self._surface, {"display_level": display_level}), self._showing.origin))

    @cached_property
    def surface(self) -> Mesh:
        """The same at the solver's `display_level`."""
        return self.tessellate(self._showing.display_level)

    @cached_property
    def cage(self) -> Cage:
        """The subdivided control mesh, with the result as control values: the input for the next solver."""
        return self._finish(Cage._of(call(self._cage), self._showing.origin))

    @property
    def output(self) -> Mesh:
        """`surface` or `cage`, as the solver's `output` says."""
        return self.cage if self._showing.output == "Cage" else self.surface

    @cached_property
    def space(self) -> Space:
        """The space that the result lies in."""
        from .space import Space
        return Space._of({**self._space, "notes": []}, self._showing.origin)


class Evolution(Generic[SomeResult]):
    """A result in time, solved as far as it is asked for. `evolution[i]` is the frame at `times[i]`."""

    def __init__(self, kind: type[SomeResult], record: Record, showing: Showing) -> None:
        self.times: Reals = record["times"]
        self.notes: list[str] = record["notes"]
        self._at, self._showing, self._kind = record["_at"], showing, kind

    def at(self, time: float) -> SomeResult:
        """The result at any time, or at the nearer end of `times`."""
        result = self._kind(call(self._at, {"time": time}), self._showing)
        result.notes[:0] = [note for note in self.notes if note not in result.notes]
        return result

    def _or_steady(self) -> SomeResult | Evolution[SomeResult]:
        return self if len(self) > 1 else self[0]

    def __len__(self) -> int:
        return len(self.times)

    def __getitem__(self, frame: int) -> SomeResult:
        return self.at(self.times[frame])

    def __iter__(self) -> Iterator[SomeResult]:
        return map(self.at, self.times)

    def __repr__(self) -> str:
        return f"<Evolution of {len(self)} frames, to time {self.times[-1]:g}>"
