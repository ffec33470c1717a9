from typing import Literal, NamedTuple, TypeAlias

import mpmath
import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._core import Binding, InputError
from ._numbers import Ball, Number, as_text, read_ball

Current: TypeAlias = Literal["V", "A"]


class Estimates(NamedTuple):
    values: NDArray[np.float64]
    errors: NDArray[np.float64]


def _is_axial(current: str) -> bool:
    if current not in ("V", "A"):
        raise InputError(f"unknown current {current!r}: choose 'V' (vector) or 'A' (axial)")
    return current == "A"


class Distribution:
    """One event shape at one mass. Names and options are those of the command line.

    With `offset`, every point is e - e_min. Calls release the GIL, may come from several threads
    at once, and answer Ctrl-C. `digits` are right to one unit in the last.
    """

    def __init__(
        self,
        shape: str,
        mass: "Number | None" = None,
        *,
        velocity: "Number | None" = None,
        scheme: str | None = None,
        a: "Number | None" = None,
        reduced: bool = False,
        soft: bool = False,
        offset: bool = False,
        norm: str | None = None,
        method: str | None = None,
    ) -> None:
        if mass is not None and velocity is None:
            mass_text = as_text(mass)
        elif velocity is not None and mass is None:
            mass_text = "v=" + as_text(velocity)
        else:
            raise InputError("give either the mass or the velocity")
        parameter = None if a is None else as_text(a)
        named = {"scheme": scheme, "a": parameter, "norm": norm, "method": method}
        flags = {"reduced": reduced, "soft": soft, "offset": offset}
        options = [f"{name}={value}" for name, value in named.items() if value is not None]
        for option in options:
            if "," in option:
                raise InputError(f"{option!r} holds a comma: give one value, with a decimal point")
        options += [name for name, is_set in flags.items() if is_set]
        self._binding = Binding(shape, mass_text, ",".join(options))

    def evaluate(
        self, quantity: str, *arguments: Number, current: Current = "V", digits: int = 15
    ) -> mpmath.mpf:
        """Any quantity of `hqshapes eval`, with its point or order; or "bin", with two edges."""
        return self._ball(quantity, arguments, current, digits, certify=False).midpoint

    def certify(
        self, quantity: str, *arguments: Number, current: Current = "V", digits: int = 15
    ) -> Ball:
        """The same with a proof, or else AccuracyError."""
        return self._ball(quantity, arguments, current, digits, certify=True)

    def evaluate_array(self, quantity: str, points: ArrayLike, current: Current = "V") -> Estimates:
        """A quantity that depends on e, in double, with estimated absolute errors."""
        array = np.asarray(points, dtype=np.float64)
        return Estimates(*self._binding.evaluate_array(quantity, array, _is_axial(current)))

    def differential(self, e: Number, *, current: Current = "V", digits: int = 15) -> mpmath.mpf:
        return self.evaluate("differential", e, current=current, digits=digits)

    def cumulative(self, e: Number, *, current: Current = "V", digits: int = 15) -> mpmath.mpf:
        return self.evaluate("cumulative", e, current=current, digits=digits)

    def moment(self, order: int, *, current: Current = "V", digits: int = 15) -> mpmath.mpf:
        """<(e - e_min)^order>."""
        return self.evaluate("moment", order, current=current, digits=digits)

    def bin(
        self, low: Number, high: Number, *, current: Current = "V", digits: int = 15
    ) -> mpmath.mpf:
        """The integral over low <= e < high, with the delta and plus terms if e_min lies there."""
        return self.evaluate("bin", low, high, current=current, digits=digits)

    def _ball(
        self, quantity: str, arguments: tuple[Number, ...], current: str, digits: int, certify: bool
    ) -> Ball:
        texts = [as_text(argument) for argument in arguments]
        name = quantity.replace("_", "-")
        return read_ball(self._binding.evaluate(name, texts, _is_axial(current), digits, certify))
