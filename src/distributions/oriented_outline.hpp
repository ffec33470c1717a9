#pragma once

#include <algorithm>
#include <vector>

#include "distributions/oriented_integral.hpp"
#include "distributions/outline.hpp"

namespace hqshapes::detail {

/// Adds the stretches of the sides of the patches on which the height is above the level.
template <class T>
void add_sides(OrientedIntegral<T>& integral, const ShapeDefinition& shape,
               const Landscape<T>& landscape, const Outline<T>& outline, const T& level,
               long goal_bits) {
  const auto add_side = [&](const PatchSide& side, bool is_mirrored) {
    std::vector<T> breaks{T(0), T(1)};
    for (const SidePoint<T>& point : outline.on_sides) {
      if (point.side == side && point.is_mirrored == is_mirrored) breaks.push_back(point.at);
    }
    std::ranges::sort(breaks);
    for (std::size_t i = 1; i < breaks.size(); ++i) {
      const SidePoint<T> middle{side, is_mirrored, (breaks[i - 1] + breaks[i]) / 2};
      if (!(breaks[i - 1] < breaks[i]) || !is_above(landscape, outline, middle, level)) continue;
      integral.add(side, half_of(shape, is_mirrored), {breaks[i - 1], breaks[i]},
                   finest_on(side, landscape.patch(side.patch)), goal_bits);
    }
  };
  for (const Patch<T>& patch : landscape.patches()) {
    for (const PatchSide& side : sides_that_count(shape.weight, patch.kind())) {
      for (const bool is_mirrored : {false, true}) add_side(side, is_mirrored);
    }
  }
}

/// An arc as a path. `level` is 0 for a jump, which adds nothing to F.
template <class T, class Solver>
typename OrientedIntegral<T>::Path path_along(const Arc<T>& arc, const Solver& solve, T level) {
  return [&arc, &solve, level](const T& position) -> typename OrientedIntegral<T>::Step {
    const Survey<T> survey = solve(arc, position);
    const Point<T>& gradient = survey.slope.gradient;
    const T per_steepness = 1 / gradient[1 - arc.axis];
    const T direction(arc.direction);
    return {survey.at,
            place(arc.axis, direction, T(-direction * gradient[arc.axis] * per_steepness)),
            abs(level * per_steepness)};
  };
}

}  // namespace hqshapes::detail
