"""The keyword arguments of solve, pair and verify, as a request has them. Which there are is in _table."""

import json
import math
import operator
from collections.abc import Callable, Hashable, Iterable, Mapping
from typing import SupportsIndex, cast

from . import _numbers
from ._matching import Matching, meetings
from ._names import text_of
from ._protocol import Header, Request
from ._source import (Columns, Frame, Source, as_columns, cells_of, columns_of, has_labels, is_array, is_file, is_frame,
                      is_missing, transpose)
from ._table import TYPES, WEIGHING


class Options:
    """The options that were given, by keyword."""

    def __init__(self, op: str, arguments: Mapping[str, object]) -> None:
        self.types, self.verifies = TYPES[op], op == "verify"
        self.values = {key: value for key, value in arguments.items()
                       if value is not None and (self.types.get(key) not in ("flag", "product") or value)}
        self.unused_weights = False

    def has(self, key: str) -> bool:
        return key in self.values

    def take(self, key: str) -> Hashable:
        return self.values.pop(key, None)

    def take_if(self, key: str, value: str) -> bool:
        return self.values.get(key) == value and self.take(key) is not None

    def take_all(self, key: str) -> list[Hashable]:
        return _several(self.values.pop(key, ()))

    def ignores_weights(self) -> bool:
        if any(map(self.has, WEIGHING)):
            return False
        if self.has("objective"):
            return self.values["objective"] == "size"
        return not (self.verifies and self.has("certificate"))

    def columns_used(self) -> list[Hashable]:
        """Return the columns of a table that the options name."""
        used: list[Hashable] = [self.values[key] for key in ("id", "between") if self.has(key)]
        for key, value in self.values.items():
            if self.types.get(key) == "columns":
                value = self.values[key] = _several(value)  # an iterator would be spent
            if self.types.get(key) in ("columns", "widths"):
                used += _several(value)
        return used

    def add_to(self, request: Request, source: Source) -> None:
        """Put all options that are left into the request."""
        writer = _Writer(request, source, self.values.get("objective") == "weight")
        for key, value in self.values.items():
            try:
                if key == "matching":
                    request.header["pairs"] = writer.pair_list(value)
                elif key in self.types:
                    request.options[key] = _WRITERS[self.types[key]](writer, value)
                else:
                    raise ValueError(f"{key}= does not apply to this kind of input")
            except TypeError as error:
                raise TypeError(f"{key}=: {error}") from None
        if writer.names_needed:
            writer.add_names()


def _several(value: object) -> list[Hashable]:
    return list(value) if isinstance(value, Iterable) and not isinstance(value, str) else [value]


def _items(value: object) -> Iterable[tuple[Hashable, object]]:
    if not hasattr(value, "items"):
        raise TypeError(f"expected a dictionary, not {value!r:.60}")
    return cast(Mapping[Hashable, object], value).items()


