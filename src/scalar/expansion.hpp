#pragma once

#include <array>
#include <bit>
#include <cmath>
#include <cstddef>
#include <cstdint>

// Numbers held as sums of N doubles, each about 2⁻⁵³ of the one before (Hida, Li and Bailey,
// "Algorithms for quad-double precision floating point arithmetic", 2001). No step branches, so a
// loop over these functions becomes vector code. They need exact rounding: -ffp-contract=off.
namespace hqshapes::detail::expansion {

template <std::size_t N>
using Number = std::array<double, N>;

/// sum += term; returns what the rounding dropped (Knuth).
[[gnu::always_inline]] inline double add_exactly(double& sum, double term) {
  const double before = sum;
  sum = before + term;
  const double taken = sum - before;
  return (before - (sum - taken)) + (term - taken);
}

/// Adds a term that is no larger than those at `place`. Only the last place rounds.
template <std::size_t N>
[[gnu::always_inline]] inline void add_at(Number<N>& sum, std::size_t place, double term) {
#pragma GCC unroll 4
  for (std::size_t i = 0; i < N; ++i) {
    // With the upper bound in the loop's head, GCC does not vectorise N = 2.
    if (i >= place && i + 1 < N) term = add_exactly(sum[i], term);
  }
  sum[N - 1] += term;
}

template <std::size_t N>
[[gnu::always_inline]] inline void add_product_at(Number<N>& sum, std::size_t place, double a,
                                                  double b) {
  if (place >= N) return;
  if (place == N - 1) {
    sum[N - 1] = std::fma(a, b, sum[N - 1]);
    return;
  }
  const double rounded = a * b;
  add_at(sum, place, rounded);
  add_at(sum, place + 1, std::fma(a, b, -rounded));
}

/// The same value, with terms that fall off again after a cancellation of up to 53 bits.
template <std::size_t N>
[[gnu::always_inline]] inline Number<N> tidied(Number<N> a) {
#pragma GCC unroll 4
  for (std::size_t i = 0; i + 1 < N; ++i) a[i + 1] = add_exactly(a[i], a[i + 1]);
  return a;
}

/// The first term, or NaN if a deeper cancellation has left it unfit to stand for the number.
template <std::size_t N>
[[gnu::always_inline]] inline double dominant(const Number<N>& a) {
  double rest = 0;
#pragma GCC unroll 4
  for (std::size_t i = 1; i < N; ++i) rest += std::abs(a[i]);
  // All bits set make a NaN. The compiler would turn a choice into a branch.
  const auto spoiler = -static_cast<std::uint64_t>(rest * 0x1p51 > std::abs(a[0]));
  return std::bit_cast<double>(std::bit_cast<std::uint64_t>(a[0]) | spoiler);
}

/// Its error is relative to the operands, as if they had been rounded.
template <std::size_t N>
[[gnu::always_inline]] inline Number<N> sum(Number<N> a, const Number<N>& b) {
#pragma GCC unroll 4
  for (std::size_t i = 0; i < N; ++i) add_at(a, i, b[i]);
  return tidied(a);
}

template <std::size_t N>
[[gnu::always_inline]] inline Number<N> product(const Number<N>& a, const Number<N>& b) {
  Number<N> result{};
#pragma GCC unroll 4
  for (std::size_t j = 0; j < N; ++j) result[j] = a[0] * b[j];
  const Number<N> first_row = result;
#pragma GCC unroll 4
  for (std::size_t j = 0; j + 1 < N; ++j)
    add_at(result, j + 1, std::fma(a[0], b[j], -first_row[j]));
#pragma GCC unroll 4
  for (std::size_t i = 1; i < N; ++i) {
#pragma GCC unroll 4
    for (std::size_t j = 0; j < N; ++j) add_product_at(result, i + j, a[i], b[j]);
  }
  return tidied(result);
}

/// Long division, with doubles for digits.
template <std::size_t N>
[[gnu::always_inline]] inline Number<N> quotient(Number<N> rest, const Number<N>& b) {
  const double inverse = 1 / dominant(b);
  Number<N> result{};
#pragma GCC unroll 4
  for (std::size_t i = 0; i + 1 < N; ++i) {
    result[i] = rest[i] * inverse;
#pragma GCC unroll 4
    for (std::size_t j = 0; j < N; ++j) add_product_at(rest, i + j, -result[i], b[j]);
    add_at(rest, i + 1, rest[i]);
  }
  result[N - 1] = rest[N - 1] * inverse;
  return tidied(result);
}

/// Digit by digit as well.
template <std::size_t N>
[[gnu::always_inline]] inline Number<N> root(Number<N> rest) {
  Number<N> result{std::sqrt(dominant(rest))};
  const double half_inverse = 0.5 / result[0];
#pragma GCC unroll 4
  for (std::size_t i = 0; i + 1 < N; ++i) {
#pragma GCC unroll 4
    for (std::size_t j = 0; j < N; ++j) {
      if (j <= i) add_product_at(rest, i + j, -result[i], j < i ? 2 * result[j] : result[j]);
    }
    add_at(rest, i + 1, rest[i]);
    result[i + 1] = rest[i + 1] * half_inverse;
  }
  return tidied(result);
}

}  // namespace hqshapes::detail::expansion
