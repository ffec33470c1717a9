#include "scalar/kernels/kernels.hpp"

#include <algorithm>
#include <bit>
#include <limits>
#include <numbers>

// The first two have no fused multiply-add, and vectors of unknown size cannot be members.
#undef HWY_DISABLED_TARGETS
#define HWY_DISABLED_TARGETS \
  (HWY_SSSE3 | HWY_SSE4 | HWY_SVE | HWY_SVE2 | HWY_SVE_256 | HWY_SVE2_128 | HWY_RVV)
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "scalar/kernels/kernels.cpp"
#include <hwy/foreach_target.h>  // must come before highway.h
#include <hwy/highway.h>

#if HWY_NATIVE_FMA && HWY_HAVE_FLOAT64
#include <hwy/contrib/math/math-inl.h>
HWY_BEFORE_NAMESPACE();

#include "scalar/kernels/pack.hpp"
// These build on it.
#include "scalar/kernels/digits.hpp"
#include "scalar/kernels/doubles.hpp"
#include "scalar/kernels/terms.hpp"

namespace hqshapes::detail::kernels::HWY_NAMESPACE {

template <std::size_t N>
HWY_INLINE terms::Number<N> load(const Row* rows) {
  terms::Number<N> number;
#pragma GCC unroll 4
  for (std::size_t i = 0; i < N; ++i) number[i] = rows[i];
  return number;
}

template <std::size_t N>
HWY_INLINE void store(const terms::Number<N>& number, Row* rows) {
#pragma GCC unroll 4
  for (std::size_t i = 0; i < N; ++i) number[i].store(rows[i]);
}

template <std::size_t N, class Function>
HWY_INLINE void fill(const Target& result, const Function& value) {
  Row* const rows = result.rows;
  for (int i = 0, groups = result.groups; i < groups; ++i) store<N>(value(i), rows + N * i);
}

template <std::size_t N, auto Operation>
HWY_FLATTEN void binary(const Target& result, const Source& a, const Source& b) {
  fill<N>(result, [a, b](int i) { return Operation(load<N>(a.group(i)), load<N>(b.group(i))); });
}

template <std::size_t N>
HWY_FLATTEN void root(const Target& result, const Source& a) {
  fill<N>(result, [a](int i) { return terms::root(load<N>(a.group(i))); });
}

template <std::size_t N>
HWY_FLATTEN void from_terms(const Target& result, const Source& a) {
  fill<N>(result, [a](int i) {
    if (a.count > static_cast<int>(N)) return terms::from_terms<N>(a.group(i), a.count);
    terms::Number<N> padded;
#pragma GCC unroll 4
    for (int k = 0; k < static_cast<int>(N); ++k)
      padded[k] = k < a.count ? Pack(a.group(i)[k]) : Pack(0);
    return padded;
  });
}

template <std::size_t N>
HWY_FLATTEN void from_digits(const Target& result, const Source& a) {
  fill<N>(result, [a](int i) { return terms::from_digits<N>({a.group(i), a.count}); });
}

template <std::size_t N>
HWY_FLATTEN void scaled(const Target& result, const Source& a, const Source& factor) {
  fill<N>(result, [a, factor](int i) {
    terms::Number<N> number = load<N>(a.group(i));
#pragma GCC unroll 4
    for (Pack& term : number) term = term * *factor.group(i);
    return number;
  });
}

template <std::size_t N>
constexpr OnTerms on_terms{{binary<N, terms::sum<N>>, binary<N, terms::difference<N>>,
                            binary<N, terms::product<N>>, binary<N, terms::quotient<N>>},
                           root<N>,
                           from_terms<N>,
                           from_digits<N>,
                           scaled<N>};

using DigitsOperation = void (*)(Row*, int, Digits, Digits);

/// For a count that is known at compile time, so that the loops over the digits are unrolled.
template <DigitsOperation Operation, int Count>
HWY_FLATTEN HWY_NOINLINE void on_few_digits(const Target& result, const Source& a,
                                            const Source& b) {
  for (int i = 0; i < result.groups; ++i) {
    // The compiler can keep this in registers, since no operand can point to it.
    std::array<Row, Count + 1 + working_rows> own;
    Operation(own.data(), Count, {a.group(i), Count}, {b.group(i), Count});
#pragma GCC unroll 10
    for (int k = 0; k <= Count; ++k) Pack(own[k]).store(result.rows[i * (Count + 1) + k]);
  }
}

template <DigitsOperation Operation, int Count = least_unrolled_digits>
HWY_FLATTEN void on_digits(const Target& result, const Source& a, const Source& b) {
  if constexpr (Count <= most_unrolled_digits) {
    const bool fits = result.count == Count && a.count == Count && b.count == Count;
    return fits ? on_few_digits<Operation, Count>(result, a, b)
                : on_digits<Operation, Count + 1>(result, a, b);
  }
  for (int i = 0; i < result.groups; ++i) {
    Operation(result.rows + std::ptrdiff_t{i} * (result.count + 1), result.count,
              {a.group(i), a.count}, {b.group(i), b.count});
  }
}

HWY_FLATTEN void to_digits(const Target& result, const Source& a) {
  for (int i = 0; i < result.groups; ++i)
    digits::from_terms(result.rows + std::ptrdiff_t{i} * (result.count + 1), result.count,
                       a.group(i), a.count);
}

const Table* table() {
  static constexpr Table all{
      {on_terms<1>, on_terms<2>, on_terms<3>, on_terms<4>},
      {on_digits<digits::sum<1>>, on_digits<digits::sum<-1>>, on_digits<digits::product>,
       on_digits<digits::quotient>},
      to_digits,
      {doubles::apply<magnitude>, doubles::apply<doubles::log>, doubles::apply<doubles::exp>,
       doubles::apply<doubles::two_to_the>, doubles::run, doubles::chebyshev,
       doubles::weighted_sums, doubles::least}};
  return &all;
}

}  // namespace hqshapes::detail::kernels::HWY_NAMESPACE

HWY_AFTER_NAMESPACE();
#else

namespace hqshapes::detail::kernels::HWY_NAMESPACE {

const Table* table() {
  return nullptr;
}

}  // namespace hqshapes::detail::kernels::HWY_NAMESPACE

#endif

#if HWY_ONCE
namespace hqshapes::detail::kernels {

HWY_EXPORT(table);

const Table* for_this_processor() {
  return HWY_DYNAMIC_DISPATCH(table)();
}

}  // namespace hqshapes::detail::kernels
#endif
