#pragma once

#include <algorithm>
#include <array>
#include <vector>

#include "distributions/arc_points.hpp"
#include "distributions/lanes/lane_rules.hpp"
#include "distributions/outline.hpp"
#include "distributions/outline_terms.hpp"
#include "numerics/grading.hpp"
#include "numerics/quadrature.hpp"

namespace hqshapes::detail {

/// The cross section on a level and above it, for both currents, from one pass round an outline in
/// one half of phase space.
template <class T>
class OutlineIntegral {
 public:
  /// `lanes` may be null.
  OutlineIntegral(const Landscape<T>& landscape, const std::vector<Arc<T>>& arcs,
                  const std::vector<Stretch<T>>& stretches, const ArcPoints<T>& solver,
                  const LaneRules<T>* lanes, Radiation radiation)
      : landscape_(landscape),
        arcs_(arcs),
        stretches_(stretches),
        radiation_(radiation),
        terms_(landscape.mass()),
        solve_(solver),
        lanes_(lanes),
        level_(solver.level()),
        level_noise_(solver.noise() + 3 * landscape.rounding(level_) * level_.height) {}

  [[nodiscard]] LevelIntegrals evaluate(long goal_bits) const {
    std::vector<Panel<T>> panels;
    const std::size_t arc_count = arcs_.size();
    for (std::size_t i = 0; i < arc_count; ++i) add_arc_panels(i, goal_bits, panels);
    for (std::size_t i = 0; i < stretches_.size(); ++i) {
      append_graded_panels(milestones(stretches_[i]), arc_count + i, goal_bits, panels);
    }
    const PerCurrent<T> blur = panels.empty() ? PerCurrent<T>{} : edge_noise();
    const auto integrals =
        integrate<4>(*this, panels, goal_bits, {T(0), T(0), blur.vector / 2, blur.axial / 2});
    if (!integrals.converged) throw AccuracyError("the quadrature did not converge");

    const auto part = [&](std::size_t index) { return to_ball(integrals.parts[index]); };
    const Ball level = to_ball(level_.height);
    LevelIntegrals result{{part(0) / level, part(1) / level},
                          {part(2), part(3)},
                          integrals.nodes,
                          integrals.nodes_in_lanes};
    for (const Current current : both_currents) {
      result.above[current] = result.above[current]
                                  .widened(result.on[current] * to_ball(level_noise_))
                                  .widened(to_ball(T(blur[current] / 2)));
    }
    return result;
  }

  /// For another integrand on the same arcs.
  [[nodiscard]] std::vector<Panel<T>> panels_of_arc(std::size_t index, long goal_bits) const {
    std::vector<Panel<T>> panels;
    add_arc_panels(index, goal_bits, panels);
    return panels;
  }
  [[nodiscard]] T relative_noise() const { return level_noise_ / level_.height; }

  /// The integrand. Tags count the arcs, and then the stretches.
  std::array<T, 4> operator()(std::size_t tag, const T& position) const {
    if (tag >= arcs_.size()) {
      const Stretch<T>& stretch = stretches_[tag - arcs_.size()];
      return terms_.on_stretch(*stretch.patch, position, stretch.sense());
    }
    const Arc<T>& arc = arcs_[tag];
    return terms_.on_arc(solve_(arc, position), arc.axis, arc.sense(), level_.height, radiation_);
  }

  [[nodiscard]] std::optional<RuleSum<T, 4>> in_lanes(const Panel<T>& panel,
                                                      int order) const requires has_lanes<T> {
    if (lanes_ == nullptr) return std::nullopt;
    if (panel.tag >= arcs_.size())
      return lanes_->on_stretch(stretches_[panel.tag - arcs_.size()], panel, order);
    return lanes_->on_arc(arcs_[panel.tag], {level_, solve_.present_noise(), radiation_}, panel,
                          order);
  }

