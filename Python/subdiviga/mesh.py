"""Meshes as NumPy arrays: Mesh for any polygons, and Cage for a control mesh."""

from __future__ import annotations

import itertools
from collections.abc import Mapping, Sequence
from typing import Any, TypeVar, Union

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._calls import Indices, Reals, Record, matrix
from ._polygons import triangles_of
from .errors import InputError

Cells = Union[Indices, list[Indices]]
CellsLike = Union[NDArray[np.integer], Sequence[Sequence[int]], Sequence[NDArray[np.integer]]]
Arrays = dict[str, NDArray[Any]]
SomeMesh = TypeVar("SomeMesh", bound="Mesh")


def indices(values: ArrayLike, name: str, count: int) -> Indices:
    array = np.asarray(values)
    if array.dtype.kind not in "iuf" or (array != np.floor(array)).any():
        raise InputError(f"{name} must hold whole numbers, which are indices.")
    outside = array[(array < 0) | (array >= count)]
    if outside.size:
        raise InputError(f"{name} has the index {outside[0]:.0f}, but there are {count}, counted from 0.")
    return np.ascontiguousarray(array, dtype=np.int32)


def _pack(cells: CellsLike, name: str, vertices: int) -> Record:
    """The lists end to end, and where each starts."""
    if isinstance(cells, np.ndarray) and cells.ndim == 2:
        sizes, items = np.full(len(cells), cells.shape[1]), cells.ravel()
    else:
        try:
            sizes = np.array([len(cell) for cell in cells], dtype=int)
            items = np.fromiter(itertools.chain.from_iterable(cells), float, sizes.sum())
        except (TypeError, ValueError):
            raise InputError(f"{name} must be a list of lists of vertices, or an array with a row for each.") from None
    if len(items) >= 2**31:
        raise InputError(f"{name} has {len(items)} entries, and the limit is 2^31 - 1.")
    return {"offsets": np.cumsum(np.append(0, sizes), dtype=np.int32), "items": indices(items, name, vertices)}


def unpack(packed: Record) -> Cells:
    sizes = np.diff(packed["offsets"])
    if (sizes != sizes[:1]).any():
        return np.split(packed["items"], packed["offsets"][1:-1])
    return packed["items"].reshape(len(sizes), sizes[0] if len(sizes) else 0)


def arrays_of(records: list[Record]) -> Arrays:
    """An array of one component has one dimension. One that is never averaged holds integers, if it can."""
    arrays = {}
    for record in records:
        values = record["values"][:, 0] if record["values"].shape[1] == 1 else record["values"]
        if (record["value_names"] or not record["smooth"]) and (values % 1 == 0).all():
            values = values.astype(np.int64)
        arrays[record["name"]] = values
    return arrays


class Mesh:
    """Polygons and lines, with values on them.

    vertices     an (n, 3) array
    faces        an array with a row of vertices for each face or, if their sizes differ, a list of arrays
    curves       the same for lines. A closed one ends with its first vertex
    point_data   arrays by name, with a value or a row for each vertex
    face_data    the same for each face
    value_names  for an array of groups, the names of its values 0, 1, 2 ...; an array of text becomes such a one
    notes        the repairs and choices of the function that made the mesh
    """

    def __init__(self, vertices: ArrayLike, faces: CellsLike = (), *, curves: CellsLike = (),
                 point_data: Mapping[str, ArrayLike] = {}, face_data: Mapping[str, ArrayLike] = {},
                 value_names: Mapping[str, Sequence[str]] = {}) -> None:
        self.vertices: Reals = matrix(vertices, "vertices", 3).copy()
        self.faces: Cells = unpack(_pack(faces, "faces", len(self.vertices))).copy()
        self.curves: Cells = unpack(_pack(curves, "curves", len(self.vertices))).copy()
        self.value_names = {name: list(names) for name, names in value_names.items()}
        self.point_data = self._numbered(point_data)
        self.face_data = self._numbered(face_data)
        self.notes: list[str] = []
        Mesh._record(self)

    @property
    def triangles(self) -> Indices:
        """The faces cut into triangles, as Matplotlib and most other libraries want them."""
        return triangles_of(self.vertices, self.faces)

    def __repr__(self) -> str:
        return f"<{type(self).__name__} of {len(self.vertices)} vertices and {len(self.faces)} faces>"

    def _numbered(self, data: Mapping[str, ArrayLike]) -> Arrays:
        """Copies of the arrays, with text replaced by its position in `value_names`."""
        arrays = {name: np.array(values) for name, values in data.items()}
        for name, values in arrays.items():
            if values.dtype.kind == "U":
                names = self.value_names.setdefault(name, [])
                numbers = {text: number for number, text in enumerate(dict.fromkeys([*names, *values.flat]))}
                names[:] = map(str, numbers)
                arrays[name] = np.array([numbers[text] for text in values.flat], dtype=int).reshape(values.shape)
        return arrays

    def _array_records(self, data: Arrays, label: str, count: int) -> list[Record]:
        records = []
        for name, array in self._numbered(data).items():
            values = matrix(array, f"{label}[{name!r}]")
            if len(values) != count:
                raise InputError(f"{label}[{name!r}] has {len(values)} rows, and needs {count}.")
            records.append({"name": str(name), "values": values.data, "value_names": self.value_names.get(name, []),
                            "smooth": array.dtype.kind == "f"})
        return records

    def _record(self) -> Record:
        """The mesh for the core, which relies on these checks. They are repeated because attributes may change."""
        vertices = matrix(self.vertices, "vertices", 3)
        cells = {name: _pack(getattr(self, name), name, len(vertices)) for name in ("faces", "curves")}
        return {"vertices": vertices.data,
                **{name: {key: array.data for key, array in packed.items()} for name, packed in cells.items()},
                "point_arrays": self._array_records(self.point_data, "point_data", len(vertices)),
                "face_arrays": self._array_records(self.face_data, "face_data", len(self.faces))}

    def _take(self, record: Record, origin: Mesh | None) -> None:
        """Moves the entries that describe the mesh out of `record`."""
        point_arrays, face_arrays = record.pop("point_arrays"), record.pop("face_arrays", [])
        sources = record.pop("face_source")
        self.faces, self.curves = unpack(record.pop("faces")), unpack(record.pop("curves"))
        self.value_names = {name: list(names) for name, names in origin.value_names.items()} if origin else {}
        self.value_names |= {array["name"]: array["value_names"] for array in face_arrays if array["value_names"]}
        self.point_data = arrays_of(point_arrays)
        self.face_data = rows_of(origin.face_data, sources) if origin else {}
        self.face_data |= arrays_of(face_arrays)
        if not isinstance(self, Cage):
            self.face_data["ControlFace"] = sources

    @classmethod
    def _of(cls: type[SomeMesh], record: Record, origin: Mesh | None = None) -> SomeMesh:
        """A function's result, with the face arrays of its input. The record's other entries become attributes."""
        mesh = cls.__new__(cls)
        mesh._take(record, origin)
        vars(mesh).update(record)
        return mesh


