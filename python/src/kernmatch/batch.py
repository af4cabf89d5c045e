"""Many matrices in one call."""

from collections.abc import Iterable

import numpy
from numpy.typing import ArrayLike

from ._matrices import Indices, as_costs, solve_all

__all__ = ["solve"]


def solve(matrices: Iterable[ArrayLike], *, maximize: bool = False, limit: float | None = None) -> list[Indices]:
    """Assign the rows of each matrix to its columns, all in one call. The matrices may be an array of three axes.

    Return for each the column of every row, or -1 for none. They have the most pairs, and of those
    the least total, or the greatest with maximize. The worse infinity forbids a pair. With a limit,
    any number of pairs will do, and each gains by how much its cell is better than the limit.
    """
    if limit is not None and not numpy.isfinite(limit):
        raise ValueError("the limit is not a finite number")
    if isinstance(matrices, numpy.ndarray) and matrices.ndim == 3:
        count, rows, columns = matrices.shape
        cells = as_costs(numpy.asarray(matrices).reshape(count * rows, columns))
        return list(solve_all(cells, [(rows, columns)] * count, maximize, limit)[0].reshape(count, rows))
    each = list(map(as_costs, matrices))
    cells = numpy.concatenate([costs.ravel() for costs in each] or [numpy.empty(0)])
    column_of = solve_all(cells, [(len(costs), costs.shape[1]) for costs in each], maximize, limit)[0]
    ends = numpy.cumsum([len(costs) for costs in each]).tolist()
    return [column_of[start:end] for start, end in zip([0, *ends], ends)]
