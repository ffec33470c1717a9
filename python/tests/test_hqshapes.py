import runpy
import signal
import threading
import time
from decimal import Decimal
from fractions import Fraction
from pathlib import Path

import mpmath
import numpy as np
import pytest

import hqshapes


def massless_thrust(t):
    logarithm = (3 * t * t - 3 * t + 2) * mpmath.log(1 / t - 2) / (t * (1 - t))
    return logarithm - 3 * (1 - 3 * t) * (1 + t) / (2 * t)


def test_digits_arrive_whatever_the_working_precision():
    value = hqshapes.Distribution("thrust", 0, method="contour").differential("0.1", digits=60)
    assert mpmath.mp.dps == 15
    with mpmath.workdps(80):
        assert abs(value / massless_thrust(mpmath.mpf(1) / 10) - 1) < 1e-60


def test_every_kind_of_number_is_exact():
    def born(mass):
        return hqshapes.Distribution("thrust", mass).evaluate("r0", digits=40)

    assert born("0.2") == born(Fraction(1, 5)) == born(Decimal("2e-1")) == born("1/5")
    assert born(0.2) == born(mpmath.mpf(0.2)) == born(np.float64(0.2)) != born("0.2")


def test_arrays_keep_their_shape_and_agree_with_more_digits():
    thrust = hqshapes.Distribution("2-jettiness", "0.2", offset=True)
    points = np.array([[1e-30, 0.1], [0.2, 0.9]]).T
    values, errors = thrust.evaluate_array("cumulative", points, "A")
    assert values.shape == (2, 2)
    for index in np.ndindex(2, 2):
        exact = thrust.cumulative(points[index], current="A", digits=25)
        assert abs(values[index] - exact) <= errors[index] < 1e-10


def test_bins_moments_and_balls():
    shape = hqshapes.Distribution("angularity", "0.3", a=-1)
    assert abs(shape.bin(0, 1) / shape.moment(0) - 1) < 1e-14
    ball = shape.certify("differential", "0.1", digits=20)
    assert shape.differential("0.1", digits=50) in ball
    assert shape.differential("0.1000000000000000001", digits=50) not in ball


def test_validation_finds_where_a_function_loses_its_digits():
    thrust = hqshapes.Distribution("thrust", 0)
    worst = thrust.validate(lambda t: float(massless_thrust(t)), "0.01", "0.333333")
    assert worst.e > 0.333 and 8 <= worst.digits <= 12
    assert thrust.validate(lambda t: np.nan, 0.1, 0.2).digits == 0
    with mpmath.workdps(45):
        assert thrust.validate(massless_thrust, "0.01", "0.3", digits=40).digits == 40


def test_errors_name_the_cause():
    thrust = hqshapes.Distribution("thrust", "0.2")
    with pytest.raises(hqshapes.UndefinedError, match="diverges"):
        thrust.differential(0)
    with pytest.raises(ValueError, match="from 0 to 1/2"):
        hqshapes.Distribution("thrust", 4.8)
    with pytest.raises(hqshapes.InputError, match="NaN"):
        thrust.evaluate_array("differential", [np.nan])
    with pytest.raises(hqshapes.InputError, match="limit"):
        thrust.differential(mpmath.mpf(2) ** 10**12)
    with pytest.raises(hqshapes.AccuracyError):
        thrust.certify("differential", "1/3")


def test_other_threads_run_and_ctrl_c_ends_a_long_call():
    def interrupt():
        time.sleep(0.3)
        signal.raise_signal(signal.SIGINT)

    # A shell starts background jobs with the signal ignored.
    signal.signal(signal.SIGINT, signal.default_int_handler)
    threading.Thread(target=interrupt).start()
    with pytest.raises(KeyboardInterrupt):
        hqshapes.Distribution("thrust", "0.2").moment(1, digits=1000)


@pytest.mark.parametrize(
    "folder", ["examples", "tests/data/release-0.1.0", "tests/data/release-0.2.0"]
)
def test_the_example_runs(capsys, folder):
    runpy.run_path(str(Path(__file__).parents[2] / folder / "thrust.py"))
    assert capsys.readouterr().out.startswith("16.777903870514077043")


def test_a_formula_equals_its_built_in_twin():
    own = hqshapes.Distribution(formula="1 - 2*max(p1, p2, p3)", mass="0.2")
    built_in = hqshapes.Distribution("2-jettiness", "0.2")
    assert abs(own.cumulative("0.2", digits=14) / built_in.cumulative("0.2", digits=14) - 1) < 1e-13
    with pytest.raises(hqshapes.InputError, match="either"):
        hqshapes.Distribution("thrust", "0.2", formula="E3")


def test_soft_drop_has_no_plus_term():
    groomed = hqshapes.Distribution("heavy-jet-mass", "0.2", z_cut="0.1", beta=1)
    assert groomed.evaluate("plus") == 0
    assert hqshapes.Distribution("heavy-jet-mass", "0.2").evaluate("plus") > 0


def test_angular_parts_and_running_masses():
    part = hqshapes.Distribution(
        "heavy-jet-mass", "0.3", angular="forward-backward", mass_scheme="msr", mass_scale="0.1"
    )
    assert abs(part.evaluate("delta_prime") + 0.1 * 0.64 * 0.6) < 1e-15  # -R v^2 de_min/dm
    about_quark = hqshapes.Distribution("thrust", 0, angular="longitudinal", axis="quark")
    assert about_quark.evaluate("r1") == 0.5
