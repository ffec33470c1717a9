import math
import pickle
import re
import subprocess
import sys
from fractions import Fraction
from pathlib import Path

import mpmath
import numpy as np
import pytest

import hqshapes

EXAMPLES = Path(__file__).parents[2] / "examples"
RELEASED_EXAMPLES = Path(__file__).parents[2] / "tests/data/release-0.2.0"


def massless_thrust(tau):
    rational = 3 * (1 - 3 * tau) * (1 + tau) / (2 * tau)
    return (2 - 3 * tau + 3 * tau**2) / (tau * (1 - tau)) * np.log((1 - 2 * tau) / tau) - rational


def test_a_table_comes_as_arrays_and_with_all_digits():
    table = hqshapes.table("thrust", [0, "1/5"], grid=["0.05", Fraction(1, 8), 0.25], digits=40)
    assert table.rows == 6 and list(table)[:3] == ["mass", "e", "differential_V"]
    assert table["differential_V"][:3] == pytest.approx(massless_thrust(table["e"][:3]), rel=1e-14)
    single = hqshapes.Distribution("thrust", "0.2").differential("1/8", digits=45)
    assert abs(table.exact("differential_V")[4] - single) < 1e-38
    assert "6 rows" in repr(table) and pickle.loads(pickle.dumps(table)) == table


def test_a_certified_table_holds_balls():
    table = hqshapes.table("2-jettiness", "0.2", grid=["0.2"], certify=True, digits=20)
    truth = hqshapes.Distribution("2-jettiness", "0.2").cumulative("0.2", digits=40)
    (ball,) = table.exact("cumulative_V")
    assert truth in ball and ball.radius < 1e-18
    assert table["cumulative_V"][0] == pytest.approx(float(truth), rel=1e-15)


def test_critical_points_limits_and_cross_sections():
    points = hqshapes.critical_points("c-parameter", 0)
    assert (points["e"][-1], points["kind"][-1]) == (0.75, "jump")
    scan = hqshapes.limit("collinear", "eec", 0, steps=3, current="V")
    assert scan["value"][-1] == pytest.approx(3 / 8, rel=1e-5)
    process = {"flavour": "b", "energy": 91, "pole_mass": 0, "asymmetry": True, "axis": "quark"}
    born, full = (hqshapes.cross_section(alpha_s=a, **process)["asymmetry"] for a in (0, "0.12"))
    assert born / full == pytest.approx(1 + 0.12 / math.pi)


def test_the_correlation_has_half_of_its_born_term_at_each_end():
    process = {"flavour": "b", "energy": 30, "pole_mass": 5, "alpha_s": 0}
    bins = hqshapes.cross_section(shape="eec", unit="total", edges="list:0,0.5,1", **process)
    assert list(bins["bin"]) == [0.5, 0.5]


def test_higgs_decays_weights_and_kernels():
    assert hqshapes.Distribution("thrust", 0).evaluate("r1", current="P") == 4.25
    mean = hqshapes.Distribution("thrust", "0.2", yukawa="pole").moment(1, current="S")
    weighted = hqshapes.Distribution("thrust", "0.2", yukawa="pole", weight="shape(thrust, P)")
    assert abs(weighted.evaluate("r1", current="S") / mean - 1) < 1e-13
    kernel = "min(e, 1)^x"
    table = hqshapes.folded("thrust", "0.2", kernel=kernel, grid=[1, 2], current=["S", "P"])
    assert abs(table["folded_S"][0] / mean - 1) < 1e-13
    second = hqshapes.Distribution("thrust", "0.2", kernel=kernel).folded(2, current="P")
    assert abs(table["folded_P"][1] / second - 1) < 1e-13
    with pytest.raises(hqshapes.InputError, match="comma"):
        hqshapes.Distribution("thrust", "0.2", weight="E3,certify")


