"""NumPy's arrays and SciPy's sparse matrices as parts of a request. Only this module needs NumPy to read input."""

import copy
from typing import Protocol

import numpy
from numpy.typing import NDArray

from . import _numbers
from ._protocol import Header, Request

Array = NDArray[numpy.generic]


class Sparse(Protocol):
    """What is used of a sparse matrix or array."""

    data: Array

    @property
    def shape(self) -> tuple[int, ...]: ...
    @property
    def format(self) -> str: ...
    def tocsr(self, copy: bool = ...) -> "Compressed": ...


class Compressed(Sparse, Protocol):
    indices: NDArray[numpy.int64]
    indptr: NDArray[numpy.int64]

    def sum_duplicates(self) -> None: ...


def attach(request: Request, values: Array) -> tuple[Header, int]:
    """Do for an array, row by row, what _numbers.attach does for a list."""
    if isinstance(values, numpy.ma.MaskedArray):
        hidden = numpy.asarray(getattr(values, "mask"))
        values = numpy.where(hidden, numpy.nan, numpy.asarray(values, None if values.dtype.kind == "f" else object))
    if numpy.can_cast(values.dtype, numpy.int64):
        kind = "int64"
    elif values.dtype.kind == "f" and numpy.can_cast(values.dtype, numpy.float64):
        kind = "float64"
    elif values.dtype.kind in "ufO":
        return _numbers.attach(request, numpy.asarray(values).ravel().tolist())
    else:
        raise TypeError(f"weights must be real numbers, not of the type {values.dtype}")
    return {"type": kind, "buffer": request.attach(numpy.ascontiguousarray(values, kind).data)}, 1


def entries(matrix: Sparse, kind: str | None = None) -> tuple[NDArray[numpy.int32], Array]:
    """Return the row and column of each stored entry, and its value. Repeated entries add up, in kind if given."""
    if len(matrix.shape) != 2 or sum(matrix.shape) >= 1 << 31:
        raise ValueError(f"a sparse matrix of the shape {matrix.shape} is no graph of less than 2**31 vertices")
    if kind is not None:
        matrix = copy.copy(matrix)
        matrix.data = matrix.data.astype(kind)
    rows = matrix.tocsr(copy=True)
    rows.sum_duplicates()
    places = numpy.empty((len(rows.indices), 2), numpy.int32)
    places[:, 0] = numpy.repeat(numpy.arange(matrix.shape[0], dtype=numpy.int32), numpy.diff(rows.indptr))
    places[:, 1] = rows.indices
    return places, rows.data


def edges(request: Request, shape: tuple[int, ...], places: NDArray[numpy.int32], two_sides: bool) -> Header:
    """Return the edges at some places of a matrix, which it may change."""
    if not two_sides:
        return {"vertices": shape[0], "ends": request.attach(places.data)}
    places[:, 1] += shape[0]
    return {"vertices": shape[0] + shape[1], "left": shape[0], "ends": request.attach(places.data)}
