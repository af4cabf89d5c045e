"""Makes a request of the arguments of solve, pair or verify, and a Matching of the reply."""

import dataclasses
import warnings
from collections.abc import Callable, Hashable, Mapping, Sequence
from fractions import Fraction
from typing import cast

from . import _numbers
from ._errors import InfeasibleError, Notice
from ._graphs import add_graph
from ._matching import Balance, Matching, Progress
from ._options import Options
from ._protocol import Reply, Request, RoundReply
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
            notices.append('the weights were ignored; to use them, give the objective "weight", '
                           '"size-then-weight" or "size-then-cost"')
    for notice in notices:
        warnings.warn(notice, Notice, stacklevel=3)
    return _result(reply, source, notices)


def _result(reply: Reply, source: Source, notices: list[str]) -> Matching:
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
        rounds[0], _later_rounds=rounds[1:], notices=notices, answer=header.get("answer"),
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
