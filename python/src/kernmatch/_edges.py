"""Lists of edges, dictionaries and NetworkX's graphs as the input of a request."""

from array import array
from collections.abc import Hashable, Iterable, Iterator, Mapping, Sequence
from itertools import chain
from typing import Protocol, cast

from . import _numbers
from ._names import Side
from ._protocol import Header, Request
from ._source import Source

Attributes = Mapping[Hashable, object]


class Network(Protocol):
    """What is used of a graph of NetworkX."""

    @property
    def nodes(self) -> Mapping[Hashable, Attributes]: ...
    def __iter__(self) -> Iterator[Hashable]: ...
    def adjacency(self) -> Iterable[tuple[Hashable, Mapping[Hashable, Attributes]]]: ...
    def is_directed(self) -> bool: ...
    def is_multigraph(self) -> bool: ...


class Edges:
    """Edges on their way into a request. The names are numbered in the order in which they appear."""

    def __init__(self, sides: list[list[Hashable]], ends: list[int], weights: Sequence[object] | None) -> None:
        self.sides, self.ends, self.weights = sides, ends, weights

    def add_to(self, request: Request) -> Source:
        edges: Header = {"vertices": sum(map(len, self.sides)),
                         "ends": request.attach(memoryview(array("i", self.ends)))}
        source = Source([Side(names) for names in self.sides])
        if len(self.sides) == 2:
            edges["left"] = len(self.sides[0])
        if self.weights is not None:
            edges["weights"], source.scale = _numbers.attach(request, self.weights)
        request.header["edges"] = edges
        return source


def _numbered(names: Iterable[Hashable], first: int = 0) -> dict[Hashable, int]:
    distinct = dict.fromkeys(names)
    if any(name != name for name in distinct):
        raise ValueError("a vertex is named NaN, which is equal to nothing; is a value missing?")
    return dict(zip(distinct, range(first, first + len(distinct))))


def from_columns(sources: Sequence[Hashable], targets: Sequence[Hashable], weights: Sequence[object] | None,
                 two_sides: bool, more: Iterable[Hashable] = ()) -> Edges:
    """Number the ends of some edges, and more vertices that may have none."""
    if two_sides:
        left = _numbered(chain(more, sources))
        right = _numbered(targets, len(left))
    else:
        left = right = _numbered(chain(more, chain.from_iterable(zip(sources, targets))))
    ends = [0] * (2 * len(sources))
    ends[0::2], ends[1::2] = map(left.__getitem__, sources), map(right.__getitem__, targets)
    return Edges([list(left), list(right)] if two_sides else [list(left)], ends, weights)


def from_rows(edges: Iterable[object], weight: Hashable, two_sides: bool, more: Iterable[Hashable]) -> Edges:
    """Read edges like (u, v), (u, v, 2.5) and (u, v, {"weight": 2.5})."""
    rows = cast(list[Sequence[Hashable]], list(edges))
    if not set(map(type, rows)) <= {tuple, list} or not set(map(len, rows)) <= {2, 3}:
        rows = [_as_edge(place, row) for place, row in enumerate(rows)]
    weights: list[object] | None = None
    if 3 in map(len, rows):
        weights = [row[2] if len(row) == 3 else 1 for row in rows]
        if dict in map(type, weights):
            weights = _attribute([w if isinstance(w, dict) else {weight or "weight": w} for w in weights], weight)
        elif weight is not None:
            raise ValueError("weight= names an attribute, but the edges have plain weights")
    return from_columns([row[0] for row in rows], [row[1] for row in rows], weights, two_sides, more)


def _as_edge(place: int, row: object) -> Sequence[Hashable]:
    if not isinstance(row, Iterable) or isinstance(row, (str, bytes, Mapping)):
        raise TypeError(f"edge {place} must be (u, v) or (u, v, weight), not {row!r:.60}")
    edge = tuple(row)
    if len(edge) not in (2, 3) or len(edge) == 3 and isinstance(row, (set, frozenset)):
        raise ValueError(f"edge {place} must be (u, v) or (u, v, weight), not {row!r:.60}; "
                         'for a matrix, use format="matrix"')
    return edge


def _attribute(edges: Sequence[Attributes], weight: Hashable) -> list[object] | None:
    """Return the weights that some edges' attributes hold, or None if no edge has one."""
    key = "weight" if weight is None else weight
    if any(key in edge for edge in edges):
        return [edge.get(key, 1) for edge in edges]
    if weight is not None and edges:
        raise ValueError(f"no edge has the attribute {weight!r}")
    return None


def from_mapping(graph: Mapping[Hashable, object], weight: Hashable, two_sides: bool,
                 more: Iterable[Hashable]) -> Edges:
    """Read {(u, v): weight}, {u: [v, ...]} or {u: {v: weight}}."""
    rows: list[tuple[object, ...]] = []
    listed = list(more)
    for key, value in graph.items():
        if isinstance(value, Iterable) and not isinstance(value, (str, bytes)):
            listed.append(key)
            rows += [(key, v, value[v]) if isinstance(value, Mapping) else (key, v) for v in value]
        elif isinstance(key, (tuple, frozenset)) and len(key) == 2:
            rows.append((*key, value))
        else:
            raise TypeError(f"a dictionary maps edges to weights or vertices to neighbours, not {key!r} to {value!r}")
    return from_rows(rows, weight, two_sides, listed)


def network_edges(graph: Network, number: Mapping[Hashable, int]) -> tuple[list[int], list[Attributes]]:
    """Return the numbers of the ends of each edge, and its attributes."""
    ends: list[int] = []
    attributes: list[Attributes] = []
    directed = graph.is_directed()
    for name, neighbours in graph.adjacency():
        u = number[name]
        for other, edge in neighbours.items():
            v = number[other]
            if u < v or directed:
                ends += u, v
                attributes.append(edge)
    return ends, attributes


def from_network(graph: Network, weight: Hashable, two_sides: bool) -> Edges:
    sides = [list(graph)]
    if two_sides:
        sides = [[name for name in graph if graph.nodes[name].get("bipartite") == side] for side in (0, 1)]
        if sum(map(len, sides)) < len(graph.nodes):
            raise ValueError('with bipartite=True, each node needs the attribute "bipartite", as 0 or 1')
    ends, attributes = network_edges(graph, _numbered(chain(*sides)))
    if graph.is_multigraph():
        ends = [end for i, parallel in enumerate(attributes) for end in ends[2 * i:2 * i + 2] * len(parallel)]
        attributes = [cast(Attributes, edge) for parallel in attributes for edge in parallel.values()]
    return Edges(sides, ends, _attribute(attributes, weight))