class _Writer:
    """Writes each kind of value as the protocol has it."""

    def __init__(self, request: Request, source: Source, for_weight: bool) -> None:
        self.request, self.source, self.for_weight = request, source, for_weight
        self.names_needed = False

    def add_names(self) -> None:
        graph = cast(Header | None, self.request.header.get("edges") or self.request.header.get("matrix"))
        for key, side in zip(("names", "right_names"), self.source.sides):
            if graph is not None and side is not None:
                graph[key] = side.texts

    def flag(self, value: object) -> bool:
        return bool(value)

    def product(self, value: object) -> bool:
        self.names_needed = True  # a certificate or picture shows them
        return bool(value)

    def word(self, value: object) -> str:
        if not isinstance(value, str):
            raise TypeError(f"expected a string, not {value!r:.60}")
        return value

    def choice(self, value: object) -> str:
        return value if isinstance(value, str) else "yes" if value else "no"

    def title(self, value: object) -> str:
        return str(value)

    def titles(self, value: object) -> list[str]:
        return list(map(str, _several(value)))

    def integer(self, value: object) -> int:
        number = operator.index(cast(SupportsIndex, value))
        if abs(number) >= 1 << 63:
            raise ValueError(f"{number} is too large")
        return number

    def digits(self, value: object) -> str:
        return str(operator.index(cast(SupportsIndex, value)))

    def real(self, value: object) -> float:
        number = float(_numbers.plain(value, "it"))
        if math.isnan(number):
            raise ValueError("a limit cannot be NaN")
        return max(-_LARGEST, min(number, _LARGEST))

    def seconds(self, value: object) -> str:
        seconds = self.real(value)
        return f"{max(_SOONEST, min(seconds, _LONGEST)) if seconds >= 0 else -1:.9f}s"

    def widths(self, value: object) -> dict[str, float]:
        return {str(title): self.real(width) for title, width in _items(value)}

    def weight(self, value: object) -> str:
        return _numbers.text(_numbers.plain(value, "it"), self.source.scale)

    def target(self, value: object) -> str:
        return self.weight(value) if self.for_weight else _numbers.text(_numbers.plain(value, "it"))

    def name(self, name: Hashable, right: bool = False) -> str:
        self.names_needed = True
        return text_of(name, self.source.sides[::-1] if right else self.source.sides)

    def costs(self, value: object) -> dict[str, str]:
        return {self.name(name): self.weight(cost) for name, cost in _items(value)}

    def capacity(self, value: object) -> list[int]:
        if hasattr(value, "items"):
            raise TypeError("expected a number, or one for each side; capacities= takes a dictionary")
        return list(map(self.integer, _several(value)))

    def capacities(self, value: object) -> Mapping[str, object]:
        self.names_needed = True
        if is_file(value):
            return {"files": [self.request.file(value)]}
        value = as_columns(value)
        if is_frame(value) or isinstance(value, Columns):
            return {"files": [self.table(value)]}
        return {"names": {self.name(name): self.integer(count) for name, count in _items(value)}}

    def pair_list(self, value: object, title: str = "the pairs") -> Header:
        """Write pairs as a file, with one in each line."""
        self.names_needed = True
        if is_file(value):
            return self.request.file(value)
        lines = [json.dumps([self.name(u), self.name(v, right=True)]) for u, v in _pairs_of(value)]
        return self.request.text(title, "[" + ",\n".join(lines) + "]")

    def history(self, value: object) -> list[Header]:
        files: list[Header] = []
        pairs: list[tuple[Hashable, Hashable]] = []
        value = as_columns(value)
        items: list[object] = [value]
        if not (is_file(value) or is_frame(value) or isinstance(value, (Matching, Columns))):
            items = list(map(as_columns, _several(self.listed(value) if isinstance(value, Mapping) else value)))
            if items and all(isinstance(item, Mapping) and not isinstance(item, Columns) and len(item) > 1
                             and not any(map(self.knows, item)) for item in items):
                items = [transpose(items)]  # they are records
        for item in items:
            if is_file(item):
                files.append(self.pair_list(item))
            elif isinstance(item, Matching):
                pairs += [pair for earlier in item.rounds for pair in meetings(earlier)]
            elif is_frame(item) or isinstance(item, Columns):
                files.append(self.table(item))
            elif isinstance(item, Mapping) or self.lists_pairs(item):
                files += self.history(item)
            else:
                pairs += _pairs_of([item])
        return [*files, self.pair_list(pairs, "avoid=")] if pairs else files

    def knows(self, name: object) -> bool:
        return _hashable(name) and any(side is not None and name in side.text_of for side in self.source.sides)

    def listed(self, partners: Mapping[Hashable, object]) -> list[object]:
        """Return the pairs in {name: partner} or {name: [partners]}, or else the table of a dictionary of columns."""
        several = [key for key, value in partners.items() if isinstance(value, (list, set))]
        if len(several) == len(partners) and len({len(_several(v)) for v in partners.values()}) == 1 and any(
                self.source.sides) and not any(map(self.knows, partners)):
            return [Columns({title: _several(cells) for title, cells in partners.items()})]
        return [(key, other) for key, value in partners.items()
                for other in (_several(value) if isinstance(value, (list, set)) else [value])]

    def lists_pairs(self, item: object) -> bool:
        """Tell a list of pairs, such as an earlier result has, from a pair of names that are tuples."""
        if not isinstance(item, (list, tuple, set, frozenset)) and not is_array(item):
            return False
        return all(not self.knows(part) and (isinstance(part, (list, tuple, frozenset)) or is_array(part))
                   for part in item)

    def table(self, value: "Frame | Columns") -> Header:
        """Write a table as a file, which the core interprets like any other."""
        self.names_needed = True
        columns = value if isinstance(value, Columns) else {t: cells_of(c) for t, c in columns_of(value).items()}
        if not isinstance(value, Columns) and has_labels(value):
            columns = {value.index.names[0] or "name": value.index.tolist(), **columns}
        rows = [[str(cell) if not _hashable(cell) else "" if is_missing(cell) else self.name(cell) for cell in row]
                for row in zip(*columns.values())]
        return self.request.text("the table.json", json.dumps({"columns": list(map(str, columns)), "data": rows}))

    def proof(self, value: object) -> Header:
        self.names_needed = True
        if isinstance(value, str) and "\n" in value:  # its text, and no path
            value = value.encode()
        if is_file(value):
            return self.request.file(value)
        if not isinstance(value, bytes):
            raise TypeError(f"expected bytes or a file, not {value!r:.60}")
        return self.request.text("the certificate", value)


def _hashable(value: object) -> bool:
    try:
        hash(value)
    except TypeError:
        return False
    return True


def _pairs_of(value: object) -> list[tuple[Hashable, Hashable]]:
    value = as_columns(value)
    if is_frame(value) or isinstance(value, Columns):
        columns = value if isinstance(value, Columns) else {t: cells_of(c) for t, c in columns_of(value).items()}
        titles = list(columns)[:2]
        if "source" in columns and "target" in columns:
            titles = ["source", "target"]
        value = zip(*[columns[title] for title in titles])
    elif is_array(value):
        value = value.tolist()
    elif isinstance(value, Mapping):
        value = value.items()
    pairs = []
    for pair in _several(value):
        names = _several(pair)
        if len(names) not in (2, 3):
            raise TypeError(f"a pair is two names and perhaps a weight, not {pair!r:.60}")
        pairs.append((names[0], names[1]))
    return pairs


_LARGEST = 1.7e308  # stands for infinity, which JSON lacks
_SOONEST = 1e-9  # stands for a time limit of 0, which the core would take for none
_LONGEST = 1e9  # seconds, which the core can count

_WRITERS: dict[str, Callable[[_Writer, object], object]] = {
    "flag": _Writer.flag, "product": _Writer.product, "choice": _Writer.choice, "word": _Writer.word,
    "text": _Writer.word, "column": _Writer.title, "columns": _Writer.titles, "count": _Writer.integer,
    "positive": _Writer.integer, "seed": _Writer.digits, "measure": _Writer.real, "seconds": _Writer.seconds,
    "widths": _Writer.widths, "weight": _Writer.weight, "target": _Writer.target, "sides": _Writer.capacity,
    "counts": _Writer.capacities, "weights": _Writer.costs, "pairs": _Writer.history, "proof": _Writer.proof,
}
