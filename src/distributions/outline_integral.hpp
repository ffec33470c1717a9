#pragma once

#include <algorithm>
#include <array>
#include <vector>

#include "distributions/line_point.hpp"
#include "distributions/outline.hpp"
#include "distributions/spectrum.hpp"
#include "numerics/grading.hpp"
#include "numerics/quadrature.hpp"
#include "physics/emission.hpp"

namespace hqshapes::detail {

/// The cross section on a level and above it, for both currents, from one pass round the outline:
///     F = ∫ (M/y) ∂(y, z)/∂(x, w) dx / |∂e/∂w|   along the arcs (or with x and w exchanged),
///     ∬ (M/y) dy dz = ∮ 𝓜 dz,                     where ∂𝓜/∂y = M/y (Stokes).
/// 𝓜 is taken to vanish on the collinear edge, so that lines which hug that edge cost little.
template <class T>
class OutlineIntegral {
 public:
  OutlineIntegral(const Landscape<T>& landscape, const Outline<T>& outline,
                  const LinePointSolver<T>& solver, Radiation radiation)
      : landscape_(landscape),
        outline_(outline),
        radiation_(radiation),
        amplitude_(landscape.mass().m2, landscape.mass().v2),
        solve_(solver),
        level_noise_(solver.noise()) {}

  [[nodiscard]] LevelIntegrals evaluate(long goal_bits) const {
    std::vector<Panel<T>> panels;
    const std::size_t arc_count = outline_.arcs.size();
    for (std::size_t i = 0; i < arc_count; ++i) add_arc_panels(i, goal_bits, panels);
    for (std::size_t i = 0; i < outline_.stretches.size(); ++i) {
      append_graded_panels(milestones(outline_.stretches[i]), arc_count + i, goal_bits, panels);
    }
    const auto integrand = [&](std::size_t tag, const T& position) {
      return tag < arc_count ? on_arc(outline_.arcs[tag], position)
                             : on_stretch(outline_.stretches[tag - arc_count], position);
    };
    const auto integrals = integrate<4>(integrand, panels, goal_bits);

    if (!integrals.converged) throw AccuracyError("the quadrature did not converge");

    // The mirror half z > 1/2 doubles everything.
    const auto doubled = [&](std::size_t part) { return ldexp(to_ball(integrals.parts[part]), 1); };
    const Ball level = to_ball(solve_.level());
    LevelIntegrals result{{doubled(0) / level, doubled(1) / level}, {doubled(2), doubled(3)}};
    for (const Current current : both_currents) {
      result.above[current] =
          result.above[current]
              .widened(result.on[current] * to_ball(level_noise_))
              .widened(to_ball(
                  panels.empty() ? T(0) : T(edge_noise() * amplitude_.soft_weight()[current])));
    }
    return result;
  }

 private:
  using Values = std::array<T, 4>;

  [[nodiscard]] Values on_arc(const Arc<T>& arc, const T& position) const {
    const auto [slope, event] = solve_(arc, position);
    const Point<T> z_gradient{event.z.dx, event.z.dw};
    const std::size_t other = 1 - arc.axis;
    const T per_steepness = 1 / slope.gradient[other];
    const T dz =
        z_gradient[arc.axis] - z_gradient[other] * (slope.gradient[arc.axis] * per_steepness);
    // Times the level, which keeps it in range of the type deep in the dijet limit.
    const T density = abs(signed_area(event) * (solve_.level() * per_steepness));

    const Emission<T> gluon(event);
    const PerCurrent<T> rate = radiation_ == Radiation::all
                                   ? amplitude_.over_y(gluon.y, gluon.s, gluon.eikonal)
                                   : amplitude_.hard_part(gluon.y, gluon.s);
    Values values = stokes_terms(gluon, arc.direction * arc.patch->orientation() * dz);
    values[0] = density * rate.vector;
    values[1] = density * rate.axial;
    return values;
  }

  [[nodiscard]] Values on_stretch(const Stretch<T>& stretch, const T& x) const {
    const auto event = stretch.patch->event(Dual<T>(x, T(1), T(0)), Dual<T>(1));
    return stokes_terms(Emission<T>(event),
                        stretch.direction * stretch.patch->orientation() * event.z.dx);
  }

