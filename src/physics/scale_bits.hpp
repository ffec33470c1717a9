#pragma once

#include "hqshapes/mass.hpp"
#include "scalar/scalar.hpp"

namespace hqshapes::detail {

/// With more precision than this beyond its own, a test sees every power of m and v that matters.
inline long scale_bits(const Mass& mass) {
  const PrecisionScope scope(precision_bits<double>());
  const Ball scale = Ball(mass.velocity_squared()) * Ball(mass.is_zero() ? 1 : mass.squared());
  return precision_bits<double>() - 2 * scale.exponent();
}

}  // namespace hqshapes::detail
