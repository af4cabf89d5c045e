"""Makes a request of the arguments of solve, pair or verify, and a Matching of the reply."""

import dataclasses
import warnings
from collections.abc import Callable, Hashable, Mapping, Sequence
from fractions import Fraction
from typing import cast

from . import _numbers
from ._errors import InfeasibleError, Notice
from ._graphs import add_graph
from ._matching import Balance, Matching, Progress, Reading
from ._options import Options
from ._protocol import NoticeReply, Path, Readable, Reply, Request, RoundReply
from ._source import Source
from ._tables import add_tables


def run(op: str, arguments: Mapping[str, object]) -> Matching:
    options = Options(op, arguments)
    progress = cast(Callable[[Progress], object] | None, options.take("progress"))
    request = Request(op, want=["weights", "balance"])
    if options.take("points") or options.has("table"):
        tables = [options.take(key) for key in ("graph", "table", "other") if options.has(key)]
        source = add_tables(request, tables, options)
    else:
        source = add_graph(request, options.take("graph"), options)
    options.add_to(request, source)
    reply = request.send(progress)

    notices = source.notices + reply.header.get("notices", [])
    read = reply.header.get("input", {})
    if op == "solve" and not options.has("objective") and reply.header["objective"] == "size":
        if options.unused_weights or read.get("weighted"):
            notices.append({"code": "weights-ignored", "text": "the weights were ignored; to use them, give the "
                            'objective "weight", "size-then-weight" or "size-then-cost"'})
    for notice in notices:
        warning = Notice(notice["text"])
        warning.code = notice["code"]
        warnings.warn(warning, stacklevel=3)
    return _result(reply, source, notices)


def inspect(file: Path | Readable, *, sheet: Hashable = None, encoding: str | None = None) -> Reading:
    """Tell what a file most likely holds, and what each column is for. Nothing is solved."""
    request = Request("inspect")
    request.header["file"] = request.file(file)
    Options("solve", {"sheet": sheet, "encoding": encoding}).add_to(request, Source([None]))
    header = request.answer().header
    reading, notices = header["input"]["readings"][0], header.get("notices", [])
    return Reading(
        reading["kind"], reading["header_line"], [(c["title"], c["role"]) for c in reading.get("columns", ())],
        reading.get("rivals", []), reading.get("sheets", []),
        [notice["text"] for notice in notices], [notice["code"] for notice in notices],
    )


def _result(reply: Reply, source: Source, notices: list[NoticeReply]) -> Matching:
    header = reply.header
    names = source.names(reply) if header.get("input", {}).get("vertices") else ()
    rounds = [_round(reply, one, names, source.scale) for one in header.get("rounds", ())]
    if "error" in header:
        error = reply.exception(names.__getitem__)
        if isinstance(error, InfeasibleError):
            error.rounds = rounds
        raise error
    products = {name: reply.buffers[buffer] for name, buffer in header.get("products", {}).items()}
    return dataclasses.replace(
        rounds[0], _later_rounds=rounds[1:], answer=header.get("answer"),
        notices=[notice["text"] for notice in notices], notice_codes=[notice["code"] for notice in notices],
        columns=header["input"].get("columns", []), avoided=header["input"].get("avoided"),
        stopped=header.get("stopped", False),
        balance={b["column"]: Balance(b["before"], b["after"]) for b in header.get("balance", ())},
        certificate=products.get("certificate"),
        picture=products["picture"].decode() if "picture" in products else None,
        annotated=products["annotate"].decode() if "annotate" in products else None,
    )


def _round(reply: Reply, one: RoundReply, names: Sequence[Hashable], scale: int) -> Matching:
    read, objective = reply.header["input"], reply.header["objective"]
    if objective == "size":
        scale = 1
    ends = list(map(names.__getitem__, reply.integers(one["pairs"])))
    singles = reply.integers(one["singles"])
    left = read.get("left", len(names))
    return Matching(
        pairs=list(zip(ends[0::2], ends[1::2])),
        weights=[_numbers.parse(text, scale) for text in reply.buffers[one["weights"]].decode().split()],
        weight=_numbers.parse(one["weight"], scale), exact_weight=Fraction(one["weight"]) / scale,
        singles=[names[v] for v in singles], right_singles=[names[v] for v in singles if v >= left],
        optimal=one["optimal"], objective=objective, vertices=read["vertices"], edges=read["edges"],
        total=_numbers.parse(one["total"], scale) if "total" in one else None,
        trios=[tuple(names[v] for v in trio) for trio in one.get("trios", ())],
    )
