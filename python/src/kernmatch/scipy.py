"""SciPy's assignment and bipartite matchings, with its signatures and exceptions.

The total is exactly the best. Of several best matchings, this may return another than SciPy.
"""

import math
import warnings

import numpy
from numpy.typing import ArrayLike, NDArray

from . import _arrays, _matrices
from ._arrays import Sparse
from ._protocol import Header, Request
from ._source import is_sparse

__all__ = ["linear_sum_assignment", "maximum_bipartite_matching", "min_weight_full_bipartite_matching"]

_Indices = NDArray[numpy.intp]

_FEW_ENTRIES = 1000  # up to here a second solve costs next to nothing


def linear_sum_assignment(cost_matrix: ArrayLike, maximize: bool = False) -> tuple[_Indices, _Indices]:
    """Give each row a column, or each column a row if they are fewer, with the least total cost.

    Return the rows in ascending order, and their columns. An infinite cost forbids a pair.
    """
    costs = _matrices.as_costs(cost_matrix)
    column_of, pairs = _matrices.solve(costs, maximize, None)
    if pairs == len(costs):
        return numpy.arange(pairs), column_of
    if pairs < costs.shape[1]:
        raise ValueError("cost matrix is infeasible")
    rows = (column_of >= 0).nonzero()[0]
    return rows, column_of[rows]


def maximum_bipartite_matching(graph: Sparse, perm_type: str = "row") -> NDArray[numpy.int32]:
    """Match as many rows with columns as possible, along the stored entries.

    Return the row of each column, or with perm_type="column" the column of each row. -1 stands for none.
    """
    places = _arrays.entries(_checked(graph))[0]
    # SciPy starts by giving each row its first free column. Where that leaves nothing to improve, so do we.
    for algorithm in ("greedy", "auto") if len(places) <= _FEW_ENTRIES else ("auto",):
        rows, columns = _solve_sparse(graph.shape, places.copy(), {"algorithm": algorithm})
        if len(rows) == min(graph.shape):
            break
    if perm_type == "column":
        partners = numpy.full(graph.shape[0], -1, numpy.int32)
        partners[rows] = columns
    else:
        partners = numpy.full(graph.shape[1], -1, numpy.int32)
        partners[columns] = rows
    return partners


def min_weight_full_bipartite_matching(biadjacency_matrix: Sparse | None = None, maximize: bool = False, *,
                                       biadjacency: Sparse | None = None) -> tuple[_Indices, _Indices]:
    """Do what linear_sum_assignment does, along the stored entries that are not 0.

    biadjacency is what later versions of SciPy call the matrix.
    """
    if (biadjacency_matrix is None) == (biadjacency is None):
        raise TypeError("min_weight_full_bipartite_matching takes one matrix")
    graph = _checked(biadjacency if biadjacency_matrix is None else biadjacency_matrix)
    places, values = _arrays.entries(graph, "float64")  # as in SciPy, where small integers then do not wrap around
    weights = values.astype(numpy.float64)
    if not weights.all():
        warnings.warn("explicit zero weights are removed before matching", stacklevel=2)
    usable = (weights != 0) & ((-weights if maximize else weights) < math.inf)
    rows, columns = _solve_sparse(graph.shape, places[usable], {"objective": _objective(maximize)}, weights[usable])
    if len(rows) < min(graph.shape):
        raise ValueError("no full matching exists")
    return rows, columns


def _objective(maximize: bool) -> str:
    return "size-then-weight" if maximize else "size-then-cost"


def _checked(graph: object) -> Sparse:
    if is_sparse(graph) and graph.format in ("csr", "csc", "coo"):
        return graph
    raise TypeError("graph must be in CSC, CSR, or COO format.")


def _solve_sparse(shape: tuple[int, ...], places: NDArray[numpy.int32], options: Header,
                  weights: NDArray[numpy.float64] | None = None) -> tuple[_Indices, _Indices]:
    request = Request("solve")
    request.options.update(options)
    edges = request.header["edges"] = _arrays.edges(request, shape, places, two_sides=True)
    if weights is not None:
        edges["weights"] = _arrays.attach(request, weights)[0]
    return _rows_and_columns(request, shape)


def _rows_and_columns(request: Request, shape: tuple[int, ...]) -> tuple[_Indices, _Indices]:
    ends = numpy.array(request.pairs(), numpy.intp)
    return ends[0::2].copy(), ends[1::2] - shape[0]
