#pragma once

#include <algorithm>
#include <compare>

#include "hqshapes/detail/precision.hpp"
#include "scalar/lane_store.hpp"

namespace hqshapes::detail {

/// How the numbers of Lanes are held: as `count` terms or digits (see kernels.hpp).
struct LaneFormat {
  bool has_digits = false;
  int count = 1;

  /// The cheapest that has this precision and range.
  static constexpr LaneFormat for_bits(long bits, LaneRange range = LaneRange::of_double) {
    for (int terms = 1; range == LaneRange::of_double && terms <= kernels::most_terms; ++terms) {
      if (bits <= LaneFormat{false, terms}.bits()) return {false, terms};
    }
    const long digits = (bits - LaneFormat{true, 1}.bits() - 1) / kernels::digit_bits + 2;
    return {true, static_cast<int>(std::clamp<long>(digits, 3, kernels::most_digits))};
  }

  /// For the PrecisionScope and the LaneScope.
  static LaneFormat present() {
    return for_bits(PrecisionScope::bits(), LaneScope::current().range);
  }

  /// The precision that every operation keeps. In a sum of doubles each term loses a bit or two.
  /// The first digit may hold a single bit, and the last is off by at most their number, 2⁷.
  [[nodiscard]] constexpr long bits() const {
    if (has_digits) return kernels::digit_bits * (count - 1L) - 8;
    return count == 1 ? 53 : 51L * count - 2;
  }

  [[nodiscard]] constexpr bool is_double() const { return !has_digits && count == 1; }

  /// Of one group.
  [[nodiscard]] constexpr int rows() const { return has_digits ? count + 1 : count; }

  /// As many as leave the registers of a program in the fastest cache.
  [[nodiscard]] constexpr int groups_at_once() const {
    return std::clamp(16 / rows(), 1, kernels::most_groups);
  }

  friend constexpr bool operator==(const LaneFormat&, const LaneFormat&) = default;
  friend constexpr bool operator<(const LaneFormat& a, const LaneFormat& b) {
    return a.has_digits != b.has_digits ? b.has_digits : a.count < b.count;
  }
};

inline constexpr long most_lane_bits = LaneFormat{true, kernels::most_digits}.bits();

}  // namespace hqshapes::detail
