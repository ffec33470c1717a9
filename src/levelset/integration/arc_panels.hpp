#pragma once

#include <algorithm>
#include <vector>

#include "levelset/integration/contour.hpp"
#include "levelset/tracing/arc.hpp"
#include "numerics/grading.hpp"

namespace hqshapes::detail {

/// Cuts a traced arc into panels, and finds the relative rounding error of the integrand on each.
template <class T>
class ArcPanels {
 public:
  ArcPanels(const Arc<T>& arc, const Level<T>& level)
      : arc_(arc),
        functions_(arc.function->all()),
        level_(level.height),
        rounding_(functions_.rounding(level)),
        level_noise_(level_roundings * rounding_) {}

  /// In the order of the arc.
  [[nodiscard]] std::vector<Panel<T>> panels(long goal_bits) const {
    std::vector<Panel<T>> panels;
    append_panels_about_tip(milestones(), 0, goal_bits, panels);
    panels.front().noise += end_noise(arc_.waypoints.front(), panels.front());
    panels.back().noise += end_noise(arc_.waypoints.back(), panels.back());
    return panels;
  }

  /// Whether the integrand has a fractional power at the first end, and at the last.
  [[nodiscard]] Pair<bool> singular_ends() const {
    const auto is_singular = [&](const Waypoint<T>& end) {
      return std::ranges::any_of(both_axes, [&](std::size_t axis) {
        return functions_.is_singular(axis) && end.at[axis] == 0;
      });
    };
    return {is_singular(arc_.waypoints.front()), is_singular(arc_.waypoints.back())};
  }

  /// As in Guide. Over one stride the height changes by its pull; where that is small, a critical
  /// point may be nearer than a stride.
  [[nodiscard]] long conditioning() const {
    const std::size_t other = 1 - arc_.axis;
    long worst = 0;
    for (const Waypoint<T>& point : arc_.waypoints) {
      const T pull = abs(point.gradient[other]) * point.scales[other] / level_;
      if (pull > 0) worst = std::max(worst, -exponent_of(T(pull * std::min(point.stride, pull))));
    }
    return worst + exponent_of(T(rounding_ / epsilon<T>()));
  }

 private:
  [[nodiscard]] std::vector<Milestone<T>> milestones() const {
    const std::size_t other = 1 - arc_.axis;
    std::vector<Milestone<T>> marks;
    for (const Waypoint<T>& point : arc_.waypoints) {
      // Rounding moves the line sideways, by this fraction of the scale for each relative error of
      // the height. The integrand changes by a factor of order one over a stride or, where the
      // gradient is small, over the distance to what may be a critical point: 1/give of the scale.
      const T give = level_ / abs(point.gradient[other] * point.scales[other]);
      marks.push_back({point.at[arc_.axis], point.stride * point.scales[arc_.axis],
                       2 * rounding_ + level_noise_ * give * std::max(T(1 / point.stride), give)});
    }
    const TypedProgram<T>& finest =
        functions_.program({ProgramKey::Kind::finest_on_arc, arc_.function->patch(), 0, arc_.axis});
    if (finest.program().is_zero(0)) return marks;
    return graded_towards_zero(marks, finest.template run<1>(arc_.waypoints.front().at)[0]);
  }

  /// Rounding slides the end of an arc along the border that it meets. Relative to the end's panel.
  [[nodiscard]] T end_noise(const Waypoint<T>& end, const Panel<T>& panel) const {
    const T& position = end.at[arc_.axis];
    if (end.slide[arc_.axis] == 0 && (position == 0 || position == 1)) return T(0);
    const T shift = level_noise_ * end.slide[arc_.axis] + epsilon<T>() * position;
    const T length = abs(panel.far - panel.near);
    return shift / (panel.logarithmic ? std::min(length, position) : length);
  }

  const Arc<T>& arc_;
  const Functions<T>& functions_;
  T level_;
  T rounding_;
  T level_noise_;  ///< the relative error of the height of a point that is found
};

/// Adds a path with its panels, which are in order. Towards a singular end they are graded.
template <class T>
void add_path(Contour<T>& contour, Path<T> path, std::span<const Panel<T>> panels,
              const Pair<bool>& singular_ends, long goal_bits) {
  std::vector<Panel<T>>& all = contour.panels;
  const std::size_t first = all.size();
  for (const Panel<T>& panel : panels) all.emplace_back(panel).tag = contour.paths.size();
  int root = path.function->all().facts().edge_root;
  contour.paths.push_back(std::move(path));
  if (!singular_ends[0] && !singular_ends[1]) return;
  // In the fourth root, a power above 1 gives Chebyshev coefficients that fall faster than n⁻¹⁶.
  // That does as well as the right root for a low goal.
  constexpr int most_root = 6;
  constexpr long low_goal = 64;
  if (root == 0 || root > most_root) root = goal_bits <= low_goal ? 4 : 0;
  // The singular term is a positive power of a coordinate that the measure holds once more. So
  // what lies within 2^−depth of the end is smooth to twice as many bits.
  const long depth = goal_bits / 2 + 2;
  if (singular_ends[0] && singular_ends[1] && panels.size() == 1) {
    const auto [lower, upper] = all.back().halves();
    all.back() = lower.far > 0 ? lower : upper;
    all.push_back(lower.far > 0 ? upper : lower);
  }
  if (singular_ends[1]) resolve_singular_end(all, all.size() - 1, false, root, depth);
  if (singular_ends[0]) resolve_singular_end(all, first, true, root, depth);
}

}  // namespace hqshapes::detail
