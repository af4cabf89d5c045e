# Code generated from internal/job/options.go by "go generate ./internal/job". DO NOT EDIT.
"""solve, pair and verify."""

from collections.abc import Callable, Hashable, Iterable, Mapping
from typing import TYPE_CHECKING, Literal, TypeVar

from ._matching import Matching, Progress
from ._numbers import Number
from ._protocol import Path, Readable
from ._run import run
from ._source import Frame

if TYPE_CHECKING:
    from ._arrays import Sparse

Name = TypeVar("Name", bound=Hashable)
File = Path | Readable
Data = File | Frame | Iterable[object]  # arrays, dictionaries and NetworkX's graphs are iterable
Columns = Hashable | Iterable[Hashable]
Objective = Literal["size", "weight", "size-then-weight", "size-then-cost"]
Metric = Literal["euclidean", "squared", "manhattan", "standardized", "mahalanobis", "haversine"]
Combine = Literal["best", "worst", "sum", "mean"]


def solve(
    graph: "Data | Sparse", objective: Objective | None = None, *,
    avoid: Data | None = None, perfect: bool = False, pairs: int | None = None, single_cost: Number | None = None,
    single_costs: Mapping[Name, Number] | None = None, capacity: int | tuple[int, int] | None = None,
    capacities: Mapping[Name, int] | File | None = None, at_least: Number | None = None, rounds: int | None = None,
    trio: bool = False, seed: int | None = None, picture: bool = False, certificate: bool = False,
    format: str | None = None, header: bool | None = None, header_row: int | None = None,
    decimal_comma: bool | None = None, encoding: str | None = None, sheet: Hashable = None, source: Hashable = None,
    target: Hashable = None, weight: Hashable = None, bipartite: bool = False, mutual: bool = False,
    combine: Combine | None = None, zero_edges: bool | None = None, algorithm: str | None = None,
    reduction: str | None = None, time_limit: float | None = None, threads: int | None = None,
    vertices: Iterable[Hashable] | None = None, progress: Callable[[Progress], object] | None = None,
) -> Matching:
    """Return a best matching of a graph.

    graph is edges like (u, v) or (u, v, weight) with any hashable names, a dictionary, a NetworkX graph, a NumPy or
    SciPy matrix, a pandas frame, or a file. The objective is "size" for the most pairs, "weight" for the greatest
    total, or "size-then-weight" or "size-then-cost" for the greatest or least total among the largest matchings.

    A demand that cannot be met raises InfeasibleError. What an option writes or answers is in the Matching.

    avoid         make none of these pairs
    objective     what is best (default size, and for tables size-then-cost)
    perfect       demand that every vertex be matched, and every capacity filled
    pairs         exactly so many pairs, the best such
    single_cost   each single vertex costs this much, and the least total wins
    single_costs  the same for some vertices, by name
    capacity      a vertex may have so many partners; with two sides, each may have its own number
    capacities    the capacities of some vertices, by name
    at_least      only ask whether so many pairs, or that much weight, can be reached
    rounds        make so many matchings, in which no pair is repeated
    trio          whoever is left over joins the pair that suits best
    seed          pick among equally good answers by this number
    picture       draw the pairs, or the balance of the columns, as SVG
    certificate   write a proof of optimality
    format        the file's format
    header        whether the first row is a header
    header_row    the line of the header; all above it is skipped
    decimal_comma whether 1,234 is a fraction and 1.234 a whole number
    encoding      the text's encoding, such as windows-1251
    sheet         the sheet of a workbook, by name or number (default the first)
    source        the column of an edge's first end, by name or number
    target        the column of an edge's second end
    weight        the column, or edge attribute, of the weight
    bipartite     the two ends of an edge, or rows and columns, are separate sets of names
    mutual        keep an edge only if both directions are listed
    combine       the weight of an edge that is listed more than once (default best)
    zero_edges    whether a 0 in a matrix is an edge
    algorithm     the search (default the fastest exact one)
    reduction     the rules (default the fastest)
    time_limit    stop after this time, with the best matching so far: in seconds, or for the command like 30s or 5m
    threads       use at most so many cores (default all)
    vertices      names that may have no edge, beside a list of edges
    progress      is called about ten times a second with a Progress; an exception from it ends the solve
    """
    return run("solve", locals())


def pair(
    table: Data, other: Data | None = None, *,
    id: Hashable = None, columns: Columns = None, metric: Metric | None = None, between: Hashable = None,
    same: Columns = None, different: Columns = None, max_distance: float | None = None,
    calipers: Mapping[str, float] | Mapping[int, float] | None = None, avoid: Data | None = None,
    objective: Objective | None = None, perfect: bool = False, pairs: int | None = None,
    single_cost: Number | None = None, single_costs: Mapping[Name, Number] | None = None,
    capacity: int | tuple[int, int] | None = None, capacities: Mapping[Name, int] | File | None = None,
    at_least: Number | None = None, rounds: int | None = None, trio: bool = False, seed: int | None = None,
    annotate: bool = False, picture: bool = False, certificate: bool = False, format: str | None = None,
    header: bool | None = None, header_row: int | None = None, decimal_comma: bool | None = None,
    encoding: str | None = None, sheet: Hashable = None, time_limit: float | None = None, threads: int | None = None,
    progress: Callable[[Progress], object] | None = None,
) -> Matching:
    """Pair as many rows of a table as possible, with the least total distance.

    table is a pandas frame, a NumPy array, a list of rows or records, a dictionary of columns, or a file. With
    other, each pair has a row of either. A frame's index names its rows, unless it only numbers them.

    id            the column of the rows' names, or two as in First,Last (default a first column of names)
    columns       the columns that the distance is measured on (default those with measurements)
    metric        the distance (default euclidean)
    between       pair only across the two values of this column
    same          partners agree in each of these columns
    different     partners differ in each of these columns
    max_distance  partners are at most this far apart
    calipers      partners differ by at most so much in a column
    annotate      write the table with each row's partner, pair and distance

    The other options are those of solve.
    """
    return run("solve", locals())


def verify(
    graph: "Data | Sparse", matching: Data, certificate: bytes | File | None = None, *,
    id: Hashable = None, columns: Columns = None, metric: Metric | None = None, between: Hashable = None,
    same: Columns = None, different: Columns = None, max_distance: float | None = None,
    calipers: Mapping[str, float] | Mapping[int, float] | None = None, avoid: Data | None = None,
    objective: Objective | None = None, perfect: bool = False, pairs: int | None = None,
    single_cost: Number | None = None, single_costs: Mapping[Name, Number] | None = None,
    capacity: int | tuple[int, int] | None = None, capacities: Mapping[Name, int] | File | None = None,
    format: str | None = None, header: bool | None = None, header_row: int | None = None,
    decimal_comma: bool | None = None, encoding: str | None = None, sheet: Hashable = None, source: Hashable = None,
    target: Hashable = None, weight: Hashable = None, bipartite: bool = False, mutual: bool = False,
    combine: Combine | None = None, zero_edges: bool | None = None, threads: int | None = None,
    vertices: Iterable[Hashable] | None = None, points: bool = False, other: Data | None = None,
) -> Matching:
    """Check a matching without a solver, and return it. If it is wrong, raise VerificationError.

    matching is a Matching, a list of pairs or a file. With a certificate, which a Matching may bring along, it must
    also be the best, and the result is marked optimal. The objective is then the certificate's, unless one is given.

    Give the input and the options that solve had. For a result of pair, add points=True.
    """
    if certificate is None and isinstance(matching, Matching):
        certificate = matching.certificate
    if matching is None:
        raise TypeError("the matching is None")
    return run("verify", locals())
