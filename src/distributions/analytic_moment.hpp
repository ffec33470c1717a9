#pragma once

#include <functional>
#include <optional>

#include "distributions/moment.hpp"
#include "numerics/grading.hpp"
#include "numerics/nested.hpp"

namespace hqshapes::detail {

/// Whether the integrand of a moment is analytic on the sides and corners of the patches too.
inline bool has_analytic_moments(const ShapeDefinition& shape, const Mass& mass) {
  const bool has_whole_powers =
      shape.family != Family::angularity && shape.family != Family::sphericity;
  return has_whole_powers && !mass.is_zero() && !shape.soft && !shape.is_sampled();
}

/// Then nested rules need a tenth of the nodes of displaced_moments.
template <class T>
class AnalyticMoments {
 public:
  AnalyticMoments(const Landscape<T>& landscape, int first_order, long goal_bits)
      : landscape_(landscape),
        amplitude_(landscape.mass().m2, landscape.mass().v2),
        first_order_(first_order),
        goal_bits_(goal_bits),
        noise_((first_order + orders_per_block + 8) * landscape.rounding()) {}

  /// Nothing if a rule does not converge.
  std::optional<MomentBlock<Ball>> over(const std::vector<Face>& faces) {
    MomentBlock<Ball> total;
    for (const Face& face : faces) {
      const Sums sums = over_patch(landscape_.sheet(face.patch, face.height));
      if (!converges_) return std::nullopt;
      for (std::size_t i = 0; i < count; ++i)
        total[i / 2][both_currents.at(i % 2)] += ldexp(to_ball(sums[i]), 1);
    }
    return total;
  }

 private:
  static constexpr std::size_t count = 2 * orders_per_block;
  using Values = std::array<T, count>;
  using Sums = std::array<Estimate<T>, count>;

  Sums over_patch(const Sheet<T>& sheet) {
    const Patch<T>& patch = *sheet.patch;
    const long inner_goal = goal_bits_ + 2;
    const auto panels = [](const T& finest, const T& noise, long goal_bits) {
      return panels_graded_from_zero(T(0), T(1), finest, noise, 0, goal_bits);
    };
    const auto across = [&](const T& x) {
      if (!converges_) return Sums{};
      const std::function at = [&](std::size_t /*tag*/, const T& w) {
        return density(sheet, {x, w});
      };
      return noted(integrate<count>(at, panels(patch.finest_w(x), noise_, inner_goal), inner_goal));
    };
    const T finest = patch.kind() == PatchKind::soft ? T(1) : patch.finest_x();
    const T noise = noise_ + power_of_two<T>(-inner_goal);
    return noted(integrate_nested<count>(across, panels(finest, noise, goal_bits_), goal_bits_));
  }

  Sums noted(const Integrals<T, count>& found) {
    converges_ = converges_ && found.converged;
    return found.parts;
  }

  [[nodiscard]] Values density(const Sheet<T>& sheet, const Point<T>& at) const {
    const MomentBlock<T> block = moment_densities(landscape_, amplitude_, sheet, at, first_order_);
    Values values;
    for (std::size_t i = 0; i < count; ++i) values[i] = block[i / 2][both_currents.at(i % 2)];
    return values;
  }

  const Landscape<T>& landscape_;
  MatrixElement<T> amplitude_;
  int first_order_;
  long goal_bits_;
  T noise_;
  bool converges_ = true;
};

}  // namespace hqshapes::detail
