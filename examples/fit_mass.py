"""Fits the MSR mass of the top quark to a smeared distribution of 2-jettiness, at Q = 700 GeV."""

import numpy as np
from numpy.typing import NDArray

import hqshapes

ENERGY, TRUE_MASS, EVENTS = 700, 172.5, 10**6
COUPLING = 4 / 3 * 0.1 / np.pi  # C_F alpha_s/pi
points = np.linspace(0.09, 0.21, 25)

# A Breit-Wigner stands for the width of the quarks and for the resolution. R is 2 GeV.
born, first_order = (
    hqshapes.MassInterpolant(
        "2-jettiness",
        ("0.242", "0.25"),
        quantity,
        tolerance=1e-5,
        kernel="1/(1 + ((x - e)/0.03)^2)",
        x_range=("0.09", "0.21"),
        mass_scheme="msr",
        mass_scale=f"2/{ENERGY}",
    )
    for quantity in ("folded_born", "folded")
)


def shares(mass: "float | NDArray[np.float64]") -> NDArray[np.float64]:
    """The share of the events at each point, with a row for each mass in GeV."""
    ratio = np.reshape(mass, (-1, 1)) / ENERGY
    heights = born(points, ratio) + COUPLING * first_order(points, ratio)
    return np.asarray(heights / heights.sum(axis=1, keepdims=True))


counts = np.random.default_rng(1).poisson(EVENTS * shares(TRUE_MASS)[0])
trials = np.linspace(172, 173, 2001)
expected = counts.sum() * shares(trials)
chi2 = ((counts - expected) ** 2 / expected).sum(axis=1)
inside = trials[chi2 < chi2.min() + 1]
print(f"m = {trials[chi2.argmin()]:.3f} +- {np.ptp(inside) / 2:.3f} GeV")
print(f"chi2 = {chi2.min():.1f} for {len(counts) - 2} degrees of freedom")
