"""The algorithm of Lepenik and Mateu, section 4.3, for the P-scheme C-parameter and thrust.

It finds the contour's extent, then at each z solves for its two values of y and integrates in z.
The four integrals share their roots, which makes it a little faster than the paper describes.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import cache
from itertools import pairwise
from typing import Any

import mpmath
from scipy import integrate, optimize

Real = Any  # float or mpmath.mpf
Function = Callable[[Real], Real]


@dataclass(frozen=True)
class Tools:
    sqrt: Function
    log: Function
    root: Callable[[Function, Real, Real], Real]
    integral: Callable[[Function, Real, Real], Real]


def _integral_without_turning_point(f: Function, low: Real, high: Real) -> Real:
    limits = [0, mpmath.sqrt(high - low)]
    # The roots need the guard digits of the caller; the quadrature stops at 50.
    guarded = mpmath.workdps(mpmath.mp.dps)(lambda t: 2 * t * f(low + t * t))
    with mpmath.workdps(50):
        return mpmath.quad(guarded, limits, method="gauss-legendre")


SCIPY = Tools(
    math.sqrt,
    math.log,
    lambda f, low, high: optimize.brentq(f, low, high, xtol=1e-300, rtol=1e-15),
    lambda f, low, high: integrate.quad(f, low, high, epsabs=0, epsrel=1e-12, full_output=1)[0],
)
MPMATH = Tools(
    mpmath.sqrt,
    mpmath.log,
    lambda f, low, high: mpmath.findroot(f, (low, high), solver="anderson", maxsteps=400),
    _integral_without_turning_point,
)


@dataclass(frozen=True)
class Problem:
    is_thrust: bool
    m2: Real
    tools: Tools

    def shape(self, y: Real, z: Real) -> Real:
        quark = self.tools.sqrt((1 - y * z) ** 2 / 4 - self.m2)
        antiquark = self.tools.sqrt(abs((1 - y * (1 - z)) ** 2 / 4 - self.m2))
        total = quark + antiquark + y / 2
        if self.is_thrust:
            return 1 - max(2 * quark, y) / total
        return 3 * y * ((1 - y) * z * (1 - z) - self.m2) / (2 * quark * antiquark * total)

    def slope(self, y: Real, z: Real) -> Real:
        """Of the shape, in y."""
        first, second = 1 - y * z, 1 - y * (1 - z)
        quark = self.tools.sqrt(first**2 / 4 - self.m2)
        antiquark = self.tools.sqrt(second**2 / 4 - self.m2)
        d_quark, d_antiquark = -z * first / (4 * quark), -(1 - z) * second / (4 * antiquark)
        total, d_total = quark + antiquark + y / 2, d_quark + d_antiquark + 0.5
        if self.is_thrust:
            top, d_top = (2 * quark, 2 * d_quark) if 2 * quark > y else (y, 1)
            return (top * d_total / total - d_top) / total
        across = (1 - y) * z * (1 - z) - self.m2
        rate = 1 / y - z * (1 - z) / across - d_quark / quark - d_antiquark / antiquark
        return (rate - d_total / total) * 3 * y * across / (2 * quark * antiquark * total)

    def y_max(self, z: Real) -> Real:
        return 1 - self.m2 / (z * (1 - z))

    def y_thrust(self, z: Real) -> Real:
        v2 = 1 - 4 * self.m2
        return v2 / (self.tools.sqrt(v2 + 4 * self.m2 * z * z) + z)

    def crest(self, z: Real) -> Real:
        """The y at which the shape peaks. For thrust that may be its kink."""
        top = min(self.y_thrust(z), self.y_max(z)) if self.is_thrust else self.y_max(z)
        inside = top * (1 - 2.0**-20)
        if self.slope(inside, z) > 0:
            return top
        return self.tools.root(lambda y: self.slope(y, z), top / 100, inside)

    def break_points(self, e: Real) -> list[Real]:
        """The smallest z on the contour, the kink of thrust if that is elsewhere, and 1/2."""
        half = self.m2 * 0 + 0.5

        def where_reached(y_of: Function, lowest: Real) -> Real:
            return self.tools.root(lambda z: self.shape(y_of(z), z) - e, lowest, half)

        z_min = where_reached(self.crest, 1.5 * self.m2)
        if not self.is_thrust or self.crest(z_min) == self.y_thrust(z_min):
            return [z_min, half]
        return [z_min, where_reached(self.y_thrust, 1.001 * self.tools.sqrt(self.m2)), half]

    def terms(self, y: Real, z: Real) -> list[Real]:
        """M/y over the slope, and the primitive of M/y, for the vector and the axial current."""
        s = z * (1 - z)
        weights = [(1 + 2 * self.m2, 1), (1 - 4 * self.m2, 1 + 2 * self.m2)]
        eikonal, density, log_y = (s - self.m2) / s**2, 1 / abs(self.slope(y, z)), self.tools.log(y)
        parts = [(soft * eikonal, soft / s, hard / (2 * s) - 1) for soft, hard in weights]
        return [(a / y - b + c * y) * density for a, b, c in parts] + [
            a * log_y - b * y + c * y * y / 2 for a, b, c in parts
        ]

    def point(self, e: Real) -> list[Real]:
        """F, and then the cross section above e, for the vector and the axial current."""
        breaks = self.break_points(e)
        centre, half = self.crest(breaks[0]), breaks[-1]
        low = self.tools.root(lambda y: self.shape(y, half) - e, centre / 1000, self.y_thrust(half))

        @cache
        def integrands(z: Real) -> list[Real]:
            def surplus(y: Real) -> Real:
                return self.shape(y, z) - e

            lower = self.terms(self.tools.root(surplus, 0.999 * low, centre), z)
            upper = self.terms(self.tools.root(surplus, centre, self.y_max(z)), z)
            return [upper[i] + (lower[i] if i < 2 else -lower[i]) for i in range(4)]

        def integral(part: int) -> Real:
            pieces = pairwise(breaks)
            return 2 * sum(self.tools.integral(lambda z: integrands(z)[part], *to) for to in pieces)

        return [integral(part) for part in range(4)]
