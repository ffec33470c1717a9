#include "evaluate/calculator.hpp"

namespace hqshapes::detail {

PerCurrent<Ball> Calculator::bin(const Abscissa& low, const Abscissa& high, Powers powers) const {
  check(std::array{cumulative_of(powers)});
  announce_placing(low);
  announce_placing(high);
  if (!emission_.is_below(low, high)) throw InputError("the edges of a bin must rise");
  constexpr long rough_bits = 32;
  const bool holds_minimum = !emission_.level(low, rough_bits).is_positive();
  if (holds_minimum) require_proved_least();
  if (!emission_.level(high, rough_bits).is_positive()) return {};

  if (weighting_) {
    return deliver(from_density([&](const Effort& effort) {
      return holds_minimum ? weighted_cumulative(high, effort)
                           : weighted_integral(low, high, effort);
    }));
  }
  const auto whole = [&](const Effort& effort) -> PerCurrent<Ball> {
    const long bits = effort.goal_bits + spare_bits;
    const PrecisionScope scope(bits);
    const auto above = [&](const Abscissa& e) {
      return integrals(e, {.above = true, .counts_plateau = true}, effort).above;
    };
    const PerCurrent<Ball> from =
        holds_minimum ? constant_in(effort.arithmetic, Quantity::r1, bits) : above(low);
    const PerCurrent<Ball> to = above(high);
    PerCurrent<Ball> content{from.vector - to.vector, from.axial - to.axial};
    const bool is_in_doubt =
        isfinite(content.vector) && content.vector.contains_zero() && !content.vector.is_zero();
    // No precision would show that the two ends of an empty bin have the same value.
    if (is_in_doubt && !holds_minimum && !recipe_.certify && !is_correlation() &&
        emission_.is_empty(low, high))
      return {};
    return content;
  };
  if (powers == Powers::all) return deliver(to_accuracy(whole));
  const auto part = [&](const Effort& effort) -> PerCurrent<Ball> {
    const long bits = effort.goal_bits + spare_bits;
    const PrecisionScope scope(bits);
    const auto up_to = [&](const Abscissa& e) {
      return leading_power(e, Quantity::cumulative, effort.arithmetic, bits);
    };
    const Ball leading = up_to(high) - (holds_minimum ? Ball() : up_to(low));
    if (powers == Powers::leading) return {leading, leading};
    const auto [vector, axial] = whole(effort);
    return {vector - leading, axial - leading};
  };
  if (accuracy().is_fixed()) {
    const PerCurrent<Ball> value = in_fixed_type(part);
    if (keeps(for_distributions, accuracy(), value)) return deliver(value);
    fall_back_for_digits(for_distributions, accuracy(), "this part of the bin");
  }
  return deliver(escalate(accuracy().bits(), 0, part));
}

}  // namespace hqshapes::detail
