"""The results."""

from collections.abc import Hashable, Iterator
from dataclasses import dataclass, field, replace
from fractions import Fraction
from functools import cached_property
from typing import NamedTuple


class Progress(NamedTuple):
    """How far a call has come."""

    phase: str  # "read", "reduce", "search", "lift" or "certify"
    pairs: int  # found so far, as far as that is known
    done: int  # while reading, the bytes so far
    total: int  # and all of them, or 0 if that is unknown


@dataclass
class Reading:
    """How a file is read. The manual's page on reading lists the kinds, roles and codes."""

    kind: str
    header_line: int  # from 1, or 0 if there is no header
    columns: list[tuple[str, str]]  # each one's title and role
    rivals: list[str]  # other kinds that it may well be
    sheets: list[str]  # of a workbook
    notices: list[str]
    notice_codes: list[str]


class Balance(NamedTuple):
    """How alike partners are in a column, in standard deviations: over all rows, and over the pairs."""

    before: float
    after: float


@dataclass(repr=False)
class Matching:
    """Pairs of vertices, by the names that the input gave them. Iterating yields the pairs."""

    pairs: list[tuple[Hashable, Hashable]]  # with two sides, the left one first
    weights: list[int | float]  # of each pair
    weight: int | float  # their exact sum if it is whole, and else the nearest float
    exact_weight: Fraction
    singles: list[Hashable]  # who has no partner, the left side first
    right_singles: list[Hashable]  # those of them on the right side
    optimal: bool  # it is proven that no matching is better
    objective: str
    vertices: int
    edges: int  # for a table or matrix, this may count forbidden pairs
    stopped: bool = False  # by time_limit
    answer: bool | None = None  # to at_least
    trios: list[tuple[Hashable, ...]] = field(default_factory=list)  # each a pair, and then the one who joins it
    notices: list[str] = field(default_factory=list)
    balance: dict[str, Balance] = field(default_factory=dict)  # from pair, by column
    certificate: bytes | None = None  # these three only if they were asked for
    picture: str | None = None  # SVG
    annotated: str | None = None  # CSV
    _later_rounds: list["Matching"] = field(default_factory=list)
    total: int | float | None = None  # the weight with the single costs, if there are any
    notice_codes: list[str] = field(default_factory=list)  # of each notice; they never change
    columns: list[str] = field(default_factory=list)  # from pair, what the distance is measured on
    avoided: int | None = None  # how many pairs to avoid were understood

    @property
    def size(self) -> int:
        """The number of pairs."""
        return len(self.pairs)

    @property
    def rounds(self) -> list["Matching"]:
        """The matching of each round. The other attributes speak of the first."""
        return [replace(self, _later_rounds=[]), *self._later_rounds]

    @property
    def left_singles(self) -> list[Hashable]:
        """The singles on the left side, or on the only one."""
        return self.singles[:len(self.singles) - len(self.right_singles)]

    def partners(self, name: Hashable) -> list[Hashable]:
        """Return who is in a pair or trio with a vertex of that name, on either side."""
        return list(self._partners.get(name, ()))

    @cached_property
    def _partners(self) -> dict[Hashable, list[Hashable]]:
        partners: dict[Hashable, list[Hashable]] = {}
        for u, v in meetings(self):
            partners.setdefault(u, []).append(v)
            partners.setdefault(v, []).append(u)
        return partners

    def __iter__(self) -> Iterator[tuple[Hashable, Hashable]]:
        return iter(self.pairs)

    def __len__(self) -> int:
        return len(self.pairs)

    def __repr__(self) -> str:
        return f"Matching(size={self.size}, weight={self.weight}, singles={len(self.singles)}, optimal={self.optimal})"


def meetings(matching: Matching) -> list[tuple[Hashable, Hashable]]:
    """Return the pairs, and those that the trios add."""
    return matching.pairs + [(member, trio[2]) for trio in matching.trios for member in trio[:2]]
