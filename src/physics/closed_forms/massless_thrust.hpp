#pragma once

#include <optional>

#include "physics/closed_forms/clamps.hpp"
#include "physics/closed_forms/terms.hpp"

// Thrust at m = 0. V and A agree there, and so do S and P.
namespace hqshapes::detail::closed {

/// τ, or nothing if it certainly exceeds 1/3. Both distributions go to zero there.
template <class T>
std::optional<T> thrust_in_range(const T& level) {
  if ((3 * level - 1).is_positive()) return std::nullopt;
  return at_most(level, T(1) / 3);
}

template <class T>
Terms<T> massless_thrust(const MassConstants<T>& /*mass*/, const T& level) {
  const std::optional<T> in_range = thrust_in_range(level);
  if (!in_range) return {};
  const T& tau = *in_range;
  return {.common = (2 / (tau * (1 - tau)) - 3) * log((1 - 2 * tau) / tau) -
                    3 * (1 - 3 * tau) * (1 + tau) / (2 * tau),
          .higgs_excess = 3 * (1 - 3 * tau)};
}

template <class T>
Terms<T> massless_thrust_above(const MassConstants<T>& /*mass*/, const T& level) {
  const std::optional<T> in_range = thrust_in_range(level);
  if (!in_range) return {};
  const T& tau = *in_range;
  const T odds = tau / (1 - tau);
  const T width = 1 - 2 * tau;
  return {.common = square(log(odds)) + 2 * dilog(odds) - pi_squared<T>() / 6 +
                    3 * width * log(tau / width) / 2 + (1 - 3 * tau) * (5 + 3 * tau) / 4,
          .higgs_excess = square(T(1 - 3 * tau)) / 2};
}

}  // namespace hqshapes::detail::closed
