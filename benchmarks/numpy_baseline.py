"""The Stein estimate as one would write it in NumPy and SciPy, and the bare LAPACK calls behind it.

usage: python3 benchmarks/numpy_baseline.py N

The job is that of `benchmarks/run speed`: the mean of z under exp(z) on the sphere, from N
Fibonacci points, with a Matern kernel of smoothness 3.5 and scale 0.5. It prints JSON: the
estimate, and the seconds that each step took.
"""

import json
import sys
import time
from typing import Callable, TypeVar

import numpy as np
from numpy.typing import NDArray
from scipy import linalg

Array = NDArray[np.float64]
T = TypeVar("T")

RATE = np.sqrt(7) / 0.5
ROWS_AT_ONCE = 500
JITTER = 1e-13


def fibonacci(count: int) -> Array:
    """Return evenly spread points of the sphere, one in each row."""
    index = np.arange(count)
    height = 1 - (2 * index + 1) / count
    turn = np.pi * (3 - np.sqrt(5)) * index
    width = np.sqrt(1 - height**2)
    return np.column_stack([width * np.cos(turn), width * np.sin(turn), height])


def stein_rows(x: Array, bx: Array, y: Array, by: Array) -> Array:
    """Return the Stein kernel between two sets of points, given the drift b at each."""
    squared = ((x[:, None] - y[None]) ** 2).sum(axis=2)
    t = RATE * np.sqrt(squared)
    fall = np.exp(-t) / 15
    # The kernel's derivatives in r^2 / 2; the third is times r^2, and the fourth times r^4.
    first = -RATE**2 * fall * (3 + t * (3 + t))
    second = RATE**4 * fall * (1 + t)
    third = -RATE**4 * fall * t**2
    fourth = RATE**4 * fall * t**3

    gap = squared / 2
    cosine = 1 - gap
    form = 1 - gap / 2
    # The drift's normal part is -2 on the 2-sphere.
    along_x = -2 - bx @ y.T
    along_y = x @ by.T + 2
    mixed = cosine * (along_x - along_y) - 4 * gap + 1 + cosine**2
    linear_x = 2 + along_x
    linear_y = 2 - along_y
    rows: Array = (fourth * form**2 + third * form * (linear_x + linear_y + 4 * cosine)
                   + second * (linear_x * linear_y + 2 * mixed) - first * (bx @ by.T))
    return rows


def stein_matrix(points: Array) -> Array:
    """Return the whole matrix, filled a few rows at a time to bound the memory."""
    drifts = np.array([0, 0, 1.0]) - (2 + points[:, 2:]) * points
    matrix = np.empty((len(points), len(points)))
    for start in range(0, len(points), ROWS_AT_ONCE):
        rows = slice(start, start + ROWS_AT_ONCE)
        matrix[rows] = stein_rows(points[rows], drifts[rows], points, drifts)
    return matrix


def stein_weights(matrix: Array) -> Array:
    """Return the weights of least discrepancy that sum to 1."""
    scale = 1 / np.sqrt(matrix.diagonal())
    scaled = matrix * scale * scale[:, None]
    scaled[np.diag_indices_from(scaled)] += JITTER
    raw = scale * linalg.cho_solve(linalg.cho_factor(scaled, overwrite_a=True), scale)
    weights: Array = raw / raw.sum()
    return weights


def main(count: int) -> None:
    """Print the estimate and the timings."""
    report: dict[str, float] = {}

    def timed(name: str, work: Callable[[], T]) -> T:
        start = time.perf_counter()
        result = work()
        report[name] = time.perf_counter() - start
        return result

    points = fibonacci(count)
    matrix = timed("gram", lambda: stein_matrix(points))
    report["value"] = float(timed("solve", lambda: stein_weights(matrix)) @ points[:, 2])
    lower = timed("cholesky", lambda: np.asarray(linalg.lapack.dpotrf(matrix.T, 1, 0, 1)[0]))
    timed("inverse", lambda: np.asarray(linalg.lapack.dtrtri(lower, 1, 0, 1)[0]))
    print(json.dumps(report))


if __name__ == "__main__":
    main(int(sys.argv[1]))
