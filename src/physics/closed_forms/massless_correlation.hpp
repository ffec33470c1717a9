#pragma once

#include "physics/closed_forms/terms.hpp"

// The energy-energy correlation at m = 0, for 0 < e < 1. The terms cancel as e⁴.
namespace hqshapes::detail::closed {

template <class T>
Terms<T> massless_correlation(const MassConstants<T>& /*mass*/, const T& e) {
  return {.common = (3 - 2 * e) / (4 * (1 - e) * e * square(square(e))) *
                    (3 * e * (2 - 3 * e) + 2 * (3 + 2 * e * (e - 3)) * log(1 - e)),
          .higgs_excess = -3 * (3 * e * (2 - e) + (6 + e * (e - 6)) * log(1 - e)) /
                          (2 * e * square(square(e)))};
}

/// Its integral above e, less R₁/2. Momentum conservation fixes the constant: the mean of e is 1/2.
template <class T>
Terms<T> massless_correlation_above(const MassConstants<T>& /*mass*/, const T& e) {
  const T logarithm = log(1 - e);
  const T t = 1 / e;
  const T rational = t * (2 + t * (31 - 18 * t));
  const T factor = t * (8 + t * (t * (40 - 18 * t) - 12)) - 6;
  return {
      .common =
          -(7 + rational + (factor + 4 * logarithm) * logarithm + 6 * log(e) + 8 * dilog(e)) / 16,
      .higgs_excess = -(2 + 3 * (1 - e) * square(square(t)) *
                                (2 * (3 - e) * logarithm + e * (6 + e * (1 + e)))) /
                      8};
}

}  // namespace hqshapes::detail::closed
