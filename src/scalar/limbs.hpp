#pragma once

#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>

// Fixed-length unsigned integers, lowest limb first. The compiler unrolls every loop, which makes
// these several times faster than calls to GMP while there are only a few limbs.
namespace hqshapes::detail::limbs {

using Limb = std::uint64_t;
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
  Limb carry = 0;
#pragma GCC unroll 8
  for (std::size_t i = 0; i < N; ++i) {
    const Limb sum = a[i] + b[i];
    a[i] = sum + carry;
    carry = static_cast<Limb>(sum < b[i]) | static_cast<Limb>(a[i] < sum);
  }
  return carry != 0;
}

/// a −= b, for a ≥ b.
template <std::size_t N>
[[gnu::always_inline]] inline void subtract(Number<N>& a, const Number<N>& b) {
  Limb borrow = 0;
#pragma GCC unroll 8
  for (std::size_t i = 0; i < N; ++i) {
    const Limb difference = a[i] - b[i];
    const Limb next = static_cast<Limb>(a[i] < b[i]) | static_cast<Limb>(difference < borrow);
    a[i] = difference - borrow;
    borrow = next;
  }
}

/// By less than a limb.
template <std::size_t N>
[[gnu::always_inline]] inline void shift_up(Number<N>& a, unsigned count) {
#pragma GCC unroll 8
  for (std::size_t i = N - 1; i > 0; --i)
    a[i] = high_half(join(a[i], a[i - 1]) << (count % limb_bits));
  a[0] <<= count;
}

/// By less than a limb.
template <std::size_t N>
[[gnu::always_inline]] inline void shift_down(Number<N>& a, unsigned count) {
#pragma GCC unroll 8
  for (std::size_t i = 0; i + 1 < N; ++i)
    a[i] = low_half(join(a[i + 1], a[i]) >> (count % limb_bits));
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
  Number<2 * N> product{};
#pragma GCC unroll 8
  for (std::size_t i = 0; i < N; ++i) {
    Limb carry = 0;
#pragma GCC unroll 8
    for (std::size_t j = 0; j < N; ++j) {
      if (i + j + 2 < N) continue;
      const DoubleLimb term = DoubleLimb{a[i]} * b[j];
      const Limb partial = low_half(term) + product[i + j];
      const Limb high = high_half(term) + static_cast<Limb>(partial < low_half(term));
      product[i + j] = partial + carry;
      carry = high + static_cast<Limb>(product[i + j] < partial);
    }
    product[i + N] = carry;
  }
  Number<N + 1> top{};
#pragma GCC unroll 8
  for (std::size_t i = 0; i <= N; ++i) top[i] = product[N - 1 + i];
  return top;
}

}  // namespace hqshapes::detail::limbs
