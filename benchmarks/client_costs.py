"""Prints, as JSON, the seconds that the Python package takes. It needs a table of draws."""
import json
import sys
import time
from typing import Any, Callable

import numpy as np
import rstein
from numpy.typing import NDArray

FISHER: dict[str, Any] = {
    "manifold": "sphere", "integrands": {"z": "x3"},
    "density": {"type": "von-mises-fisher", "mean": [0, 0, 1], "concentration": 10}}


def seconds(work: Callable[[], object]) -> float:
    start = time.perf_counter()
    work()
    return time.perf_counter() - start


def cost_of_a_point() -> float:
    """A vectorised function against the same formula, on a step that uses the whole budget."""
    job = dict(FISHER, integrands={"p": "x1 * x2 > 0.1"}, budget=1_000_000, density=None,
               manifold={"type": "sphere", "dimension": 6})
    inside = 0.0
    count = 0

    def log_density(points: NDArray[np.float64]) -> object:
        nonlocal inside, count
        start = time.perf_counter()
        logs = 3 * points[:, 2]
        inside += time.perf_counter() - start
        count += len(points)
        return logs

    own = seconds(lambda: rstein.run(job, log_density=log_density, vectorized=True))
    formula = seconds(lambda: rstein.run(job, density={"type": "expression", "log": "3 * x3"}))
    return (own - inside - formula) / count


def main(table: str) -> None:
    small = dict(FISHER, points={"type": "exact", "count": 100})
    draws = np.loadtxt(table, delimiter=",", skiprows=1)
    print(json.dumps({
        "first": seconds(lambda: rstein.run(small)),
        "second": seconds(lambda: rstein.run(small, seed=2)),
        "draws": seconds(lambda: rstein.run(FISHER, draws=draws)),
        "point": cost_of_a_point()}))


if __name__ == "__main__":
    main(sys.argv[1])
