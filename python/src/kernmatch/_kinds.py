"""Tells what an object holds. Where a file could hold the same, the core's interpreter decides."""

from collections.abc import Hashable, Iterator, Mapping, Sequence, Sized
from itertools import islice

from ._options import Options
from ._protocol import NoticeReply, ReadingReply, Request
from ._source import Columns, check_columns, is_a, is_array, transpose
from ._tables import cell_text

SAMPLE_ROWS, SAMPLE_COLUMNS = 1000, 200  # as many as the core looks at in a file


def interpret(columns: Columns, index: Sequence[Hashable] | None, options: Options,
              headed: bool = True) -> tuple[ReadingReply, list[NoticeReply]]:
    """Ask the core how it would read the first rows, if they were a file. Without headed, the titles may be data."""
    titles = list(columns)
    request = Request("interpret", objective="size" if options.ignores_weights() else "weight")
    if headed:
        request.options["header_row"] = 1
    if options.has("bipartite"):
        request.options["bipartite"] = True
    if options.values.get("format") == "matrix":
        request.options["format"] = "matrix"
    for key in "source", "target", "weight":
        if options.has(key):
            check_columns([options.values[key]], titles)
            request.options[key] = str(titles.index(options.values[key]) + 1 + (index is not None))
    listed = [("", index)] * (index is not None) + [(str(title), cells) for title, cells in columns.items()]
    request.header["tables"] = [{"name": "the table", "columns": [
        {"title": title, "texts": list(map(cell_text, islice(cells or (), SAMPLE_ROWS)))} for title, cells in listed]}]
    reply = request.answer().header
    notices = reply.get("notices", [])
    for notice in notices:
        if notice["code"] == "totals":
            raise ValueError(f"the table has totals, under {notice['values'][0]!r}; drop them first")
    return reply["input"]["readings"][0], [n for n in notices if n["code"] in ("kind", "endpoints", "weight-column")]


def heads_edges(titles: Sequence[Hashable]) -> bool:
    """Report whether some titles plainly name the two ends of an edge."""
    if {"u", "v"} <= {str(title).lower() for title in titles}:
        return True
    return 1 < len(titles) <= SAMPLE_COLUMNS and all(isinstance(title, str) for title in titles) and interpret(
        Columns({title: [] for title in titles}), None, Options("solve", {}), headed=False)[0]["header_line"] > 0


def unviewed(graph: object) -> object:
    """Return the graph behind a view of NetworkX's edges, which as a mapping would be taken for another."""
    if is_a(graph, "networkx.classes.reportviews", "OutEdgeView"):
        return getattr(graph, "_graph")
    if any(is_a(graph, "networkx.classes.reportviews", kind) for kind in ("NodeView", "NodeDataView", "DiDegreeView")):
        raise TypeError(f"a {type(graph).__name__} has no edges; pass the graph, or its edges")
    if any(is_a(graph, "networkx.classes.coreviews", kind) for kind in ("MultiAdjacencyView", "UnionMultiAdjacency")):
        raise TypeError("the adjacency of a multigraph is not read; pass the graph")
    return graph


def as_table(graph: object, options: Options) -> object:
    """Return records, and a dictionary whose keys head edges, as columns."""
    if is_array(graph) and graph.dtype.names:
        return Columns(zip(graph.dtype.names, map(list, zip(*graph.tolist()))))
    if isinstance(graph, Iterator):
        graph = list(graph)
    if isinstance(graph, (list, tuple)) and graph and isinstance(graph[0], Mapping):
        return transpose(graph)
    if not isinstance(graph, dict) or isinstance(graph, Columns) or not 1 < len(graph) <= SAMPLE_COLUMNS:
        return graph
    lists = [cells.tolist() if hasattr(cells, "tolist") else cells for cells in graph.values()]
    if not all(isinstance(cells, (list, tuple)) for cells in lists) or len(set(map(len, lists))) > 1:
        return graph
    columns = Columns(zip(graph, map(list, lists)))
    if any(map(options.has, ("source", "target"))) or options.values.get("weight") in columns:
        return columns
    if not all(isinstance(title, str) for title in graph) or any(
            isinstance(cell, str) and cell in columns for cells in lists for cell in cells[:SAMPLE_ROWS]):
        return graph  # its keys are vertices
    return columns if _differ_in_type(columns) or heads_edges(list(graph)) else graph


def _differ_in_type(columns: Columns) -> bool:
    """Report whether some lists have names and others numbers, which lists of neighbours would not."""
    return len({isinstance(cells[0], str) for cells in columns.values() if cells}) > 1


def is_nested_matrix(graph: object, options: Options) -> bool:
    """Tell the rows of a matrix from edges, as the core does for JSON. Where either is likely, ask."""
    if not isinstance(graph, (list, tuple)) or not graph or options.values.get("format") == "edgelist":
        return False
    width = len(graph[0]) if isinstance(graph[0], Sized) else 0
    said = options.values.get("format") == "matrix"
    square = len(graph) == width == 3 and options.has("bipartite") and not isinstance(graph[0], tuple)
    fraction = width > 1 and isinstance(graph[0], list) and any(_is_fraction(cell) for cell in graph[0][:2])
    if not (said or width > 3 or square or fraction) or not all(
            (isinstance(row, (list, tuple)) or is_array(row)) and len(row) == width
            and all(cell is None or hasattr(cell, "__float__") for cell in row) for row in graph):
        return False
    if square and not said and not any(_is_fraction(cell) for row in graph for cell in row[:2]):
        raise ValueError('three lists of three numbers may be a matrix or three edges; say which with format="matrix" '
                         'or format="edgelist"')
    return True


def _is_fraction(cell: object) -> bool:
    return isinstance(cell, float) and not cell.is_integer()
