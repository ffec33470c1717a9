#pragma once

#include <algorithm>

#include "hqshapes/current.hpp"
#include "hqshapes/errors.hpp"
#include "scalar/scalar.hpp"

namespace hqshapes::detail {

/// Bounds every search for precision, so that none can run for ever.
inline constexpr long most_bits = 1L << 19;

inline long accurate_bits(const Ball& value) {
  return value.accurate_bits();
}

inline long accurate_bits(const PerCurrent<Ball>& value) {
  return std::min(value.vector.accurate_bits(), value.axial.accurate_bits());
}

/// Evaluates a formula on balls at rising precision, until it has `bits` of relative accuracy.
template <class Formula>
auto refine(long bits, const Formula& formula) {
  for (long guard = 32; guard < most_bits; guard *= 2) {
    const PrecisionScope scope(bits + guard);
    auto value = formula();
    if (accurate_bits(value) >= bits) return value;
  }
  throw AccuracyError("a closed form did not reach the accuracy at any precision");
}

}  // namespace hqshapes::detail
