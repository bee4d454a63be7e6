"""Schnakenberg's system on the unit sphere, from a smooth start to spots, and its spectral solution."""

from typing import Any

import numpy as np

DIFFUSIVITIES = (0.1, 2.0)
END_TIME = 2.0
WANTED_ERROR = 1e-4
UNKNOWNS = ["a", "1 + 0.1*sin(3*x + 1)*cos(3*y + 2*z)", "b", "0.9"]
EQUATIONS = ["dt(a) = 0.1*lap(a) + 10*(0.1 - a + a^2*b)", "dt(b) = 2*lap(b) + 10*(0.9 - a^2*b)"]


def initial_values(x: Any, y: Any, z: Any) -> list[Any]:
    return [1 + 0.1 * np.sin(3 * x + 1) * np.cos(3 * y + 2 * z), 0.9 + 0 * x]


def reactions(a: Any, b: Any) -> list[Any]:
    return [10 * (0.1 - a + a * a * b), 10 * (0.9 - a * a * b)]


def legendre(degrees: int, z: Any) -> Any:
    """The associated Legendre functions [m, l, point], orthonormal on [-1, 1]."""
    table = np.zeros((degrees, degrees + 1, len(z)))
    diagonal = np.full(len(z), np.sqrt(0.5))
    for m in range(degrees):
        table[m, m] = diagonal
        diagonal = diagonal * np.sqrt((2 * m + 3) / (2 * m + 2) * np.maximum(1 - z * z, 0))
        for n in range(m + 1, degrees):
            lower = np.sqrt(((n - 1)**2 - m * m) / abs(4 * (n - 1)**2 - 1)) * table[m, n - 2]
            table[m, n] = np.sqrt((4 * n * n - 1) / (n * n - m * m)) * (z * table[m, n - 1] - lower)
    return table[:, :degrees].copy()


def times(waves: Any, table: Any) -> Any:
    """A complex array times a real one, as two real products."""
    return np.ascontiguousarray(waves.real) @ table + 1j * (np.ascontiguousarray(waves.imag) @ table)


def reference(degrees: int, steps: int) -> Any:
    """The coefficients [m, l] of a at the end, by Cox and Matthews' exponential Runge-Kutta method of order 4."""
    z, weights = np.polynomial.legendre.leggauss(3 * degrees // 2)
    table, angles = legendre(degrees, z), np.linspace(0, 2 * np.pi, 3 * degrees, endpoint=False)
    weighted = (table * weights).transpose(0, 2, 1).copy()

    def analyse(values: Any) -> Any:
        return times(np.fft.rfft(values, norm="forward")[..., :degrees].transpose(2, 0, 1), weighted)

    def slope(state: Any) -> Any:
        return analyse(reactions(*np.fft.irfft(times(state, table).transpose(1, 2, 0), len(angles), norm="forward")))

    radius = np.sqrt(1 - z * z)[:, None]
    state = analyse(initial_values(radius * np.cos(angles), radius * np.sin(angles), z[:, None]))
    step, degree = END_TIME / steps, np.arange(degrees)
    decay = -step * np.outer(DIFFUSIVITIES, degree * (degree + 1))
    # Means over a circle about each exponent avoid cancellation.
    w = decay[..., None] + np.exp(1j * np.pi * (np.arange(32) + 0.5) / 32)
    half, to_half, of_first, of_middle, of_last = np.exp(decay / 2), *(step * f.mean(-1).real for f in (
        (np.exp(w / 2) - 1) / w, (np.exp(w) * (4 - 3 * w + w * w) - 4 - w) / w**3,
        2 * (np.exp(w) * (w - 2) + 2 + w) / w**3, (np.exp(w) * (4 - w) - 4 - 3 * w - w * w) / w**3))
    for _ in range(steps):
        first = slope(state)
        midway = half * state + to_half * first
        second = slope(midway)
        third = slope(half * state + to_half * second)
        last = slope(half * midway + to_half * (2 * third - first))
        state = half * half * state + of_first * first + of_middle * (second + third) + of_last * last
    return state[:, 0]


def evaluate(coefficients: Any, points: Any) -> Any:
    orders = np.arange(len(coefficients))[:, None]
    table = legendre(len(coefficients), points[:, 2] / np.linalg.norm(points, axis=1))
    waves = times(coefficients[:, None], table)[:, 0]
    return ((1 + (orders > 0)) * waves * np.exp(1j * orders * np.arctan2(points[:, 1], points[:, 0]))).real.sum(0)


def error(coefficients: Any, points: Any, values: Any) -> float:
    """The relative RMS error at up to 4000 of the points, which cover the sphere about evenly."""
    some = np.random.default_rng(0).permutation(len(points))[:4000]
    exact = evaluate(coefficients, points[some])
    return float(np.linalg.norm(values[some] - exact) / np.linalg.norm(exact))
