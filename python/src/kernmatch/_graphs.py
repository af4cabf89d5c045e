"""Tells the kinds of graphs apart, and makes each the input of a request."""

import math
from collections.abc import Hashable, Iterable, Mapping
from typing import TYPE_CHECKING, cast

from . import _edges, _numbers
from ._kinds import as_table, heads_edges, interpret, is_nested_matrix, unviewed
from ._names import Side
from ._options import Options
from ._protocol import Request
from ._source import (Columns, Frame, Source, as_columns, cells_of, columns_of, has_labels, is_a, is_array, is_file,
                      is_frame, is_sparse)

if TYPE_CHECKING:
    from ._arrays import Array, Sparse

_FEW_CELLS = 10_000


def add_graph(request: Request, graph: object, options: Options) -> Source:
    """Add a graph to the request. Options that are dealt with here are taken out."""
    if is_file(graph):
        request.header["file"] = request.file(graph)
        return Source([None])
    graph = as_table(unviewed(as_columns(graph)), options)
    if is_frame(graph):
        return _add_frame(request, graph, options)
    if isinstance(graph, Columns):
        return _add_table(request, graph, options)
    if is_nested_matrix(graph, options):
        lists = cast(list[list[Hashable]], graph)
        return _add_cells(request, lists, [list(range(len(lists))), list(range(len(lists[0])))], options)
    if is_array(graph):
        return _add_array(request, graph, options)
    if is_sparse(graph):
        return _add_sparse(request, graph, options)
    weight, two_sides = options.take("weight"), options.has("bipartite")
    said = options.take_if("format", "edgelist")
    if is_a(graph, "networkx", "Graph"):
        network = cast(_edges.Network, graph)
        if not network.is_directed():
            options.take("mutual")  # each edge goes both ways
        return _add_edges(request, _edges.from_network(network, weight, two_sides), options)
    if isinstance(graph, Mapping):
        return _add_edges(request, _edges.from_mapping(graph, weight, two_sides, options.take_all("vertices")), options)
    if isinstance(graph, Iterable) and not isinstance(graph, (bytes, bytearray)):
        rows = _edges.from_rows(graph, weight, two_sides, options.take_all("vertices"))
        source = _add_edges(request, rows, options)
        if not said and isinstance(graph, list) and len(graph) == 3 and graph == list(map(list, zip(*graph))):
            source.notices.append({"code": "kind", "text": 'assumed an edge in each row, which format="edgelist" '
                                   'confirms; a matrix must be a NumPy array, or come with format="matrix"'})
        return source
    raise TypeError(f"a graph is edges, a NetworkX graph, a matrix, a frame or a file, not {type(graph).__name__}")


def _add_edges(request: Request, edges: _edges.Edges, options: Options) -> Source:
    if edges.weights is not None and options.ignores_weights():
        edges.weights, options.unused_weights = None, True
    return edges.add_to(request)


def _add_array(request: Request, array: "Array", options: Options) -> Source:
    if array.ndim != 2:
        raise ValueError(f"a matrix has 2 dimensions, not {array.ndim}")
    if options.has("source") or options.has("target"):
        return _add_table(request, Columns(enumerate(array.T.tolist())), options)
    return _add_cells(request, array, [list(range(length)) for length in array.shape], options)


def _add_cells(request: Request, cells: "Array | list[list[Hashable]]", labels: list[list[Hashable]],
               options: Options) -> Source:
    """Add a matrix with its rows' and its columns' labels."""
    rows, columns = labels
    if len(set(rows)) < len(rows):
        raise ValueError("two rows of the matrix have the same label")
    said = options.take_if("format", "matrix") or options.has("bipartite")
    if set(rows) != set(columns):
        options.values["bipartite"] = True
    elif rows != columns and not options.has("bipartite"):
        place = {label: i for i, label in enumerate(columns)}
        order = [place[label] for label in rows]
        cells = [[row[i] for i in order] for row in cells] if isinstance(cells, list) else cells[:, order]
    source = Source([Side(rows), Side(columns)] if options.has("bipartite") else [Side(rows)])
    if isinstance(cells, (list, tuple)):
        flat = [math.nan if cell is None else cell for row in cells for cell in row]
        numbers, source.scale = _numbers.attach(request, flat)
    else:
        from . import _arrays
        numbers, source.scale = _arrays.attach(request, cells)
    request.header["matrix"] = {"rows": len(rows), "columns": len(columns), "cells": numbers}
    if not said and columns in ([0, 1], [0, 1, 2]) and (options.has("bipartite") or not _is_symmetric(cells)):
        source.notices.append({"code": "kind", "text": 'assumed a matrix, which format="matrix" confirms; '
                               "for an edge in each row, name the columns with source= and target="})
    return source


