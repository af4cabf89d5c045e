"""What the readers of graphs and of tables have in common."""

import os
import sys
from collections.abc import Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Protocol, TypeGuard

from ._names import Side
from ._protocol import NoticeReply, Path, Readable, Reply

if TYPE_CHECKING:
    from ._arrays import Array, Sparse
    from ._tables import Rows


@dataclass
class Source:
    """What it takes to understand the reply about an input."""

    sides: list[Side | None]  # for each side or table; None where a file names the vertices
    scale: int = 1  # by which the weights were multiplied
    notices: list[NoticeReply] = field(default_factory=list)
    tables: list["Rows | None"] = field(default_factory=list)  # for each table; its rows' names follow from the reply

    def names(self, reply: Reply) -> Sequence[Hashable]:
        """Return the name of each vertex."""
        read = reply.header["input"]
        if not any(self.sides):
            return read.get("names", ())
        if "rows" not in read:
            return [name for side in self.sides if side for name in side.names]
        left = read.get("left", 0)
        sides = [table and table.names(reading) for table, reading in zip(self.tables, read["readings"])]
        tables = (sides[0 if v < left else -1] for v in range(read["vertices"]))
        return [table[row] if table else text
                for table, row, text in zip(tables, reply.integers(read["rows"]), read["names"])]


class Labels(Protocol):
    """What is used of an index of pandas."""

    @property
    def names(self) -> Sequence[Hashable]: ...
    def tolist(self) -> list[Hashable]: ...


class Series(Protocol):
    def tolist(self) -> list[Hashable]: ...
    def isna(self) -> Iterable[bool]: ...
    def to_numpy(self) -> "Array": ...
    def to_frame(self) -> "Frame": ...


class Frame(Protocol):
    """What is used of a data frame of pandas."""

    @property
    def index(self) -> Labels: ...
    @property
    def columns(self) -> Labels: ...
    def items(self) -> Iterable[tuple[Hashable, Series]]: ...


def is_a(value: object, library: str, kind: str) -> bool:
    """Test for a class of a library without importing it: whoever has such a value has done that."""
    return isinstance(value, getattr(sys.modules.get(library), kind, ()))


def is_file(value: object) -> TypeGuard[Path | Readable]:
    return isinstance(value, (str, os.PathLike)) or callable(getattr(value, "read", None))


def is_array(value: object) -> "TypeGuard[Array]":
    return is_a(value, "numpy", "ndarray")


def is_sparse(value: object) -> "TypeGuard[Sparse]":
    return is_a(value, "scipy.sparse", "spmatrix") or is_a(value, "scipy.sparse", "sparray")


def is_frame(value: object) -> TypeGuard[Frame]:
    return is_a(value, "pandas", "DataFrame")


def as_columns(value: object) -> object:
    """Return a frame of polars or a table of Arrow as a dictionary of columns, and anything else as it is."""
    if is_a(value, "polars", "LazyFrame"):
        raise TypeError("a LazyFrame has no rows yet; pass the result of its collect()")
    if is_a(value, "polars", "Series"):
        value = getattr(value, "to_frame")()
    if is_a(value, "polars", "DataFrame"):
        return Columns(getattr(value, "to_dict")(as_series=False))
    if is_a(value, "pyarrow", "Table") or is_a(value, "pyarrow", "RecordBatch"):
        return Columns(getattr(value, "to_pydict")())
    if not is_frame(value) and (hasattr(value, "__dataframe__") or hasattr(value, "to_pandas")):
        raise TypeError(f"a {type(value).__name__} is not read; pass a frame of pandas or polars, or a dictionary of "
                        "columns")
    return value


class Columns(dict[Hashable, list[Hashable]]):
    """A dictionary that is known to hold the columns of a table."""


def transpose(rows: Sequence[object]) -> Columns:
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
    return Columns({title: [record.get(title) for record in records] for title in titles})


def columns_of(frame: Frame) -> dict[Hashable, Series]:
    columns = dict(frame.items())
    if len(columns) < len(frame.columns.tolist()):
        raise ValueError("two columns of the frame have the same title")
    return columns


def cells_of(series: Series) -> list[Hashable]:
    """Return the cells of a column, with None for each of the ways to miss a value."""
    return [None if missing else cell for cell, missing in zip(series.tolist(), series.isna())]


def has_labels(frame: Frame) -> bool:
    """Tell an index that names the rows from one that only numbers them, perhaps with gaps."""
    return any(name is not None for name in frame.index.names) or not set(map(type, frame.index.tolist())) <= {int}


def check_columns(wanted: Iterable[Hashable], titles: Iterable[Hashable]) -> None:
    titles = list(titles)
    for title in wanted:
        if title not in titles:
            raise ValueError(f"there is no column {title!r}; the columns are {titles!r:.300}")


def is_missing(value: object) -> bool:
    """Report whether a cell is None, NaN, or one of pandas' marks for a gap."""
    return value is None or type(value).__name__ == "NAType" or bool(value != value)
