#pragma once

#include <bit>
#include <cstdint>
#include <optional>
#include <utility>

// The product and the sum of two normal binary128 numbers, given by their bits and rounded to
// nearest. They equal those of the compiler's library, which spends most of its time on the
// rounding mode and the flags. There is no result unless all three numbers are normal.
namespace hqshapes::detail::binary128 {

__extension__ using Bits = unsigned __int128;

inline constexpr unsigned fraction_bits = 112;
inline constexpr long bias = 16383;
inline constexpr Bits sign_bit = Bits{1} << 127U;

inline long biased_exponent(Bits x) {
  return static_cast<long>((x & ~sign_bit) >> fraction_bits);
}

inline bool is_normal(long exponent) {
  return exponent > 0 && exponent <= 2 * bias;
}

/// With its leading bit at the top.
inline Bits significand(Bits x) {
  return x << (127 - fraction_bits) | sign_bit;
}

/// `whole` has its leading bit at the top, and its last bit is set if any further one would be.
inline std::optional<Bits> rounded(Bits sign, long exponent, Bits whole) {
  constexpr unsigned spare = 127 - fraction_bits;
  if (!is_normal(exponent) || !is_normal(exponent + 1)) return std::nullopt;
  const auto low = static_cast<std::uint64_t>(whole);
  const std::uint64_t carry =
      (low % (1U << spare) + (low >> spare & 1U) + (1U << (spare - 1)) - 1) >> spare;
  // The leading bit adds one to the exponent, and so does a carry out of the fraction.
  return sign | ((static_cast<Bits>(exponent - 1) << fraction_bits) + (whole >> spare) + carry);
}

inline std::optional<Bits> product(Bits a, Bits b) {
  if (!is_normal(biased_exponent(a)) || !is_normal(biased_exponent(b))) return std::nullopt;
  const auto low = [](Bits x) { return Bits{static_cast<std::uint64_t>(x)}; };
  const Bits x = significand(a);
  const Bits y = significand(b);
  const Bits bottom = low(x) * low(y);
  const Bits left = (x >> 64U) * low(y) + (bottom >> 64U);
  const Bits right = low(x) * (y >> 64U) + low(left);
  const Bits top = (x >> 64U) * (y >> 64U) + (left >> 64U) + (right >> 64U);
  const auto gain = static_cast<unsigned>(top >> 127U);
  return rounded((a ^ b) & sign_bit, biased_exponent(a) + biased_exponent(b) - bias + gain,
                 top << (1 - gain) | static_cast<unsigned>((low(bottom) | low(right)) != 0));
}

inline std::optional<Bits> sum(Bits a, Bits b) {
  if ((a & ~sign_bit) < (b & ~sign_bit)) std::swap(a, b);
  if (!is_normal(biased_exponent(a)) || !is_normal(biased_exponent(b))) return std::nullopt;
  const auto distance = static_cast<unsigned>(biased_exponent(a) - biased_exponent(b));
  if (distance > 126) return a;
  const Bits larger = significand(a) >> 1U;
  const bool is_cut = significand(b) << (127 - distance) != 0;
  const Bits smaller = significand(b) >> (distance + 1) | static_cast<unsigned>(is_cut);
  const Bits whole = ((a ^ b) & sign_bit) == 0 ? larger + smaller : larger - smaller;
  if (whole == 0) return std::nullopt;
  const auto high = static_cast<std::uint64_t>(whole >> 64U);
  const int zeros =
      high != 0 ? std::countl_zero(high) : 64 + std::countl_zero(static_cast<std::uint64_t>(whole));
  return rounded(a & sign_bit, biased_exponent(a) + 1 - zeros,
                 whole << static_cast<unsigned>(zeros));
}

}  // namespace hqshapes::detail::binary128