  [[nodiscard]] Values stokes_terms(const Emission<T>& gluon, const T& dz) const {
    const T gap = gluon.eikonal * gluon.s;
    const PerCurrent<T> primitive =
        amplitude_.primitive_from_edge(gluon.y, gluon.s, gap, edge_logarithm(gluon.y, gap));
    return {T(), T(), dz * primitive.vector, dz * primitive.axial};
  }

  /// y_max log(y/y_max) + gap, with y_max = y + gap. The two terms cancel near the edge.
  static T edge_logarithm(const T& y, const T& gap) {
    const long lost = std::max(exponent_of(y) - exponent_of(gap), 0L);
    if (3 * (lost - 1) > precision_bits<T>()) {
      const T ratio = gap / y;
      return -gap * ratio * (6 - ratio * (2 - ratio)) / 12;
    }
    const PrecisionScope scope(PrecisionScope::bits() + 2 * lost + 4);
    const T top = y + gap;
    return top * log(y / top) + gap;
  }

  /// Where the precision cannot follow, that costs the rounding of ∫ y_max dz/s, which this bounds.
  [[nodiscard]] T edge_noise() const {
    const MassConstants<T>& mass = landscape_.mass();
    return landscape_.rounding() * mass.v * mass.v2 *
           static_cast<int>(4 - (mass.is_zero ? 0 : 3 * exponent_of(mass.m)));
  }

  void add_arc_panels(std::size_t index, long goal_bits, std::vector<Panel<T>>& panels) const {
    const Arc<T>& arc = outline_.arcs[index];
    const std::size_t other = 1 - arc.axis;
    std::vector<Milestone<T>> marks;
    for (const Waypoint<T>& point : arc.waypoints) {
      // Rounding moves the line sideways. The integrand changes over one stride or, on flat
      // ground, over the distance to what may be a ridge.
      const T drift = level_noise_ / abs(point.gradient[other] * point.scales[other]);
      const T flatness = drift * (solve_.level() / level_noise_);
      marks.push_back(
          {point.at[arc.axis], point.stride * point.scales[arc.axis],
           2 * landscape_.rounding() + drift * std::max(T(1 / point.stride), flatness)});
    }
    if (arc.axis == w_axis && arc.patch->kind() == PatchKind::soft) {
      // The primitive holds log y_max, which is singular this close to the soft corner.
      const T& x = arc.waypoints.front().at[x_axis];
      marks = graded_towards_zero(marks, T(arc.patch->finest_w(x) * sqrt(x) / 2));
    }
    const std::size_t first = panels.size();
    append_graded_panels(marks, index, goal_bits, panels);
    const std::size_t last = panels.size() - 1;
    panels[first].noise += end_noise(arc, arc.waypoints.front(), panels[first]);
    panels[last].noise += end_noise(arc, arc.waypoints.back(), panels[last]);

    if (!landscape_.is_singular_at_rest() || !arc.patch->touches_rest()) return;
    // The singular term is a positive power of a momentum that the measure holds once more.
    const long depth = goal_bits / 2 + 2;
    if (arc.waypoints.back().at[x_axis] == 0) resolve_singular_end(panels, last, false, depth);
    if (arc.waypoints.front().at[x_axis] == 0) resolve_singular_end(panels, first, true, depth);
  }

  /// Rounding slides the end of an arc along the side that it meets. Relative to the end's panel.
  [[nodiscard]] T end_noise(const Arc<T>& arc, const Waypoint<T>& end,
                            const Panel<T>& panel) const {
    const T& position = end.at[arc.axis];
    if (end.is_pinned[arc.axis]) return T(0);
    const T shift = level_noise_ / abs(end.gradient[arc.axis]) + epsilon<T>() * position;
    const T length = panel.far - panel.near;
    return shift / (panel.logarithmic ? std::min(length, position) : length);
  }

  [[nodiscard]] std::vector<Milestone<T>> milestones(const Stretch<T>& stretch) const {
    const T noise = 2 * landscape_.rounding();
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
  const Outline<T>& outline_;
  Radiation radiation_;
  MatrixElement<T> amplitude_;
  const LinePointSolver<T>& solve_;
  T level_noise_;
};

}  // namespace hqshapes::detail
