#pragma once

#include <algorithm>
#include <functional>

#include "numerics/quadrature.hpp"

namespace hqshapes::detail {

/// The integral over the panels of inner(position), which gives N positive integrals. So the worst
/// of their relative errors bounds what they add to the error of the whole.
template <std::size_t N, class T, class Inner>
Integrals<T, N> integrate_nested(const Inner& inner, const std::vector<Panel<T>>& panels,
                                 long goal_bits) {
  T worst = 0;
  const std::function values_at = [&](std::size_t /*tag*/, const T& position) {
    const std::array<Estimate<T>, N> parts = inner(position);
    std::array<T, N> values;
    for (std::size_t i = 0; i < N; ++i) {
      values[i] = parts[i].value;
      if (values[i] != 0) worst = std::max(worst, T(parts[i].error / abs(values[i])));
    }
    return values;
  };
  Integrals<T, N> found = integrate<N>(values_at, panels, goal_bits);
  for (Estimate<T>& sum : found.parts) sum.error += worst * abs(sum.value);
  return found;
}

}  // namespace hqshapes::detail
