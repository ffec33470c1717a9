#include "evaluate/one_sided_limit.hpp"

#include <array>
#include <optional>

#include "hqshapes/errors.hpp"

namespace hqshapes::detail {
namespace {

/// Values at the distances δ, δ² and δ⁴, in units of the clearance.
using Approach = std::array<Ball, 3>;

/// Near a critical level the integrals are series in a power of δ, with logarithms. So the last
/// change bounds the error of a finite limit, and the pattern of the changes shows the others.
std::optional<Ball> limit_of(const Approach& values, long goal_bits) {
  const auto& [far, middle, near] = values;
  const Ball change = near - middle;
  const Ball earlier_change = middle - far;
  if (change.centre().is_zero() || change.exponent() < near.exponent() - goal_bits ||
      change.contains_zero()) {
    return near.widened(change);
  }
  // Under a power law each fall, in bits, is twice the one before.
  const long fall = middle.exponent() - near.exponent();
  const long earlier_fall = far.exponent() - middle.exponent();
  if (earlier_fall > 16 && 2 * fall > 3 * earlier_fall) return Ball(0);
  // Under a logarithm each change is twice the one before, and under a power more.
  if ((2 * change / earlier_change - 3).is_positive()) {
    return change.is_positive() ? Ball::infinity() : -Ball::infinity();
  }
  return std::nullopt;
}

/// Σ¹ is continuous, so one point will do. The last step adds F δ/(1 − p) if F grows as δ⁻ᵖ.
LevelIntegrals continuous_limit(const std::function<LevelIntegrals(long)>& beside,
                                const Ball& level, long bits) {
  constexpr long spare_bits = 16;
  LevelIntegrals near = beside(bits + 2 * spare_bits);
  const Ball step = ldexp(level, -bits - spare_bits);
  for (const Current current : both_currents) {
    near.above[current] = near.above[current].widened(near.on[current] * step);
  }
  near.on = {Ball::unknown(), Ball::unknown()};
  return near;
}

}  // namespace

LevelIntegrals one_sided_limit(const std::function<LevelIntegrals(long)>& beside, const Ball& level,
                               const Needs& needs, long clearance, long goal_bits) {
  if (!needs.on) return continuous_limit(beside, level, clearance + goal_bits);
  constexpr int most_squarings = 4;
  // With a term in √δ, the middle one of three distances already reaches the goal.
  long halvings = goal_bits + 16;
  const auto at = [&](long depth) { return beside(clearance + depth); };
  std::array<LevelIntegrals, 3> last{LevelIntegrals{}, at(halvings), at(2 * halvings)};
  for (int squaring = 0; squaring < most_squarings; ++squaring, halvings *= 2) {
    last = {last[1], last[2], at(4 * halvings)};
    const PrecisionScope scope(2 * goal_bits + 64);
    LevelIntegrals result;
    bool is_settled = true;
    for (const Current current : both_currents) {
      const auto on =
          limit_of({last[0].on[current], last[1].on[current], last[2].on[current]}, goal_bits);
      is_settled = is_settled && on.has_value();
      result.on[current] = on.value_or(Ball());
      const Ball& above = last[2].above[current];
      result.above[current] = above.widened(above - last[1].above[current]);
    }
    if (is_settled) return result;
  }
  throw AccuracyError("the limit from below at this critical point did not settle");
}

}  // namespace hqshapes::detail
