#pragma once

#include "api/conversion.hpp"
#include "api/evaluation.hpp"
#include "evaluate/recipe.hpp"
#include "hqshapes/distribution.hpp"

namespace hqshapes::detail {

template <class Real>
Recipe recipe_for(const Settings& settings) {
  Recipe recipe = recipe_from(settings, Accuracy::of_double());
  if constexpr (std::same_as<Real, Quad>) recipe.accuracy = Accuracy::of_quad();
  if constexpr (std::same_as<Real, Mpfr>) recipe.accuracy = Accuracy::of_digits(settings.digits);
  if (!settings.allow_fallback) recipe.accuracy = recipe.accuracy.without_fallback();
  return recipe;
}

/// An Evaluation for a caller in C++, which turns the engine's balls into the caller's type.
template <class Real>
class Call {
 public:
  explicit Call(const Accuracy& accuracy) : bits_(accuracy.bits() + 32) {}

  /// `value` has been delivered, so its midpoint fits the type.
  [[nodiscard]] Estimate<Real> estimate(const Ball& value) const {
    const PrecisionScope scope(bits_);
    if constexpr (std::same_as<Real, Mpfr>) {
      return to_mpfr_estimate(value, evaluation_.environment());
    } else {
      const Ball radius(value.radius());
      const Real least = radius.is_zero() ? Real(0) : std::numeric_limits<Real>::denorm_min();
      return {from_ball<Real>(value), from_ball<Real>(radius) + least};
    }
  }

  [[nodiscard]] Result<Real> result(const PerCurrent<Ball>& value) const {
    return {estimate(value.vector), estimate(value.axial)};
  }

 private:
  Evaluation evaluation_;
  long bits_;
};

}  // namespace hqshapes::detail
