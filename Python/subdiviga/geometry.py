"""Reading, editing and fitting control meshes, and evaluating their limit.

Every function that takes a cage also takes `merge_points`, which joins faces along coincident open edges, and
`keep_corners`, which makes the surface pass through each boundary vertex that has one face.
"""

from __future__ import annotations

import copy
import os
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from ._calls import Formula, Reals, call, matrix
from .drawing import Drawing
from .errors import InputError
from .mesh import Arrays, Cage, Mesh, arrays_of, indices, require_cage, rows_of


class LimitSurface(Mesh):
    """Polygons and lines whose vertices lie on the limit. The measures are those of the limit itself."""

    area: float
    volume: float
    length: float


class BuiltCage(Cage):
    """A control mesh for a shape, with the distances from the shape to its limit, and the largest one back."""

    rms_distance: float
    max_distance: float
    max_reverse_distance: float


class FittedCage(BuiltCage):
    """The same after a fit, with the steps that it took."""

    iterations: int


@dataclass
class BezierPatches:
    """Bicubic patches. `points[patch, j, i]` is a control point, with i along u, and `point_data` is laid out alike.

    `face_data` has a value for each patch: ControlFace, Depth, Exact, and the cage's own arrays.
    """

    points: Reals
    point_data: Arrays
    face_data: Arrays
    notes: list[str]


def control_mesh_reader(file_name: str | os.PathLike[str]) -> Cage:
    """Reads an OBJ or Gmsh file, with its creases, corners, curves, groups, tags and texture coordinates."""
    return Cage._of(call("control_mesh_reader", {"file_name": os.fsdecode(file_name)}))


def control_mesh_writer(cage: Cage, file_name: str | os.PathLike[str]) -> None:
    """Saves a cage as OBJ, with its creases, corners, curves, groups, materials and texture coordinates."""
    call("control_mesh_writer", {"cage": cage, "file_name": os.fsdecode(file_name)})


def benchmark_mesh(shape: str = "Plate") -> Cage:
    """A standard test mesh.

    `shape` is Plate, Irregular Plate, Cylinder, Cylinder 4, Cylinder 7, Hemisphere, Sphere, Torus 7, Car, Roof,
    Pinched Cylinder or Pinched Hemisphere.
    """
    return Cage._of(call("benchmark_mesh", locals()))


def catmull_clark_subdivide(cage: Cage, *, levels: int = 1, merge_points: bool = True,
                            keep_corners: bool = True) -> Cage:
    """A finer control mesh with the same limit. Each of `levels` makes about four times as many faces."""
    return Cage._of(call("catmull_clark_subdivide", locals()), cage)


def mark_creases(cage: Cage, *, angle: float = 45, corner_angle: float = 180, where: Formula = "1",
                 sharpness: float = 10, merge_points: bool = True, keep_corners: bool = True) -> Cage:
    """The cage with creases on the edges whose faces meet at `angle` degrees or more, and that `where` picks.

    A boundary or a crease that turns by `corner_angle` or more gets a corner; 180 marks none.
    A `sharpness` of 10 is a true crease, 1 to 3 a fillet, and 0 removes creases.
    """
    return Cage._of(call("mark_creases", locals()), cage)


def mark_region(cage: Cage, *, name: str = "Region", cells: ArrayLike = (), points: ArrayLike = ()) -> Cage:
    """The cage with an array `name` for a where: 1 on the faces `cells` or on the vertices `points`, else 0."""
    on_faces = np.size(cells) > 0
    if on_faces == (np.size(points) > 0) or not name.strip():
        raise InputError("Give the region a name, and either cells or points.")
    require_cage(cage)
    marked = copy.deepcopy(cage)
    marks = np.zeros(len(cage.faces if on_faces else cage.vertices), dtype=int)
    marks[indices(cells if on_faces else points, "cells" if on_faces else "points", len(marks))] = 1
    (marked.point_data if on_faces else marked.face_data).pop(name, None)
    (marked.face_data if on_faces else marked.point_data)[name] = marks
    return marked


