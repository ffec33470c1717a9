"""Draws the asymmetry against the mass and the dead cone, into the folder that is named."""

import sys
from pathlib import Path

import matplotlib.pyplot as plt
import numpy as np

import hqshapes

folder = Path(sys.argv[1] if len(sys.argv) > 1 else ".")

figure, axes = plt.subplots(figsize=(6, 4), layout="constrained")
process = {"flavour": "t", "energy": 500, "pole_mass": "lin:5:235:24", "digits": 5}
for alpha_s, axis in (("0", "thrust"), ("0.1", "thrust"), ("0.1", "quark")):
    table = hqshapes.cross_section(asymmetry=True, alpha_s=alpha_s, axis=axis, **process)
    label = "Born" if alpha_s == "0" else f"{axis} axis"
    axes.plot(table["mass_GeV"] / 500, table["asymmetry"], label=label)
axes.set(xlabel="$m/Q$", ylabel=r"$A_\mathrm{FB}$")
axes.legend(title=r"charge 2/3, $Q$ = 500 GeV, $\alpha_s$ = 0.1")
figure.savefig(folder / "asymmetry.png")

figure, axes = plt.subplots(figsize=(6, 4), layout="constrained")
z = np.geomspace(1e-7, 0.5, 120)
for mass in ("0", "0.003", "0.015", "0.05"):
    values = hqshapes.Distribution("eec", mass).evaluate_array("differential", z).values
    axes.semilogx(z, z * values, label=f"$m/Q$ = {mass}")
axes.set(xlabel=r"$z = (1 - \cos\chi)/2$", ylabel="$z\\,F(z)$")
axes.legend(title="energy-energy correlation")
figure.savefig(folder / "dead-cone.png")
