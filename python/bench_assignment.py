"""Races kernmatch.scipy.linear_sum_assignment against the faster of SciPy and lap, conversion included.

Run it with the package installed: python3 python/bench_assignment.py [seed]
"""

import math
import statistics
import sys
import time
from collections.abc import Callable

import lap
import numpy
import scipy.optimize
from numpy.random import Generator
from numpy.typing import NDArray
from scipy.spatial.distance import cdist

Matrix = NDArray[numpy.float64] | NDArray[numpy.float32]
SIZES = 10, 30, 100, 300, 1000, 2000


def boxes(draw: Generator, n: int) -> Matrix:
    """Return 1 less the overlap of boxes in two frames of a video. A tenth are lost, and as many are new."""
    corner, size = draw.random((n, 2)) * 150 * math.sqrt(n), draw.uniform(30, 90, (n, 2))
    moved = corner + draw.normal(0, 8, (n, 2))
    moved[:n // 10] = draw.random((n // 10, 2)) * 150 * math.sqrt(n)
    low, high = numpy.maximum(corner[:, None], moved), numpy.minimum((corner + size)[:, None], moved + size)
    common, area = (high - low).clip(0).prod(2), size.prod(1)
    return numpy.ascontiguousarray((1 - common / (area[:, None] + area - common))[:, draw.permutation(n)])


def nudged(draw: Generator, n: int) -> Matrix:
    points = draw.random((n, 2))
    return numpy.asarray(cdist(points, draw.permutation(points + draw.normal(0, 0.2 / math.sqrt(n), (n, 2)))))


def gated(draw: Generator, n: int) -> Matrix:
    distances = nudged(draw, n)
    return numpy.where(distances > 0.4 / math.sqrt(n), 1e5, distances)


KINDS: dict[str, Callable[[Generator, int], Matrix]] = {
    "uniform": lambda draw, n: draw.random((n, n)),
    "float32": lambda draw, n: draw.random((n, n), numpy.float32),
    "1-to-5": lambda draw, n: draw.integers(1, 6, (n, n)).astype(float),
    "1-to-1000": lambda draw, n: draw.integers(1, 1001, (n, n)).astype(float),
    "prices": lambda draw, n: draw.integers(100, 2000, (n, n)) / 100,
    "boxes": boxes,
    "nudged": nudged,
    "gated": gated,
    "plane": lambda draw, n: cdist(draw.random((n, 2)), draw.random((n, 2))),
    "apart": lambda draw, n: cdist(draw.normal(size=(n, 2)), draw.normal(3, 1, (n, 2))),
    "line": lambda draw, n: abs(draw.random((n, 1)) - draw.random(n)),
    "cosine": lambda draw, n: cdist(draw.normal(size=(n, 64)), draw.normal(size=(n, 64)), "cosine"),
    "products": lambda draw, n: numpy.outer(draw.random(n), draw.random(n)),
    "wide": lambda draw, n: draw.random((max(n // 10, 1), n)),
    "tall": lambda draw, n: cdist(draw.random((n, 2)), draw.random((n * 9 // 10, 2))),
}


def seconds(solve: Callable[[Matrix], object], costs: Matrix) -> float:
    """Return the best time of as many runs as fit into a tenth of a second."""
    best, end = math.inf, time.perf_counter() + 0.1
    while (start := time.perf_counter()) < end:
        solve(costs)
        best = min(best, time.perf_counter() - start)
    return best


def peers_seconds(costs: Matrix) -> float:
    extend = costs.shape[0] != costs.shape[1]
    return min(seconds(scipy.optimize.linear_sum_assignment, costs),
               seconds(lambda c: lap.lapjv(c, extend, return_cost=False), costs))


def main() -> None:
    from kernmatch.scipy import linear_sum_assignment

    draw, leads = numpy.random.default_rng(int(sys.argv[1]) if sys.argv[1:] else 1), []
    print("| matrix | " + " | ".join(f"{n:,} rows" for n in SIZES) + " |\n|---|" + "--:|" * len(SIZES))
    for kind, make in KINDS.items():
        cells = []
        for n in SIZES:
            costs = make(draw, n)
            ours, peer = seconds(linear_sum_assignment, costs), peers_seconds(costs)
            if n <= 300:
                totals = [math.fsum(costs[solve(costs)])
                          for solve in (linear_sum_assignment, scipy.optimize.linear_sum_assignment)]
                if totals[0] > totals[1] * (1 + 1e-15):
                    sys.exit(f"{kind}, {n} rows: the totals differ: {totals}")
            leads += [peer / ours] * (n >= 100)
            cells.append(f"{ours * 1000:.3g} / {peer * 1000:.3g}")
        print(f"| {kind} | " + " | ".join(cells) + " |", flush=True)
    print(f"\nFrom 100 rows up the lead is {statistics.geometric_mean(leads):.2f}, in the geometric mean.")


if __name__ == "__main__":
    main()
