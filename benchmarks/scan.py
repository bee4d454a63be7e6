"""Writes a closed surface of uneven triangles, as a scan has, to an OBJ file.

    scan.py TRIANGLES FILE.obj

Its points are a shaken spiral on a bumpy ball. Their valences run from about 3 to 10, and the faces are in no order.
"""

import sys

import numpy as np
from scipy.spatial import ConvexHull

count = int(sys.argv[1]) // 2 + 2
steps = np.arange(count) + 0.5
height, angle = 1 - 2 * steps / count, np.pi * (1 + np.sqrt(5)) * steps
points = np.column_stack([np.sqrt(1 - height**2) * np.cos(angle), np.sqrt(1 - height**2) * np.sin(angle), height])
points += np.random.default_rng(1).normal(0, np.sqrt(np.pi / count) / 2, points.shape)
points /= np.linalg.norm(points, axis=1, keepdims=True)
triangles = ConvexHull(points).simplices
inward = np.linalg.det(points[triangles]) < 0
triangles[inward] = triangles[inward, ::-1]
points *= 1 + 0.15 * np.sin(3 * points[:, :1]) * np.cos(4 * points[:, 1:2])
with open(sys.argv[2], "w") as file:
    np.savetxt(file, points, "v %.17g %.17g %.17g")
    np.savetxt(file, triangles + 1, "f %d %d %d")
