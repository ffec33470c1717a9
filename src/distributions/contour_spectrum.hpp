#pragma once

#include <algorithm>
#include <optional>
#include <vector>

#include "distributions/analytic_moment.hpp"
#include "distributions/cancellation.hpp"
#include "distributions/critical_levels.hpp"
#include "distributions/oriented_outline.hpp"
#include "distributions/outline_integral.hpp"
#include "distributions/spectrum.hpp"
#include "numerics/memo.hpp"
#include "numerics/rising_precision.hpp"

namespace hqshapes::detail {

/// The contour method.
template <class T>
class ContourSpectrum final : public Spectrum {
 public:
  ContourSpectrum(const ShapeDefinition& shape, const Mass& mass,
                  std::shared_ptr<const Topology> topology)
      : shape_(shape),
        mass_(mass),
        topology_(topology),
        bits_(precision_bits<T>()),
        landscape_(shape, mass),
        critical_(std::move(topology), bits_, to_ball(landscape_.rounding())) {
    if (is_wide<T> && !shape.is_sampled()) sketch_.emplace(shape, mass);
    if constexpr (has_lanes<T>) lanes_ = make_lane_rules<T>(shape, mass);
  }

  [[nodiscard]] const Landscape<T>& landscape() const { return landscape_; }

  [[nodiscard]] Outline<T> outline(const Level<T>& level, long spare_bits = 0) const {
    return OutlineFinder<T>(landscape_, level, spare_bits)
        .find(critical_.topology(), critical_.contacts(to_ball(level.height), level.lost_bits));
  }

  [[nodiscard]] long precision() const override { return bits_; }
  [[nodiscard]] const std::vector<Ball>& critical_levels() const override {
    return critical_.all();
  }
  [[nodiscard]] std::vector<Ball> critical_levels_near(const Ball& level) const override {
    return critical_.near(level);
  }
  [[nodiscard]] Ball highest_level() const override { return critical_.highest(); }

  [[nodiscard]] LevelIntegrals integrate(const Ball& height, long goal_bits, Radiation radiation,
                                         bool needs_above = true) const override {
    const PrecisionScope scope(has_variable_precision<T> ? bits_ : bits_ + 16);
    Level<T> level{from_ball<T>(height)};
    if (!(level.height * epsilon<T>() * epsilon<T>() > 0))
      throw AccuracyError("e - e_min is too small for this type");
    std::optional<Outline<T>> found = sound_outline(level, goal_bits);
    if (!found) return wider(level.lost_bits).integrate(height, goal_bits, radiation, needs_above);
    Outline<T> boundary = *std::move(found);
    if (shape_.weight.is_oriented()) return oriented(boundary, level, goal_bits, needs_above);
    LevelIntegrals result = along(boundary.arcs, boundary.stretches, level, goal_bits, radiation);
    if (boundary.jumps.empty()) return result;
    const LevelIntegrals jumps =
        along(boundary.jumps, {}, {T(1), level.lost_bits}, goal_bits, Radiation::all);
    for (const Current current : both_currents) result.above[current] += jumps.above[current];
    return result;
  }

  [[nodiscard]] PerCurrent<Ball> moment(int order, long goal_bits) const override {
    const PrecisionScope scope(bits_);
    const int place = (order - 1) % orders_per_block;
    const auto make = [&] {
      const std::vector<Face>& faces = critical_.topology().faces();
      if (has_analytic_moments(shape_, mass_)) {
        if (auto block = AnalyticMoments<T>(landscape_, order - place, goal_bits).over(faces))
          return *std::move(block);
      }
      return displaced_moments(landscape_, faces, order - place, goal_bits);
    };
    return moments_.get({order - place, goal_bits}, make)[place];
  }

 private:
  /// Sets the bits that a user's shape loses at this level. Nothing if the type cannot spare them.
  [[nodiscard]] std::optional<Outline<T>> sound_outline(Level<T>& level, long goal_bits) const {
    const long spare_bits = std::max(goal_bits / 64 - 1, 0L) * 64;
    if (!shape_.is_custom() || shape_.is_sampled()) return outline(level, spare_bits);
    // With this loss a fixed type still keeps the digits that it promises in the bulk.
    constexpr long bearable_bits = 4;
    const auto can_bear = [&](long lost) {
      level.lost_bits = std::max(level.lost_bits, lost);
      const long room = is_fixed ? bearable_bits : bits_ - goal_bits - 2 * bearable_bits;
      return level.lost_bits == 0 || (level.lost_bits <= room &&
                                      critical_.is_clear(to_ball(level.height), level.lost_bits));
    };
    const Cancellation<T> cancellation(landscape_, *shape_.recording);
    if (!can_bear(cancellation.at_ends(critical_.contacts(to_ball(level.height)), level.height)))
      return std::nullopt;
    Outline<T> found = outline(level, spare_bits);
    const long at_ends = level.lost_bits;
    if (!can_bear(std::max(cancellation.on_arcs(found.arcs, level.height),
                           cancellation.on_arcs(found.jumps, T(1)))))
      return std::nullopt;
    // Its rounding enters the error from here on; only a great surprise could have misled the ends.
    return level.lost_bits <= at_ends + bearable_bits ? found : outline(level, spare_bits);
  }

