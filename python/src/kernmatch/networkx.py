"""NetworkX's weighted matchings, with its signatures and exceptions.

The total is exactly the best. Of several best matchings, this may return another than NetworkX,
and the two nodes of a pair come in the graph's order.
"""

import math
from collections.abc import Hashable

import networkx

from ._edges import Edges, Network, network_edges
from ._numbers import plain
from ._protocol import Request

__all__ = ["max_weight_matching", "min_weight_matching"]

_Pairs = set[tuple[Hashable, Hashable]]


def max_weight_matching(G: Network, maxcardinality: bool = False, weight: Hashable = "weight", *,
                        backend: str | None = None, **backend_kwargs: object) -> _Pairs:
    """Return the heaviest matching, or with maxcardinality the heaviest of the largest.

    weight is the edges' attribute. An edge without it weighs 1. A backend makes no difference.
    """
    return _solve(G, "size-then-weight" if maxcardinality else "weight", weight)


if int(networkx.__version__.split(".")[0]) >= 3:
    def min_weight_matching(G: Network, weight: Hashable = "weight", *,
                            backend: str | None = None, **backend_kwargs: object) -> _Pairs:
        """Return the lightest of the largest matchings. An edge without the attribute weight weighs 1."""
        return _solve(G, "size-then-cost", weight)
else:
    def min_weight_matching(  # type: ignore[misc]  # the signature follows NetworkX's
        G: Network, maxcardinality: bool | None = None, weight: Hashable = "weight", *,
        backend: str | None = None, **backend_kwargs: object,
    ) -> _Pairs:
        """Return the lightest of the largest matchings. An edge without the attribute weight weighs 1."""
        _check_simple(G)
        if maxcardinality not in (True, None):
            raise networkx.NetworkXError("maxcardinality must be True or None for a minimum weight matching")
        return _solve(G, "size-then-cost", weight)


def _check_simple(graph: Network) -> None:
    if graph.is_multigraph():
        raise networkx.NetworkXNotImplemented("not implemented for multigraph type")
    if graph.is_directed():
        raise networkx.NetworkXNotImplemented("not implemented for directed type")


def _solve(graph: Network, objective: str, weight: Hashable) -> _Pairs:
    _check_simple(graph)
    nodes = list(graph)
    ends, attributes = network_edges(graph, dict(zip(nodes, range(len(nodes)))))
    if not ends:
        return set()
    weights = [edge.get(weight, 1) for edge in attributes]
    weights = _finite(weights)
    edges = Edges([nodes], ends, weights)
    if objective == "weight" and all(plain(gain) <= 0 for gain in weights):
        # Where nothing is to be gained, NetworkX makes as many pairs of weight 0 as it can.
        free = [end for i, gain in enumerate(weights) if gain == 0 for end in ends[2 * i:2 * i + 2]]
        edges, objective = Edges([nodes], free, None), "size"
    request = Request("solve", objective=objective)
    edges.add_to(request)
    matched = map(nodes.__getitem__, request.pairs())
    return set(zip(matched, matched))


def _finite(weights: list[object]) -> list[object]:
    """Replace each infinity by a number that outweighs all others. To NetworkX it forbids nothing."""
    if math.inf not in weights and -math.inf not in weights:
        return weights
    huge = 2 * sum(abs(int(plain(w))) + 1 for w in weights if w not in (math.inf, -math.inf)) + 1
    return [huge if w == math.inf else -huge if w == -math.inf else w for w in weights]
