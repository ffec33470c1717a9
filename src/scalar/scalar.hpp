#pragma once

#include <bit>
#include <cmath>
#include <concepts>
#include <limits>

#include "hqshapes/detail/arithmetic.hpp"
#include "hqshapes/detail/big_float.hpp"
#include "hqshapes/estimate.hpp"
#include "scalar/ball.hpp"

// What the templates ask of a scalar beyond arithmetic and the functions of <cmath>.
namespace hqshapes::detail {

using std::exp;
using std::isfinite;
using std::ldexp;
using std::log1p;

/// The exponent of a number that has none: zero, infinity or NaN.
inline constexpr long no_exponent = -(1L << 40);

/// Specialised for each scalar: its precision, its exponent, and conversions from and to a ball.
template <class T>
struct ScalarTraits;

template <std::floating_point Float>
struct ScalarTraits<Float> {
  static constexpr long bits() { return std::numeric_limits<Float>::digits; }
  static Float from_ball(const Ball& x) {
    if constexpr (std::same_as<Float, double>) return arf_get_d(arb_midref(x.get()), ARF_RND_NEAR);
    const PrecisionScope scope(bits());
    return static_cast<Float>(x.midpoint());
  }
  static Ball to_ball(Float x) {
    if constexpr (sizeof(Float) > sizeof(double)) {
      const PrecisionScope scope(bits());
      return Ball(BigFloat(x));
    }
    Ball result;
    arb_set_d(result.get(), static_cast<double>(x));
    return result;
  }
  static long exponent(Float x) {
    if constexpr (std::same_as<Float, double>) {
      // Many times faster than the library.
      if (std::isnormal(x)) return (std::bit_cast<long>(std::abs(x)) >> 52) - 1022;
    }
    return x != 0 && isfinite(x) ? std::ilogb(x) + 1 : no_exponent;
  }
};

template <>
struct ScalarTraits<BigFloat> {
  static long bits() { return PrecisionScope::bits(); }
  static BigFloat from_ball(const Ball& x) { return x.midpoint(); }
  static Ball to_ball(const BigFloat& x) { return Ball(x); }
  static long exponent(const BigFloat& x) {
    return mpfr_regular_p(x.get()) != 0 ? mpfr_get_exp(x.get()) : no_exponent;
  }
};

template <>
struct ScalarTraits<Ball> {
  static long bits() { return PrecisionScope::bits(); }
  static Ball from_ball(const Ball& x) { return x; }
  static Ball to_ball(const Ball& x) { return x; }
};

/// Double and quad, whose range and precision have a bound.
template <class T>
inline constexpr bool is_fixed_type = std::numeric_limits<T>::is_specialized;

template <class T>
inline constexpr bool has_variable_precision = std::same_as<T, BigFloat>;

template <class T>
long precision_bits() {
  return ScalarTraits<T>::bits();
}

/// The lowest rung at or above `bits`, on a ladder coarse enough for caches to be of use. MPFR is
/// fastest one bit short of whole limbs.
inline long precision_rung(long bits) {
  long step = 64;
  while (16 * step < bits) step *= 2;
  return (bits / step + 1) * step - 1;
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

/// ⌊log₂|x|⌋ + 1.
template <class T>
long exponent_of(const T& x) {
  return ScalarTraits<T>::exponent(x);
}

/// log₂|x|, roughly. It steers the algorithms and never enters a result.
template <class T>
double log2_size(const T& x) {
  const long exponent = exponent_of(x);
  if (exponent == no_exponent) return std::log2(std::abs(static_cast<double>(x)));
  const auto fraction = static_cast<double>(ldexp(x, static_cast<int>(-exponent)));
  return std::log2(std::abs(fraction)) + static_cast<double>(exponent);
}

template <class T>
T power_of_two(long exponent) {
  if constexpr (std::same_as<T, double>) {
    // Many times faster than the library.
    if (std::abs(exponent) < 1023) return std::bit_cast<double>((exponent + 1023) << 52);
  }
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

/// In a type that has no function of its own for it.
template <class T>
requires has_variable_precision<T> T log1p(const T& x) {
  const Ball value = [&] {
    const PrecisionScope scope(precision_bits<T>() + 16);
    return Ball::from(arb_log1p, to_ball(x).get());
  }();
  return from_ball<T>(value);
}

inline Ball atan(const Ball& x) {
  return Ball::from(arb_atan, x.get());
}

inline Ball log1p(const Ball& x) {
  return Ball::from(arb_log1p, x.get());
}

/// A ball that holds both, if the sign is unknown.
inline Ball choose_by_sign(const Ball& x, const Ball& if_negative, const Ball& otherwise) {
  if (x.contains_zero()) return Ball::from(arb_union, if_negative.get(), otherwise.get());
  return x.is_negative() ? if_negative : otherwise;
}

/// By repeated squaring.
template <class T>
T natural_power(const T& base, long exponent) {
  T power = 1;
  for (T factor = base; exponent > 0; exponent /= 2) {
    if (exponent % 2 == 1) power = power * factor;
    if (exponent > 1) factor = square(factor);
  }
  return power;
}

}  // namespace hqshapes::detail
