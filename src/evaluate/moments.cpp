#include <fmt/format.h>

#include "evaluate/calculator.hpp"
#include "hqshapes/limits.hpp"

namespace hqshapes::detail {

PerCurrent<Ball> Calculator::displaced_moment(long order, const Effort& effort) const {
  if (order == 0)
    return constant_in(effort.arithmetic, Quantity::r1, effort.goal_bits + spare_bits);
  if (mass().is_threshold() && !is_correlation()) return {};
  PerCurrent<Ball> moment = weighting_ || is_correlation()
                                ? folded_moment(order, effort)
                                : emission_.moment(static_cast<int>(order), effort);
  if (order > 1 || !running_mass_.shifts()) return moment;
  // ∫ x δ′(x) dx = −1.
  const long bits = effort.goal_bits + spare_bits;
  const PrecisionScope scope(bits);
  const PerCurrent<Ball> delta_prime = constant_in(effort.arithmetic, Quantity::delta_prime, bits);
  for (const Current current : both_currents) {
    moment[current] = combined(accuracy(), effort.arithmetic, [&](const auto& load) {
      return load(moment[current]) - load(delta_prime[current]);
    });
  }
  return moment;
}

PerCurrent<Ball> Calculator::moment(Quantity kind, long order) const {
  if (order < 0 || order > limits::max_moment_order) {
    throw InputError(
        fmt::format("the order of a moment runs from 0 to {}", limits::max_moment_order));
  }
  if (weighting_) require_weighted_integrals("a moment");
  if (recipe_.certify || recipe_.method == Method::closed_form ||
      recipe_.method == Method::slices) {
    throw InputError("moments have only one method, and it gives no proof");
  }
  return deliver(to_accuracy([&](const Effort& effort) {
    const long bits = effort.goal_bits + 2 * spare_bits;
    if (kind == Quantity::moment) return displaced_moment(order, effort);
    const Ball minimum = constant_in(effort.arithmetic, Quantity::e_min, bits).vector;
    if (minimum.is_zero()) return displaced_moment(order, effort);

    const PrecisionScope scope(bits);
    Values displaced;
    for (long k = 0; k <= order; ++k) displaced.push_back(displaced_moment(k, effort));
    // eⁿ = Σ (n choose k) e_minⁿ⁻ᵏ (e − e_min)ᵏ, by Horner's rule.
    const auto plain = [&](Current current) {
      return combined(accuracy(), effort.arithmetic, [&](const auto& load) {
        auto sum = load(displaced[0][current]);
        for (int k = 1; k <= order; ++k) {
          sum = load(displaced[k][current]) +
                sum * load(minimum) * k / (static_cast<int>(order) - k + 1);
        }
        return sum;
      });
    };
    return PerCurrent<Ball>{plain(Current::vector), plain(Current::axial)};
  }));
}

}  // namespace hqshapes::detail
