"""Event-shape distributions for e+e- -> massive quark pair, to any number of digits.

Numbers go in exactly: as str ("0.2", "1/3"), int, Fraction or Decimal, or as a real number of
mpmath, NumPy, gmpy2, SymPy or python-flint. A float stands for the binary number that it is, so 0.2
is 0.200000000000000011102...; write "0.2" for a fifth.
Results are mpmath.mpf with all their digits, whatever mpmath's working precision is.
"""

from ._commands import FallbackWarning
from ._core import AccuracyError, Error, InputError, TimeLimitError, UndefinedError
from ._core import version as __version__
from ._digits import PrecisionWarning
from ._distribution import Distribution, Estimates, last_fallback, shapes
from ._examination import Comparison, FailedRange
from ._interpolant import Interpolant, MassInterpolant
from ._numbers import Ball, Number
from ._series import Expansion, SeriesTerm, series
from ._table import Table
from ._tables import (
    bins,
    coefficients,
    critical_points,
    cross_section,
    folded,
    form_factors,
    limit,
    moments,
    monte_carlo,
    table,
)
from ._time_limit import time_limit
from ._validation import Verdict, validate_arrays, validate_file

__all__ = [
    "AccuracyError",
    "Ball",
    "Comparison",
    "Distribution",
    "Error",
    "Estimates",
    "Expansion",
    "FailedRange",
    "FallbackWarning",
    "InputError",
    "Interpolant",
    "MassInterpolant",
    "Number",
    "PrecisionWarning",
    "SeriesTerm",
    "Table",
    "TimeLimitError",
    "UndefinedError",
    "Verdict",
    "__version__",
    "bins",
    "coefficients",
    "critical_points",
    "cross_section",
    "folded",
    "form_factors",
    "last_fallback",
    "limit",
    "moments",
    "monte_carlo",
    "series",
    "shapes",
    "table",
    "time_limit",
    "validate_arrays",
    "validate_file",
]
