#pragma once

#include <concepts>
#include <utility>

#include "scalar/scalar.hpp"

namespace hqshapes::detail {

/// A real interval given by its ends, rounded outwards to the current PrecisionScope. Unlike a
/// ball it keeps its sign when it spans many octaves or starts at zero. An operation that is
/// undefined anywhere on its operands gives unknown(), and so does every operation on that.
class Interval {
 public:
  Interval() {
    arf_init(&low_);
    arf_init(&high_);
  }
  template <std::integral Integer>
  Interval(Integer value) {
    arf_init_set_si(&low_, static_cast<long>(value));
    arf_init_set_si(&high_, static_cast<long>(value));
  }
  explicit Interval(const Ball& ball);
  Interval(const Interval& other) : Interval(&other.low_, &other.high_) {}
  Interval(Interval&& other) noexcept : low_(other.low_), high_(other.high_) {
    arf_init(&other.low_);
    arf_init(&other.high_);
  }
  Interval& operator=(const Interval& other) { return *this = Interval(other); }
  Interval& operator=(Interval&& other) noexcept {
    arf_swap(&low_, &other.low_);
    arf_swap(&high_, &other.high_);
    return *this;
  }
  ~Interval() {
    if (!is_small(low_) || !is_small(high_)) release();
  }

  static Interval unknown();
  static Interval between(double low, double high);

  [[nodiscard]] Ball ball() const;
  /// The ends, rounded outwards.
  [[nodiscard]] std::pair<double, double> in_doubles() const;

  // Each of these is a single point.
  [[nodiscard]] Interval lower() const { return {&low_, &low_}; }
  [[nodiscard]] Interval upper() const { return {&high_, &high_}; }
  [[nodiscard]] Interval midpoint() const;
  [[nodiscard]] Interval width() const;
  /// The largest and the smallest absolute value.
  [[nodiscard]] Interval magnitude() const;
  [[nodiscard]] Interval mignitude() const;

  /// As Ball::exponent, of the lower end.
  [[nodiscard]] long lower_exponent() const;

  /// ±1 if every point has that sign, else 0.
  [[nodiscard]] int sign() const;
  [[nodiscard]] bool is_point() const { return isfinite(*this) && arf_equal(&low_, &high_) != 0; }
  [[nodiscard]] bool is_zero() const { return arf_is_zero(&low_) != 0 && arf_is_zero(&high_) != 0; }

  friend bool isfinite(const Interval& x) { return arf_is_nan(&x.low_) == 0; }
  /// Whether all of `a` lies strictly below all of `b`.
  friend bool is_less(const Interval& a, const Interval& b) {
    if (is_small_positive(a.high_) && is_small_positive(b.low_)) {
      const auto leading = [](const arf_struct& x) {
        return std::pair(ARF_EXP(&x), ARF_NOPTR_D(&x)[ARF_SIZE(&x) - 1]);
      };
      if (leading(a.high_) != leading(b.low_)) return leading(a.high_) < leading(b.low_);
    }
    return isfinite(a) && isfinite(b) && arf_cmp(&a.high_, &b.low_) < 0;
  }
  friend Interval hull(const Interval& a, const Interval& b);
  /// The points of `range` nearest to those of `x`: the intersection, unless that is empty.
  friend Interval clamp(const Interval& x, const Interval& range);

  friend Interval operator-(const Interval& a);
  friend Interval operator+(const Interval& a, const Interval& b);
  friend Interval operator-(const Interval& a, const Interval& b);
  friend Interval operator*(const Interval& a, const Interval& b);
  friend Interval operator/(const Interval& a, const Interval& b);
  friend Interval sqrt(const Interval& x);
  friend Interval ldexp(const Interval& x, long exponent);

 private:
  Interval(arf_srcptr low, arf_srcptr high);
  void release();

  /// Whether it owns no memory. The searches mostly copy and compare such numbers, for which a call
  /// to Arb costs more than the work.
  static bool is_small(const arf_struct& x) { return !ARF_HAS_PTR(&x) && ARF_IS_LAGOM(&x); }
  static bool is_small_positive(const arf_struct& x) {
    return is_small(x) && !ARF_IS_SPECIAL(&x) && ARF_SGNBIT(&x) == 0;
  }

  arf_struct low_{};
  arf_struct high_{};
};

Interval log(const Interval& x);
Interval exp(const Interval& x);
/// For a base that is not negative.
Interval pow(const Interval& base, const Interval& exponent);

/// What two enclosures of the same quantity tell together. Either may be unknown.
Interval sharper(const Interval& a, const Interval& b);

template <>
struct ScalarTraits<Interval> {
  static long bits() { return PrecisionScope::bits(); }
  static Interval from_ball(const Ball& x) { return Interval(x); }
  static Ball to_ball(const Interval& x) { return x.ball(); }
};

}  // namespace hqshapes::detail
