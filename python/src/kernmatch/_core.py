"""Runs the compiled core, and exchanges frames with it. core/main.go describes them.

A call borrows an idle core or starts one, so threads never wait for each other. A call that is
interrupted kills its core. A core ends when its pipes close, so it cannot outlive the interpreter.
"""

import atexit
import errno
import io
import os
import socket
import struct
import subprocess
import sys
import threading
from collections.abc import Callable, Sequence
from typing import cast

from ._errors import CoreError

Part = bytes | memoryview  # of single bytes

_PROGRAM = os.path.join(os.path.dirname(os.path.abspath(__file__)), "kernmatch-core" + ".exe" * (os.name == "nt"))
_SMALL_FRAME = 1 << 16  # up to this many bytes, joining the parts costs less than writing each
# On Windows: CREATE_NO_WINDOW, and CREATE_NEW_PROCESS_GROUP, which keeps Ctrl-C from an idle core.
_DETACHED = 0x08000200 if os.name == "nt" else 0
_MOST_IDLE = os.cpu_count() or 1


def _request_pipe() -> tuple[int, int]:
    """Return the ends to read and to write. On Linux a socket carries a large matrix four times as fast."""
    if sys.platform != "linux":
        return os.pipe()
    reader, writer = socket.socketpair()
    writer.setsockopt(socket.SOL_SOCKET, socket.SO_SNDBUF, 1 << 20)
    for end in reader, writer:
        end.setblocking(True)  # whatever socket.setdefaulttimeout says
    return reader.detach(), writer.detach()


class _Core:
    def __init__(self) -> None:
        reader, writer = _request_pipe()
        self.requests = io.FileIO(writer, "w")
        try:
            self.process = subprocess.Popen([_PROGRAM], stdin=reader, stdout=subprocess.PIPE, bufsize=0,
                                            cwd=os.path.abspath(os.sep), creationflags=_DETACHED)
        except OSError as error:
            self.requests.close()
            raise CoreError(f"cannot start kernmatch's core, which pip builds and installs: {error}") from error
        finally:
            os.close(reader)
        self.replies = io.BufferedReader(cast(io.FileIO, self.process.stdout), _SMALL_FRAME)

    def send(self, parts: Sequence[Part]) -> None:
        lengths = list(map(len, parts))
        pieces = [struct.pack(f"<II{len(parts)}Q", 0, len(parts), *lengths), *parts]
        if sum(lengths) <= _SMALL_FRAME:
            pieces = [b"".join(pieces)]
        for piece in pieces:
            rest = memoryview(piece)
            while rest:
                try:
                    rest = rest[self.requests.write(rest):]
                except OSError as error:
                    if not isinstance(error, ConnectionError) and error.errno != errno.EINVAL:  # a dead pipe on Windows
                        raise
                    raise self.failure() from None

    def receive(self) -> tuple[bool, list[bytes]]:
        flag, count = struct.unpack("<II", self.read(8))
        return flag, [self.read(length) for length in struct.unpack(f"<{count}Q", self.read(8 * count))]

    def read(self, length: int) -> bytes:
        data = self.replies.read(length)
        if len(data) < length:
            raise self.failure()
        return data

    def failure(self) -> CoreError:
        return CoreError(f"kernmatch's core has ended with status {self.process.wait()}; did memory run out?")

    def close(self) -> None:
        self.requests.close()
        self.replies.raw.close()  # the reader's lock may belong to a thread that a fork has left behind

    def stop(self) -> None:
        self.process.kill()
        self.process.wait()


_cores: set[_Core] = set()
_idle: list[_Core] = []
_starting = threading.RLock()  # keeps a fork from copying pipes that are not yet in _cores


def exchange(request: Sequence[Part], progress: Callable[[bytes], None]) -> list[bytes]:
    """Send the parts of a request, and return those of the reply."""
    core = _borrow()
    try:
        core.send(request)
        is_progress, reply = core.receive()
        while is_progress:
            progress(reply[0])
            is_progress, reply = core.receive()
    except BaseException:
        _retire(core)
        raise
    if len(_idle) < _MOST_IDLE:
        _idle.append(core)
    else:
        _retire(core)
    return reply


def _borrow() -> _Core:
    while True:
        try:
            core = _idle.pop()
        except IndexError:
            break
        if core.process.poll() is None:
            return core
        _retire(core)
    with _starting:
        core = _Core()
        _cores.add(core)
    return core


def _retire(core: _Core) -> None:
    core.stop()
    with _starting:
        core.close()
        _cores.discard(core)


@atexit.register
def _stop_all() -> None:
    for core in list(_cores):
        core.stop()
    while _idle:
        _retire(_idle.pop())


def _forget_all() -> None:
    """In a forked child, let go of the parent's cores, which our copies of their pipes would keep alive."""
    global _starting
    _starting = threading.RLock()
    for core in _cores:
        core.close()
        core.process.returncode = 0  # it is no child of ours to wait for
    _cores.clear()
    _idle.clear()


def _before_fork() -> None:
    _starting.acquire()


def _after_fork_in_parent() -> None:
    _starting.release()


if sys.platform != "win32":
    os.register_at_fork(before=_before_fork, after_in_parent=_after_fork_in_parent, after_in_child=_forget_all)
