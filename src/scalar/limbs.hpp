#pragma once

#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>

#include "scalar/platform.hpp"

// Fixed-length unsigned integers, lowest limb first. The compiler unrolls every loop, which makes
// these several times faster than calls to GMP while there are only a few limbs.
namespace hqshapes::detail::limbs {

/// That of GMP. On macOS std::uint64_t is another type of the same size.
using Limb = unsigned long;
static_assert(sizeof(Limb) == sizeof(std::uint64_t));
__extension__ using DoubleLimb = unsigned __int128;

template <std::size_t N>
using Number = std::array<Limb, N>;

inline constexpr unsigned limb_bits = 64;

inline Limb low_half(DoubleLimb x) {
  return static_cast<Limb>(x);
}
inline Limb high_half(DoubleLimb x) {
  return static_cast<Limb>(x >> limb_bits);
}
inline DoubleLimb join(Limb high, Limb low) {
  return (DoubleLimb{high} << limb_bits) | low;
}

template <std::size_t N>
[[gnu::always_inline]] inline int compare(const Number<N>& a, const Number<N>& b) {
#pragma GCC unroll 8
  for (std::size_t i = 1; i <= N; ++i) {
    if (a[N - i] != b[N - i]) return a[N - i] < b[N - i] ? -1 : 1;
  }
  return 0;
}

/// a += b; returns the carry.
template <std::size_t N>
[[gnu::always_inline]] inline bool add(Number<N>& a, const Number<N>& b) {
  bool carry = false;
#pragma GCC unroll 8
  for (std::size_t i = 0; i < N; ++i) carry = platform::add_with_carry(carry, a[i], b[i]);
  return carry;
}

/// a −= b, for a ≥ b.
template <std::size_t N>
[[gnu::always_inline]] inline void subtract(Number<N>& a, const Number<N>& b) {
  bool borrow = false;
#pragma GCC unroll 8
  for (std::size_t i = 0; i < N; ++i) borrow = platform::subtract_with_borrow(borrow, a[i], b[i]);
}

/// By 1 to 63 bits.
template <std::size_t N>
[[gnu::always_inline]] inline void shift_up(Number<N>& a, unsigned count) {
#pragma GCC unroll 8
  for (std::size_t i = N - 1; i > 0; --i)
    a[i] = (a[i] << count) | (a[i - 1] >> (limb_bits - count));
  a[0] <<= count;
}

/// By 1 to 63 bits.
template <std::size_t N>
[[gnu::always_inline]] inline void shift_down(Number<N>& a, unsigned count) {
#pragma GCC unroll 8
  for (std::size_t i = 0; i + 1 < N; ++i)
    a[i] = (a[i] >> count) | (a[i + 1] << (limb_bits - count));
  a[N - 1] >>= count;
}

template <std::size_t N>
[[gnu::always_inline]] inline void shift_up_one_limb(Number<N>& a) {
#pragma GCC unroll 8
  for (std::size_t i = N - 1; i > 0; --i) a[i] = a[i - 1];
  a[0] = 0;
}

template <std::size_t N>
[[gnu::always_inline]] inline void shift_down_one_limb(Number<N>& a) {
#pragma GCC unroll 8
  for (std::size_t i = 0; i + 1 < N; ++i) a[i] = a[i + 1];
  a[N - 1] = 0;
}

/// The top N + 1 limbs of the product, short by at most N units of the lowest.
template <std::size_t N>
[[gnu::always_inline]] inline Number<N + 1> high_product(const Number<N>& a, const Number<N>& b) {
  Number<N + 1> top{};
  DoubleLimb sum = 0;
#pragma GCC unroll 8
  for (std::size_t i = 0; i + 1 < N; ++i) sum += high_half(DoubleLimb{a[i]} * b[N - 2 - i]);
#pragma GCC unroll 8
  for (std::size_t column = 0; column < N; ++column) {
    Limb carries = 0;
#pragma GCC unroll 8
    for (std::size_t i = column; i < N; ++i) {
      const DoubleLimb term = DoubleLimb{a[i]} * b[N - 1 + column - i];
      carries += static_cast<Limb>(__builtin_add_overflow(sum, term, &sum));
    }
    top[column] = low_half(sum);
    sum = join(carries, high_half(sum));
  }
  top[N] = low_half(sum);
  return top;
}

}  // namespace hqshapes::detail::limbs
