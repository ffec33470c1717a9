#pragma once

#include <bit>
#include <cstdint>
#include <utility>

#include "scalar/flint.hpp"

// Sums and products of Arb's floating-point numbers, rounded up or down. They give just what
// arf_add and arf_mul do. Most numbers of the searches have at most 128 bits, and for those the
// general routines spend most of their time on lengths and shifts.
namespace hqshapes::detail::directed {

__extension__ using Wide = unsigned __int128;
inline constexpr int wide_bits = 128;
inline constexpr int limb_bits = 64;

/// Whether it owns no memory.
inline bool is_small(const arf_struct& x) {
  return !ARF_HAS_PTR(&x) && ARF_IS_LAGOM(&x);
}

/// ±fraction · 2^(exponent − 128), where the highest bit of the fraction is set.
struct Unpacked {
  Unpacked(const arf_struct& x, bool is_negated)
      : fraction(ARF_SIZE(&x) == 1 ? Wide{ARF_NOPTR_D(&x)[0]} << limb_bits
                                   : Wide{ARF_NOPTR_D(&x)[1]} << limb_bits | ARF_NOPTR_D(&x)[0]),
        exponent(ARF_EXP(&x)),
        is_negative((ARF_SGNBIT(&x) != 0) != is_negated) {}

  /// `is_cut` says that bits below the fraction were set. `result` must own no memory.
  void round_into(arf_struct& result, bool is_cut, long bits, arf_rnd_t rounding) {
    const Wide unit = Wide{1} << (wide_bits - bits);
    const bool is_inexact = is_cut || (fraction & (unit - 1)) != 0;
    fraction &= ~(unit - 1);
    if (is_inexact && is_negative == (rounding == ARF_RND_FLOOR)) fraction += unit;
    if (fraction == 0) {
      fraction = Wide{1} << (wide_bits - 1);
      ++exponent;
    }
    // Arb keeps no low limb that is zero.
    const auto low = static_cast<mp_limb_t>(fraction);
    const auto high = static_cast<mp_limb_t>(fraction >> limb_bits);
    ARF_EXP(&result) = exponent;
    ARF_XSIZE(&result) = ARF_MAKE_XSIZE(low == 0 ? 1 : 2, is_negative ? 1 : 0);
    ARF_NOPTR_D(&result)[0] = low == 0 ? high : low;
    ARF_NOPTR_D(&result)[1] = high;
  }

  /// Shifts the fraction up until its highest bit is set, with `below` as the bits that follow it.
  /// The two are not both zero. Returns what is left of `below`.
  Wide normalise(Wide below) {
    if (fraction == 0) {
      fraction = std::exchange(below, 0);
      exponent -= wide_bits;
    }
    const auto high = static_cast<std::uint64_t>(fraction >> limb_bits);
    const int shift = high != 0
                          ? std::countl_zero(high)
                          : limb_bits + std::countl_zero(static_cast<std::uint64_t>(fraction));
    if (shift == 0) return below;
    fraction = fraction << shift | below >> (wide_bits - shift);
    exponent -= shift;
    return below << shift;
  }

  Wide fraction;
  long exponent;
  bool is_negative;
};

inline bool are_short(const arf_struct& a, const arf_struct& b, long bits) {
  return bits <= wide_bits && is_small(a) && is_small(b) && !ARF_IS_SPECIAL(&a) &&
         !ARF_IS_SPECIAL(&b);
}

/// `result` must be zero on entry.
inline void multiply(arf_struct& result, const arf_struct& a, const arf_struct& b, long bits,
                     arf_rnd_t rounding) {
  if (!are_short(a, b, bits)) {
    arf_mul(&result, &a, &b, bits, rounding);
    return;
  }
  const Unpacked left(a, false);
  Unpacked product(b, left.is_negative);
  const auto part = [&](int left_shift, int right_shift) {
    return Wide{static_cast<std::uint64_t>(left.fraction >> left_shift)} *
           static_cast<std::uint64_t>(product.fraction >> right_shift);
  };
  const Wide lowest = part(0, 0);
  const Wide first = part(limb_bits, 0) + (lowest >> limb_bits);
  const Wide second = part(0, limb_bits) + static_cast<std::uint64_t>(first);
  product.fraction = part(limb_bits, limb_bits) + (first >> limb_bits) + (second >> limb_bits);
  product.exponent += left.exponent;
  const Wide below = product.normalise(second << limb_bits | static_cast<std::uint64_t>(lowest));
  product.round_into(result, below != 0, bits, rounding);
}

/// a + b, or a − b if it `subtracts`. `result` must be zero on entry.
inline void add(arf_struct& result, const arf_struct& a, const arf_struct& b, bool subtracts,
                long bits, arf_rnd_t rounding) {
  if (!are_short(a, b, bits)) {
    (subtracts ? arf_sub : arf_add)(&result, &a, &b, bits, rounding);
    return;
  }
  Unpacked sum(a, false);
  Unpacked lesser(b, subtracts);
  if (std::pair(sum.exponent, sum.fraction) < std::pair(lesser.exponent, lesser.fraction))
    std::swap(sum, lesser);
  const long shift = sum.exponent - lesser.exponent;
  // The lesser term on the scale of the other, and the 128 bits below. If it starts further down
  // than those, it only matters that some bit is set.
  const Wide above = shift < wide_bits ? lesser.fraction >> shift : 0;
  Wide below = 0;
  if (shift > wide_bits) {
    below = 1;
  } else if (shift > 0) {
    below = lesser.fraction << (wide_bits - shift);
  }
  if (sum.is_negative != lesser.is_negative) {
    sum.fraction -= above + static_cast<Wide>(below != 0);
    if (sum.fraction == 0 && below == 0) return;
    below = sum.normalise(-below);
  } else if ((sum.fraction += above) < above) {
    below |= sum.fraction & 1;
    sum.fraction = sum.fraction >> 1 | Wide{1} << (wide_bits - 1);
    ++sum.exponent;
  }
  sum.round_into(result, below != 0, bits, rounding);
}

}  // namespace hqshapes::detail::directed
