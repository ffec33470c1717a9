#pragma once

#include <algorithm>
#include <span>
#include <string>

#include "evaluate/accuracy.hpp"
#include "evaluate/refine.hpp"

namespace hqshapes::detail {

/// A proof makes its own attempts, so more effort is of no use.
class ProofError : public AccuracyError {
 public:
  using AccuracyError::AccuracyError;
};

struct Effort {
  long goal_bits;                                 ///< for the quadrature
  long guard_bits;                                ///< on top of that, for the arithmetic
  Arithmetic arithmetic = Arithmetic::automatic;  ///< if fixed, the two above serve where it cannot
  /// The guard bits for each bit of closeness to a critical level. The tip of a thin contour
  /// needs 2.
  long closeness_factor = 1;
};

/// Divergent values need no accuracy.
inline long accurate_bits(std::span<const PerCurrent<Ball>> values) {
  long least = most_bits;
  for (const PerCurrent<Ball>& value : values) {
    if (!value.vector.is_infinite()) least = std::min(least, accurate_bits(value));
  }
  return least;
}

/// Repeats a numerical computation with more effort until its error estimate leaves `bits` of
/// relative accuracy. `expected_loss` is a guess at the bits that cancel.
template <class Computation>
auto escalate(long bits, long expected_loss, const Computation& compute) {
  constexpr int most_attempts = 10;
  constexpr int most_failures = 3;
  constexpr long least_goal = 32;
  Effort effort{std::max(bits + 6 + std::max(expected_loss, 0L), least_goal), 12};
  int attempts = 0;
  int failures = 0;
  const auto attempt = [&](long& precision) -> std::optional<decltype(compute(effort))> {
    if (attempts == most_attempts)
      throw AccuracyError("the digits did not settle, even with " +
                          std::to_string(effort.goal_bits) + " bits");
    try {
      auto value = compute(effort);
      const long reached = accurate_bits(value);
      if (reached >= bits) return value;
      // With no bit left, the size of the cancellation is unknown.
      effort.goal_bits += reached > 2 ? bits - reached + 8 : effort.goal_bits;
      effort.guard_bits += 8L * attempts;
    } catch (const ProofError&) {
      throw;
    } catch (const AccuracyError&) {
      if (++failures > most_failures) throw;
      effort.guard_bits = 2 * effort.guard_bits + effort.goal_bits;
      effort.closeness_factor = 2;
    }
    ++attempts;
    precision = effort.goal_bits + effort.guard_bits;
    return std::nullopt;
  };
  return with_rising_precision(effort.goal_bits, most_bits,
                               "the digits did not settle at any precision", attempt);
}

}  // namespace hqshapes::detail
