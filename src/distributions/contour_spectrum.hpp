#pragma once

#include <algorithm>
#include <optional>
#include <vector>

#include "distributions/interior_points.hpp"
#include "distributions/moment.hpp"
#include "distributions/outline_integral.hpp"
#include "distributions/spectrum.hpp"
#include "numerics/memo.hpp"

namespace hqshapes::detail {

/// The contour method. The topology is worked out once, on construction.
template <class T>
class ContourSpectrum final : public Spectrum {
 public:
  ContourSpectrum(const ShapeDefinition& shape, const Mass& mass)
      : bits_(precision_bits<T>()), landscape_(shape, mass) {
    for (const Patch<T>& patch : landscape_.patches()) {
      std::vector<T> cuts{T(0), T(1)};
      if constexpr (takes_custom_shapes<T>) {
        if (shape.observable) cuts = cuts_through_critical_points(landscape_, patch);
      }
      for (std::size_t i = 1; i < cuts.size(); ++i) {
        cells_.emplace_back(landscape_, patch, cuts[i - 1], cuts[i]);
      }
    }
    if (is_wide<T> && !shape.observable) sketch_.emplace(shape, mass);
    if constexpr (has_lanes<T>) lanes_ = make_lane_rules<T>(shape, mass);
    collect_critical_levels();
  }

  [[nodiscard]] const Landscape<T>& landscape() const { return landscape_; }
  [[nodiscard]] Outline<T> outline(const T& level, long spare_bits = 0) const {
    return OutlineFinder<T>(landscape_, level, spare_bits).find(cells_);
  }

  [[nodiscard]] long precision() const override { return bits_; }
  [[nodiscard]] const std::vector<Ball>& critical_levels() const override { return critical_; }

  [[nodiscard]] LevelIntegrals integrate(const Ball& level, long goal_bits,
                                         Radiation radiation) const override {
    const PrecisionScope scope(has_variable_precision<T> ? bits_ : bits_ + 16);
    const T height = from_ball<T>(level);
    if (!(height * epsilon<T>() * epsilon<T>() > 0))
      throw AccuracyError("e - e_min is too small for this type");
    Outline<T> boundary = outline(height, std::max(goal_bits / 64 - 1, 0L) * 64);
    if (sketch_) {
      for (Arc<T>& arc : boundary.arcs) {
        arc.sketch = sketch_of(arc, sketch_->patch(arc.patch->kind()), static_cast<Sketch>(height));
      }
    }
    const LinePointSolver<T> solver(landscape_, sketch_ ? &*sketch_ : nullptr, height);
    return OutlineIntegral<T>(landscape_, boundary, solver, lanes_.get(), radiation)
        .evaluate(goal_bits);
  }

  [[nodiscard]] PerCurrent<Ball> moment(int order, long goal_bits) const override {
    const PrecisionScope scope(bits_);
    const int place = (order - 1) % orders_per_block;
    const auto make = [&] { return displaced_moments(landscape_, order - place, goal_bits); };
    return moments_.get({order - place, goal_bits}, make)[place];
  }

 private:
  void collect_critical_levels() {
    std::vector<T> heights;
    for (const Cell<T>& cell : cells_) {
      for (const EdgeProfile<T>& side : cell.sides()) {
        for (const auto& knot : side.knots()) {
          if (knot.is_critical && knot.height > 0) heights.push_back(knot.height);
        }
      }
    }
    if (heights.empty())
      throw InputError("the shape does not rise above e_min when a gluon is emitted");
    std::ranges::sort(heights);
    const T blur = 256 * landscape_.rounding();
    for (std::size_t i = 0; i < heights.size(); ++i) {
      if (i + 1 < heights.size() && heights[i] == heights[i + 1]) continue;
      critical_.push_back(to_ball(Estimate<T>{heights[i], blur * heights[i]}));
    }
  }

  long bits_;
  Landscape<T> landscape_;
  std::optional<Landscape<Sketch>> sketch_;
  std::unique_ptr<const LaneRules<T>> lanes_;
  std::vector<Cell<T>> cells_;
  std::vector<Ball> critical_;
  Memo<std::pair<int, long>, MomentBlock<Ball>> moments_;  ///< by first order and goal
};

template <class T>
std::unique_ptr<Spectrum> make_contour_spectrum(const ShapeDefinition& shape, const Mass& mass) {
  return std::make_unique<ContourSpectrum<T>>(shape, mass);
}

}  // namespace hqshapes::detail
