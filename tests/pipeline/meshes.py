"""Control meshes for the pipeline tests, as (points, faces), and ways to hand them to ParaView."""

import numpy as np
from paraview import simple as pv
from vtkmodules.util.numpy_support import numpy_to_vtk
from vtkmodules.vtkCommonCore import vtkPoints, vtkStringArray
from vtkmodules.vtkCommonDataModel import vtkCellArray, vtkPolyData

from harness import DATA


def cell_array(cells):
    array = vtkCellArray()
    for cell in cells:
        array.InsertNextCell(len(cell), [int(index) for index in cell])
    return array


def add_arrays(data, arrays):
    for name, values in (arrays or {}).items():
        if isinstance(values[0], str):
            array = vtkStringArray()
            for value in values:
                array.InsertNextValue(value)
        else:
            array = numpy_to_vtk(np.asarray(values), deep=True)
        array.SetName(name)
        data.AddArray(array)


def poly_data(points, faces, point_arrays=None, cell_arrays=None, creases=None, corners=None, curves=()):
    """`creases` maps tuples of vertices to their sharpness, and `corners` single vertices."""
    creases, corners = creases or {}, corners or {}
    data = vtkPolyData()
    data.SetPoints(vtkPoints())
    data.GetPoints().SetData(numpy_to_vtk(np.asarray(points, dtype=float), deep=True))
    data.SetVerts(cell_array([vertex] for vertex in corners))
    data.SetLines(cell_array([*creases, *curves]))
    data.SetPolys(cell_array(faces))
    add_arrays(data.GetPointData(), point_arrays)
    add_arrays(data.GetCellData(), cell_arrays)
    if creases or corners:
        sharpness = [*corners.values(), *creases.values()] + [0.0] * (len(curves) + len(faces))
        add_arrays(data.GetCellData(), {"Sharpness": np.array(sharpness, dtype=float)})
    return data


def producer(data):
    proxy = pv.TrivialProducer()
    replace_data(proxy, data)
    return proxy


def replace_data(proxy, data):
    proxy.GetClientSideObject().SetOutput(data)
    proxy.SMProxy.MarkModified(proxy.SMProxy)
    proxy.UpdatePipeline()


def source(points, faces, **extras):
    return producer(poly_data(points, faces, **extras))


def read_obj(path):
    """The plain v and f statements of a file."""
    rows = [line.split() for line in path.read_text().splitlines() if line.strip()]
    return (np.array([row[1:4] for row in rows if row[0] == "v"], dtype=float),
            [[int(word.split("/")[0]) - 1 for word in row[1:]] for row in rows if row[0] == "f"])


def benchmark(name):
    return read_obj(DATA / f"{name}.obj")


def grid(columns=4, rows=4, width=2.0, height=2.0):
    """A rectangle in the plane z = 0 with a corner at the origin, numbered row by row."""
    points = [(width * i / columns, height * j / rows, 0) for j in range(rows + 1) for i in range(columns + 1)]
    firsts = [j * (columns + 1) + i for j in range(rows) for i in range(columns)]
    return np.array(points), [[first, first + 1, first + columns + 2, first + columns + 1] for first in firsts]


def cube(offset=(0, 0, 0)):
    """The unit cube about `offset`, wound outward."""
    points = np.array([(x, y, z) for z in (-0.5, 0.5) for y in (-0.5, 0.5) for x in (-0.5, 0.5)])
    return points + offset, [[0, 2, 3, 1], [4, 5, 7, 6], [0, 1, 5, 4], [2, 6, 7, 3], [0, 4, 6, 2], [1, 3, 7, 5]]


def join(*parts, weld=False):
    """Several meshes as one. With `weld`, they share their coincident points."""
    points, faces = np.empty((0, 3)), []
    for part_points, part_faces in parts:
        faces += [[len(points) + vertex for vertex in face] for face in part_faces]
        points = np.vstack([points, part_points])
    if not weld:
        return points, faces
    points, new_index = np.unique(points.round(12) + 0.0, axis=0, return_inverse=True)
    return points, [new_index[face].tolist() for face in faces]


def pole(valence):
    """A cone of quads about vertex 0."""
    angles = np.arange(2 * valence) * np.pi / valence
    radii = np.where(np.arange(2 * valence) % 2, 1.2, 1.0)
    ring = np.column_stack([radii * np.cos(angles), radii * np.sin(angles), np.zeros(2 * valence)])
    return (np.vstack([[0, 0, 0.5], ring]),
            [[0, 1 + 2 * k, 2 + 2 * k, 1 + (2 * k + 2) % (2 * valence)] for k in range(valence)])


def moebius(segments=12):
    points, faces = [], []
    for k in range(segments):
        angle = 2 * np.pi * k / segments
        for offset in (-0.3, 0, 0.3):
            radius = 1 + offset * np.cos(angle / 2)
            points.append((radius * np.cos(angle), radius * np.sin(angle), offset * np.sin(angle / 2)))
        ahead = [3 * k + 3, 3 * k + 4, 3 * k + 5] if k + 1 < segments else [2, 1, 0]
        faces += [[3 * k + j, ahead[j], ahead[j + 1], 3 * k + j + 1] for j in (0, 1)]
    return np.array(points), faces


def sorted_by_position(points, values):
    return values[np.lexsort(np.round(points, 7).T)]
