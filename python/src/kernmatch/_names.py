"""The caller's names for the vertices, which may be anything hashable, and the texts that the core knows them by."""

from collections.abc import Hashable, Sequence
from functools import cached_property


class Side:
    """The names on one side of a graph, or in one table."""

    def __init__(self, names: Sequence[Hashable]) -> None:
        self.names = names

    @cached_property
    def texts(self) -> list[str]:
        """A different text for each name. It is what a file would have, where that tells them apart."""
        for written in map(str, self.names), map(repr, self.names):
            texts = list(written)
            if len(set(map(str.strip, texts)) - {""}) == len(texts):
                return texts
        return [f"#{place}" for place in range(len(self.names))]

    @cached_property
    def text_of(self) -> dict[Hashable, str]:
        return dict(zip(self.names, self.texts))


def text_of(name: Hashable, sides: Sequence[Side | None]) -> str:
    """Return the text for a name, from the first side that has it. A file's side is None."""
    for side in sides:
        if side is not None and name in side.text_of:
            return side.text_of[name]
    return str(int(name) if isinstance(name, float) and name.is_integer() and any(sides) else name)
