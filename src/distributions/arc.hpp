#pragma once

#include <algorithm>
#include <vector>

#include "distributions/landscape.hpp"

namespace hqshapes::detail {

/// A point on a level line.
template <class T>
struct Waypoint {
  Point<T> at;
  Point<T> gradient;
  Point<T> scales;  ///< natural_scales here
  T stride{};       ///< the step that the line allows here, as a fraction of the scales
  std::array<bool, 2> is_pinned{};  ///< that coordinate was chosen, not solved for

  /// The derivative of the other coordinate along the line.
  [[nodiscard]] T tangent(std::size_t axis) const { return -gradient[axis] / gradient[1 - axis]; }
};

/// A piece of a level line on which one coordinate is a smooth function of the other, `axis`.
template <class T>
struct Arc {
  const Patch<T>* patch;
  std::size_t axis;
  int direction;  ///< of `axis`, when the line is followed with the higher ground on its left
  std::vector<Waypoint<T>> waypoints;  ///< in rising order of `axis`

  struct Guess {
    Point<T> at;
    T steepness;  ///< of the height, in the dependent coordinate
  };

  /// Cubic Hermite interpolation between the waypoints.
  [[nodiscard]] Guess guess(const T& position) const {
    const auto next = std::partition_point(
        waypoints.begin() + 1, waypoints.end() - 1,
        [&](const Waypoint<T>& waypoint) { return waypoint.at[axis] < position; });
    const Waypoint<T>& a = *(next - 1);
    const Waypoint<T>& b = *next;
    const std::size_t other = 1 - axis;
    const T width = b.at[axis] - a.at[axis];
    const T t = (position - a.at[axis]) / width;
    const T rise = b.at[other] - a.at[other];
    const T bend =
        (1 - t) * (width * a.tangent(axis) - rise) - t * (width * b.tangent(axis) - rise);
    Guess guess{{}, a.gradient[other] + t * (b.gradient[other] - a.gradient[other])};
    guess.at[axis] = position;
    guess.at[other] = a.at[other] + t * (rise + (1 - t) * bend);
    if (guess.at[other] < 0) guess.at[other] = a.at[other] + t * rise;
    return guess;
  }
};

}  // namespace hqshapes::detail
