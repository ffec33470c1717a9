#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <compare>
#include <concepts>
#include <cstdint>

#include "scalar/scalar.hpp"

namespace hqshapes::detail {

/// A float of N limbs, for the accuracies at which MPFR spends most of its time on bookkeeping.
/// Results are rounded to odd, which has no bias and is as accurate as rounding to nearest with one
/// bit less. There is no infinity: a division by zero gives NaN. Tests hold it against MPFR.
template <std::size_t N>
class ShortFloat {
 public:
  static constexpr long bits = GMP_NUMB_BITS * N;

  ShortFloat() = default;
  template <std::integral Integer>
  ShortFloat(Integer integer) {
    const auto value = static_cast<long>(integer);
    if (value == 0) return;
    const auto size = static_cast<std::uint64_t>(value < 0 ? -value : value);
    exponent_ = static_cast<long>(std::bit_width(size));
    significand_.back() = size << (GMP_NUMB_BITS - exponent_);
    sign_ = value < 0 ? -1 : 1;
  }
  template <std::same_as<double> Float>
  explicit ShortFloat(Float value) : ShortFloat(from_hardware(value)) {}
  explicit ShortFloat(const BigFloat& value);

  explicit operator BigFloat() const;
  explicit operator double() const;

  /// The value is ±0.1…₂ · 2^exponent, if it is regular.
  [[nodiscard]] long exponent() const { return exponent_; }
  [[nodiscard]] bool is_regular() const { return (sign_ & 1) != 0; }
  [[nodiscard]] ShortFloat root() const;

  ShortFloat& operator+=(const ShortFloat& other) { return *this = *this + other; }
  ShortFloat& operator-=(const ShortFloat& other) { return *this = *this - other; }
  ShortFloat& operator*=(const ShortFloat& other) { return *this = *this * other; }

  using Operand = const ShortFloat&;
  friend ShortFloat operator-(ShortFloat a) {
    a.sign_ = -a.sign_;
    return a;
  }
  friend ShortFloat operator+(Operand a, Operand b) { return sum(a, b, b.sign_); }
  friend ShortFloat operator-(Operand a, Operand b) { return sum(a, b, -b.sign_); }
  friend ShortFloat operator*(Operand a, Operand b) { return product(a, b); }
  friend ShortFloat operator/(Operand a, Operand b) { return quotient(a, b); }
  friend ShortFloat operator*(std::integral auto n, Operand a) {
    return is_power_of_two(n) ? ldexp(a, std::countr_zero(static_cast<std::uint64_t>(n)))
                              : product(n, a);
  }
  friend ShortFloat operator/(Operand a, std::integral auto n) {
    return is_power_of_two(n) ? ldexp(a, -std::countr_zero(static_cast<std::uint64_t>(n)))
                              : quotient(a, n);
  }

  friend bool operator==(Operand a, Operand b) { return std::is_eq(order(a, b)); }
  friend std::partial_ordering operator<=>(Operand a, Operand b) { return order(a, b); }

  friend bool isfinite(Operand a) { return a.sign_ * a.sign_ <= 1; }
  friend ShortFloat abs(Operand a) { return a.sign_ < 0 ? -a : a; }
  friend ShortFloat sqrt(Operand a) { return a.root(); }
  friend ShortFloat ldexp(ShortFloat a, long exponent) {
    a.exponent_ += exponent;
    return a;
  }
  friend ShortFloat log(Operand a) { return logarithm(a); }
  friend ShortFloat exp(Operand a) { return exponential(a); }
  friend ShortFloat pow(Operand base, Operand exponent) { return power(base, exponent); }

 private:
  /// With a guard limb at the low end.
  using Guarded = std::array<mp_limb_t, N + 1>;

  static bool is_power_of_two(long n) { return n > 0 && (n & (n - 1)) == 0; }
  static ShortFloat not_a_number();
  static ShortFloat from_hardware(double value);
  static ShortFloat rounded(const Guarded& significand, long exponent, long sign);
  /// The same, when a 1 was carried out of the top.
  static ShortFloat carried(Guarded significand, long exponent, long sign);
  [[nodiscard]] Guarded guarded() const;

  static int compare_sizes(Operand a, Operand b);
  static std::partial_ordering order(Operand a, Operand b);
  static ShortFloat sum(Operand a, Operand b, long b_sign);
  static ShortFloat product(Operand a, Operand b);
  static ShortFloat quotient(Operand a, Operand b);
  static ShortFloat logarithm(Operand a);
  static ShortFloat exponential(Operand a);
  static ShortFloat power(Operand base, Operand exponent);

  std::array<mp_limb_t, N> significand_{};
  long exponent_ = 0;
  long sign_ = 0;  ///< ±1, 0 for zero, ±2 for NaN
};

template <std::size_t N>
inline constexpr bool has_variable_precision<ShortFloat<N>> = true;

template <std::size_t N>
struct ScalarTraits<ShortFloat<N>> {
  /// It claims no more than is asked for, so that narrower lanes can serve it.
  static long bits() { return std::min(PrecisionScope::bits(), ShortFloat<N>::bits - 1); }
  static ShortFloat<N> from_ball(const Ball& x) {
    const PrecisionScope scope(ShortFloat<N>::bits);
    return ShortFloat<N>(x.midpoint());
  }
  static Ball to_ball(const ShortFloat<N>& x) { return Ball(static_cast<BigFloat>(x)); }
  static long exponent(const ShortFloat<N>& x) {
    return x.is_regular() ? x.exponent() : no_exponent;
  }
};

}  // namespace hqshapes::detail
