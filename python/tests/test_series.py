import pickle
from fractions import Fraction

import mpmath
import pytest
import sympy

import hqshapes


def test_a_series_is_called_and_printed():
    tail = hqshapes.series("dijet", "differential", "thrust", mass=0, up_to=3, digits=30)
    assert (tail.terms[0].power, tail.terms[0].logs, tail.terms[0].exact) == (-1, 0, "-3/2")
    assert str(tail).startswith("(-3/2)*x^(-1) + (-2)*x^(-1)*log(x) + (-1) + (1)*log(x)")
    exact = hqshapes.Distribution("thrust", mass=0).differential("1e-8", digits=30)
    assert abs((tail("1e-8") - exact) / exact) < 1e-28
    assert list(tail([Fraction(1, 10**8)])) == [tail("1e-8")]
    assert pickle.loads(pickle.dumps(tail)).terms == tail.terms
    with pytest.raises(hqshapes.InputError, match="x > 0"):
        tail(0)


def test_a_series_goes_into_sympy():
    delta = hqshapes.series("massless", "delta", "thrust", up_to=0)
    m = sympy.Symbol("m")
    assert delta.to_sympy(m) == 5 * sympy.pi**2 / 6 - 2 + sympy.log(m) + 4 * sympy.log(m) ** 2


def test_a_series_in_the_mass_gives_derivatives_on_both_sides():
    born = hqshapes.series("mass", "r0", mass="0.3", current="A", up_to=4)
    assert born.terms[1].exact == "-72/25"  # d(v^3)/dm = -12 m v
    assert abs(born("-1e-4") - (1 - 4 * mpmath.mpf("0.2999") ** 2) ** 1.5) < 1e-14


def test_a_series_is_of_one_shape():
    with pytest.raises(hqshapes.InputError, match="one shape"):
        hqshapes.series("massless", "delta", "all")
