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

/// The substitution of the double-exponential rule (Takahasi and Mori), which takes (0, 1) to the
/// real line:
///     log(x/(1 − x)) = t + e^(t−1) − e^(t₀−t−1).
/// The scales from 1 down to e^t₀ are evenly spaced in t, and beyond them both ends fall off
/// double-exponentially. The weight is dx/dt.
template <class T>
WeightedNode<T> double_exponential_node(const T& t, const T& t0) {
  const T rise = exp(t - 1);
  const T fall = exp(t0 - t - 1);
  const T odds = exp(t + rise - fall);
  const T node = odds / (1 + odds);
  return {node, (1 + rise + fall) * node / (1 + odds)};
}

/// The error of the trapezoidal rule in t is exp(−2πd/step) if the integrand is analytic within d
/// of the axis. This step gives `bits` for d = 1.
inline double double_exponential_step(long bits) {
  return 2 * std::numbers::pi / (static_cast<double>(bits + 8) * std::numbers::ln2);
}

/// A rule on (0, 1) that is good to about `bits`, for integrands with any integrable power or
/// logarithm at 0 and structure at all scales from 1 down to `finest`.
template <class T>
std::vector<WeightedNode<T>> double_exponential_rule(long bits, const T& finest) {
  const double lowest = finest > 0 ? std::min(log2_size(finest) * std::numbers::ln2, 0.0) : 0.0;
  const double step = double_exponential_step(bits);
  const double tail = std::log(2 * std::numbers::pi / step) + 1;
  std::vector<WeightedNode<T>> rule;
  const auto first = static_cast<int>(std::floor((lowest - tail) / step));
  for (int index = first; index * step < tail; ++index) {
    const auto [node, weight] = double_exponential_node(T(index * T(step)), T(lowest));
    rule.push_back({node, T(step) * weight});
  }
  return rule;
}

}  // namespace hqshapes::detail
