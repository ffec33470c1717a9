#pragma once

#include <algorithm>
#include <optional>

#include "levelset/functions.hpp"

namespace hqshapes::detail {

/// The derivative of one function along a level line of another, from their gradients. The line is
/// followed with its higher values on the left.
template <class T>
T change_along_level(const Point<T>& of_line, const Point<T>& of_function) {
  return of_line[w_axis] * of_function[x_axis] - of_line[x_axis] * of_function[w_axis];
}

template <class T>
struct GuardCrossing {
  Point<T> at;
  Point<T> slide;  ///< how far each coordinate moves for a relative error of 1 in the functions
  bool is_entry;   ///< the level line runs into the region where the guard holds
};

/// Where a level line of `surface` meets the zeros of `guard`, by Newton's method, kept inside the
/// box from `low` to `high`. It must contract there. Then, if a step is held back by much, the
/// crossing lies outside, and there is nothing.
template <class T>
std::optional<GuardCrossing<T>> crossing_with_guard(const FaceFunction<T>& surface,
                                                    const FaceFunction<T>& guard,
                                                    const Level<T>& level, const Point<T>& low,
                                                    const Point<T>& high) {
  const T rounding = surface.all().rounding(level);
  Point<T> at{(low[x_axis] + high[x_axis]) / 2, (low[w_axis] + high[w_axis]) / 2};
  for (long iteration = 0; iteration < precision_bits<T>(); ++iteration) {
    const auto [height, rise] = surface.slope(at);
    const auto [value, normal] = guard.slope(at);
    const T entering = change_along_level(rise, normal);
    const Point<T> scales = guard.scales(at);
    const T guard_size =
        abs(normal[x_axis]) * scales[x_axis] + abs(normal[w_axis]) * scales[w_axis];
    Point<T> slide;
    bool has_arrived = true;
    T proposed = 0;
    T taken = 0;
    for (const std::size_t i : both_axes) {
      const T step = (i == x_axis ? 1 : -1) *
                     ((height - level.height) * normal[1 - i] - value * rise[1 - i]) / entering;
      slide[i] =
          (level.height * abs(normal[1 - i]) + guard_size * abs(rise[1 - i])) / abs(entering);
      const T blur = 4 * (rounding * slide[i] + epsilon<T>() * at[i]);
      has_arrived = has_arrived && abs(step) <= blur;
      const T width = high[i] - low[i] + blur;
      const T next = std::clamp(T(at[i] + step), low[i], high[i]);
      proposed = std::max(proposed, T(abs(step) / width));
      taken = std::max(taken, T(abs(next - at[i]) / width));
      at[i] = next;
    }
    if (has_arrived) return GuardCrossing<T>{at, slide, entering > 0};
    if (8 * taken < proposed) return std::nullopt;
  }
  throw AccuracyError("the crossing of a level line with a kink or jump did not converge");
}

}  // namespace hqshapes::detail
