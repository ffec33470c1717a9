#pragma once

#include <cmath>
#include <limits>

#include "hqshapes/detail/big_float.hpp"
#include "hqshapes/estimate.hpp"
#include "scalar/ball.hpp"

// What the templates ask of a scalar beyond arithmetic and the functions of <cmath>.
namespace hqshapes::detail {

using std::abs;
using std::exp;
using std::isfinite;
using std::ldexp;
using std::log;
using std::pow;
using std::sqrt;

/// Specialised for each scalar: its precision, and conversions from and to a ball.
template <class T>
struct ScalarTraits;

template <>
struct ScalarTraits<double> {
  static constexpr long bits() { return std::numeric_limits<double>::digits; }
  static double from_ball(const Ball& x) { return arf_get_d(arb_midref(x.get()), ARF_RND_NEAR); }
  static Ball to_ball(double x) {
    Ball result;
    arb_set_d(result.get(), x);
    return result;
  }
  static double log2_size(double x) { return std::log2(std::abs(x)); }
};

template <>
struct ScalarTraits<BigFloat> {
  static long bits() { return PrecisionScope::bits(); }
  static BigFloat from_ball(const Ball& x) { return x.midpoint(); }
  static Ball to_ball(const BigFloat& x) { return Ball(x); }
  static double log2_size(const BigFloat& x) {
    long exponent = 0;
    const double fraction = mpfr_get_d_2exp(&exponent, x.get(), MPFR_RNDN);
    return std::log2(std::abs(fraction)) + static_cast<double>(fraction == 0 ? 0 : exponent);
  }
};

template <>
struct ScalarTraits<Ball> {
  static long bits() { return PrecisionScope::bits(); }
  static Ball from_ball(const Ball& x) { return x; }
  static Ball to_ball(const Ball& x) { return x; }
  static double log2_size(const Ball& x) { return ScalarTraits<BigFloat>::log2_size(x.midpoint()); }
};

template <class T>
long precision_bits() {
  return ScalarTraits<T>::bits();
}

/// The nearest T to the midpoint, or the ball itself if T is a ball.
template <class T>
T from_ball(const Ball& x) {
  return ScalarTraits<T>::from_ball(x);
}

template <class T>
T from_exact(const Exact& x) {
  const Ball wide = [&] {
    const PrecisionScope scope(precision_bits<T>() + 16);
    return Ball(x);
  }();
  return from_ball<T>(wide);
}

/// Exact.
template <class T>
Ball to_ball(const T& x) {
  return ScalarTraits<T>::to_ball(x);
}

template <class T>
Ball to_ball(const Estimate<T>& x) {
  return to_ball(x.value).widened(to_ball(x.error));
}

/// log₂|x|, roughly. It steers the algorithms and never enters a result.
template <class T>
double log2_size(const T& x) {
  return ScalarTraits<T>::log2_size(x);
}

template <class T>
T power_of_two(long exponent) {
  return ldexp(T(1), static_cast<int>(exponent));
}

template <class T>
T epsilon() {
  return power_of_two<T>(1 - precision_bits<T>());
}

template <class T>
T pi() {
  const PrecisionScope scope(precision_bits<T>() + 8);
  return from_ball<T>(Ball::from(arb_const_pi));
}

/// Li₂(x) for x ≤ 1.
template <class T>
T dilog(const T& x) {
  const PrecisionScope scope(precision_bits<T>() + 16);
  return from_ball<T>(dilog(to_ball(x)));
}

/// `if_negative` or `otherwise`, by the sign of x.
template <class T>
T choose_by_sign(const T& x, const T& if_negative, const T& otherwise) {
  return x < 0 ? if_negative : otherwise;
}

/// A ball that holds both, if the sign is unknown.
inline Ball choose_by_sign(const Ball& x, const Ball& if_negative, const Ball& otherwise) {
  if (x.contains_zero()) return Ball::from(arb_union, if_negative.get(), otherwise.get());
  return x.is_negative() ? if_negative : otherwise;
}

template <class T>
T square(const T& x) {
  return x * x;
}

}  // namespace hqshapes::detail
