// No include guard: kernels.cpp reads this once for each kind of vector.

// Numbers held as sums of N doubles, each about 2⁻⁵³ of the one before (Hida, Li and Bailey,
// "Algorithms for quad-double precision floating point arithmetic", 2001). They need exact
// rounding: -ffp-contract=off.
namespace hqshapes::detail::kernels::HWY_NAMESPACE::terms {

template <std::size_t N>
using Number = std::array<Pack, N>;

/// sum += term; returns what the rounding dropped (Knuth).
HWY_INLINE Pack add_exactly(Pack& sum, const Pack& term) {
  const Pack before = sum;
  sum = before + term;
  const Pack taken = sum - before;
  return (before - (sum - taken)) + (term - taken);
}

/// Adds a term that is no larger than those at `place`. Only the last place rounds.
template <std::size_t N>
HWY_INLINE void add_at(Number<N>& sum, std::size_t place, Pack term) {
#pragma GCC unroll 4
  for (std::size_t i = 0; i + 1 < N; ++i) {
    if (i >= place) term = add_exactly(sum[i], term);
  }
  sum[N - 1] = sum[N - 1] + term;
}

template <std::size_t N>
HWY_INLINE void add_product_at(Number<N>& sum, std::size_t place, const Pack& a, const Pack& b) {
  if (place >= N) return;
  if (place == N - 1) {
    sum[N - 1] = fused(a, b, sum[N - 1]);
    return;
  }
  const Pack rounded = a * b;
  add_at(sum, place, rounded);
  add_at(sum, place + 1, fused(a, b, -rounded));
}

/// The same value, with terms that fall off again after a cancellation of up to 53 bits.
template <std::size_t N>
HWY_INLINE Number<N> tidied(Number<N> a) {
#pragma GCC unroll 4
  for (std::size_t i = 0; i + 1 < N; ++i) a[i + 1] = add_exactly(a[i], a[i + 1]);
  return a;
}

/// The first term, or NaN if a deeper cancellation has left it unfit to stand for the number.
template <std::size_t N>
HWY_INLINE Pack dominant(const Number<N>& a) {
  Pack rest = magnitude(a[N - 1]);
#pragma GCC unroll 4
  for (std::size_t i = 1; i + 1 < N; ++i) rest = rest + magnitude(a[i]);
  return N == 1 ? a[0] : if_less(magnitude(a[0]), rest * 0x1p51, not_a_number, a[0]);
}

/// Its error is relative to the operands, as if they had been rounded.
template <std::size_t N>
HWY_INLINE Number<N> sum(const Number<N>& first, const Number<N>& b) {
  Number<N> a = first;
#pragma GCC unroll 4
  for (std::size_t i = 0; i < N; ++i) add_at(a, i, b[i]);
  return tidied(a);
}

template <std::size_t N>
HWY_INLINE Number<N> difference(const Number<N>& first, const Number<N>& b) {
  Number<N> a = first;
#pragma GCC unroll 4
  for (std::size_t i = 0; i < N; ++i) add_at(a, i, -b[i]);
  return tidied(a);
}

template <std::size_t N>
HWY_INLINE Number<N> product(const Number<N>& a, const Number<N>& b) {
  Number<N> result;
#pragma GCC unroll 4
  for (std::size_t j = 0; j < N; ++j) result[j] = a[0] * b[j];
  const Number<N> first_row = result;
#pragma GCC unroll 4
  for (std::size_t j = 0; j + 1 < N; ++j) add_at(result, j + 1, fused(a[0], b[j], -first_row[j]));
#pragma GCC unroll 4
  for (std::size_t i = 1; i < N; ++i) {
#pragma GCC unroll 4
    for (std::size_t j = 0; j < N; ++j) add_product_at(result, i + j, a[i], b[j]);
  }
  return tidied(result);
}

/// Long division, with doubles for digits.
template <std::size_t N>
HWY_INLINE Number<N> quotient(const Number<N>& a, const Number<N>& b) {
  if constexpr (N == 1) return {a[0] / b[0]};
  Number<N> rest = a;
  const Pack inverse = 1 / dominant(b);
  Number<N> result;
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
HWY_INLINE Number<N> root(Number<N> rest) {
  Number<N> result;
  result[0] = square_root(dominant(rest));
  const Pack half_inverse = 0.5 / result[0];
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

template <std::size_t N>
HWY_INLINE Number<N> from_terms(const Row* a, int count) {
  Number<N> result;
  for (Pack& term : result) term = 0;
  for (int i = 0; i < count; ++i) add_at(result, 0, a[i]);
  return tidied(result);
}

template <std::size_t N>
HWY_INLINE Number<N> from_digits(Digits a) {
  // Further down the last terms would underflow to zero unnoticed.
  constexpr int most_places = (1023 - 53 * static_cast<int>(N + 1)) / digit_bits - 2;
  const Pack places = a.rows[0];
  Pack unit = if_less(magnitude(places), most_places, power_of_two(places * digit_bits),
                      if_less(places, zero_exponent / 2, 0, not_a_number));
  Number<N> result;
  for (Pack& term : result) term = 0;
  for (int i = 1; i <= std::min(a.count, static_cast<int>(N) + 2); ++i) {
    add_at(result, 0, unit * a.rows[i]);
    unit = unit * (1 / radix);
  }
  return tidied(result);
}

}  // namespace hqshapes::detail::kernels::HWY_NAMESPACE::terms
