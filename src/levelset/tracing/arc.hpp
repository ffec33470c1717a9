#pragma once

#include <algorithm>
#include <vector>

#include "levelset/functions.hpp"

namespace hqshapes::detail {

/// What holds the end of an arc in place, apart from the level.
struct Anchor {
  enum class Kind {
    junction,  ///< nothing: the next arc, which runs along the other axis, starts there
    line,      ///< a side or a cut, which runs along `along`
    guard,     ///< the curve of `guard`, on which the height is the function `surface`
    other      ///< something that depends on the precision
  };

  Kind kind = Kind::junction;
  std::size_t along = x_axis;
  FunctionId guard = 0;
  FunctionId surface = 0;
};

/// A point on a level line.
template <class T>
struct Waypoint {
  Point<T> at;
  Point<T> gradient;
  Point<T> scales;  ///< FaceFunction::scales here
  T stride{};       ///< the step that the line allows here, as a fraction of the scales
  /// At an end: how far each coordinate moves for a relative error of 1 in the height.
  Point<T> slide{};
  Anchor anchor{};  ///< of an end

  /// The derivative of the other coordinate along the line.
  [[nodiscard]] T tangent(std::size_t axis) const { return -gradient[axis] / gradient[1 - axis]; }
};

/// A piece of a level line on which one coordinate is a smooth function of the other, `axis`.
template <class T>
struct Arc {
  const FaceFunction<T>* function;
  std::size_t axis;
  int direction;  ///< of `axis`, when the line is followed with the greater heights on its left
  std::vector<Waypoint<T>> waypoints;  ///< in rising order of `axis`

  /// Whether the height rises with the other coordinate.
  [[nodiscard]] bool is_rising() const { return (direction > 0) == (axis == x_axis); }

  /// The other coordinate, by cubic Hermite interpolation between the waypoints.
  [[nodiscard]] T guess(const T& position) const {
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
    const T cubic = a.at[other] + t * (rise + (1 - t) * bend);
    return cubic < 0 ? T(a.at[other] + t * rise) : cubic;
  }
};

}  // namespace hqshapes::detail
