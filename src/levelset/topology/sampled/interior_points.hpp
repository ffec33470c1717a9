#pragma once

#include <algorithm>
#include <optional>
#include <vector>

#include "levelset/topology/sampled/edge_profile.hpp"

namespace hqshapes::detail {

/// Newton's method on the gradient, with second derivatives from differences. Nothing if it does
/// not settle strictly inside the patch.
template <class T>
std::optional<Point<T>> critical_point_near(const FaceFunction<T>& function, Point<T> at) {
  const long bits = precision_bits<T>();
  const T nudge = power_of_two<T>(-bits / 2);
  const auto is_inside = [&](const T& coordinate) {
    return coordinate > nudge && coordinate < 1 - 2 * nudge;
  };
  for (int iteration = 0; iteration < 64; ++iteration) {
    const auto [gx, gw] = function.slope(at).gradient;
    const Point<T> shift{nudge * at[x_axis], nudge * at[w_axis]};
    const Point<T> right = function.slope({at[x_axis] + shift[x_axis], at[w_axis]}).gradient;
    const Point<T> up = function.slope({at[x_axis], at[w_axis] + shift[w_axis]}).gradient;
    const T determinant =
        (right[x_axis] - gx) * (up[w_axis] - gw) - (up[x_axis] - gx) * (right[w_axis] - gw);
    const Point<T> step{(gx * (up[w_axis] - gw) - gw * (up[x_axis] - gx)) / determinant,
                        (gw * (right[x_axis] - gx) - gx * (right[w_axis] - gw)) / determinant};
    for (const std::size_t axis : {x_axis, w_axis}) at[axis] -= step[axis] * shift[axis];
    if (!is_inside(at[x_axis]) || !is_inside(at[w_axis])) break;
    // The steps are in units of the nudge, so after this one the error is below its square.
    if (abs(step[x_axis]) + abs(step[w_axis]) < 1) return at;
  }
  return std::nullopt;
}

/// The middles of the boxes of a grid in which both components of the gradient change their sign.
template <class T>
std::vector<Point<T>> critical_point_candidates(const FaceFunction<T>& function) {
  const auto lines = [](const T& finest) {
    std::vector<T> positions = sample_positions(T(0), T(1), finest > 0 ? finest : T(1));
    positions.erase(positions.begin());
    return positions;
  };
  const std::vector<T> xs = lines(function.finest({T(1), T(1)})[x_axis]);
  const std::vector<T> ws = lines(function.finest({T(1), T(1)})[w_axis]);
  std::vector<std::vector<Point<T>>> gradients(xs.size());
  {
    const PrecisionScope rough(63);
    for (std::size_t i = 0; i < xs.size(); ++i) {
      for (const T& w : ws) gradients[i].push_back(function.slope({xs[i], w}).gradient);
    }
  }
  std::vector<Point<T>> candidates;
  for (std::size_t i = 1; i < xs.size(); ++i) {
    for (std::size_t j = 1; j < ws.size(); ++j) {
      const auto changes_sign = [&](std::size_t axis) {
        const auto [least, most] =
            std::minmax({gradients[i - 1][j - 1][axis], gradients[i - 1][j][axis],
                         gradients[i][j - 1][axis], gradients[i][j][axis]});
        return least < 0 && most > 0;
      };
      if (changes_sign(x_axis) && changes_sign(w_axis)) {
        candidates.push_back({(xs[i - 1] + xs[i]) / 2, (ws[j - 1] + ws[j]) / 2});
      }
    }
  }
  return candidates;
}

/// 0, 1 and the x of each peak, pit and saddle inside a patch, in rising order. Cutting there turns
/// closed level lines into open ones, and puts the critical heights on the cuts.
template <class T>
std::vector<T> cuts_through_critical_points(const FaceFunction<T>& function) {
  std::vector<T> cuts{T(0), T(1)};
  for (const Point<T>& start : critical_point_candidates(function)) {
    if (const auto point = critical_point_near(function, start)) cuts.push_back((*point)[x_axis]);
  }
  std::ranges::sort(cuts);
  const T resolution = power_of_two<T>(-2 * precision_bits<T>() / 3);
  const auto is_repeat = [&](const T& a, const T& b) { return abs(b - a) < resolution; };
  cuts.erase(std::unique(cuts.begin(), cuts.end(), is_repeat), cuts.end());
  return cuts;
}

}  // namespace hqshapes::detail
