import mpmath
import numpy as np

import hqshapes

thrust = hqshapes.Distribution("thrust", mass="0.2")
print(mpmath.nstr(thrust.differential("0.1", digits=50), 50))
print(thrust.evaluate_array("cumulative", np.linspace(0.05, 0.3, 6)).values)
print(thrust.certify("delta", current="A", digits=20))
