"""Requests and replies, as the Go package internal/call defines them."""

import json
import os
import re
from collections.abc import Callable, Hashable, Sequence
from typing import Protocol, TypedDict, runtime_checkable

from . import _core
from ._errors import CoreError, InfeasibleError, InputError, VerificationError
from ._matching import Progress

Header = dict[str, object]
Path = str | os.PathLike[str]
_SHEET = re.compile(r"(.*?\.xls[xm](?:\.gz|\.zst|\.bz2)?)#.+", re.IGNORECASE | re.DOTALL)  # the core reads the rest


@runtime_checkable
class Readable(Protocol):
    """An open file."""

    def read(self) -> bytes | str: ...


class ErrorReply(TypedDict, total=False):
    kind: str
    message: str
    file: str
    line: int
    cause: str
    errno: int
    single: int
    barrier: list[int]
    odd_parts: list[list[int]]
    short: list[int]
    most: int


class NoticeReply(TypedDict, total=False):
    code: str
    text: str
    values: list[str]


class ColumnReply(TypedDict):
    title: str
    role: str


class ReadingReply(TypedDict, total=False):
    kind: str
    sheets: list[str]
    header_line: int
    columns: list[ColumnReply]
    rivals: list[str]


class InputReply(TypedDict, total=False):
    vertices: int
    edges: int
    weighted: bool
    left: int
    names: list[str]
    rows: int
    columns: list[str]
    avoided: int
    readings: list[ReadingReply]


class RoundReply(TypedDict, total=False):
    weight: str
    total: str
    optimal: bool
    pairs: int
    singles: int
    weights: int
    trios: list[list[int]]


class BalanceReply(TypedDict):
    column: str
    before: float
    after: float


class ReplyHeader(TypedDict, total=False):
    error: ErrorReply
    notices: list[NoticeReply]
    input: InputReply
    objective: str
    rounds: list[RoundReply]
    answer: bool
    stopped: bool
    products: dict[str, int]
    balance: list[BalanceReply]


class Reply:
    def __init__(self, parts: list[bytes]) -> None:
        self.header: ReplyHeader = json.loads(parts[0].decode())
        self.buffers = parts  # by their numbers, which start at 1

    def integers(self, buffer: int) -> list[int]:
        return memoryview(self.buffers[buffer]).cast("i").tolist()

    def exception(self, name: Callable[[int], Hashable] = int) -> Exception:
        """Return the exception that fits the reply's error, with a name for each vertex."""
        error = self.header["error"]
        kind, message = error["kind"], error["message"]
        if kind in ("file", "rejected"):
            fault = InputError(message) if kind == "file" else VerificationError(message)
            fault.file, fault.line, fault.cause = error.get("file", ""), error.get("line"), error.get("cause", message)
            return fault
        if kind == "infeasible":
            proof = InfeasibleError(message)
            proof.single, proof.barrier = error.get("single", 0), list(map(name, error.get("barrier", ())))
            proof.odd_parts = [list(map(name, part)) for part in error.get("odd_parts", ())]
            proof.needy, proof.most = list(map(name, error.get("short", ()))), error.get("most")
            return proof
        if kind == "system":
            return OSError(error.get("errno"), error["cause"], error["file"])
        return {"usage": ValueError, "stopped": TimeoutError}.get(kind, CoreError)(message)


class Request:
    _LARGE_FILE = 1 << 24  # from this many bytes on, the core reads a file itself, a block at a time

    def __init__(self, op: str, want: Sequence[str] = (), **options: object) -> None:
        self.options: Header = options
        self.header: Header = {"op": op, "want": want, "options": options}
        self._buffers: list[_core.Part] = []

    def attach(self, data: _core.Part) -> int:
        """Add a buffer, which must be contiguous, and return its number."""
        view = memoryview(data)
        self._buffers.append(view.cast("B") if view.nbytes else b"")
        return len(self._buffers)

    def text(self, name: str, content: bytes | str) -> Header:
        """Return a file that has the content."""
        return {"name": name, "buffer": self.attach(content.encode() if isinstance(content, str) else content)}

    def file(self, source: Path | Readable) -> Header:
        if not isinstance(source, (str, os.PathLike)):
            return self.text(str(getattr(source, "name", "the file")), source.read())
        name = os.fsdecode(source)
        book = None if os.path.lexists(name) else _SHEET.fullmatch(name)
        with open(book[1] if book else name, "rb") as file:
            path = os.path.abspath(name)
            same_for_core = not book and path.isprintable() and ".." not in name
            same_for_core = same_for_core and not path.startswith(("/dev/", "/proc/"))
            if same_for_core and os.fstat(file.fileno()).st_size >= self._LARGE_FILE:
                return {"name": path}
            return self.text(name, file.read())

    def send(self, progress: Callable[[Progress], object] | None = None) -> Reply:
        def report(header: bytes) -> None:
            if progress is not None:
                progress(Progress(**json.loads(header)))

        parts = [json.dumps(self.header).encode(), *self._buffers]
        return Reply(_core.exchange(parts, report))

    def pairs(self) -> list[int]:
        """Send the request, and return the two vertices of each pair in a row."""
        reply = self.answer()
        return reply.integers(reply.header["rounds"][0]["pairs"])

    def answer(self) -> Reply:
        """Send the request, and raise its error if there is one."""
        reply = self.send()
        if "error" in reply.header:
            raise reply.exception()
        return reply
