"""Checks a function of the user's against a distribution."""

from collections.abc import Callable
from typing import Any, NamedTuple

import mpmath

from ._core import Binding
from ._digits import DOUBLE_DIGITS
from ._numbers import (
    NotFiniteError,
    Number,
    as_fraction,
    as_text,
    enclosure,
    kept_whole,
    read_ball,
)


class _Point(NamedTuple):
    e: "float | mpmath.mpf"
    value: "float | mpmath.mpf"
    reference: mpmath.mpf
    digits: int


class Comparison(_Point):
    """Your function beside the true value; `digits` of it are right to one unit in the last.

    The result of a search is its worst point, and lists in `failures` all ranges that fail.
    """

    failures: "tuple[FailedRange, ...]" = ()

    def __repr__(self) -> str:
        lines = [
            f"\n  fails for {float(low):.6g} <= e <= {float(high):.6g}, to {worst.digits} digits"
            for low, high, worst in self.failures
        ]
        return super().__repr__() + "".join(lines)


class FailedRange(NamedTuple):
    """Every point that was tried in low <= e <= high has too few digits."""

    low: "float | mpmath.mpf"
    high: "float | mpmath.mpf"
    worst: Comparison


def _name_the_point(error: Exception, e: Any) -> None:
    """The exception keeps its type, since the caller may wait for just that."""
    place = f"in the function under validation, at e = {e!r}"
    shows_one_text = [type(part) for part in error.args] == [str] and str(error) == error.args[0]
    if shows_one_text:
        error.args = (f"{error} ({place})",)
    else:
        vars(error).setdefault("__notes__", []).append(place)


def examine(
    binding: Binding,
    function: Callable[[Any], Any],
    ends: tuple[Number, Number],
    quantity: str,
    current: str,
    digits: int | None,
    required: int | None,
) -> Comparison:
    """The function gets floats, or with `digits` mpf of the working precision."""
    values: dict[Any, Any] = {}

    def rounded(number: Number) -> Any:
        exact = as_fraction(number)
        if digits is None:
            return float(exact)
        return kept_whole(mpmath.fdiv(*exact.as_integer_ratio()))

    def point(dump: str) -> Any:
        return rounded(read_ball(dump).midpoint)

    def trial(dump: str) -> tuple[str, str]:
        e = point(dump)
        try:
            values[e] = function(e)
            return as_text(e), as_text(enclosure(values[e])[0])
        except Exception as error:
            if isinstance(error, NotFiniteError) and e in values:
                return as_text(e), "nan"
            _name_the_point(error, e)
            raise

    def comparison(e: str, reference: str, kept: int) -> Comparison:
        value = kept_whole(values[point(e)])
        return Comparison(point(e), value, read_ball(reference).midpoint, kept)

    counted = DOUBLE_DIGITS if digits is None else digits
    if required is None:
        required = max(counted - 3, 1)
    texts = [as_text(rounded(end)) for end in ends]
    worst, ranges = binding.examine(quantity, current, counted, required, texts, trial)
    result = comparison(*worst)
    result.failures = tuple(
        FailedRange(point(low), point(high), comparison(*its_worst))
        for low, high, its_worst in ranges
    )
    return result
