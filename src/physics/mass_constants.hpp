#pragma once

#include "hqshapes/mass.hpp"
#include "scalar/scalar.hpp"

namespace hqshapes::detail {

/// Functions of the mass that formulas share, each to full relative precision at every mass.
template <class T>
struct MassConstants {
  explicit MassConstants(const Mass& mass) : is_zero(mass.is_zero()) {
    const PrecisionScope scope(precision_bits<T>() + 16);
    const Ball mass_squared(mass.squared());
    const Ball velocity_squared(mass.velocity_squared());
    const Ball root = sqrt(mass_squared);
    const Ball velocity = sqrt(velocity_squared);
    const auto round = [outer = scope.outer_bits()](const Ball& x) {
      const PrecisionScope restored(outer);
      return from_ball<T>(x);
    };
    m = round(root);
    m2 = round(mass_squared);
    v = round(velocity);
    v2 = round(velocity_squared);
    z_plus = round((1 + velocity) / 2);
    z_minus = round(2 * mass_squared / (1 + velocity));
    to_threshold = round(velocity_squared / (2 + 4 * root));
    soft_gap = round(velocity * (1 + velocity / (1 + 2 * root)) / (1 + velocity));
    symmetric_momentum = round(velocity_squared / (1 + 2 * sqrt(1 - 3 * mass_squared)));
  }

  bool is_zero;
  T m, m2;
  T v, v2;
  T z_minus, z_plus;     ///< (1 ∓ v)/2, the ends of the soft edge
  T to_threshold;        ///< 1/2 − m
  T soft_gap;            ///< 1 − z₋/m
  T symmetric_momentum;  ///< of each particle when all three have the same
};

}  // namespace hqshapes::detail
