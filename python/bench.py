"""Times the Python package against NetworkX, from its graph to the pairs.

Run it with the package installed: python3 python/bench.py
"""

import math
import random
import sys
import time
from collections.abc import Callable, Hashable, Iterable
from typing import TypeVar

import networkx

import kernmatch
import kernmatch.networkx

Answer = TypeVar("Answer")
SECONDS = 0.7  # a solver runs again until it has had so long


def best_time(solve: Callable[[], Answer]) -> tuple[Answer, float]:
    times: list[float] = []
    while True:
        began = time.perf_counter()
        answer = solve()
        times.append(time.perf_counter() - began)
        if sum(times) >= SECONDS:
            return answer, min(times)


def race(name: str, theirs: Callable[[], Answer], ours: Callable[[], Answer], total: Callable[[Answer], float]) -> None:
    (expected, their_time), (found, our_time) = best_time(theirs), best_time(ours)
    if not math.isclose(total(expected), total(found), rel_tol=1e-12):
        sys.exit(f"{name}: the peer's total is {total(expected)}, and ours {total(found)}")
    print(f"| {name} | {their_time * 1e3:,.2f} | {our_time * 1e3:,.2f} | {their_time / our_time:,.1f}x |", flush=True)


def race_networkx(vertices: int, edges: int, floats: bool) -> None:
    graph, chance = networkx.gnm_random_graph(vertices, edges, seed=1), random.Random(1)
    for edge in graph.edges.values():
        edge["weight"] = chance.random() if floats else chance.randint(1, 1000)

    def total(pairs: Iterable[tuple[Hashable, Hashable]]) -> float:
        return math.fsum(graph.edges[pair]["weight"] for pair in pairs)

    def theirs() -> Iterable[tuple[Hashable, Hashable]]:
        return set(networkx.max_weight_matching(graph))

    name = f"{vertices:,} vertices, {edges:,} edges, {'floats' if floats else 'integers'}"
    race("`max_weight_matching`, " + name, theirs, lambda: kernmatch.networkx.max_weight_matching(graph), total)
    if vertices < 100:
        race("`solve`, " + name, theirs, lambda: kernmatch.solve(graph, "weight").pairs, total)


def main() -> None:
    print("| call and input | peer, ms | kernmatch, ms | speed-up |\n|---|--:|--:|--:|")
    for case in (20, 30, False), (20, 60, True), (20, 190, False), (2000, 4000, True):
        race_networkx(*case)


if __name__ == "__main__":
    main()
