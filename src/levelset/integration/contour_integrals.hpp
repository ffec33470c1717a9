#pragma once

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
    if (contour.panels.empty()) return {};
    std::array<T, 4> rounding{T(0), T(0), form_noise_[0], form_noise_[1]};
    if (may_cancel_) rounding = bounds_on_rounding(contour, goal_bits);
    const Integrals<T, 4> found = integrate<4>(PathIntegrand<T, 4>(contour.paths, uses_lanes_),
                                               contour.panels, goal_bits, rounding, accepted);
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

 private:
  /// The quotient can leave the range of a fixed type.
  static Ball over_level(const Estimate<T>& product, const Level<T>& level) {
    return to_ball(product) / to_ball(level.height);
  }

  [[nodiscard]] std::array<T, 4> bounds_on_rounding(Contour<T>& contour, long goal_bits) const {
    const RoundingBounds<T, 4> bounds(functions_, contour, uses_lanes_);
    const long missing = bounds.missing_bits(goal_bits);
    if (missing > (is_fixed_type<T> ? bearable_bits : 0))
      throw CancellationError("the terms of the weight cancel by more than the type can bear",
                              missing);
    for (Panel<T>& panel : contour.panels)
      panel.lost_bits = std::max(missing + precision_bits<T>() - goal_bits, 0L);
    return bounds.bound;
  }

  const Functions<T>& functions_;
  bool may_cancel_;
  bool uses_lanes_;
  Pair<T> form_noise_;
};

}  // namespace hqshapes::detail
