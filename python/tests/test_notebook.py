"""What one expects who is used to SciPy, mpmath and pandas."""

import inspect
import pickle
import re
import signal
import subprocess
import sys
import threading
from pathlib import Path

import mpmath
import numpy as np
import pandas
import pytest

import hqshapes

THRUST = hqshapes.Distribution("thrust", 0)
PICKLES = Path(__file__).parents[2] / "tests/data/pickles"


def test_all_that_is_public_has_a_docstring():
    public = [getattr(hqshapes, name) for name in hqshapes.__all__]
    for thing in filter(callable, public):
        assert thing.__doc__, thing
        for name, member in vars(thing).items():
            if not name.startswith("_") and (inspect.isroutine(member) or type(member) is property):
                assert member.__doc__, (thing, name)


@pytest.mark.parametrize(
    ("name", "command"),
    [(name, name) for name in ("table", "bins", "moments", "coefficients", "limit", "folded")]
    + [
        (name, name.replace("_", "-"))
        for name in ("critical_points", "form_factors", "cross_section")
    ]
    + [("monte_carlo", "mc"), ("validate_file", "validate"), ("validate_arrays", "validate")],
)
def test_keywords_are_named_and_are_options(name, command):
    words = [sys.executable, "-m", "hqshapes", command, "--help"]
    options = re.findall(r"--([\w-]+)", subprocess.check_output(words, text=True))
    parameters = inspect.signature(getattr(hqshapes, name)).parameters.values()
    named = {each.name.replace("_", "-") for each in parameters if each.kind == each.KEYWORD_ONLY}
    assert {"velocity", "flavour"} & named and named <= set(options)


def test_methods_take_arrays():
    edges = np.array([0.05, 0.1, 0.2])
    tails = THRUST.differential(edges.reshape(3, 1))
    assert (tails.dtype, tails.shape) == (np.float64, (3, 1))
    assert tails[1, 0] == float(THRUST.differential(0.1))
    assert THRUST.bin(0.05, edges[1:]) == pytest.approx(
        THRUST.cumulative(edges[1:]) - float(THRUST.cumulative(0.05)), rel=1e-13
    )
    assert THRUST.moment(range(2), digits=20)[1] == THRUST.moment(1, digits=20)
    assert THRUST.differential("0.2", digits=30) in THRUST.certify("differential", ["0.2"])[0]
    with pytest.raises(hqshapes.AccuracyError, match="range of double"):
        THRUST.differential(["1e-400"])


def test_the_range_and_the_shapes():
    jet_mass = hqshapes.Distribution("heavy-jet-mass", "1/4")
    assert jet_mass.e_min == 1 / 16 and abs(THRUST.e_max - 1 / 3) < 1e-15
    assert hqshapes.shapes()["heavy-jet-mass"].schemes[0] == "M"


def test_digits_follow_mpmath_or_a_warning_says_that_they_do_not():
    following = hqshapes.Distribution("thrust", 0, digits="mpmath")
    with mpmath.workdps(30):
        tau = mpmath.mpf(1) / 10
        assert abs(mpmath.diff(following.cumulative, tau) / following.differential(tau) - 1) < 1e-28
        assert (
            hqshapes.coefficients("thrust", 0, digits="mpmath").facts["accuracy"].startswith("33")
        )
    with pytest.warns(hqshapes.PrecisionWarning, match="mpmath") as caught:
        mpmath.diff(lambda tau: THRUST.cumulative(tau), 0.1)
    assert caught[0].filename == __file__


def test_a_table_prints_shows_and_makes_a_data_frame():
    table = hqshapes.table("thrust,angularity", 0, a="1/3", grid="lin:0.01:0.2:20", digits=6)
    assert str(table).count("\n") == 41 and "2.84215e+01" in repr(table) and "..." in repr(table)
    assert "<td>2.84215e+01</td>" in table._repr_html_()
    frame = pandas.DataFrame(table)
    assert frame.shape == (40, len(table)) and frame["shape"][39] == "angularity"
    assert (frame["a"][39], frame["differential_V"][9]) == (1 / 3, 28.4215)
    with pytest.raises(TypeError, match="cannot be changed"):
        table["e"] = frame["e"]


def test_a_function_gets_its_failing_ranges_and_the_point_where_it_raised():
    def patchy(e):
        return float(THRUST.differential(e)) * (1.001 if 0.1 < e < 0.12 or e > 0.2 else 1)

    worst = THRUST.validate(patchy, 0.05, 0.25)
    ends = [end for failure in worst.failures for end in failure[:2]]
    assert ends == pytest.approx([0.1, 0.12, 0.2, 0.25], abs=1e-4)
    assert len(worst) == 4 and "fails for 0.2" in repr(worst)
    assert not THRUST.validate(patchy, 0.05, 0.25, require_digits=2).failures
    with pytest.raises(ZeroDivisionError, match="at e = 0.25"):
        THRUST.validate(lambda e: 1 / (e - 0.25), 0.05, 0.25)


@pytest.mark.parametrize("version", [0, 1])
def test_pickles_of_every_format_open(version):
    things = pickle.loads((PICKLES / f"format-{version}.pickle").read_bytes())
    tail = THRUST.differential("0.1", digits=20)
    assert things["distribution"].differential("0.1") == THRUST.differential("0.1")
    assert abs(things["table"].exact("differential_V")[0] - tail) < 1e-17
    assert list(things["table"]["e"]) == [0.1]
    assert things["comparison"].digits == 0 and "3/4" in things["ball"]
    assert things["interpolant"].validate().failures == ()
    assert things["mass_interpolant"].validate("0.2495", 0.2, 0.3).digits >= 3


def test_an_interpolant_pickles_its_coefficients():
    things = pickle.loads((PICKLES / "format-1.pickle").read_bytes())
    e = np.linspace(-0.1, 0.6, 1000)
    for name, arguments in (("interpolant", [e]), ("mass_interpolant", [e, 0.2495])):
        packed = pickle.dumps(things[name])
        # Building it again would run into the limit.
        with hqshapes.time_limit(1e-9):
            copy = pickle.loads(packed)
        assert np.array_equal(copy(*arguments), things[name](*arguments))
        with pytest.raises(hqshapes.InputError, match="format 9"):
            pickle.loads(re.sub(rb"(hqshapes-\w+) 1 ", rb"\1 9 ", packed))
        with pytest.raises(hqshapes.InputError, match="damaged"):
            pickle.loads(packed.replace(b" 3f", b" 3e", 1))


# Each of these would run for hours, on every thread.
@pytest.mark.parametrize(
    "call",
    [
        lambda: hqshapes.monte_carlo("eec", "0.2", edges="lin:0:1:10001", events="1e12", threads=3),
        lambda: hqshapes.moments("durham", "0.1,0.2,0.3", orders=1, digits=5000, threads=3),
    ],
)
def test_ctrl_c_ends_the_other_threads_too(call):
    signal.signal(signal.SIGINT, signal.default_int_handler)
    threading.Timer(0.5, signal.raise_signal, [signal.SIGINT]).start()
    with pytest.raises(KeyboardInterrupt):
        call()
