"""Writes lantern.obj beside this file: a hollow dodecahedron with a twisted window in each face."""

from itertools import product
from pathlib import Path

import numpy as np

WINDOW, TWIST, INNER_RADIUS = 0.7, np.radians(16), 0.78

golden = (1 + 5**0.5) / 2
corners = np.array([*product((-1, 1), repeat=3),
                    *(np.roll((0, a / golden, b * golden), k) for a, b, k in product((-1, 1), (-1, 1), range(3)))])
points = list(corners / 3**0.5)
outer_faces, rims = [], []
for a, b, k in product((-1, 1), (-1, 1), range(3)):
    axis = np.roll((0, a * golden, b), k) / np.hypot(golden, 1)
    pentagon = np.argsort(-corners @ axis)[:5]
    spokes = corners[pentagon] - np.outer(corners[pentagon] @ axis, axis)
    order = np.argsort(np.arctan2(spokes @ np.cross(axis, spokes[0]), spokes @ spokes[0]))
    pentagon, spokes, first = pentagon[order], spokes[order], len(points)
    for corner, spoke in zip(corners[pentagon], spokes):
        point = corner - spoke + WINDOW * (np.cos(TWIST) * spoke + np.sin(TWIST) * np.cross(axis, spoke))
        points.append(point / np.linalg.norm(point))
    for side in range(5):
        rims.append((first + side, first + (side + 1) % 5))
        outer_faces.append((pentagon[side], pentagon[(side + 1) % 5], *rims[-1][::-1]))

inner = len(points)
faces = [*outer_faces, *([vertex + inner for vertex in face[::-1]] for face in outer_faces),
         *((start, end, end + inner, start + inner) for start, end in rims)]
lines = ["# Written by lantern.py."]
lines += ["v {:.6f} {:.6f} {:.6f}".format(*radius * point) for radius in (1, INNER_RADIUS) for point in points]
lines += ["f " + " ".join(str(vertex + 1) for vertex in face) for face in faces]
Path(__file__).with_suffix(".obj").write_text("\n".join(lines) + "\n")
