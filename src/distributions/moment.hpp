#pragma once

#include <algorithm>

#include "distributions/landscape.hpp"
#include "numerics/interruption.hpp"
#include "numerics/trapezoid.hpp"
#include "physics/emission.hpp"

namespace hqshapes::detail {

/// ∬ (M/y) (e − e_min)^order dy dz over one patch, by a product of two rules that are good to
/// `bits`. The integrand is analytic inside the square, and its singularities lie at x = 0 and w =
/// 0.
template <class T>
PerCurrent<T> moment_of_patch(const Landscape<T>& landscape, const Patch<T>& patch, int order,
                              long bits) {
  // Structure below the goal needs no nodes of its own.
  const auto rule_down_to = [bits](const T& scale) {
    return double_exponential_rule<T>(bits, exponent_of(scale) > -bits ? scale : T(1));
  };
  const auto across = rule_down_to(std::min(patch.finest_w(T(0)), patch.finest_w(T(1))));
  const MatrixElement<T> amplitude(landscape.mass().m2, landscape.mass().v2);
  const T negligible = power_of_two<T>(-bits - 24);
  PerCurrent<T> total;
  for (const auto& [x, x_weight] : rule_down_to(patch.finest_x())) {
    InterruptionScope::poll();
    PerCurrent<T> row;
    for (const auto& [w, w_weight] : across) {
      if (x_weight * w_weight < negligible) continue;
      const auto [slope, event] = landscape.survey(patch, {x, w});
      const Emission<T> gluon(event);
      const PerCurrent<T> rate = amplitude.over_y(gluon.y, gluon.s, gluon.eikonal);
      const T weight = w_weight * abs(signed_area(event)) * natural_power(slope.height, order);
      for (const Current current : both_currents) row[current] += weight * rate[current];
    }
    for (const Current current : both_currents) total[current] += x_weight * row[current];
  }
  return total;
}

/// The error is the change between two step sizes, and the rounding.
template <class T>
PerCurrent<Ball> displaced_moment(const Landscape<T>& landscape, int order, long goal_bits) {
  PerCurrent<Ball> total;
  for (const Patch<T>& patch : landscape.patches()) {
    const PerCurrent<T> coarse = moment_of_patch(landscape, patch, order, goal_bits);
    const PerCurrent<T> fine = moment_of_patch(landscape, patch, order, finer_goal(goal_bits));
    for (const Current current : both_currents) {
      const T rounding = (order + 8) * landscape.rounding() * fine[current];
      const Estimate<T> half{fine[current], abs(fine[current] - coarse[current]) + rounding};
      total[current] += ldexp(to_ball(half), 1);
    }
  }
  return total;
}

}  // namespace hqshapes::detail
