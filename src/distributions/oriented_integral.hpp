#pragma once

#include <algorithm>
#include <functional>
#include <limits>
#include <vector>

#include "distributions/flux_sampler.hpp"
#include "distributions/patch_side.hpp"
#include "distributions/spectrum.hpp"
#include "numerics/grading.hpp"
#include "numerics/quadrature.hpp"
#include "numerics/rising_precision.hpp"

namespace hqshapes::detail {

/// The sides on which the form of an OrientedFlux neither vanishes nor cancels against that of a
/// neighbouring patch.
inline std::vector<PatchSide> sides_that_count(const Weight& weight, PatchKind patch) {
  std::vector<PatchSide> sides{{patch, x_axis, 1}};
  if (weight.axis == EventAxis::quark)
    sides.push_back(patch == PatchKind::gluon ? PatchSide{patch, w_axis, 1}
                                              : PatchSide{patch, x_axis, 0});
  return sides;
}

/// Below this coordinate that form has no more structure on a side.
template <class T>
T finest_on(const PatchSide& side, const Patch<T>& patch) {
  if (side.along == w_axis) return T(1);
  return patch.kind() == PatchKind::soft ? patch.mass().z_minus : patch.finest_x();
}

/// An oriented part of the cross section on a level and above it, from the paths that go round it.
template <class T>
class OrientedIntegral {
 public:
  /// A point of a path, per unit of its parameter.
  struct Step {
    Pair<T> at;
    Pair<T> tangent;  ///< with the greater heights on its left
    T width{};        ///< of the strip between two levels, per relative change of the level
  };
  using Path = std::function<Step(const T& position)>;

  OrientedIntegral(const Weight& weight, Mass mass) : weight_(weight), mass_(std::move(mass)) {}

  void add(PatchKind patch, Half half, Path path, std::vector<Panel<T>> panels) {
    for (Panel<T>& panel : panels) {
      panel.tag = paths_.size();
      panels_.push_back(std::move(panel));
    }
    paths_.push_back({patch, half, std::move(path)});
  }

  /// A stretch of a side. Below `finest` the integrand has no more structure.
  void add(const PatchSide& side, Half half, const Pair<T>& ends, const T& finest, long goal_bits) {
    if (ends[0] + finest == 0) throw AccuracyError("the cross section diverges for a soft quark");
    const auto path = [side](const T& position) {
      return Step{place(side.along, position, T(side.position)),
                  place(side.along, T(side.direction()), T(0))};
    };
    add(side.patch, half, path,
        panels_graded_from_zero(ends[0], ends[1], finest, T(8 * epsilon<T>()), 0, goal_bits));
  }

  /// `on` comes times the level, whose relative error is `level_noise`. A fixed type throws
  /// RoundingError if the terms of the weight cost it too many digits.
  [[nodiscard]] LevelIntegrals evaluate(long goal_bits, bool needs_above,
                                        const T& level_noise) const {
    constexpr bool is_fixed = std::numeric_limits<T>::is_specialized;
    // With this loss a fixed type still keeps the digits that it promises in the bulk.
    constexpr long bearable_bits = 4;
    const auto attempt = [&](long& bits) -> std::optional<LevelIntegrals> {
      const auto sampler = make_flux_sampler(weight_, mass_, bits, is_fixed);
      const auto [size, rounding] = survey(*sampler, needs_above);
      long missing = std::numeric_limits<long>::min();
      for (std::size_t i = 0; i < size.size(); ++i) {
        if (rounding[i] == 0) continue;
        const bool is_known = isfinite(rounding[i]) && rounding[i] < size[i];
        missing =
            std::max(missing, is_known ? exponent_of(T(rounding[i] / size[i])) + goal_bits : bits);
      }
      if (is_fixed && missing > bearable_bits)
        throw RoundingError("the terms of the weight cancel by more than the type can bear");
      if (is_fixed || missing < -bearable_bits)
        return integrals(*sampler, needs_above, goal_bits, rounding, level_noise, size);
      bits += missing + spare_bits;
      return std::nullopt;
    };
    return with_rising_precision(precision_bits<T>() + (is_fixed ? 0 : spare_bits), most_bits / 8,
                                 "the terms of the weight cancel at every precision", attempt);
  }

 private:
  static constexpr long spare_bits = 32;
  using Values = std::array<T, 4>;

  struct Entry {
    PatchKind patch;
    Half half;
    Path path;
  };

  [[nodiscard]] std::array<Ball, 4> terms(const FluxSampler& sampler, bool needs_above,
                                          std::size_t tag, const T& position) const {
    const Entry& entry = paths_[tag];
    const Step step = entry.path(position);
    const auto balls = [](const Pair<T>& pair) {
      return Pair<Ball>{to_ball(pair[0]), to_ball(pair[1])};
    };
    const Pair<Ball> tangent = balls(step.tangent);
    const auto [density, form] =
        sampler.at({entry.patch, entry.half, balls(step.at)}, needs_above ? &tangent : nullptr);
    const Ball width = to_ball(step.width);
    return {width * density.vector, width * density.axial, form.vector, form.axial};
  }

  /// Rough integrals of the absolute values, and of the bounds on their rounding.
  [[nodiscard]] Pair<Values> survey(const FluxSampler& sampler, bool needs_above) const {
    constexpr int order = 8;
    const auto with_radii = [&](std::size_t tag, const T& position) {
      std::array<T, 8> values;
      const std::array<Ball, 4> balls = terms(sampler, needs_above, tag, position);
      for (std::size_t i = 0; i < balls.size(); ++i) {
        values[i] = from_ball<T>(balls[i]);
        values[i + 4] = from_ball<T>(Ball(balls[i].radius()));
      }
      return values;
    };
    Pair<Values> sums{};
    for (const Panel<T>& panel : panels_) {
      const auto sum = apply_rule<8>(with_radii, panel, fejer_rule<T>(order));
      for (std::size_t i = 0; i < sum.size.size(); ++i) sums[i / 4][i % 4] += sum.size[i];
    }
    return sums;
  }

  [[nodiscard]] LevelIntegrals integrals(const FluxSampler& sampler, bool needs_above,
                                         long goal_bits, const Values& rounding,
                                         const T& level_noise, const Values& size) const {
    const auto integrand = [&](std::size_t tag, const T& position) {
      Values values;
      std::ranges::transform(terms(sampler, needs_above, tag, position), values.begin(),
                             [](const Ball& value) { return from_ball<T>(value); });
      return values;
    };
    const auto found = integrate<4>(integrand, panels_, goal_bits, rounding);
    if (!found.converged) throw AccuracyError("the quadrature did not converge");
    const auto part = [&](std::size_t i) {
      const T shift = i < 2 || !needs_above ? T(0) : T(level_noise * size[i - 2]);
      return to_ball(found.parts[i]).widened(to_ball(T(rounding[i] + shift)));
    };
    return {{part(0), part(1)}, {part(2), part(3)}, found.nodes};
  }

  Weight weight_;
  Mass mass_;
  std::vector<Entry> paths_;
  std::vector<Panel<T>> panels_;
};

}  // namespace hqshapes::detail
