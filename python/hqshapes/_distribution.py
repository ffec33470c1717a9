"""One event shape at one mass."""

import sys
from collections.abc import Callable
from typing import Any, Literal, NamedTuple, TypeAlias, get_args

import mpmath
import numpy as np
from numpy.typing import NDArray

from . import _core
from ._core import AccuracyError, Binding, InputError
from ._digits import DOUBLE_DIGITS, Digits, count_of, warn_of_fine_points
from ._examination import Comparison, examine
from ._numbers import Ball, Number, Numbers, as_doubles, as_objects, as_text, is_list, read_ball
from ._pickles import opened, stamped

Current: TypeAlias = Literal["V", "A", "S", "P"]
Values: TypeAlias = "mpmath.mpf | NDArray[Any]"


class Estimates(NamedTuple):
    """Doubles, and estimates of their absolute errors."""

    values: NDArray[np.float64]
    errors: NDArray[np.float64]


class ShapeInfo(NamedTuple):
    """The mass schemes of a built-in shape, with the default first, and what it measures."""

    schemes: list[str]
    description: str


def shapes() -> dict[str, ShapeInfo]:
    """The built-in shapes, by the names that `Distribution` takes."""
    return {name: ShapeInfo(schemes, text) for name, schemes, text in _core.shapes()}


def last_fallback() -> str:
    """Why a wider type took over from double in this thread's last evaluation; "" if none did."""
    return _core.last_fallback()


def _letter_of(current: str) -> str:
    if current not in get_args(Current):
        raise InputError(f"unknown current {current!r}: choose 'V', 'A', 'S' or 'P'")
    return current


def _require_one_value(option: str) -> None:
    """Options are joined by commas, so a formula may have them only within its brackets."""
    depth = 0
    for letter in option:
        depth += (letter == "(") - (letter == ")")
        if letter == "," and depth <= 0:
            raise InputError(f"{option!r} holds a comma: give one value, with a decimal point")
    if depth != 0:
        raise InputError(f"the brackets in {option!r} do not match")


def _name_of(quantity: str) -> str:
    return quantity.replace("_", "-")


def _as_double(value: mpmath.mpf) -> float:
    if value and not sys.float_info.min <= abs(float(value)) <= sys.float_info.max:
        raise AccuracyError("a value is past the range of double: ask for more than 15 digits")
    return float(value)


