"""Assigns the rows of matrices by the shared library, which ../c/kernmatch.h describes.

The core does it instead, with the same results, where the library was not built or cannot be
loaded, and in the child of a fork, where a library that the parent has loaded would hang.
"""

import ctypes
import os
import sys
import threading
from collections.abc import Callable

import numpy
from numpy.typing import ArrayLike, NDArray

from ._errors import CoreError
from ._protocol import Request

Costs = NDArray[numpy.float64]
Indices = NDArray[numpy.intp]

INVALID = "matrix contains invalid numeric entries"  # as SciPy says

_FLOAT, _INDEX = numpy.dtype(numpy.float64), numpy.dtype(numpy.intp)
_FEW_CELLS = 1 << 11  # up to here, a copy costs less than asking for the address
_MANY_CELLS = 1 << 20  # from here on, a solve may take long enough for Ctrl-C
_BAD_INPUT = -1
_byref, _in_place = ctypes.byref, ctypes.c_char.from_buffer


class _Options(ctypes.Structure):
    _fields_ = [("goal", ctypes.c_int), ("limit", ctypes.c_double), ("stop", ctypes.POINTER(ctypes.c_int))]


def _options(maximize: bool, limit: float | None) -> _Options:
    return _Options(bool(maximize) + 2 * (limit is not None), limit or 0)


def _load() -> ctypes.CDLL | None:
    suffix = {"win32": ".dll", "darwin": ".dylib"}.get(sys.platform, ".so")
    try:
        library = ctypes.CDLL(os.path.join(os.path.dirname(os.path.abspath(__file__)), "libkernmatch" + suffix))
    except OSError:
        return None
    library.kernmatch_matrix.restype = library.kernmatch_matrices.restype = ctypes.c_ssize_t
    return library


_library: ctypes.CDLL | None = None
_tried = False  # it is loaded on first use, so that the workers of a pool can each load it


def _leave_library() -> None:
    global _library
    _library = None


if sys.platform != "win32":
    os.register_at_fork(after_in_child=_leave_library)


def as_costs(matrix: ArrayLike) -> Costs:
    """Convert a matrix as SciPy does."""
    if type(matrix) is numpy.ndarray and matrix.dtype is _FLOAT:
        costs = matrix
    elif isinstance(matrix, numpy.ndarray):
        costs = numpy.asarray(matrix).astype(_FLOAT, order="C", casting="safe", copy=False)
    else:
        costs = numpy.asarray(matrix, _FLOAT, order="C")
    if costs.ndim != 2:
        raise ValueError(f"expected a matrix (2-D array), got a {costs.ndim} array")
    return costs


def solve(costs: Costs, maximize: bool, limit: float | None) -> tuple[Indices, int]:
    """Return the column of each row, or -1, and the number of pairs."""
    rows, columns = costs.shape
    library = _library
    if library is None or not 0 < rows * columns < _MANY_CELLS:
        return solve_all(costs, [(rows, columns)], maximize, limit)
    if rows * columns <= _FEW_CELLS:
        cells: bytes | ctypes.c_void_p = costs.tobytes()
    else:
        costs = _packed(costs)
        cells = ctypes.c_void_p(costs.ctypes.data)
    column_of = numpy.empty(rows, _INDEX)
    options = _byref(_options(maximize, limit)) if maximize or limit is not None else None
    pairs = library.kernmatch_matrix(cells, rows, columns, options, _byref(_in_place(column_of.data)))
    if pairs < 0:
        raise _failure(pairs)
    return column_of, pairs


def _packed(costs: Costs) -> Costs:
    return costs if costs.flags.carray else numpy.require(costs, _FLOAT, ["C", "A"])


def _failure(code: int) -> Exception:
    return ValueError(INVALID) if code == _BAD_INPUT else CoreError("a fault in kernmatch's library")


def solve_all(cells: Costs, shapes: list[tuple[int, int]], maximize: bool, limit: float | None) -> tuple[Indices, int]:
    """Do the same for matrices of some shapes, whose cells and results lie one after the other."""
    global _library, _tried
    if not _tried:
        _tried = True
        _library = _load()
    library, cells, sizes = _library, _packed(cells), numpy.array(shapes, numpy.intc).reshape(-1, 2)
    if library is None:
        return _ask_core(cells, shapes, maximize, limit)
    column_of, options = numpy.empty(sizes[:, 0].sum(), _INDEX), _options(maximize, limit)
    function = library.kernmatch_matrices

    def call() -> int:
        return int(function(_address(cells), _address(sizes), len(sizes), _byref(options), _address(column_of)))

    pairs = call() if cells.size < _MANY_CELLS else _interruptibly(call, options)
    if pairs < 0:
        raise _failure(pairs)
    return column_of, pairs


def _address(array: Costs | Indices | NDArray[numpy.intc]) -> ctypes.c_void_p:
    return ctypes.c_void_p(array.ctypes.data)


def _interruptibly(call: Callable[[], int], options: _Options) -> int:
    """Make a call in a thread of its own, since Python handles no signal while it waits for C."""
    stop, results = ctypes.c_int(), list[int]()
    options.stop = ctypes.pointer(stop)
    worker = threading.Thread(target=lambda: results.append(call()), daemon=True)
    try:
        worker.start()
        while worker.is_alive():
            worker.join(0.1)
    finally:
        stop.value = 1
    return results[0]


def _ask_core(cells: Costs, shapes: list[tuple[int, int]], maximize: bool, limit: float | None) -> tuple[Indices, int]:
    request = Request("matrices")
    request.header["matrices"] = {"shapes": shapes, "cells": request.attach(cells.data), "maximize": bool(maximize),
                                  "limit": None if limit is None else float(limit)}
    try:
        column_of = numpy.frombuffer(request.answer().buffers[1], numpy.int32).astype(_INDEX)
    except ValueError:
        raise ValueError(INVALID) from None
    return column_of, int(numpy.count_nonzero(column_of >= 0))
