"""Exact conversions between Python's numbers and the text that the library reads and writes."""

import math
from collections.abc import Iterable
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from typing import Any, TypeAlias

import mpmath
import numpy as np
from numpy.typing import NDArray

from ._core import InputError

Number: TypeAlias = "str | int | float | Fraction | Decimal | mpmath.mpf | np.number[Any] | Ball"
Numbers: TypeAlias = "Number | Iterable[Any]"

# Far past the library's own limit, which it reports; this one only protects the memory.
_MOST_BITS = 100_000


class _Whole(mpmath.mpf):  # type: ignore[misc]
    """An mpf that pickles and copies exactly. mpmath 1.4 rounds its own on the way."""

    __slots__ = ()

    def __reduce__(self) -> tuple[Any, ...]:
        return _from_parts, tuple(int(part) for part in self._mpf_)


def _from_parts(sign: int, mantissa: int, exponent: int, bits: int) -> mpmath.mpf:
    number = object.__new__(_Whole)
    number._mpf_ = (sign, mpmath.libmp.MPZ(mantissa), exponent, bits)
    return number


def kept_whole(number: Any) -> Any:
    """An mpf as one that no copy rounds; anything else as it is."""
    return _from_parts(*number._mpf_) if isinstance(number, mpmath.mpf) else number


@dataclass(frozen=True)
class Ball:
    """The true value is proved to lie within `radius` of `midpoint`."""

    midpoint: mpmath.mpf
    radius: mpmath.mpf

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (kept_whole(self.midpoint), kept_whole(self.radius))

    def __contains__(self, number: Number) -> bool:
        """Whether a number, or all of another ball, lies in this one."""
        midpoint, radius = enclosure(number)
        return abs(midpoint - as_fraction(self.midpoint)) + radius <= as_fraction(self.radius)


class NotFiniteError(InputError):
    """`word` is how a file would spell the number."""

    word = "nan"


def _not_finite(word: str) -> NotFiniteError:
    error = NotFiniteError("a number is NaN or infinite")
    error.word = word
    return error


def _binary(mantissa: Any, exponent: Any) -> Fraction:
    if abs(int(exponent)) > _MOST_BITS:
        raise InputError("a number is past the limit on exponents")
    return int(mantissa) * Fraction(2) ** int(exponent)


def _require_finite(number: Any) -> None:
    try:
        nearest = float(number)
    except OverflowError:
        return
    # A wider type may be finite where a double is not.
    if math.isnan(nearest) or (math.isinf(nearest) and number == nearest):
        raise _not_finite(str(nearest))


def _scalar(number: Any) -> Any:
    return number[()] if isinstance(number, np.ndarray) and number.ndim == 0 else number


def enclosure(number: Any) -> tuple[Fraction, Fraction]:
    """The exact midpoint and radius of any real number. Every input passes through here.

    Types are known by what they offer, so that no further package is imported. Nothing is ever
    taken through float.
    """
    number = _scalar(number)
    if isinstance(number, Ball):
        return as_fraction(number.midpoint), as_fraction(number.radius)
    if hasattr(number, "rad") and hasattr(number, "man_exp"):  # python-flint's arb
        if not number.is_finite():
            _require_finite(number)
            raise _not_finite("nan")
        return _binary(*number.mid().man_exp()), _binary(*number.rad().man_exp())
    if hasattr(number, "_mpi_"):  # mpmath's interval
        low, high = (as_fraction(_from_parts(*end)) for end in number._mpi_)
        return (low + high) / 2, (high - low) / 2
    return _point(number), Fraction(0)


def _point(number: Any) -> Fraction:
    if isinstance(number, str):
        return Fraction(number)
    if hasattr(number, "denominator") and not callable(number.denominator):
        return Fraction(int(number.numerator), int(number.denominator))
    # A constant of mpmath, such as pi, can be called. It has no digits until it is rounded.
    is_binary = hasattr(number, "_mpf_") and not callable(number)
    if is_binary or hasattr(number, "as_integer_ratio") or getattr(number, "is_Number", False):
        _require_finite(number)
    if is_binary:
        sign, mantissa, exponent, _ = number._mpf_
        return _binary(-mantissa if sign else mantissa, exponent)
    if hasattr(number, "as_integer_ratio"):
        return Fraction(*map(int, number.as_integer_ratio()))
    raise TypeError(
        f"expected a real number or its text, not {type(number).__name__}; "
        "evaluate an expression to the digits that you need"
    )


def as_fraction(number: Number) -> Fraction:
    midpoint, radius = enclosure(number)
    if radius:
        raise InputError("a ball with a radius is not one number: pass its midpoint")
    return midpoint


def as_text(number: Number) -> str:
    """Exact. A text is left for the library to read, which knows its limits."""
    number = _scalar(number)
    if isinstance(number, str | Decimal):
        return str(number)
    fraction = as_fraction(number)
    # Decimal, unlike int, prints any number of digits.
    return f"{Decimal(fraction.numerator)}/{Decimal(fraction.denominator)}".removesuffix("/1")


def as_doubles(points: Any) -> NDArray[np.float64] | None:
    """Them all, if their type shows that no double rounds one."""
    if isinstance(points, list | tuple) and not all(isinstance(each, float) for each in points):
        # NumPy would turn floats beside a text into texts, and long integers into floats.
        return None
    array = np.asarray(points)
    if array.dtype.kind == "f" and array.dtype.itemsize <= 8:
        return np.asarray(array, dtype=np.float64, order="C")
    return None


def is_list(value: Any) -> bool:
    is_scalar = isinstance(value, str | bytes) or getattr(value, "ndim", 1) == 0
    return isinstance(value, Iterable) and not is_scalar


def as_objects(points: Any) -> NDArray[np.object_]:
    """An array in which each number keeps its type."""
    if is_list(points) and not hasattr(points, "shape"):
        points = list(points)
    return np.asarray(points, dtype=object)


def read_ball(dump: str) -> Ball:
    """From the mantissas and exponents that Arb writes."""
    parts = [int(word, 16) for word in dump.split()]
    midpoint, radius = (
        _from_parts(*mpmath.libmp.from_man_exp(*pair)) for pair in (parts[:2], parts[2:])
    )
    return Ball(midpoint, radius)


def read_decimal(text: str) -> mpmath.mpf:
    """With more bits than the text has digits. "-" is no number."""
    bits = 4 * len(text) + 16
    return _from_parts(*mpmath.libmp.from_str("nan" if text == "-" else text, bits, "n"))


def read_printed_ball(text: str) -> Ball:
    """From "[midpoint +/- radius]". The radius grows by the rounding of the midpoint."""
    centre, _, reach = (part.strip() for part in text.strip("[]").partition("+/-"))
    midpoint = read_decimal(centre or "0")
    radius = Fraction(reach or 0) + abs(Fraction(centre or 0) - as_fraction(midpoint))
    upper = mpmath.libmp.from_rational(radius.numerator, radius.denominator, 30, "c")
    return Ball(midpoint, _from_parts(*upper))
