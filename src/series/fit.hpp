#pragma once

#include "series/samples.hpp"

namespace hqshapes::detail::series {

/// A fit needs this many more values than the basis has terms.
inline constexpr long spare_values = 3;

/// The coefficients of all terms of the basis, in rising order. The first values fix them. Each
/// radius covers the errors of those values, and the terms that the basis lacks: these show in how
/// the coefficients change when the fit moves on to values that it has not used.
std::vector<Term> fit(const Samples& samples, const Basis& basis);

/// A bound on the coefficient of the first term with that power which the basis lacks.
Ball missing_coefficient(const Samples& samples, const Basis& basis, const Exact& power);

}  // namespace hqshapes::detail::series
