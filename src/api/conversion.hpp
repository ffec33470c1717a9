#pragma once

#include "engine/recipe.hpp"
#include "hqshapes/distribution.hpp"
#include "hqshapes/scalars.hpp"
#include "scalar/quad.hpp"

// Between the engine's balls and the caller's types.
namespace hqshapes::detail {

template <class Real>
Recipe recipe_for(const Settings& settings) {
  Recipe recipe{Accuracy::of_double(), settings.method, settings.normalisation, settings.certify};
  if constexpr (std::same_as<Real, Quad>) recipe.accuracy = Accuracy::of_quad();
  if constexpr (std::same_as<Real, Mpfr>) recipe.accuracy = Accuracy::of_digits(settings.digits);
  return recipe;
}

/// Exact. It sets the precision of the result alone, not Boost's default.
inline Mpfr to_mpfr(const arf_struct* value, long least_bits) {
  Mpfr result;
  mpfr_set_prec(result.backend().data(), std::max<long>(arf_bits(value), least_bits));
  arf_get_mpfr(result.backend().data(), value, MPFR_RNDN);
  return result;
}

/// `value` has been delivered, so its midpoint fits the type.
template <class Real>
Estimate<Real> to_estimate(const Ball& value, const Accuracy& accuracy) {
  const PrecisionScope scope(accuracy.bits() + 32);
  const Ball radius(value.radius());
  if constexpr (std::same_as<Real, Mpfr>) {
    return {to_mpfr(arb_midref(value.get()), PrecisionScope::bits()),
            to_mpfr(arb_midref(radius.get()), PrecisionScope::bits())};
  } else {
    const Real least = radius.is_zero() ? Real(0) : std::numeric_limits<Real>::denorm_min();
    return {from_ball<Real>(value), from_ball<Real>(radius) + least};
  }
}

template <class Real>
Result<Real> to_result(const PerCurrent<Ball>& value, const Accuracy& accuracy) {
  return {to_estimate<Real>(value.vector, accuracy), to_estimate<Real>(value.axial, accuracy)};
}

}  // namespace hqshapes::detail
