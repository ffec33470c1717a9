"""Series of any quantity, in powers and logarithms."""

import importlib
import json
from collections.abc import Iterable
from dataclasses import dataclass
from fractions import Fraction
from typing import Any, Literal

import mpmath
import numpy as np

from ._commands import Names, Path, keywords, run
from ._core import InputError
from ._digits import Digits
from ._distribution import Current
from ._numbers import Number, Numbers, as_text, is_list, read_decimal

_GUARD_DIGITS = 10


@dataclass(frozen=True)
class SeriesTerm:
    """coefficient * x**power * log(x)**logs.

    `exact` is text such as "77/2-4*pi^2", or empty. It is recognised from the digits, not derived.
    """

    power: Fraction
    logs: int
    coefficient: mpmath.mpf
    exact: str


class Expansion:
    """A series in x. Call it for its sum; `terms` lists it, and `facts` says how it was made."""

    def __init__(self, text: str) -> None:
        content = json.loads(text)
        self.facts: dict[str, str] = content["facts"]
        self._decimals: list[str] = [row[-2] for row in content["rows"]]
        self.terms = [
            SeriesTerm(Fraction(power), int(logs), read_decimal(coefficient), exact)
            for *_, power, logs, coefficient, exact in content["rows"]
        ]

    def __call__(self, x: Numbers) -> Any:
        """The sum at x, as an mpmath.mpf; or at each of several, as an array of those."""
        if is_list(x):
            points: Any = x
            return np.array([self(point) for point in points], dtype=object)
        point = Fraction(as_text(x))
        is_regular = all(term.logs == 0 and term.power.denominator == 1 for term in self.terms)
        is_two_sided = is_regular and self.facts.get("side", "").endswith("both sides of M")
        is_finite_at_zero = all(
            term.power > 0 or term.power == term.logs == 0 for term in self.terms
        )
        if (point < 0 and not is_two_sided) or (point == 0 and not is_finite_at_zero):
            raise InputError(f"this series holds only for x > 0, where x is {self.facts['x']}")
        with mpmath.workdps(max(map(len, self._decimals), default=0) + _GUARD_DIGITS):
            value = mpmath.mpf(point.numerator) / point.denominator
            return mpmath.fsum(
                term.coefficient
                * value ** (mpmath.mpf(term.power.numerator) / term.power.denominator)
                * (mpmath.log(value) ** term.logs if value else 1)
                for term in self.terms
            )

    def __str__(self) -> str:
        summands = []
        for term, decimal in zip(self.terms, self._decimals, strict=True):
            factors = [f"({term.exact or decimal})"]
            if term.power:
                factors.append("x" if term.power == 1 else f"x^({term.power})")
            if term.logs:
                factors.append("log(x)" if term.logs == 1 else f"log(x)^{term.logs}")
            summands.append("*".join(factors))
        return " + ".join(summands) or "0"

    def __repr__(self) -> str:
        return f"<Expansion in x = {self.facts['x']}: {self}>"

    def to_sympy(self, x: Any = None) -> Any:
        """The sum as an expression in `x`, by default a positive symbol. It needs SymPy."""
        sympy = importlib.import_module("sympy")
        names = {
            "x": sympy.Symbol("x", positive=True) if x is None else x,
            "catalan": sympy.Catalan,
        }
        return sympy.sympify(str(self), locals=names)


def series(
    where: Literal["dijet", "above", "below", "massless", "threshold", "mass"],
    quantity: str,
    shape: str | None = None,
    mass: "Number | None" = None,
    *,
    up_to: "Number | None" = None,
    at: "Number | None" = None,
    offset: "Number | None" = None,
    fraction: "Number | None" = None,
    order: int | None = None,
    powers: "Iterable[Number] | None" = None,
    logs: int | None = None,
    constants: "Names | None" = None,
    no_exact: bool = False,
    velocity: "Number | None" = None,
    formula: str | None = None,
    scheme: str | None = None,
    a: "Number | None" = None,
    current: Current | None = None,
    mass_scheme: str | None = None,
    mass_scale: "Number | None" = None,
    angular: str | None = None,
    axis: str | None = None,
    yukawa: str | None = None,
    yukawa_scale: "Number | None" = None,
    weight: str | None = None,
    cut: "Number | None" = None,
    kernel: str | None = None,
    digits: Digits | None = None,
    norm: str | None = None,
    threads: int | None = None,
    time_limit: "Number | None" = None,
    plot: Path | None = None,
    **options: Any,
) -> Expansion:
    """Expands a quantity of one shape and current, by default V, up to the power `up_to`.

    `where` says what x is: e - e_min, e - E, E - e, m, v or m - M. `at` may also be "e-max", or
    "critical:0.17" for the critical level nearest to that number.
    Other keywords are the options of `hqshapes series`.
    """
    given = keywords(locals())
    for name in ("shape", "scheme", "a"):
        if is_list(given[name]) or given[name] == "all" or "," in str(given[name]):
            raise InputError(f"a series is of one shape: give one {name}")
    if current is None and angular != "forward-backward":
        given["current"] = "V"
    operands = [given.pop("where"), given.pop("quantity").replace("_", "-")]
    return Expansion(run(["series", "--", *operands], given))
