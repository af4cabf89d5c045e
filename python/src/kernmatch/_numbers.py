"""Python's numbers as the core takes them. None is rounded on the way."""

import math
import numbers
from array import array
from collections.abc import Iterable, Sequence
from decimal import Decimal
from fractions import Fraction
from typing import cast

from ._protocol import Header, Request

Number = int | float | Decimal | Fraction

_WHOLE_IN_FLOAT = 1 << 53
_WHOLE_IN_CORE = 1 << 63  # below it, a whole float counts with all its digits


def plain(value: object, what: str = "a weight") -> Number:
    """Return a number of any library as one of Python's own."""
    if isinstance(value, numbers.Integral):
        return int(value)
    if isinstance(value, (Decimal, Fraction)):
        return value
    if isinstance(value, numbers.Rational):
        return Fraction(int(value.numerator), int(value.denominator))
    if isinstance(value, numbers.Real):
        return float(value)
    if getattr(value, "shape", None) == () and hasattr(value, "item"):  # such as NumPy's bool
        return plain(value.item(), what)
    raise TypeError(f"{what} must be a number, not {value!r:.60}")


def text(value: Number, scale: int = 1) -> str:
    """Write value times scale as a decimal. A float stands for the shortest one that reads back as it."""
    if isinstance(value, float) and value.is_integer() and abs(value) < _WHOLE_IN_CORE:
        value = int(value)
    if not isinstance(value, Fraction) and (scale == 1 or value != value or abs(value) == math.inf):
        return str(value)
    exact = Fraction(str(value)) * scale
    places = exact.denominator.bit_length() - 1  # enough for any product of twos and fives
    digits = exact * 10**places
    if digits.denominator != 1:
        raise ValueError(f"{value} has no decimal that ends; give it as a float")
    return f"{digits}e-{places}"


def attach(request: Request, values: Sequence[object]) -> tuple[Header, int]:
    """Add weights to a request. Return them, and the factor that has made fractions whole."""
    binary = attach_binary(request, values) or attach_binary(request, list(map(plain, values)))
    if binary is not None:
        return binary, 1
    exact = list(map(plain, values))
    scale = math.lcm(*{value.denominator for value in exact if isinstance(value, Fraction)})
    lines = "\n".join([text(value, scale) for value in exact])
    return {"type": "decimal", "buffer": request.attach(lines.encode())}, scale


def attach_binary(request: Request, values: Sequence[object]) -> Header | None:
    """Add Python's own integers and floats to a request, if one binary type holds them all exactly."""
    kinds = set(map(type, values))
    try:
        if kinds <= {int, bool}:
            return _binary(request, "int64", array("q", cast(Iterable[int], values)))
        if kinds <= {int, bool, float} and (kinds == {float} or _fit_floats(values)):
            return _binary(request, "float64", array("d", cast(Iterable[float], values)))
    except OverflowError:
        pass
    return None


def _fit_floats(values: Sequence[object]) -> bool:
    return all(abs(value) <= _WHOLE_IN_FLOAT for value in values if isinstance(value, int))


def _binary(request: Request, kind: str, values: "array[int] | array[float]") -> Header:
    return {"type": kind, "buffer": request.attach(memoryview(values))}


def parse(decimal: str, scale: int) -> int | float:
    """Undo text, as an integer if that is exact."""
    if scale == 1:
        return float(decimal) if "." in decimal else int(decimal)
    exact = Fraction(decimal) / scale
    return exact.numerator if exact.denominator == 1 else float(exact)