def test_commands_raise_and_warn():
    with pytest.raises(hqshapes.InputError, match="no-such"):
        hqshapes.table("thrust", "0.2", no_such=1)
    with pytest.raises(hqshapes.InputError, match="returned"):
        hqshapes.table("thrust", "0.2", format="csv")
    options = {"scheme": "PQ", "type": "double", "grid": "fractions:0.5"}
    with pytest.warns(hqshapes.FallbackWarning, match="wider"):
        hqshapes.table("thrust", "0.2", **options)
    with pytest.raises(hqshapes.AccuracyError):
        hqshapes.table("thrust", "0.2", no_fallback=True, **options)


def test_arrays_and_files_are_validated(tmp_path):
    tau = np.linspace(0.02, 0.3, 15)
    subject = {"shape": "thrust", "mass": 0, "require_digits": 10}
    assert hqshapes.validate_arrays(tau, massless_thrust(tau), **subject)
    wrong = hqshapes.validate_arrays(tau, massless_thrust(tau) * 4 / 3, **subject)
    assert not wrong and wrong.causes and "FAIL" in repr(wrong)
    with pytest.raises(hqshapes.InputError, match="each value"):
        hqshapes.validate_arrays(tau, tau[:3], **subject)

    np.savetxt(tmp_path / "-mine.dat", np.column_stack([tau, massless_thrust(tau)]))
    verdict = hqshapes.validate_file(tmp_path / "-mine.dat", quantity="differential", **subject)
    assert verdict.passed and verdict.report["rows_checked"] == 15


def test_a_histogram_is_validated_by_its_pulls():
    edges = [0.05, 0.1, 0.125, 0.25]
    pairs = zip(edges, edges[1:], strict=False)
    means = np.array(
        [float(mpmath.quad(lambda t: massless_thrust(float(t)), p)) / (p[1] - p[0]) for p in pairs]
    )
    errors = means / 1000
    assert hqshapes.validate_arrays(edges, means + errors, errors, shape="thrust", mass=0)
    assert not hqshapes.validate_arrays(edges, means + 9 * errors, errors, shape="thrust", mass=0)


def test_an_interpolant_takes_arrays():
    distribution = hqshapes.Distribution("thrust", 0)
    tail = hqshapes.Interpolant(distribution, "differential")
    tau = np.geomspace(1e-9, 0.3, 5000).reshape(50, 100)
    assert tail(tau) == pytest.approx(massless_thrust(tau), rel=1e-12)
    assert repr(distribution) == "<Distribution thrust, m/Q=0>" and "thrust" in repr(tail)


def run_python(*words):
    return subprocess.run([sys.executable, *words], capture_output=True, text=True, check=False)


def test_the_package_is_the_program_too():
    total = run_python("-m", "hqshapes", "eval", "r1", "--mass", "0", "--digits", "3")
    assert (total.returncode, total.stdout) == (0, "7.50e-01\n")
    assert run_python("-m", "hqshapes", "eval").returncode == 2


@pytest.mark.parametrize("folder", [EXAMPLES, RELEASED_EXAMPLES])
def test_the_fit_finds_the_mass(folder):
    output = run_python(folder / "fit_mass.py").stdout
    mass, error = map(float, re.match(r"m = (\S+) \+- (\S+)", output).groups())
    assert 0 < error < 1 and abs(mass - 172.5) < 4 * error


@pytest.mark.parametrize("folder", [EXAMPLES, RELEASED_EXAMPLES])
def test_the_figures_are_drawn(folder, tmp_path):
    assert run_python(folder / "figures.py", tmp_path).returncode == 0
    assert (tmp_path / "dead-cone.png").read_bytes().startswith(b"\x89PNG")


def test_a_time_limit_ends_a_call_and_then_is_gone():
    thrust = hqshapes.Distribution("thrust", "0.2")
    with hqshapes.time_limit(1e-9), pytest.raises(hqshapes.TimeLimitError):
        thrust.moment(1)
    assert thrust.moment(1) > 0
    with pytest.raises(hqshapes.AccuracyError, match="time limit"):
        hqshapes.moments(shape="durham", mass="0.2", digits=3000, time_limit="0.2")
