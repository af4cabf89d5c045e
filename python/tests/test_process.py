"""Forks, threads, signals and the end of the interpreter."""

import concurrent.futures
import multiprocessing
import os
import signal
import subprocess
import sys
import time
from pathlib import Path

import numpy
import pytest

import kernmatch
from kernmatch import _core

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="the tests fork, and look for processes in /proc")

# Prints the ids of its processes once the search has begun, which would take many minutes.
LONG_SOLVE = """
import os, signal, sys, numpy, kernmatch
signal.signal(signal.SIGINT, signal.default_int_handler)  # a background job starts with it ignored
def begun(progress):
    if progress.phase == "search" and not said:
        said.append(1)
        (core,) = kernmatch._core._cores
        child = os.fork()
        if child == 0:
            sys.stdin.read()
            os._exit(0)
        print(core.process.pid, flush=True)
said = []
try:
    kernmatch.pair(numpy.random.default_rng(1).random((40000, 40)), columns=range(40), threads=1, progress=begun)
except KeyboardInterrupt:
    print("interrupted", kernmatch.solve([(1, 2)]).size, flush=True)
"""


def path_of(n):
    return kernmatch.solve([(v, v + 1) for v in range(n)])


def ends(pid):
    for _ in range(2000):
        try:
            if Path(f"/proc/{pid}/stat").read_text().rpartition(")")[2].split()[0] == "Z":
                return True
        except (FileNotFoundError, ProcessLookupError):
            return True
        time.sleep(0.01)
    os.kill(pid, signal.SIGKILL)
    return False


def test_a_forked_pool_after_use_and_beside_threads():
    path_of(3)
    with concurrent.futures.ThreadPoolExecutor(4) as threads:
        by_threads = threads.map(path_of, range(300))
        with multiprocessing.get_context("fork").Pool(3) as pool:
            by_children = pool.map_async(path_of, range(300)).get(60)
        assert list(by_threads) == by_children
    assert [matching.size for matching in by_children] == [(n + 1) // 2 for n in range(300)]


@pytest.mark.parametrize("how", [signal.SIGINT, signal.SIGKILL])
def test_a_signal_ends_a_long_solve_and_its_core(how):
    with subprocess.Popen([sys.executable, "-c", LONG_SOLVE], stdin=subprocess.PIPE, stdout=subprocess.PIPE,
                          text=True) as python:
        try:
            core = int(python.stdout.readline())
            python.send_signal(how)
            assert ends(core)  # although a forked child lives on
            if how == signal.SIGINT:
                assert python.stdout.readline() == "interrupted 1\n"
        finally:
            python.kill()


@pytest.mark.parametrize("end", ["", "os._exit(0)"])
def test_an_idle_core_ends_quietly_with_the_interpreter(end):
    script = f"""
import os, sys, kernmatch
kernmatch.solve([(1, 2)])
assert not {{"numpy", "scipy", "pandas", "networkx"}} & set(sys.modules)
print(kernmatch._core._idle[0].process.pid, flush=True)
{end}"""
    done = subprocess.run([sys.executable, "-X", "dev", "-c", script], capture_output=True, text=True, timeout=60)
    assert done.stderr == "" and ends(int(done.stdout))


def test_a_core_that_has_died_is_replaced():
    path_of(1)
    for core in _core._idle:
        core.stop()
    assert path_of(3).size == 2

    def kill_the_core(_):
        for core in _core._cores:
            core.stop()

    with pytest.raises(kernmatch.CoreError, match="status -9"):
        kernmatch.pair(numpy.random.default_rng(1).random((20000, 20)), columns=range(20), progress=kill_the_core)
    assert path_of(3).size == 2


def test_a_time_limit_returns_what_was_found():
    points = numpy.random.default_rng(1).random((100000, 20))
    found = kernmatch.pair(points, columns=range(20), time_limit=4, threads=1)
    assert found.stopped and not found.optimal
    assert kernmatch.verify(points, found, points=True, columns=range(20)).size == found.size
