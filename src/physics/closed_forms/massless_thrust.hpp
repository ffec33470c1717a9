#pragma once

#include <optional>

#include "physics/closed_forms/clamps.hpp"
#include "physics/closed_forms/terms.hpp"

// Thrust at m = 0. The currents agree there, so the whole result is the common term.
namespace hqshapes::detail::closed {

/// τ, or nothing if it certainly exceeds 1/3. Both distributions go to zero there.
inline std::optional<Ball> thrust_in_range(const Ball& level) {
  if ((3 * level - 1).is_positive()) return std::nullopt;
  return at_most(level, Ball(1) / 3);
}

inline Terms<Ball> massless_thrust(const MassConstants<Ball>& /*mass*/, const Ball& level) {
  const std::optional<Ball> in_range = thrust_in_range(level);
  if (!in_range) return {};
  const Ball& tau = *in_range;
  return {.common = (2 / (tau * (1 - tau)) - 3) * log((1 - 2 * tau) / tau) -
                    3 * (1 - 3 * tau) * (1 + tau) / (2 * tau)};
}

inline Terms<Ball> massless_thrust_above(const MassConstants<Ball>& /*mass*/, const Ball& level) {
  const std::optional<Ball> in_range = thrust_in_range(level);
  if (!in_range) return {};
  const Ball& tau = *in_range;
  const Ball odds = tau / (1 - tau);
  const Ball width = 1 - 2 * tau;
  return {.common = square(log(odds)) + 2 * dilog(odds) - square(pi<Ball>()) / 6 +
                    3 * width * log(tau / width) / 2 + (1 - 3 * tau) * (5 + 3 * tau) / 4};
}

}  // namespace hqshapes::detail::closed
