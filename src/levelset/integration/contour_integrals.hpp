#pragma once

#include <optional>

#include "levelset/integrand.hpp"
#include "levelset/integration/path_integrand.hpp"
#include "levelset/level_set.hpp"
#include "numerics/quadrature.hpp"

namespace hqshapes::detail {

/// The two integrals on a level and the two above it, from one pass round a contour:
///     F = ∫ density dt/|∂h/∂u|    along the arcs, with t along an arc and u across it,
///     ∬ density dx dw = ∮ ω       round the whole outline (Stokes).
template <class T>
class ContourIntegrals {
 public:
  ContourIntegrals(const Functions<T>& functions, const Integrand& integrand, bool uses_lanes)
      : functions_(functions),
        may_cancel_(integrand.may_cancel() || functions.observable().has_varying_weight()),
        uses_lanes_(uses_lanes) {
    const Pair<Ball> scale = integrand.form_scale();
    for (std::size_t i = 0; i < scale.size(); ++i)
      form_noise_[i] = functions.rounding() * from_ball<T>(scale[i]);
  }

  /// Throws CancellationError if the terms of the integrand cost too many digits.
  [[nodiscard]] LevelSums operator()(Contour<T>& contour, const Level<T>& level, long goal_bits,
                                     bool has_forms,
                                     std::vector<AcceptedPanel<T, 4>>* accepted = nullptr) const {
    return sums_along(contour, bounds_on(contour), {}, level, goal_bits, has_forms, accepted);
  }

  /// The same for an outline that also has jumps, which are lines of the level `on_jump`. They
  /// bound the region above the level, but add nothing on the level.
  [[nodiscard]] LevelSums with_jumps(Contour<T>& contour, const Level<T>& level, Contour<T>& jumps,
                                     const Level<T>& on_jump, long goal_bits) const {
    const Bounds of_contour = bounds_on(contour);
    const Bounds of_jumps = bounds_on(jumps);
    LevelSums sums = sums_along(contour, of_contour, form_sizes(of_jumps), level, goal_bits, true);
    const LevelSums rest =
        sums_along(jumps, of_jumps, form_sizes(of_contour), on_jump, goal_bits, true);
    for (std::size_t i = 0; i < sums.above.size(); ++i) sums.above[i] += rest.above[i];
    return sums;
  }

 private:
  /// Nothing if the terms of the integrand cannot cancel.
  using Bounds = std::optional<RoundingBounds<T, 4>>;

  [[nodiscard]] Bounds bounds_on(const Contour<T>& contour) const {
    if (!may_cancel_ || contour.panels.empty()) return std::nullopt;
    return RoundingBounds<T, 4>(functions_, contour, uses_lanes_);
  }

  static Pair<T> form_sizes(const Bounds& bounds) {
    return bounds ? Pair<T>{bounds->size[2], bounds->size[3]} : Pair<T>{};
  }

  /// `elsewhere` is ∫ |ω| along the rest of the outline. A form can vanish all along one part,
  /// where its values are then mere rounding, so its accuracy is measured against the whole.
  [[nodiscard]] LevelSums sums_along(Contour<T>& contour, Bounds bounds, const Pair<T>& elsewhere,
                                     const Level<T>& level, long goal_bits, bool has_forms,
                                     std::vector<AcceptedPanel<T, 4>>* accepted = nullptr) const {
    if (contour.panels.empty()) return {};
    const std::array<T, 4> rounding =
        bounds ? bounds->bound : std::array<T, 4>{T(0), T(0), form_noise_[0], form_noise_[1]};
    std::array<T, 4> floor = rounding;
    if (bounds) {
      for (std::size_t i = 0; i < elsewhere.size(); ++i) {
        bounds->size[i + 2] += elsewhere[i];
        floor[i + 2] += ldexp(elsewhere[i], static_cast<int>(-goal_bits));
      }
      bear(contour, bounds->missing_bits(goal_bits), goal_bits);
    }
    const Integrals<T, 4> found = integrate<4>(PathIntegrand<T, 4>(contour.paths, uses_lanes_),
                                               contour.panels, goal_bits, floor, accepted);
    if (!found.converged) throw AccuracyError("the quadrature did not converge");
    LevelSums sums{{}, {}, found.nodes, found.nodes_in_lanes};
    // The outline that was followed is that of a level that is off by this fraction.
    const T level_noise = level_roundings * functions_.rounding(level);
    for (std::size_t i = 0; i < 2; ++i) {
      sums.on[i] = over_level({found.parts[i].value, found.parts[i].error + rounding[i]}, level);
      if (!has_forms) continue;
      const Estimate<T>& above = found.parts[i + 2];
      sums.above[i] = to_ball(
          Estimate<T>{above.value, above.error + rounding[i + 2] + level_noise * found.size[i]});
    }
    return sums;
  }

  /// The quotient can leave the range of a fixed type.
  static Ball over_level(const Estimate<T>& product, const Level<T>& level) {
    return to_ball(product) / to_ball(level.height);
  }

  /// Tells the panels how many bits their terms lose, or throws if T cannot spare them.
  static void bear(Contour<T>& contour, long missing_bits, long goal_bits) {
    if (missing_bits > (is_fixed_type<T> ? bearable_bits : 0))
      throw CancellationError("the terms of the weight cancel by more than the type can bear",
                              missing_bits);
    for (Panel<T>& panel : contour.panels)
      panel.lost_bits = std::max(missing_bits + precision_bits<T>() - goal_bits, 0L);
  }

  const Functions<T>& functions_;
  bool may_cancel_;
  bool uses_lanes_;
  Pair<T> form_noise_;
};

}  // namespace hqshapes::detail
