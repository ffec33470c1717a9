#pragma once

#include <algorithm>
#include <cmath>
#include <limits>

#include "scalar/scalar.hpp"

namespace hqshapes::detail {

/// A number in the plain arithmetic of `Float`, beside a running bound on all the rounding and
/// underflow that went into it (Higham, Accuracy and Stability of Numerical Algorithms, section
/// 3.3). The bound never enters the value. It has the interface of a Ball, so the same formulas run
/// on both, but it proves nothing: it trusts the C library, and rounding to nearest.
template <class Float>
class Rounded {
 public:
  /// The bound needs the range of the value, and no hardware type has more range everywhere.
  using Bound = Float;

  Rounded() = default;
  Rounded(int value) : value_(value) {}
  Rounded(Float value, Bound error) : value_(std::move(value)), error_(std::move(error)) {}
  static Rounded unknown() { return {0, std::numeric_limits<Bound>::infinity()}; }

  [[nodiscard]] const Float& value() const { return value_; }
  [[nodiscard]] const Bound& error() const { return error_; }
  [[nodiscard]] Rounded widened(const Rounded& error) const {
    return {value_, error_ + error.size() + error.error_};
  }

  [[nodiscard]] bool is_zero() const { return error_ == 0 && value_ == 0; }
  [[nodiscard]] bool is_positive() const { return value_ > 0 && size() > error_; }
  [[nodiscard]] bool is_negative() const { return value_ < 0 && size() > error_; }
  [[nodiscard]] bool contains_zero() const { return !(size() > error_); }

  using Operand = const Rounded&;
  /// Of the values alone: for choosing between formulas that are both right.
  friend bool operator<(Operand a, Operand b) { return a.value_ < b.value_; }
  friend bool isfinite(Operand a) { return isfinite(a.size() + a.error_); }

  friend Rounded operator-(Operand a) { return {-a.value_, a.error_}; }
  friend Rounded operator-(Operand a, Operand b) { return a + -b; }
  friend Rounded operator+(Operand a, Operand b) {
    // Knuth's two-sum gives the rounding error itself.
    const Float sum = a.value_ + b.value_;
    const Float part = sum - a.value_;
    const Float lost = (a.value_ - (sum - part)) + (b.value_ - part);
    return {sum, past_underflow(a.error_ + b.error_ + size_of(lost))};
  }
  friend Rounded operator*(Operand a, Operand b) {
    if ((a.is_zero() && isfinite(b)) || (b.is_zero() && isfinite(a))) return {};
    return rounded(a.value_ * b.value_, a.size() * b.error_ + (b.size() + b.error_) * a.error_,
                   a.is_power_of_two() || b.is_power_of_two() ? 0 : 1);
  }
  friend Rounded operator/(Operand a, Operand b) {
    if (b.contains_zero() || !isfinite(b)) return unknown();
    if (a.is_zero()) return {};
    const Float quotient = a.value_ / b.value_;
    // The divisions come first, since they would magnify what a product loses to underflow.
    const Bound least = b.least_size();
    return rounded(quotient, a.error_ / least + size_of(quotient) * (b.error_ / least),
                   b.is_power_of_two() ? 0 : 1);
  }

  friend Rounded abs(Operand a) { return a.value_ < 0 ? -a : a; }
  friend Rounded max(Operand a, Operand b) {
    if (!isfinite(a) || !isfinite(b)) return unknown();
    const Rounded& larger = a < b ? b : a;
    return (a - b).contains_zero() ? Rounded(larger.value_, std::max(a.error_, b.error_)) : larger;
  }

