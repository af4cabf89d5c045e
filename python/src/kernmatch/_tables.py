"""Frames, arrays, records and files as the tables of a request."""

import math
import re
from collections.abc import Hashable, Iterable, Mapping, Sequence
from typing import TYPE_CHECKING, cast

from . import _numbers
from ._names import Side
from ._options import Options
from ._protocol import Header, Request
from ._source import Series, Source, cells_of, check_columns, columns_of, has_labels, is_a, is_array, is_file, is_frame

if TYPE_CHECKING:
    from ._arrays import Array

    Column = list[Hashable] | Array

# The core takes a first column with such a title for the names, even if it holds numbers.
_ID_TITLE = re.compile(r"(.*[ _.])?(id|name|key|no|nr)|index|idx|row|rowid|rownames|unnamed: \d+", re.IGNORECASE)


def add_tables(request: Request, tables: Sequence[object], options: Options) -> Source:
    source = Source([])
    added = []
    for name, table in zip(("the table", "the other table"), tables):
        side = None
        if is_file(table):
            added.append(request.file(table))
        else:
            columns, side = _name_rows(*_split(table), options)
            added.append({"name": name, "columns": [_column(request, *column) for column in columns]})
        source.sides.append(side)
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
        columns = _transpose(list(table))
    else:
        raise TypeError(f"a table is a frame, an array, rows, columns or a file, not {type(table).__name__}")
    lengths = set(map(len, columns.values()))
    if len(lengths) > 1:
        raise ValueError(f"the columns have different lengths: {sorted(lengths)}")
    return columns, range(max(lengths, default=0)), False


def _transpose(rows: list[object]) -> "dict[Hashable, Column]":
    """Return the columns of some records, sequences or single values."""
    records: list[Mapping[Hashable, Hashable]] = []
    for row in rows:
        if isinstance(row, Mapping):
            records.append(row)
        elif isinstance(row, Iterable) and not isinstance(row, str):
            records.append(dict(zip(row._fields, row) if hasattr(row, "_fields") else enumerate(row)))
        else:
            records.append({0: row})
    titles = dict.fromkeys(title for record in records for title in record)
    return {title: [record.get(title) for record in records] for title in titles}


def _listed(column: "Column") -> list[Hashable]:
    return column if isinstance(column, list) else cast(list[Hashable], column.tolist())


def _name_rows(columns: "dict[Hashable, Column]", index: Sequence[Hashable], labelled: bool,
               options: Options) -> "tuple[list[tuple[str, Column]], Side]":
    """Choose the names of the rows, and put their texts in the column where the core looks for them."""
    used = options.columns_used()
    check_columns(used, columns)
    if not index:
        raise ValueError("the table has no rows")
    titled = [(str(title), column) for title, column in columns.items()]
    if options.has("id"):
        place = list(columns).index(options.values["id"])
        title, names = titled[place]
        side = _distinct(_listed(names), f"column {title!r}")
        titled[place] = title, list(side.texts)
        return titled, side
    title = "id"
    if not labelled and columns and next(iter(columns)) not in used and _may_name(*titled[0]):
        title, names = titled.pop(0)
        side = _distinct(_listed(names), f"column {title!r}")
    else:
        side = _distinct(index, "the index")
    if not _ID_TITLE.fullmatch(title):
        title += " id"
    while title.lower() in (other.lower() for other, _ in titled):
        title = "row " + title
    return [(title, list(side.texts)), *titled], side


def _may_name(title: str, column: "Column") -> bool:
    names = _listed(column)
    return bool(_ID_TITLE.fullmatch(title)) or set(map(type, names)) == {str} and len(set(names)) == len(names)


def _distinct(names: Sequence[Hashable], what: str) -> Side:
    if len(set(names)) < len(names) or any(name is None or name != name for name in names):
        raise ValueError(f"{what} cannot name the rows, since a value is repeated or missing; id= chooses a column")
    return Side(names)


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
    return {"title": title, "texts": list(map(_cell, cells))}


def _cell(value: object) -> str:
    if isinstance(value, str):
        return value
    if value is None or value != value:
        return ""
    try:
        number = _numbers.plain(value)
    except TypeError:
        return str(value)
    return _numbers.text(number if isinstance(number, int) else float(number))
