"""Piecewise polynomials for fits."""

import itertools
import math
from collections.abc import Callable
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from . import _core
from ._commands import keywords
from ._core import InputError
from ._distribution import Current, Distribution, _letter_of, _name_of
from ._examination import Comparison
from ._numbers import NotFiniteError, Number, Numbers, as_doubles, as_fraction, as_objects, as_text
from ._pickles import opened, stamped

Doubles: TypeAlias = NDArray[np.float64]


def _neighbours(number: Number) -> tuple[float, float]:
    """The nearest double, and the one on the other side. A double is both."""
    try:
        exact = as_fraction(number)
    except NotFiniteError:
        return math.nan, math.nan
    nearest = float(exact)
    if nearest == exact:
        return nearest, nearest
    return nearest, math.nextafter(nearest, math.inf if exact > nearest else -math.inf)


def _sides(points: Numbers) -> list[Doubles]:
    doubles = as_doubles(points)
    if doubles is not None:
        return [doubles]
    objects = as_objects(points)
    pairs = np.array([_neighbours(point) for point in objects.flat]).reshape(*objects.shape, 2)
    return [pairs[..., 0], pairs[..., 1]]


def _interpolate(
    function: Callable[..., Doubles], tolerance: float, *arguments: Numbers
) -> Doubles:
    """A number that is no double is taken only where its rounding does not change the result."""
    corners = itertools.product(*map(_sides, arguments))
    values, *others = (function(*np.broadcast_arrays(*corner)) for corner in corners)
    with np.errstate(invalid="ignore"):
        if any(np.any(abs(other - values) > tolerance / 4 * abs(values)) for other in others):
            raise InputError(
                "rounding a point to a double would change the result by more than the tolerance "
                "allows: pass floats, or use the Distribution"
            )
    return values


def _examine(
    distribution: Distribution,
    function: Callable[[float], Doubles],
    inputs: tuple[str, Current, float],
    low: "Number | None",
    high: "Number | None",
) -> Comparison:
    quantity, current, tolerance = inputs
    return distribution.validate(
        lambda e: float(function(e)),
        distribution.e_min if low is None else low,
        distribution.e_max if high is None else high,
        quantity,
        current=current,
        require_digits=math.floor(-math.log10(tolerance)),
    )


class Interpolant:
    """A quantity of a Distribution that depends on e, to a relative error of `tolerance`.

    Raises AccuracyError if a piece fails its check. A pickle holds the coefficients, so the tasks
    of a pool do not build it again. A folded quantity covers the `x_range` of the Distribution, and
    its error is relative to the largest value there.
    """

    def __init__(
        self,
        distribution: Distribution,
        quantity: str,
        current: Current = "V",
        tolerance: float = _core.default_tolerance,
    ) -> None:
        self._inputs = (distribution, quantity, current, float(tolerance))
        self._curve = _core.Curve(
            distribution._binding, _name_of(quantity), _letter_of(current), tolerance
        )

    def __getstate__(self) -> dict[str, Any]:
        return stamped(vars(self) | {"_curve": self._curve.stored()})

    def __setstate__(self, state: dict[str, Any]) -> None:
        vars(self).update(opened(state), _curve=_core.Curve(state["_curve"]))

    def __repr__(self) -> str:
        distribution, quantity, current, tolerance = self._inputs
        return f"<Interpolant of {quantity}, {current}, to {tolerance:g}, from {distribution}>"

    def __call__(self, e: Numbers) -> Doubles:
        """In the shape of `e`. NaN where that is not finite."""
        doubles = as_doubles(e)
        if doubles is not None:
            return self._curve(doubles)
        return _interpolate(self._curve, self._inputs[3], e)

    @property
    def measured_error(self) -> float:
        """The largest relative error that the checks against the engine found."""
        return self._curve.error

    def validate(self, low: "Number | None" = None, high: "Number | None" = None) -> Comparison:
        """As `Distribution.validate`, to the tolerance, by default over the whole range."""
        return _examine(self._inputs[0], self, self._inputs[1:], low, high)


class MassInterpolant:
    """The same over a range of masses. `shape` and the keywords are those of Distribution."""

    def __init__(
        self,
        shape: str | None,
        masses: tuple[Number, Number],
        quantity: str,
        current: Current = "V",
        tolerance: float = _core.default_tolerance_over_masses,
        *,
        formula: str | None = None,
        scheme: str | None = None,
        a: "Number | None" = None,
        z_cut: "Number | None" = None,
        beta: "Number | None" = None,
        reduced: bool = False,
        soft: bool = False,
        offset: bool = False,
        norm: str | None = None,
        method: str | None = None,
        angular: str | None = None,
        axis: str | None = None,
        mass_scheme: str | None = None,
        mass_scale: "Number | None" = None,
        yukawa: str | None = None,
        yukawa_scale: "Number | None" = None,
        weight: str | None = None,
        cut: "Number | None" = None,
        kernel: str | None = None,
        x_range: "tuple[Number, Number] | None" = None,
        **options: Any,
    ) -> None:
        given = keywords(locals())
        for name in ("self", "shape", "masses", "quantity", "current", "tolerance"):
            del given[name]
        # A flag that is False is left out, unless it is among the further options.
        given = {k: v for k, v in given.items() if v is not None and v is not False} | options
        self._inputs = ((shape, masses, quantity, current, float(tolerance)), given)
        low, high = masses
        self._surface = _core.Surface(
            Distribution(shape, low, **given)._binding,
            _name_of(quantity),
            _letter_of(current),
            tolerance,
            as_text(high),
        )

    def __getstate__(self) -> dict[str, Any]:
        return stamped(vars(self) | {"_surface": self._surface.stored()})

    def __setstate__(self, state: dict[str, Any]) -> None:
        vars(self).update(opened(state), _surface=_core.Surface(state["_surface"]))

    def __repr__(self) -> str:
        (shape, (low, high), quantity, current, tolerance), options = self._inputs
        parts = [shape, f"m/Q={low}..{high}", *(f"{k}={v}" for k, v in options.items())]
        subject = ", ".join(filter(None, parts))
        return f"<MassInterpolant of {quantity}, {current}, to {tolerance:g}, for {subject}>"

    def __call__(self, e: Numbers, mass: Numbers) -> Doubles:
        """The two broadcast. NaN outside the range of masses, and where e is not finite."""
        points, masses = as_doubles(e), as_doubles(mass)
        if points is not None and masses is not None:
            return self._surface(*np.broadcast_arrays(points, masses))
        return _interpolate(self._surface, self._inputs[0][4], e, mass)

    @property
    def measured_error(self) -> float:
        """The largest relative error that the checks against the engine found."""
        return self._surface.error

    def validate(
        self, mass: Number, low: "Number | None" = None, high: "Number | None" = None
    ) -> Comparison:
        """As `Interpolant.validate`, at the double that is nearest to the mass."""
        inputs, options = self._inputs
        nearest = float(as_fraction(mass))
        distribution = Distribution(inputs[0], nearest, **options)
        return _examine(distribution, lambda e: self(e, nearest), inputs[2:], low, high)


def _rebuilt(arguments: tuple[Any, ...], options: dict[str, Any]) -> MassInterpolant:
    """Pickles of release 0.2.0 hold only the inputs, and name this function."""
    return MassInterpolant(*arguments, **options)
