"""The exceptions. Their details are plain attributes, so that they survive pickling."""

from collections.abc import Hashable, Sequence

from ._matching import Matching


class Error(Exception):
    """The base of kernmatch's own exceptions."""


class InputError(Error, ValueError):
    """A file or a table has a fault. Lines count from 1, and so do the rows of a table in memory."""

    file: str = ""
    line: int | None = None
    cause: str = ""


class VerificationError(InputError):
    """The pairs are no matching of the graph, or the certificate does not prove them optimal."""


class InfeasibleError(Error, ValueError):
    """No matching meets the demands.

    Where a perfect matching was asked for, each of the odd_parts needs a partner in the barrier,
    and there are `single` too few. With capacities, the needy need partners there too.
    Where too many pairs were asked for, there can be `most`. Where the pairs ran out, rounds has
    the rounds before that.
    """

    single: int = 0
    barrier: Sequence[Hashable] = ()
    odd_parts: Sequence[Sequence[Hashable]] = ()
    needy: Sequence[Hashable] = ()
    most: int | None = None
    rounds: Sequence[Matching] = ()


class CoreError(Error, RuntimeError):
    """The compiled core could not start, or has failed, as it does when memory runs out."""


class Notice(UserWarning):
    """Something was assumed about the input. The text says which option settles it, and code what it is about."""

    code: str = ""
