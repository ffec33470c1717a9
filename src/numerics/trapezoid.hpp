#pragma once

#include <algorithm>
#include <numbers>
#include <vector>

#include "scalar/scalar.hpp"

namespace hqshapes::detail {

template <class T>
struct WeightedNode {
  T node;
  T weight;
};

/// The goal of a second rule, whose difference from the first shows the error of that.
inline long finer_goal(long bits) {
  return bits + bits / 8 + 8;
}

/// A trapezoidal rule on (0, 1) that is good to about `bits`, for integrands with any integrable
/// power or logarithm at 0 and structure at all scales from 1 down to `finest`. In the variable t,
///     log(x/(1 − x)) = t + e^(t−1) − e^(t₀−t−1),   t₀ = log finest,
/// those scales are evenly spaced and both ends fall off double-exponentially (Takahasi and Mori).
template <class T>
std::vector<WeightedNode<T>> double_exponential_rule(long bits, const T& finest) {
  const double cutoff = static_cast<double>(bits + 8) * std::numbers::ln2;
  const double lowest = finest > 0 ? std::min(log2_size(finest) * std::numbers::ln2, 0.0) : 0.0;
  // The error is exp(−2πd/step) if the integrand is analytic within d of the axis; here d ≈ 1.
  const double step = 2 * std::numbers::pi / cutoff;
  const double tail = std::log(cutoff) + 1;

  std::vector<WeightedNode<T>> rule;
  const auto first = static_cast<int>(std::floor((lowest - tail) / step));
  for (int index = first; index * step < tail; ++index) {
    const T t = index * T(step);
    const T rise = exp(t - 1);
    const T fall = exp(T(lowest) - t - 1);
    const T odds = exp(t + rise - fall);
    const T node = odds / (1 + odds);
    rule.push_back({node, T(step) * (1 + rise + fall) * node / (1 + odds)});
  }
  return rule;
}

}  // namespace hqshapes::detail
