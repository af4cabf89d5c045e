"""Exact maximum matching in general graphs.

solve pairs the vertices of a graph, pair the rows of a table, and verify checks either's
result. kernmatch.networkx, kernmatch.scipy and kernmatch.lap replace the matching functions of those
libraries, and kernmatch.batch solves many matrices in one call.
"""

from ._api import pair, solve, verify
from ._errors import CoreError, Error, InfeasibleError, InputError, Notice, VerificationError
from ._matching import Balance, Matching, Progress, Reading
from ._run import inspect

__all__ = [
    "Balance", "CoreError", "Error", "InfeasibleError", "InputError", "Matching", "Notice", "Progress", "Reading",
    "VerificationError", "inspect", "pair", "solve", "verify",
]