 private:
  /// The Stokes terms cancel near the collinear edge. Where the precision cannot follow, that costs
  /// the rounding of ∫ y_max dz/s, which this bounds.
  [[nodiscard]] PerCurrent<T> edge_noise() const {
    const MassConstants<T>& mass = landscape_.mass();
    const T noise = landscape_.rounding() * mass.v * mass.v2 *
                    static_cast<int>(4 - (mass.is_zero ? 0 : 3 * exponent_of(mass.m)));
    const PerCurrent<T>& weight = terms_.amplitude().soft_weight();
    return {noise * weight.vector, noise * weight.axial};
  }

  void add_arc_panels(std::size_t index, long goal_bits, std::vector<Panel<T>>& panels) const {
    const Arc<T>& arc = arcs_[index];
    const std::size_t other = 1 - arc.axis;
    std::vector<Milestone<T>> marks;
    for (const Waypoint<T>& point : arc.waypoints) {
      // Rounding moves the line sideways. The integrand changes over one step or, where the
      // gradient is small, over the distance to what may be a critical point.
      const T drift = level_noise_ / abs(point.gradient[other] * point.scales[other]);
      const T flatness = drift * (level_.height / level_noise_);
      marks.push_back(
          {point.at[arc.axis], point.stride * point.scales[arc.axis],
           2 * landscape_.rounding(level_) + drift * std::max(T(1 / point.stride), flatness)});
    }
    if (arc.axis == w_axis && arc.sheet.patch->kind() == PatchKind::soft) {
      // The primitive holds log y_max, which is singular this close to the soft corner.
      const T& x = arc.waypoints.front().at[x_axis];
      marks = graded_towards_zero(marks, T(arc.sheet.patch->finest_w(x) * sqrt(x) / 2));
    }
    const std::size_t first = panels.size();
    append_panels_about_tip(marks, index, goal_bits, panels);
    const std::size_t last = panels.size() - 1;
    panels[first].noise += end_noise(arc, arc.waypoints.front(), panels[first]);
    panels[last].noise += end_noise(arc, arc.waypoints.back(), panels[last]);

    // The singular term is a positive power of a coordinate that the measure holds once more.
    const long depth = goal_bits / 2 + 2;
    const auto is_singular = [&](const Waypoint<T>& end) {
      return std::ranges::any_of(both_axes, [&](std::size_t axis) {
        return landscape_.is_singular(axis) && end.at[axis] == 0;
      });
    };
    if (is_singular(arc.waypoints.back())) resolve_singular_end(panels, last, false, depth);
    if (is_singular(arc.waypoints.front())) resolve_singular_end(panels, first, true, depth);
  }

  /// Rounding slides the end of an arc along the border that it meets. Relative to the end's panel.
  [[nodiscard]] T end_noise(const Arc<T>& arc, const Waypoint<T>& end,
                            const Panel<T>& panel) const {
    const T& position = end.at[arc.axis];
    if (end.slide[arc.axis] == 0 && (position == 0 || position == 1)) return T(0);
    const T shift = level_noise_ / level_.height * end.slide[arc.axis] + epsilon<T>() * position;
    const T length = abs(panel.far - panel.near);
    return shift / (panel.logarithmic ? std::min(length, position) : length);
  }

  [[nodiscard]] std::vector<Milestone<T>> milestones(const Stretch<T>& stretch) const {
    // The second term is the rounding of the ends, which can be as close together as m² is small.
    const T noise =
        2 * landscape_.rounding() + epsilon<T>() * stretch.to / (stretch.to - stretch.from);
    const T finest = stretch.patch->finest_x();
    if (stretch.from + finest == 0)
      throw AccuracyError("the cross section diverges for a soft quark");
    std::vector<Milestone<T>> marks;
    for (T x = stretch.from; x < stretch.to; x = 2 * x + finest) {
      marks.push_back({x, (x + finest) / 2, noise});
    }
    marks.push_back({stretch.to, (stretch.to + finest) / 2, noise});
    return marks;
  }

  const Landscape<T>& landscape_;
  const std::vector<Arc<T>>& arcs_;
  const std::vector<Stretch<T>>& stretches_;
  Radiation radiation_;
  OutlineTerms<T> terms_;
  const ArcPoints<T>& solve_;
  const LaneRules<T>* lanes_;
  Level<T> level_;
  T level_noise_;  ///< what the solver lets pass, and the rounding of the height that it checks
};

}  // namespace hqshapes::detail
