"""How many digits a call gives."""

import operator
import warnings
from collections.abc import Iterable
from typing import Any, Literal, TypeAlias

import mpmath

from ._core import InputError

Digits: TypeAlias = int | Literal["mpmath"]

DOUBLE_DIGITS = 15
_DOUBLE_BITS = 53


class PrecisionWarning(UserWarning):
    """A point has more digits than a double, and no digits were asked for."""


def count_of(digits: Digits) -> int:
    """The word mpmath stands for enough digits to fill its working precision at this moment."""
    if isinstance(digits, str):
        if digits != "mpmath":
            raise InputError(f"digits is a whole number or 'mpmath', not {digits!r}")
        return int(mpmath.mp.dps) + 3
    return operator.index(digits)


def warn_of_fine_points(points: Iterable[Any], stacklevel: int) -> None:
    """mpmath's diff raises its precision, and takes steps far too small for 15 digits to see."""
    if mpmath.mp.prec > _DOUBLE_BITS and any(
        isinstance(point, mpmath.mpf) and point._mpf_[3] > _DOUBLE_BITS for point in points
    ):
        warnings.warn(
            f"mpmath works to {mpmath.mp.dps} digits here, but the result has {DOUBLE_DIGITS}: "
            "give digits='mpmath' to follow it, or a number of digits",
            PrecisionWarning,
            stacklevel=stacklevel + 1,
        )