def limit_surface(cage: Cage, *, level: int = 3, curvature: bool = False, curvature_radius: float = 0,
                  split_creases: bool = True, merge_points: bool = True, keep_corners: bool = True) -> LimitSurface:
    """The faces of `level` subdivisions, with each vertex exactly on the limit, and the point array Normals.

    `curvature` adds the mean, Gaussian and principal curvatures, averaged over about `curvature_radius`.
    `split_creases` doubles the vertices on sharp creases, so that each side has its own normal.
    """
    return LimitSurface._of(call("limit_surface", locals()), cage)


def control_cage(cage: Cage, *, on_surface: bool = False, merge_points: bool = True,
                 keep_corners: bool = True) -> Drawing:
    """The edges, creases and extraordinary vertices of a cage: where they are, or where they end up `on_surface`."""
    return Drawing._of(call("control_cage", locals()))


def bezier_patches(cage: Cage, *, depth: int = 3, merge_points: bool = True,
                   keep_corners: bool = True) -> BezierPatches:
    """The limit surface as Bezier patches. Faces are halved `depth` times toward an extraordinary vertex."""
    record = call("bezier_patches", locals())
    nets = {name: values.reshape(-1, 4, 4, *values.shape[1:])
            for name, values in arrays_of(record["point_arrays"]).items()}
    own = {"ControlFace": record["face_source"], "Depth": record["depth"], "Exact": record["exact"]}
    return BezierPatches(record["points"].reshape(-1, 4, 4, 3), nets,
                         rows_of(cage.face_data, record["face_source"]) | own, record["notes"])


def project_to_limit_surface(cage: Cage, points: Mesh | ArrayLike, *, merge_points: bool = True,
                             keep_corners: bool = True) -> Mesh:
    """`points`, each moved to the nearest point of the limit. A Mesh keeps its faces and arrays.

    The result has the point arrays Distance, Normals and ControlFace, and the cage's arrays there.
    """
    moved = Mesh(points) if not isinstance(points, Mesh) else Mesh(
        points.vertices, points.faces, curves=points.curves, point_data=points.point_data, face_data=points.face_data,
        value_names=points.value_names)
    record = call("project_to_limit_surface", {"cage": cage, "points": moved.vertices.data,
                                               "merge_points": merge_points, "keep_corners": keep_corners})
    # Face arrays have no value on a curve.
    face_data = {} if len(cage.curves) else rows_of(cage.face_data, record["sources"])
    moved.point_data |= face_data | arrays_of(record["point_arrays"]) | {"ControlFace": record["sources"]}
    moved.value_names |= cage.value_names
    moved.vertices, moved.notes = record["vertices"], record["notes"]
    return moved


def interpolate_control_mesh(cage: Cage, *, merge_points: bool = True, keep_corners: bool = True) -> Cage:
    """The control mesh whose limit passes through the vertices of `cage`, and through its point arrays."""
    return Cage._of(call("interpolate_control_mesh", locals()), cage)


def build_cage(mesh: Mesh, *, tolerance: float = 1e-3, number_of_faces: int = 0, feature_angle: float = 40,
               merge_points: bool = True) -> BuiltCage:
    """A light, quad-dominant cage whose limit has the shape of `mesh`: a scan, a CAD export or a mesher's output.

    It aims at an RMS distance of `tolerance` times the bounding-box diagonal, or else at `number_of_faces`. Folds and
    turns of more than `feature_angle` degrees become creases and corners. Arrays and tags are carried over.
    """
    return BuiltCage._of(call("build_cage", locals()), mesh)


def fit_control_mesh(cage: Cage, target: Mesh | ArrayLike, *, levels: int = 0, iterations: int = 100,
                     smoothing: float = 0, merge_points: bool = True, keep_corners: bool = True) -> FittedCage:
    """The cage, subdivided `levels` times, with the vertices whose limit is nearest to `target` in least squares.

    The target is a Mesh or an (n, 3) array of points. With `iterations` 0 the distances are only measured. `smoothing`
    is the weight of the cage's bending: try 0.01 to 1 on a noisy scan.
    """
    target = target if isinstance(target, Mesh) else Mesh(matrix(target, "target", 3))
    return FittedCage._of(call("fit_control_mesh", locals()), cage)
