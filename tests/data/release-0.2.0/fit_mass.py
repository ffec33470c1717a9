"""Fits the top mass to pseudo-data for 2-jettiness, at Q = 700 GeV."""

import numpy as np
from numpy.typing import NDArray

import hqshapes

ENERGY, TRUE_MASS, EVENTS = 700, 172.5, 10**6
edges = np.linspace(0.16, 0.34, 19)
sigma = hqshapes.MassInterpolant("2-jettiness", ("0.24", "0.255"), "cumulative")


def shares(mass: "float | NDArray[np.float64]") -> NDArray[np.float64]:
    """The share of each bin, with a row for each mass in GeV."""
    contents = np.diff(sigma(edges, np.reshape(mass, (-1, 1)) / ENERGY))
    return np.asarray(contents / contents.sum(axis=1, keepdims=True))


counts = np.random.default_rng(1).poisson(EVENTS * shares(TRUE_MASS)[0])
trials = np.linspace(169, 177, 8001)
expected = counts.sum() * shares(trials)
chi2 = ((counts - expected) ** 2 / expected).sum(axis=1)
inside = trials[chi2 < chi2.min() + 1]
print(f"m = {trials[chi2.argmin()]:.2f} +- {np.ptp(inside) / 2:.2f} GeV")
print(f"chi2 = {chi2.min():.1f} for {len(counts) - 2} degrees of freedom")
