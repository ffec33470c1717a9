#pragma once

#include <algorithm>
#include <optional>

#include "distributions/line_solver.hpp"

// ArcPoints for eight points at once. Each function moves `at` towards the line, and gives nothing
// unless all goes smoothly in every lane.
namespace hqshapes::detail {

/// Secant steps from a guess, whose `steepness` is a guess too. The error of each is about the
/// product of the two before it.
inline bool approach(const Landscape<DoubleLanes>& landscape, const Course<DoubleLanes>& course,
                     const DoubleLanes& level, double noise, DoubleLanes steepness,
                     Point<DoubleLanes>& at) {
  using L = DoubleLanes;
  constexpr int most_steps = 10;
  L& unknown = at[course.unknown];
  L last_residual = level;
  L step;
  for (int iteration = 0; iteration < most_steps; ++iteration) {
    const L residual = landscape.height(course.sheet, at) - level;
    const L excess = abs(residual) - noise;
    if (iteration > 0)
      steepness = choose_by_sign(excess, steepness, (residual - last_residual) / step);
    if (!course.is_on_flank(steepness)) break;
    step = choose_by_sign(excess, 0, -residual / steepness);
    unknown = unknown + step;
    if (abs(residual * (last_residual / level)) < noise) return true;
    last_residual = residual;
  }
  return false;
}

/// `rounding` is the relative error of a height.
inline std::optional<Survey<DoubleLanes>> solve_in_double(const Landscape<DoubleLanes>& landscape,
                                                          const Course<DoubleLanes>& course,
                                                          const Goal<DoubleLanes>& goal,
                                                          double rounding,
                                                          const DoubleLanes& steepness,
                                                          Point<DoubleLanes>& at) {
  return vectorised([&]() -> std::optional<Survey<DoubleLanes>> {
    if (!approach(landscape, course, goal.level, 2 * rounding * goal.level[0], steepness, at))
      return std::nullopt;
    return point_on_line(landscape, course, goal, at);
  });
}

/// What a solution at a lower precision has found.
struct RoughSlope {
  WideLanes slope;
  long bits;
};

/// From there: the solution at half the precision, and steps with the slope that it has.
inline std::optional<Survey<WideLanes>> solve_wide(const Landscape<WideLanes>& landscape,
                                                   const Course<WideLanes>& course,
                                                   const Goal<WideLanes>& goal, RoughSlope rough,
                                                   Point<WideLanes>& at) {
  const long bits = PrecisionScope::bits();
  long steps = (bits - 1) / rough.bits;
  if (steps > 2) {
    const long half = std::min(WideLanes::capacity(bits / 2 - 1), bits / 2 + 8);
    const PrecisionScope scope(half);
    const auto survey =
        solve_wide(landscape, course,
                   {goal.level, ldexp(goal.noise, static_cast<int>(bits - half))}, rough, at);
    if (!survey) return std::nullopt;
    rough.slope = survey->slope.gradient[course.unknown];
    steps = 1;
  }
  WideLanes& unknown = at[course.unknown];
  for (; steps > 0; --steps)
    unknown = unknown - (landscape.height(course.sheet, at) - goal.level) / rough.slope;
  return point_on_line(landscape, course, goal, at);
}

}  // namespace hqshapes::detail