def rows_of(arrays: Arrays, rows: Indices) -> Arrays:
    return {name: np.asarray(values)[rows] for name, values in arrays.items()}


class Cage(Mesh):
    """A control mesh: polygons with any number of sides, whose Catmull-Clark limit is the surface.

        Cage([[0, 0, 0], [1, 0, 0], [1, 1, 0], [0, 1, 0]], [[0, 1, 2, 3]], point_data={"k": [1.0, 2.0, 2.0, 1.0]})

    Formulas can use the arrays by name. Floating-point point arrays are control values, like the positions. Each
    function repairs a copy of the cage, and leaves this one as it is. Besides the attributes of a Mesh, it has:

    creases              rows of two vertices and a sharpness; 10 or more is infinitely sharp
    corners              rows of a vertex and a sharpness
    edges, edge_data     rows of two vertices, and arrays with a value for each, which a where can pick edges by
    texture_coordinates  None, or a row of u and v for each corner of each face
    """

    def __init__(self, vertices: ArrayLike, faces: CellsLike = (), *, creases: ArrayLike = (), corners: ArrayLike = (),
                 curves: CellsLike = (), point_data: Mapping[str, ArrayLike] = {},
                 face_data: Mapping[str, ArrayLike] = {}, edges: ArrayLike = (),
                 edge_data: Mapping[str, ArrayLike] = {}, value_names: Mapping[str, Sequence[str]] = {},
                 texture_coordinates: ArrayLike | None = None) -> None:
        super().__init__(vertices, faces, curves=curves, point_data=point_data, face_data=face_data,
                         value_names=value_names)
        self.creases: Reals = matrix(creases, "creases", 3).copy()
        self.corners: Reals = matrix(corners, "corners", 2).copy()
        self.edges: Indices = indices(matrix(edges, "edges", 2), "edges", len(self.vertices))
        self.edge_data = self._numbered(edge_data)
        self.texture_coordinates = None if texture_coordinates is None else np.array(texture_coordinates)
        self._record()

    def _record(self) -> Record:
        edge_arrays = self._array_records(self.edge_data, "edge_data", len(self.edges))
        record: Record = super()._record() | {"edge_arrays": edge_arrays, "texture_coordinates": None}
        for name, columns, ends in ("creases", 3, 2), ("corners", 2, 1), ("edges", 2, 2):
            rows = matrix(getattr(self, name), name, columns)
            indices(rows[:, :ends], name, len(record["vertices"]))
            record[name] = rows.data

        # The core wants a face array beside each edge array. NaN equals no value that a where could ask for.
        widths = {array["name"]: array["values"].shape[1] for array in record["face_arrays"]}
        for array in edge_arrays:
            name, width = array["name"], array["values"].shape[1]
            if name not in widths:
                unknown = np.full((len(self.faces), width), np.nan)
                record["face_arrays"].append(array | {"values": unknown.data, "smooth": True})
            elif widths[name] != width:
                raise InputError(f"edge_data[{name!r}] and face_data[{name!r}] need the same number of components.")

        if self.texture_coordinates is not None:
            rows, needed = matrix(self.texture_coordinates, "texture_coordinates", 2), len(record["faces"]["items"])
            if len(rows) != needed:
                raise InputError(f"texture_coordinates has {len(rows)} rows, but the faces have {needed} corners.")
            record["texture_coordinates"] = rows.data
        return record

    def _take(self, record: Record, origin: Mesh | None) -> None:
        super()._take(record, origin)
        self.creases, self.corners = record.pop("creases").reshape(-1, 3), record.pop("corners").reshape(-1, 2)
        self.edges, sources = record.pop("edges").reshape(-1, 2), record.pop("edge_source")
        self.edge_data = rows_of(origin.edge_data, sources) if isinstance(origin, Cage) else {}
        self.edge_data |= arrays_of(record.pop("edge_arrays", []))
        texture = record.pop("texture_coordinates")
        self.texture_coordinates = texture if texture.size else None


def require_cage(cage: object) -> None:
    if not isinstance(cage, Cage):
        raise TypeError(f"cage must be a Cage, not a {type(cage).__name__}. Make one with Cage(vertices, faces).")