  /// A spectrum that can lose this many bits more.
  [[nodiscard]] const Spectrum& wider(long lost_bits) const {
    if (is_fixed)
      throw RoundingError("the terms of the shape cancel by more than the type can bear");
    const long bits = spectrum_precision(bits_ + lost_bits + 16);
    if (bits > most_bits) throw AccuracyError("the terms of the shape cancel at every precision");
    return *wider_.get(bits, [&] { return make_wide_spectrum(shape_, mass_, bits, topology_); });
  }

  [[nodiscard]] LevelIntegrals along(std::vector<Arc<T>>& arcs,
                                     const std::vector<Stretch<T>>& stretches,
                                     const Level<T>& level, long goal_bits,
                                     Radiation radiation) const {
    const ArcPoints<T> solver = solver_for(arcs, level);
    return with_mirror_image(
        OutlineIntegral<T>(landscape_, arcs, stretches, solver, lanes_.get(), radiation)
            .evaluate(goal_bits));
  }

  [[nodiscard]] LevelIntegrals oriented(Outline<T>& boundary, const Level<T>& level, long goal_bits,
                                        bool needs_above) const {
    OrientedIntegral<T> integral(shape_.weight, mass_);
    const auto add = [&](const std::vector<Arc<T>>& arcs, const ArcPoints<T>& solver,
                         const T& height) {
      const OutlineIntegral<T> plain(landscape_, arcs, boundary.stretches, solver, nullptr,
                                     Radiation::all);
      for (std::size_t i = 0; i < arcs.size(); ++i) {
        integral.add(arcs[i].sheet.patch->kind(), half_of(shape_, arcs[i].is_mirrored),
                     path_along(arcs[i], solver, height), plain.panels_of_arc(i, goal_bits));
      }
      return plain.relative_noise();
    };
    const ArcPoints<T> on_level = solver_for(boundary.arcs, level);
    const ArcPoints<T> on_jumps = solver_for(boundary.jumps, {T(1), level.lost_bits});
    const T noise = add(boundary.arcs, on_level, level.height);
    if (needs_above) {
      add(boundary.jumps, on_jumps, T(0));
      add_sides(integral, shape_, landscape_, boundary, level.height, goal_bits);
    }
    LevelIntegrals sum = integral.evaluate(goal_bits, needs_above, noise);
    for (const Current current : both_currents)
      sum.on[current] = sum.on[current] / to_ball(level.height);
    return with_mirror_image(sum);
  }

  [[nodiscard]] ArcPoints<T> solver_for(std::vector<Arc<T>>& arcs, const Level<T>& level) const {
    if (sketch_) {
      for (Arc<T>& arc : arcs) arc.sketch = sketch_of(arc, *sketch_, level);
    }
    return {landscape_, sketch_ ? &*sketch_ : nullptr, level};
  }

  [[nodiscard]] LevelIntegrals with_mirror_image(LevelIntegrals sum) const {
    if (!is_symmetric(shape_)) return sum;
    for (const Current current : both_currents) {
      sum.on[current] = ldexp(sum.on[current], 1);
      sum.above[current] = ldexp(sum.above[current], 1);
    }
    return sum;
  }

  static constexpr bool is_fixed = std::numeric_limits<T>::is_specialized;

  ShapeDefinition shape_;
  Mass mass_;
  std::shared_ptr<const Topology> topology_;
  long bits_;
  Landscape<T> landscape_;
  CriticalLevels critical_;
  std::optional<Landscape<Sketch>> sketch_;
  std::unique_ptr<const LaneRules<T>> lanes_;
  Memo<std::pair<int, long>, MomentBlock<Ball>> moments_;  ///< by first order and goal
  Memo<long, std::unique_ptr<Spectrum>> wider_;
};

template <class T>
std::unique_ptr<Spectrum> make_contour_spectrum(const ShapeDefinition& shape, const Mass& mass,
                                                std::shared_ptr<const Topology> topology) {
  return std::make_unique<ContourSpectrum<T>>(
      shape, mass, topology ? std::move(topology) : enclosed_topology(shape, mass));
}

}  // namespace hqshapes::detail
