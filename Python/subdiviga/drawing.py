"""Cells that are there to be looked at."""

from __future__ import annotations

from dataclasses import dataclass

from ._calls import Indices, Reals, Record
from .mesh import Arrays, Cells, arrays_of, unpack


@dataclass
class Drawing:
    """Faces, curves and marked vertices, each in a category: an index into `category_names`."""

    vertices: Reals
    point_data: Arrays
    faces: Cells
    face_categories: Indices
    curves: Cells
    curve_categories: Indices
    marks: Indices
    mark_categories: Indices
    category_names: list[str]
    notes: list[str]

    @classmethod
    def _of(cls, record: Record) -> Drawing:
        point_data = arrays_of(record.pop("point_arrays"))
        cells = {name: unpack(record.pop(name)) for name in ("faces", "curves")}
        return cls(point_data=point_data, **cells, **record)