class Distribution:
    """One event shape at one mass. Names and options are those of the command line.

    Give the name of a shape (see `shapes`) or a `formula`, and the `mass` over Q or the `velocity`.
    With `offset`, every point is e - e_min.

    Results have 15 digits, right to one unit in the last, unless `digits` says otherwise, here or
    in a call. With digits="mpmath" they follow mpmath.mp.dps, as mpmath's diff needs.

    A number gives an mpmath.mpf. Arrays broadcast, and give an array: of doubles for up to 15
    digits, and else of mpf. The `current` is "V", "A", "S" or "P", and `yukawa` acts only on the
    last two. The forward-backward part has one value, which V and A both give.

    Calls release the GIL, may come from several threads at once, and answer Ctrl-C.
    Where `evaluate_array` cannot go on in double, a wider type takes over, as
    `last_fallback` then says; without `allow_fallback` it raises AccuracyError instead.
    """

    _digits: Digits | None = None

    def __init__(
        self,
        shape: str | None = None,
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
        allow_fallback: bool = True,
        formula: str | None = None,
        z_cut: "Number | None" = None,
        beta: "Number | None" = None,
        angular: str | None = None,
        axis: str | None = None,
        mass_scheme: str | None = None,
        mass_scale: "Number | None" = None,
        variable: str | None = None,
        digits: Digits | None = None,
        yukawa: str | None = None,
        yukawa_scale: "Number | None" = None,
        weight: str | None = None,
        cut: "Number | None" = None,
        kernel: str | None = None,
        x_range: "tuple[Number, Number] | None" = None,
    ) -> None:
        if formula is not None and shape is None:
            shape = "formula=" + formula
        elif shape is None or formula is not None:
            raise InputError("give either the name of a shape or a formula")
        if mass is not None and velocity is None:
            mass_text = as_text(mass)
        elif velocity is not None and mass is None:
            mass_text = "v=" + as_text(velocity)
        else:
            raise InputError("give either the mass or the velocity")
        numbers = {"a": a, "z-cut": z_cut, "beta": beta, "mass-scale": mass_scale}
        numbers |= {"yukawa-scale": yukawa_scale, "cut": cut}
        named = {"scheme": scheme, "norm": norm, "method": method, "variable": variable}
        named |= {"angular": angular, "axis": axis, "mass-scheme": mass_scheme}
        named |= {"yukawa": yukawa, "weight": weight, "kernel": kernel}
        named["x-range"] = None if x_range is None else ":".join(map(as_text, x_range))
        named |= {name: as_text(value) for name, value in numbers.items() if value is not None}
        flags = {
            "reduced": reduced,
            "soft": soft,
            "offset": offset,
            "no-fallback": not allow_fallback,
        }
        options = [f"{name}={value}" for name, value in named.items() if value is not None]
        for option in options:
            _require_one_value(option)
        options += [name for name, is_set in flags.items() if is_set]
        self._description = (shape, mass_text, ",".join(options))
        self._binding = Binding(*self._description)
        self._takes_offsets = offset or variable is not None
        self._digits = digits

    def __repr__(self) -> str:
        shape, mass, options = self._description
        mass = mass if mass.startswith("v=") else f"m/Q={mass}"
        return f"<Distribution {', '.join(filter(None, (shape, mass, options)))}>"

    def __getstate__(self) -> dict[str, Any]:
        return stamped({name: value for name, value in vars(self).items() if name != "_binding"})

    def __setstate__(self, state: dict[str, Any]) -> None:
        vars(self).update(opened(state))
        self._binding = Binding(*self._description)

    @property
    def e_min(self) -> mpmath.mpf:
        """The lower end of the range of e. `evaluate("e_min", digits=...)` gives more digits."""
        return self._values("e-min", (), "V", None)

    @property
    def e_max(self) -> mpmath.mpf:
        """The upper end of the range of e."""
        return self._values("e-max", (), "V", None)

    def evaluate(
        self,
        quantity: str,
        *arguments: Numbers,
        current: Current = "V",
        digits: Digits | None = None,
    ) -> Values:
        """Any quantity of `hqshapes eval`, with its point or order.

        "bin", "bin_scet" and "bin_power" take two edges.
        """
        return self._values(quantity, arguments, current, digits)

    def certify(
        self,
        quantity: str,
        *arguments: Numbers,
        current: Current = "V",
        digits: Digits | None = None,
    ) -> "Ball | NDArray[np.object_]":
        """As `evaluate`, but a Ball that is proved to hold the value, or else AccuracyError."""
        balls: Ball | NDArray[np.object_] = self._values(
            quantity, arguments, current, digits, certify=True
        )
        return balls

    def evaluate_array(self, quantity: str, points: Numbers, current: Current = "V") -> Estimates:
        """A quantity that depends on e, in double arithmetic, with estimated absolute errors.

        This is the fast way for many points. Those that are no doubles are still taken exactly.
        """
        name, letter = _name_of(quantity), _letter_of(current)
        doubles = as_doubles(points)
        if doubles is not None:
            shape = doubles.shape
            values, errors = self._binding.evaluate_doubles(name, doubles.ravel(), letter)
        else:
            objects = as_objects(points)
            shape = objects.shape
            texts = [as_text(point) for point in objects.flat]
            values, errors = self._binding.evaluate_texts(name, texts, letter)
        return Estimates(values.reshape(shape), errors.reshape(shape))

    def differential(
        self, e: Numbers, *, current: Current = "V", digits: Digits | None = None
    ) -> Values:
        """The radiative tail F(e). Raises UndefinedError where it diverges, as at e_min."""
        return self._values("differential", (e,), current, digits)

    def cumulative(
        self, e: Numbers, *, current: Current = "V", digits: Digits | None = None
    ) -> Values:
        """The first-order term of the cross section for events up to e."""
        return self._values("cumulative", (e,), current, digits)

    def folded(self, x: Numbers, *, current: Current = "V", digits: Digits | None = None) -> Values:
        """The first-order term of the integral of the `kernel` g(x, e)."""
        return self._values("folded", (x,), current, digits)

    def moment(
        self, order: Numbers, *, current: Current = "V", digits: Digits | None = None
    ) -> Values:
        """<(e - e_min)^order>."""
        return self._values("moment", (order,), current, digits)

    def bin(
        self, low: Numbers, high: Numbers, *, current: Current = "V", digits: Digits | None = None
    ) -> Values:
        """The integral over low <= e < high, with the delta and plus terms if e_min lies there."""
        return self._values("bin", (low, high), current, digits)

    def validate(
        self,
        function: Callable[[Any], Any],
        low: Number,
        high: Number,
        quantity: str = "differential",
        *,
        current: Current = "V",
        digits: int | None = None,
        require_digits: int | None = None,
    ) -> Comparison:
        """Searches low <= e <= high for the point where `function(e)` keeps the fewest digits.

        It gets floats, and up to 15 digits are counted. With `digits` it gets mpmath.mpf of
        mpmath's working precision, and that many are counted. The `failures` of the result are the
        ranges with fewer than `require_digits`, by default three less than are counted. What the
        function raises is passed on, and names the point.
        """
        if self._takes_offsets:
            raise InputError("a function is validated against e, not against offsets or angles")
        return examine(
            self._binding,
            function,
            (low, high),
            _name_of(quantity),
            _letter_of(current),
            digits,
            require_digits,
        )

    def _values(
        self,
        quantity: str,
        arguments: tuple[Numbers, ...],
        current: str,
        digits: Digits | None,
        certify: bool = False,
    ) -> Any:
        name, letter = _name_of(quantity), _letter_of(current)
        digits = self._digits if digits is None else digits
        count = DOUBLE_DIGITS if digits is None else count_of(digits)

        def ball(point: Any) -> Ball:
            texts = [as_text(number) for number in point]
            return read_ball(self._binding.evaluate(name, texts, letter, count, certify))

        if not any(is_list(argument) for argument in arguments):
            if digits is None and not certify:
                warn_of_fine_points(arguments, stacklevel=3)
            return ball(arguments) if certify else ball(arguments).midpoint
        arrays = np.broadcast_arrays(*map(as_objects, arguments))
        balls = [ball(point) for point in zip(*(array.flat for array in arrays), strict=True)]
        if certify:
            results = np.array(balls, dtype=object)
        elif count > DOUBLE_DIGITS:
            results = np.array([each.midpoint for each in balls], dtype=object)
        else:
            results = np.array([_as_double(each.midpoint) for each in balls], dtype=np.float64)
        return results.reshape(arrays[0].shape)