def _is_symmetric(cells: "Array | list[list[Hashable]]") -> bool:
    return all(cells[i][j] == cells[j][i] for i in range(len(cells)) for j in range(i))


def _add_sparse(request: Request, matrix: "Sparse", options: Options) -> Source:
    from . import _arrays
    places, values = _arrays.entries(matrix)
    if options.take("zero_edges") in (False, "no"):
        places, values = places[values != 0], values[values != 0]
    two_sides = options.has("bipartite") or matrix.shape[0] != matrix.shape[1]
    source = Source([Side(range(length)) for length in matrix.shape[:1 + two_sides]])
    edges = request.header["edges"] = _arrays.edges(request, matrix.shape, places, two_sides)
    if values.dtype.kind != "b":
        edges["weights"], source.scale = _arrays.attach(request, values)
    return source


def _add_frame(request: Request, frame: Frame, options: Options) -> Source:
    import numpy

    series, rows = columns_of(frame), frame.index.tolist()
    labelled = has_labels(frame) or frame.columns.names[0] is not None or set(rows) == set(series)
    arrays = [column.to_numpy() for column in series.values()]
    numeric = all(array.dtype.kind in "biuf" for array in arrays)
    chosen = any(map(options.has, ("source", "target", "weight")))
    if not (options.values.get("format") == "matrix"
            or labelled and not chosen and (numeric or len(series) > 3) and not heads_edges(list(series))):
        return _add_table(request, Columns({title: cells_of(column) for title, column in series.items()}), options)
    if 0 < len(rows) * len(series) <= _FEW_CELLS:  # the core looks for totals
        interpret(Columns({title: cells_of(column) for title, column in series.items()}), rows,
                  Options("solve", {"format": "matrix"}))
    if numeric and len({array.dtype for array in arrays}) == 1:
        return _add_cells(request, numpy.stack(arrays, axis=1), [rows, list(series)], options)
    # A common type of NumPy's could round the integers.
    return _add_cells(request, list(map(list, zip(*map(cells_of, series.values())))), [rows, list(series)], options)


def _add_table(request: Request, columns: Columns, options: Options) -> Source:
    """Add a table with an edge in each row or in each cell, whichever the core takes it for."""
    titles, lists = list(columns), list(columns.values())
    if len(titles) < 2:
        raise ValueError("a table of edges needs two columns; to pair its rows, use kernmatch.pair")
    reading, notices = interpret(columns, None, options)
    roles = [column["role"] for column in reading["columns"]]
    if {"people", "choices"} & set(reading.get("rivals", ())):
        raise ValueError("the table does not look like edges; source= and target= name the columns with their "
                         'ends; for a matrix, use format="matrix", and to pair the rows, kernmatch.pair')
    if reading["kind"] == "matrix":
        named = roles[0] == "name"
        labels = [lists[0], titles[1:]] if named else [titles if len(titles) == len(lists[0])
                                                       else list(range(len(lists[0]))), titles]
        added = _add_cells(request, list(map(list, zip(*lists[named:]))), labels, options)
    else:
        if "weight" in roles and any(notice["code"] == "weight-column" for notice in notices):
            raise ValueError("weight= must choose among the columns of numbers, "
                             f"such as {titles[roles.index('weight')]!r}")
        if not any([options.take(key) is not None for key in ("source", "target", "weight")]) and titles[0] == 0:
            notices = [{"code": "kind", "text": "assumed an edge in each row, which source= and target= confirm; "
                        'for a matrix, use format="matrix"'}]
        used = dict(zip(roles, lists))
        for role in ("source", "target") if options.ignores_weights() else ("source", "target", "weight"):
            if None in used.get(role, ()):
                raise ValueError(f"column {titles[roles.index(role)]!r} has no value in row {used[role].index(None)}, "
                                 "counting from 0")
        edges = _edges.from_columns(used["source"], used["target"], used.get("weight"), options.has("bipartite"),
                                    options.take_all("vertices"))
        added = _add_edges(request, edges, options)
    added.notices += notices
    return added
