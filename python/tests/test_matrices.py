"""Assignment by the C library, and by the core in its place."""

import multiprocessing
import signal
import subprocess
import sys
import time

import numpy
import pytest
import scipy.optimize

from kernmatch import _matrices, batch
from kernmatch.lap import lapjv
from kernmatch.scipy import linear_sum_assignment


@pytest.fixture(params=["library", "core"])
def way(request, monkeypatch):
    linear_sum_assignment([[1]])
    if request.param == "core":
        monkeypatch.setattr(_matrices, "_library", None)
    elif _matrices._library is None:
        pytest.skip("the C library was not built")


def matrices(count):
    draw = numpy.random.default_rng(5)
    return [draw.integers(0, 40, draw.integers(0, [9, 70][k % 5 == 0], 2)) / 4 for k in range(count)]


def total(costs, column_of):
    return sum(costs[i, j] for i, j in enumerate(column_of) if j >= 0)


@pytest.mark.parametrize("maximize", [False, True])
def test_a_batch_has_scipys_totals(way, maximize):
    each = matrices(100)
    for costs, column_of in zip(each, batch.solve(each, maximize=maximize), strict=True):
        assert total(costs, column_of) == costs[scipy.optimize.linear_sum_assignment(costs, maximize)].sum()
        assert list(column_of[column_of >= 0]) == list(linear_sum_assignment(costs, maximize)[1])


def test_a_batch_as_one_array(way):
    stack = numpy.array([[[1, 9], [2, 8]], [[9, 1], [2, 8]]], numpy.float32)
    assert [list(c) for c in batch.solve(stack)] == [[0, 1], [1, 0]]
    assert [list(c) for c in batch.solve(stack, limit=1.5)] == [[0, -1], [1, -1]]
    assert batch.solve([]) == []
    with pytest.raises(ValueError):
        batch.solve([[[1, numpy.nan]]])


def test_any_layout_in_memory(way):
    costs = numpy.random.default_rng(1).random((140, 140))
    costs.flags.writeable = False
    for view in costs.T, costs[::2, ::-2], costs[:9, :9], costs.astype(">f8"):
        assert list(linear_sum_assignment(view)[1]) == list(scipy.optimize.linear_sum_assignment(view)[1])


@pytest.mark.parametrize("limit", [0.6, 3.1, numpy.inf])
def test_lapjv_as_trackers_call_it(way, limit):
    for costs in matrices(60):
        cost, x, y = lapjv(costs, extend_cost=True, cost_limit=limit)
        gains = numpy.maximum(min(limit, 1000) - costs, 0)
        assert cost == total(costs, x)
        assert total(gains, x) == pytest.approx(gains[scipy.optimize.linear_sum_assignment(gains, True)].sum())
        assert {(i, j) for i, j in enumerate(x) if j >= 0} == {(i, j) for j, i in enumerate(y) if i >= 0}
        assert (x.dtype, y.dtype, len(x), len(y)) == (numpy.int32, numpy.int32, *costs.shape)
        assert all(costs[i, j] <= limit for i, j in enumerate(x) if j >= 0)


def test_lapjv_otherwise(way):
    assert [list(a) for a in lapjv([[1, numpy.inf], [2, numpy.inf]], return_cost=False)] == [[0, -1], [0, -1]]
    for costs, limit in ([[1, 2]], 5), ([[numpy.nan]], 5), ([1], 5), ([[1]], numpy.nan):
        with pytest.raises(ValueError):
            lapjv(costs, cost_limit=limit)


@pytest.mark.skipif(sys.platform != "linux", reason="it forks")
def test_a_forked_child_gets_the_same():
    each = matrices(20)
    here = [list(linear_sum_assignment(costs)[1]) for costs in each]
    with multiprocessing.get_context("fork").Pool(2) as pool:
        assert [list(found[1]) for found in pool.map_async(linear_sum_assignment, each).get(60)] == here


@pytest.mark.skipif(sys.platform != "linux", reason="it sends a signal")
def test_ctrl_c_ends_a_large_solve():
    program = """
import signal, numpy, kernmatch.scipy
signal.signal(signal.SIGINT, signal.default_int_handler)
costs = numpy.outer(*numpy.random.default_rng(1).random((2, 3000)))[1:]
try:
    print(flush=True)
    while True:
        kernmatch.scipy.linear_sum_assignment(costs)
except KeyboardInterrupt:
    print(kernmatch.scipy.linear_sum_assignment([[2, 1]])[1])
"""
    with subprocess.Popen([sys.executable, "-c", program], stdout=subprocess.PIPE, text=True) as child:
        child.stdout.readline()
        time.sleep(0.3)
        child.send_signal(signal.SIGINT)
        assert child.communicate(timeout=60)[0] == "[1]\n"
