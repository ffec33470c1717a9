#pragma once

#include <algorithm>
#include <array>

#include "distributions/landscape.hpp"
#include "numerics/interruption.hpp"
#include "numerics/trapezoid.hpp"
#include "physics/emission.hpp"

namespace hqshapes::detail {

/// Moments come in blocks of consecutive orders, which cost little more than one.
inline constexpr int orders_per_block = 5;

template <class T>
using MomentBlock = std::array<PerCurrent<T>, orders_per_block>;

/// (M/y) (e − e_min)^order dy dz, per dx dw. Lepenik and Mateu, eq. (4.5).
template <class T>
MomentBlock<T> moment_densities(const Landscape<T>& landscape, const MatrixElement<T>& amplitude,
                                const Sheet<T>& sheet, const Point<T>& point, int first_order) {
  const auto [slope, event, at] = landscape.survey(sheet, point);
  const Emission<T> gluon(event);
  const PerCurrent<T> rate = amplitude.over_y(gluon.y, gluon.s, gluon.eikonal);
  T weight = abs(signed_area(event)) * natural_power(slope.height, first_order);
  MomentBlock<T> block;
  for (PerCurrent<T>& term : block) {
    term = {weight * rate.vector, weight * rate.axial};
    weight = weight * slope.height;
  }
  return block;
}

/// ∬ (M/y) (e − e_min)^order dy dz over one patch, by a product of two rules that are good to
/// `bits`. The integrand is analytic inside the square, and singular only at x = 0 and w = 0.
template <class T>
MomentBlock<T> moments_of_patch(const Landscape<T>& landscape, const Sheet<T>& sheet,
                                int first_order, long bits) {
  const Patch<T>& patch = *sheet.patch;
  // Structure below the goal needs no nodes of its own.
  const auto rule_down_to = [bits](const T& scale) {
    return double_exponential_rule<T>(bits, exponent_of(scale) > -bits ? scale : T(1));
  };
  const auto across = rule_down_to(std::min(patch.finest_w(T(0)), patch.finest_w(T(1))));
  const MatrixElement<T> amplitude(landscape.mass().m2, landscape.mass().v2);
  const T negligible = power_of_two<T>(-bits - 24);
  MomentBlock<T> total;
  for (const auto& [x, x_weight] : rule_down_to(patch.finest_x())) {
    InterruptionScope::poll();
    MomentBlock<T> row;
    for (const auto& [w, w_weight] : across) {
      if (x_weight * w_weight < negligible) continue;
      const MomentBlock<T> terms =
          moment_densities(landscape, amplitude, sheet, {x, w}, first_order);
      for (std::size_t i = 0; i < row.size(); ++i) {
        for (const Current current : both_currents) row[i][current] += w_weight * terms[i][current];
      }
    }
    for (std::size_t i = 0; i < total.size(); ++i) {
      for (const Current current : both_currents) total[i][current] += x_weight * row[i][current];
    }
  }
  return total;
}

/// For a symmetric shape without guards. The error is the change between two step sizes, and the
/// rounding.
template <class T>
MomentBlock<Ball> displaced_moments(const Landscape<T>& landscape, const std::vector<Face>& faces,
                                    int first_order, long goal_bits) {
  MomentBlock<Ball> total;
  for (const Face& face : faces) {
    const Sheet<T> sheet = landscape.sheet(face.patch, face.height);
    const auto coarse = moments_of_patch(landscape, sheet, first_order, goal_bits);
    const auto fine = moments_of_patch(landscape, sheet, first_order, finer_goal(goal_bits));
    for (int i = 0; i < orders_per_block; ++i) {
      for (const Current current : both_currents) {
        const T& value = fine[i][current];
        const T rounding = (first_order + i + 8) * landscape.rounding() * value;
        const Estimate<T> half{value, abs(value - coarse[i][current]) + rounding};
        total[i][current] += ldexp(to_ball(half), 1);
      }
    }
  }
  return total;
}

}  // namespace hqshapes::detail
