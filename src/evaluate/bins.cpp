#include "evaluate/calculator.hpp"

namespace hqshapes::detail {

PerCurrent<Ball> Calculator::bin(const Abscissa& low, const Abscissa& high) const {
  check(std::array{Quantity::cumulative});
  announce_placing(low);
  announce_placing(high);
  if (!emission_.is_below(low, high)) throw InputError("the edges of a bin must rise");
  constexpr long rough_bits = 32;
  const bool holds_minimum = !emission_.level(low, rough_bits).is_positive();
  if (holds_minimum) require_proved_least();
  if (!emission_.level(high, rough_bits).is_positive()) return {};

  return deliver(to_accuracy([&](const Effort& effort) -> PerCurrent<Ball> {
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
  }));
}

}  // namespace hqshapes::detail
