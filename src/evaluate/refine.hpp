#pragma once

#include <algorithm>
#include <optional>

#include "hqshapes/current.hpp"
#include "numerics/rising_precision.hpp"
#include "scalar/scalar.hpp"

namespace hqshapes::detail {

inline long accurate_bits(const Ball& value) {
  return value.accurate_bits();
}

inline long accurate_bits(const PerCurrent<Ball>& value) {
  return std::min(value.vector.accurate_bits(), value.axial.accurate_bits());
}

/// Evaluates a formula on balls at rising precision, until it has `bits` of relative accuracy.
template <class Formula>
auto refine(long bits, const Formula& formula) {
  const auto attempt = [&](long guard) {
    const PrecisionScope scope(bits + guard);
    auto value = formula();
    return accurate_bits(value) >= bits ? std::optional(std::move(value)) : std::nullopt;
  };
  return with_rising_precision(
      32, most_bits, "a closed form did not reach the accuracy at any precision", attempt);
}

}  // namespace hqshapes::detail
