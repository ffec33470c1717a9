#include <fmt/format.h>

#include "engine/calculator.hpp"
#include "hqshapes/limits.hpp"

namespace hqshapes::detail {

PerCurrent<Ball> Calculator::displaced_moment(long order, const Effort& effort) const {
  if (order == 0) return constants_.coefficient(Quantity::r1, effort.goal_bits + spare_bits);
  if (mass().is_threshold()) return {};
  return emission_.moment(static_cast<int>(order), effort);
}

PerCurrent<Ball> Calculator::moment(Quantity kind, long order) const {
  if (order < 0 || order > limits::max_moment_order) {
    throw InputError(
        fmt::format("the order of a moment runs from 0 to {}", limits::max_moment_order));
  }
  if (recipe_.certify || recipe_.method == Method::closed_form ||
      recipe_.method == Method::slices) {
    throw InputError("moments have only one method, and it gives no proof");
  }
  return deliver(to_accuracy(0, [&](const Effort& effort) {
    const long bits = effort.goal_bits + 2 * spare_bits;
    const Ball& minimum = constants_.minimum(bits);
    if (kind == Quantity::moment || minimum.is_zero()) return displaced_moment(order, effort);

    // eⁿ = Σ (n choose k) e_minⁿ⁻ᵏ (e − e_min)ᵏ
    const PrecisionScope scope(bits);
    PerCurrent<Ball> sum;
    Ball weight = 1;
    for (long k = order; k >= 0; --k) {
      const PerCurrent<Ball> term = displaced_moment(k, effort);
      for (const Current current : both_currents) sum[current] += weight * term[current];
      weight *= minimum * k / (order - k + 1);
    }
    return sum;
  }));
}

}  // namespace hqshapes::detail
