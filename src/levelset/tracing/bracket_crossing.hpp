#pragma once

#include <optional>

#include "levelset/functions.hpp"
#include "levelset/topology/topology.hpp"
#include "numerics/root.hpp"

namespace hqshapes::detail {

/// From two intervals that are points.
template <class T>
Point<T> rounded_point(const Interval& x, const Interval& w) {
  const auto number = [](const Interval& point) {
    return point.is_zero() ? T(0) : from_ball<T>(point.ball());
  };
  return {number(x), number(w)};
}

template <class T>
struct Crossing {
  Point<T> at;
  bool is_rising;  ///< along the bracket
};

/// Where the height passes a level in a bracket, if it does.
template <class T>
std::optional<Crossing<T>> crossing_in(const FaceFunction<T>& height, const Bracket& bracket,
                                       const Level<T>& level) {
  const std::size_t along = bracket.along;
  const Box& box = *bracket.box;
  Point<T> at = rounded_point<T>(box[x_axis].lower(), box[w_axis].lower());
  const auto residual = [&](const T& position) {
    return T(height.height(place(along, position, at[1 - along])) - level.height);
  };
  const T to = from_ball<T>(box[along].upper().ball());
  const Probe<T> first{at[along], residual(at[along])};
  const Probe<T> last{to, residual(to)};
  if (!isfinite(first.value) || !isfinite(last.value))
    throw AccuracyError("the shape is not finite on an edge");
  const bool is_rising = last.value > 0;
  if ((first.value > 0) == is_rising) return std::nullopt;
  at[along] =
      find_root<T>(residual, first, last, height.all().rounding(level) * level.height / 4).value;
  return Crossing<T>{at, is_rising};
}

}  // namespace hqshapes::detail
