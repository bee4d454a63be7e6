"""Cuts polygons into triangles."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

import numpy as np

from ._calls import Indices, Reals


def _clip_ears(corners: Reals) -> Iterator[list[int]]:
    """The triangles of a polygon that may be concave, as positions among its corners."""
    corners = corners - corners[0]
    normal = np.cross(corners, np.roll(corners, -1, axis=0)).sum(axis=0)
    left = list(range(len(corners)))

    def is_ear(triangle: list[int]) -> bool:
        a, b, c = corners[triangle]
        others = corners[[corner for corner in left if corner not in triangle]]
        inside = [np.cross(end - start, others - start) @ normal >= 0 for start, end in ((a, b), (b, c), (c, a))]
        return np.cross(b - a, c - a) @ normal > 0 and not np.all(inside, axis=0).any()

    while len(left) > 2:
        candidates = ([left[at - 2], left[at - 1], left[at]] for at in range(len(left)))
        # A polygon with no area has no ear.
        ear = next(filter(is_ear, candidates), left[:3])
        left.remove(ear[1])
        yield ear


def triangles_of(vertices: Reals, faces: Indices | Sequence[Indices]) -> Indices:
    """The triangles of the faces, in the order of those."""
    if isinstance(faces, np.ndarray) and faces.shape[1] in (3, 4):
        return faces[:, [0, 1, 2, 0, 2, 3][:3 * faces.shape[1] - 6]].reshape(-1, 3)
    fans = [[0, 1, 2], [0, 2, 3]]
    parts = [np.asarray(face)[fans[:len(face) - 2] if len(face) < 5 else list(_clip_ears(vertices[face]))]
             for face in faces if len(face) > 2]
    return np.concatenate([np.empty((0, 3), np.int32), *parts])
