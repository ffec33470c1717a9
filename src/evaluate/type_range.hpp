#pragma once

#include "hqshapes/mass.hpp"
#include "physics/recording.hpp"

namespace hqshapes::detail {

/// Whether a type whose numbers reach down to 2^−exponent_range holds constants such as m⁶ and v⁶.
/// They are rounded from exact numbers, where an underflow raises no flag.
inline bool holds_constants(const Mass& mass, unsigned exponent_range) {
  const mpq_class least(1, mpz_class(1) << exponent_range / 3);
  return (mass.is_zero() || mass.squared().rational() > least) &&
         mass.velocity_squared().rational() > least;
}

/// And those of a recorded shape, whose products it must hold too.
inline bool holds_constants(const ShapeDefinition& shape, const Mass& mass,
                            unsigned exponent_range) {
  return holds_constants(mass, exponent_range) &&
         (!shape.recording || shape.recording->fits(exponent_range / 3));
}

}  // namespace hqshapes::detail
