"""Every kind of number, at every entry."""

import math
from decimal import Decimal
from fractions import Fraction

import flint
import gmpy2
import mpmath
import numpy as np
import pytest
import sympy

import hqshapes

SUBJECT = {"shape": "thrust", "mass": 0}
THRUST = hqshapes.Distribution(**SUBJECT)
WIDE = mpmath.mp.clone()
WIDE.prec = 300


def binary(make, mantissa, exponent):
    """mantissa * 2^exponent, with arithmetic that no library rounds."""
    with gmpy2.context(precision=300), flint.ctx.workprec(300):
        return make(mantissa) / 2**-exponent


KINDS = {
    "fraction": Fraction,
    "mpf of another context": WIDE.mpf,
    "mpfr": gmpy2.mpfr,
    "mpq": gmpy2.mpq,
    "sympy float": lambda n: sympy.Float(n, 90),
    "sympy rational": sympy.Integer,
    "arb": flint.arb,
    "fmpq": flint.fmpq,
}


@pytest.mark.parametrize("make", [*KINDS.values(), np.longdouble], ids=[*KINDS, "long double"])
def test_a_point_is_never_rounded(make):
    # This is 1/8 and a little, which a double would lose.
    point = binary(make, 2**59 + 1, -62)
    exact = Fraction(2**59 + 1, 2**62)
    truth = THRUST.differential(exact, digits=30)
    assert truth != THRUST.differential(0.125, digits=30)
    assert THRUST.differential(point, digits=30) == truth
    assert THRUST.differential(np.array(point, dtype=object), digits=30) == truth
    assert THRUST.differential([point], digits=30)[0] == truth
    assert hqshapes.table(grid=[point], **SUBJECT).exact("e")[0] != 0.125
    assert hqshapes.validate_arrays([point], [truth], require_digits=28, **SUBJECT)
    # Beside e_min = 1/8 a double would make F diverge.
    jet_mass = hqshapes.Distribution("2-jettiness", velocity="7/8")
    assert jet_mass.evaluate_array("differential", [point]).values[0] > 1e17


@pytest.mark.parametrize("make", KINDS.values(), ids=KINDS)
def test_a_value_keeps_its_digits(make):
    def function(e, shift=0):
        return binary(make, int(WIDE.ldexp(THRUST.differential(e, digits=45), 160)) + shift, -160)

    points = [0.05, 0.1, 2.0**-30]
    options = SUBJECT | {"require_digits": 40}
    assert hqshapes.validate_arrays(points, [function(e) for e in points], **options)
    wrong = [function(0.05, 2**100), *map(function, points[1:])]
    assert not hqshapes.validate_arrays(points, wrong, **options)
    with mpmath.workdps(35):
        assert THRUST.validate(function, "0.1", "0.2", digits=30).digits == 30


def test_a_float_has_no_digits_beyond_its_own():
    points = np.linspace(0.05, 0.3, 7)
    values = THRUST.differential(points, digits=30).astype(float)
    assert hqshapes.validate_arrays(points, values, require_digits=15, **SUBJECT)
    assert not hqshapes.validate_arrays(points, values, require_digits=18, **SUBJECT)
    assert not hqshapes.validate_arrays([0.1], [28], require_digits=3, **SUBJECT)


def test_errors_may_be_finer_than_a_double():
    value = WIDE.mpf(THRUST.differential("0.1", digits=45))
    assert hqshapes.validate_arrays(["0.1"], [value + 1e-30], [1e-30], **SUBJECT)
    assert not hqshapes.validate_arrays(["0.1"], [value + 1e-29], [1e-30], **SUBJECT)


def test_a_ball_is_a_value_and_no_point():
    ball = THRUST.certify("differential", "0.1", digits=20)
    options = SUBJECT | {"require_digits": 10}
    assert hqshapes.validate_arrays(["0.1"], [ball], **options)
    missing = hqshapes.Ball(WIDE.mpf(ball.midpoint) + 1e-15, ball.radius)
    assert not hqshapes.validate_arrays(["0.1"], [missing], **options)
    assert THRUST.differential(hqshapes.Ball(mpmath.mpf(0.125), 0)) == THRUST.differential(0.125)
    for point in (ball, flint.arb("0.1"), mpmath.iv.mpf("0.1")):
        with pytest.raises(hqshapes.InputError, match="midpoint"):
            THRUST.differential(point)


@pytest.mark.parametrize("number", [mpmath.pi, sympy.sqrt(2), sympy.pi, 1j, None, np.ma.masked])
def test_what_has_no_exact_value_is_refused(number):
    with pytest.raises(TypeError, match="real number"):
        THRUST.differential(number)


@pytest.mark.parametrize(
    "infinity", [math.inf, np.longdouble("inf"), WIDE.inf, gmpy2.inf(), sympy.oo, Decimal("inf")]
)
def test_an_infinity_is_right_only_at_the_divergence(infinity):
    options = SUBJECT | {"require_digits": 5}
    assert hqshapes.validate_arrays([0], [infinity], **options)
    assert not hqshapes.validate_arrays([0], [-infinity], **options)
    assert not hqshapes.validate_arrays([0.1], [infinity], **options)
    assert THRUST.validate(lambda e: infinity, 0.1, 0.2).digits == 0


def test_an_interpolant_takes_other_numbers_where_rounding_does_no_harm():
    tail = hqshapes.Interpolant(hqshapes.Distribution("2-jettiness", "0.2"), "differential")
    assert list(tail(["0.2", Fraction(1, 4)])) == list(tail([0.2, 0.25]))
    with pytest.raises(hqshapes.InputError, match="rounding"):
        tail("0.0834848610089")
