#pragma once

#include "evaluate/calculator.hpp"

namespace hqshapes::detail::validation {

/// The integral of e dσ/de over low ≤ e < high, by quadrature of F, to two digits less than the
/// calculator has. Throws AccuracyError.
PerCurrent<Ball> weighted_bin(const Calculator& source, const Abscissa& low, const Abscissa& high);

}  // namespace hqshapes::detail::validation