  /// √max(a, 0).
  friend Rounded clamped_sqrt(Operand a) {
    if (a.is_zero() || a.is_negative()) return {};
    const Float root = a.value_ < 0 ? Float(0) : sqrt(a.value_);
    if (a.contains_zero()) return rounded(root, sqrt(a.size() + a.error_), 1);
    return rounded(root, a.error_ / (size_of(root) + sqrt(a.least_size())), library_units);
  }
  friend Rounded sqrt(Operand a) {
    return a.is_positive() || a.is_zero() ? clamped_sqrt(a) : unknown();
  }
  friend Rounded log(Operand a) {
    if (!a.is_positive()) return unknown();
    if (a.error_ == 0 && a.value_ == 1) return {};
    return rounded(log(a.value_), a.error_ / a.least_size(), library_units);
  }
  friend Rounded times_log(Operand a) {
    if (a.is_zero()) return {};
    const Bound reach = a.size() + a.error_;
    // |x log x| grows up to x = 1/e.
    if (a.contains_zero() && 3 * reach < 1) return {0, past_underflow(-reach * log(reach))};
    return a * log(a);
  }
  friend Rounded atan(Operand a) { return rounded(atan(a.value_), a.error_, library_units); }
  friend Rounded pow(Operand base, Operand exponent) {
    if (!base.is_positive()) return unknown();
    const Float power = pow(base.value_, exponent.value_);
    const Bound shift = (exponent.size() + exponent.error_) * (base.error_ / base.least_size()) +
                        exponent.error_ * abs(log(base.size()));
    using std::expm1;
    return rounded(power, size_of(power) * expm1(shift), library_units);
  }

  /// The most that an operation loses to underflow. Its value and the few terms of its bound each
  /// lose up to half of the least number; a type without subnormal numbers loses all below its
  /// range.
  static Bound least_error() {
    using Limits = std::numeric_limits<Float>;
    static const Bound least =
        4 * (Limits::denorm_min() > 0 ? Limits::denorm_min() : Limits::min());
    return least;
  }

 private:
  /// A function of the C library is right to one unit in the last place, which is two roundings.
  static constexpr int library_units = 2;

  static Bound size_of(const Float& x) { return abs(x); }
  [[nodiscard]] Bound size() const { return size_of(value_); }
  [[nodiscard]] Bound least_size() const { return size() - error_; }

  /// Only the few that formulas hold as literals.
  [[nodiscard]] bool is_power_of_two() const {
    return error_ == 0 && (value_ == 1 || value_ == 2 || value_ == 4 || value_ == -2);
  }

  /// Below this, what underflow loses is more than a rounding of the bound.
  static Bound least_safe_error() {
    static const Bound least = least_error() / std::numeric_limits<Float>::epsilon();
    return least;
  }

  /// Keeps a bound that is not zero from becoming so in the next operation.
  static Bound past_underflow(const Bound& error) {
    return error < least_safe_error() && error > 0 ? error + least_error() : error;
  }

  /// The result of an operation that inherits an error, and rounds so many times.
  static Rounded rounded(const Float& value, const Bound& inherited, int roundings) {
    static const Bound unit = size_of(std::numeric_limits<Float>::epsilon()) / 2;
    const Bound size = size_of(value);
    const Bound error = inherited + static_cast<Bound>(roundings) * unit * size;
    return {value, size < least_safe_error() ? error + least_error() : past_underflow(error)};
  }

  Float value_{};
  Bound error_ = 0;
};

template <class Float>
struct ScalarTraits<Rounded<Float>> {
  using Bound = typename Rounded<Float>::Bound;

  /// More than the radius of a ball has.
  static constexpr long bound_bits = 64;

  static constexpr long bits() { return ScalarTraits<Float>::bits(); }

  static Rounded<Float> from_ball(const Ball& x) {
    const auto value = detail::from_ball<Float>(x);
    if (!isfinite(x) || !isfinite(value)) return Rounded<Float>::unknown();
    const PrecisionScope scope(bound_bits);
    const Ball lost = Ball().widened(x - detail::to_ball(value));
    if (lost.is_zero()) return {value, 0};
    return {value, detail::from_ball<Bound>(Ball(lost.radius())) + Rounded<Float>::least_error()};
  }

  /// The margin covers the rounding of the bound, and the tails of series.
  static Ball to_ball(const Rounded<Float>& x) {
    if (!isfinite(x)) return Ball::unknown();
    return detail::to_ball(x.value()).widened(detail::to_ball(Bound(x.error() + x.error() / 8)));
  }
};

}  // namespace hqshapes::detail
