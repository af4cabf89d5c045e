"""Frames, arrays, records and files as the tables of a request."""

import math
from collections.abc import Hashable, Iterable, Mapping, Sequence
from typing import TYPE_CHECKING, cast

from . import _numbers
from ._names import Side
from ._options import Options
from ._protocol import Header, ReadingReply, Request
from ._source import (Series, Source, as_columns, cells_of, check_columns, columns_of, has_labels, is_a, is_array,
                      is_file, is_frame, is_missing, transpose)

if TYPE_CHECKING:
    from ._arrays import Array

    Column = list[Hashable] | Array

_NO_NAMES = "the index cannot name the rows, since a value is repeated or missing; id= chooses a column"


class Rows:
    """A table in memory. The core chooses what names its rows, and this finds the caller's own objects for that."""

    def __init__(self, columns: "dict[Hashable, Column]", index: Sequence[Hashable]) -> None:
        self.columns = list(columns.values())
        self.index: Sequence[Hashable] | None = index  # None if it does not tell the rows apart

    def names(self, reading: ReadingReply) -> Sequence[Hashable] | None:
        """Return the name of each row, or None if it is a text that is made of several columns."""
        named = [cells for cells, column in zip(self.columns, reading["columns"]) if column["role"] == "name"]
        if not named and self.index is None:
            raise ValueError(_NO_NAMES)
        return self.index if not named else _listed(named[0]) if len(named) == 1 else None


def add_tables(request: Request, tables: Sequence[object], options: Options) -> Source:
    source = Source([])
    added = []
    for name, table in zip(("the table", "the other table"), tables):
        side = rows = None
        if is_file(table):
            added.append(request.file(table))
        else:
            columns, index, labelled = _split(as_columns(table))
            _check(columns, index, options)
            side, rows = Side(index), Rows(columns, index)
            if _repeats(index):
                if labelled and not options.has("id"):
                    raise ValueError(_NO_NAMES)
                rows.index = None
            added.append({"name": name, "columns": [_column(request, str(t), c) for t, c in columns.items()],
                          "row_names": side.texts, "labelled": labelled})
        source.sides.append(side)
        source.tables.append(rows)
    request.header["tables"] = added
    return source


def _split(table: object) -> "tuple[dict[Hashable, Column], Sequence[Hashable], bool]":
    """Return the columns by their titles, the rows' places or index, and whether that was meant to name them."""
    if is_a(table, "pandas", "Series"):
        table = cast(Series, table).to_frame()
    if is_frame(table):
        columns: "dict[Hashable, Column]" = {}
        for title, series in columns_of(table).items():
            array = series.to_numpy()
            plain = array.dtype.kind in "biuf" and array.dtype == getattr(series, "dtype")
            columns[title] = array if plain else cells_of(series)
        return columns, table.index.tolist(), has_labels(table)
    if is_array(table) and table.dtype.names:
        table = dict(zip(table.dtype.names, zip(*table.tolist())))
    if is_array(table):
        if table.ndim not in (1, 2):
            raise ValueError(f"a table has 1 or 2 dimensions, not {table.ndim}")
        cells = getattr(table, "A", table)  # a column of a numpy.matrix would keep two dimensions
        return dict(enumerate(cells.T if table.ndim == 2 else [cells])), range(len(table)), False
    if isinstance(table, Mapping):
        columns = {title: cells if is_array(cells) else list(cells) for title, cells in table.items()}
    elif isinstance(table, Iterable) and not isinstance(table, (bytes, bytearray)):
        columns = dict(transpose(list(table)))
    else:
        raise TypeError(f"a table is a frame, an array, rows, columns or a file, not {type(table).__name__}")
    lengths = set(map(len, columns.values()))
    if len(lengths) > 1:
        raise ValueError(f"the columns have different lengths: {sorted(lengths)}")
    return columns, range(max(lengths, default=0)), False


def _listed(column: "Column") -> list[Hashable]:
    return column if isinstance(column, list) else cast(list[Hashable], column.tolist())


def _check(columns: "dict[Hashable, Column]", index: Sequence[Hashable], options: Options) -> None:
    joined = options.values.get("id")
    if isinstance(joined, (tuple, list)) and tuple(joined) not in columns:
        check_columns(joined, columns)
        joined = options.values["id"] = ",".join(map(str, joined))
    used = options.columns_used()
    check_columns([title for title in used if title != joined or "," not in str(title)], columns)
    if not index:
        raise ValueError("the table has no rows")


def _repeats(names: Sequence[Hashable]) -> bool:
    return not isinstance(names, range) and (len(set(names)) < len(names) or any(n is None or n != n for n in names))


def _column(request: Request, title: str, column: "Column") -> Header:
    if not isinstance(column, list) and column.dtype.kind in "biuf":
        from . import _arrays
        return {"title": title, "numbers": _arrays.attach(request, column)[0]}
    cells = _listed(column)
    kinds = set(map(type, cells))
    if kinds <= {int, float, type(None)}:
        numbers = [math.nan if cell is None else cell for cell in cells] if type(None) in kinds else cells
        binary = _numbers.attach_binary(request, numbers)
        if binary is not None:
            return {"title": title, "numbers": binary}
    return {"title": title, "texts": list(map(cell_text, cells))}


def cell_text(value: object) -> str:
    if isinstance(value, str):
        return value
    if is_missing(value):
        return ""
    try:
        number = _numbers.plain(value)
    except TypeError:
        return str(value)
    return _numbers.text(number if isinstance(number, int) else float(number))
