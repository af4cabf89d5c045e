"""The function lapjv of the package lap, as trackers call it. The total is exactly the best."""

import math
from typing import Literal, overload

import numpy
from numpy.typing import ArrayLike, NDArray

from . import _matrices

__all__ = ["lapjv"]

_Partners = NDArray[numpy.int32]


@overload
def lapjv(cost: ArrayLike, extend_cost: bool = ..., cost_limit: float = ...,
          return_cost: Literal[True] = ...) -> tuple[float, _Partners, _Partners]: ...


@overload
def lapjv(cost: ArrayLike, extend_cost: bool = ..., cost_limit: float = ..., *,
          return_cost: Literal[False]) -> tuple[_Partners, _Partners]: ...


def lapjv(cost: ArrayLike, extend_cost: bool = False, cost_limit: float = math.inf,
          return_cost: bool = True) -> tuple[float, _Partners, _Partners] | tuple[_Partners, _Partners]:
    """Return the least total cost, the column of each row, and the row of each column. -1 stands for none.

    A matrix that is not square needs extend_cost. With a cost_limit, any number of pairs will do, and
    each saves the limit less its cost. An infinite cost forbids a pair, and NaN is a ValueError.
    """
    costs = _matrices.as_costs(cost)
    rows, columns = costs.shape
    if rows != columns and not extend_cost:
        raise ValueError("the matrix is not square; if that is meant, pass extend_cost=True")
    column_of, pairs = _matrices.solve(costs, False, None if cost_limit == math.inf else cost_limit)
    numbers = numpy.arange(rows)
    row_of = numpy.empty(columns + 1, numpy.int32)  # the last takes the single rows
    row_of.fill(-1)
    row_of[column_of] = numbers
    partners = column_of.astype(numpy.int32), row_of[:columns]
    if not return_cost:
        return partners
    if pairs < rows:
        numbers = (column_of >= 0).nonzero()[0]
        column_of = column_of[numbers]
    chosen: list[float] = costs[numbers, column_of].tolist()
    return sum(chosen, 0.0), partners[0], partners[1]
