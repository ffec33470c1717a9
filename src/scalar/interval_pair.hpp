#pragma once

#include <bit>
#include <cstdint>
#include <limits>

#include "scalar/float_interval.hpp"

namespace hqshapes::detail {

/// Two doubles in one register. Every supported processor has such vectors, so the code that uses
/// them needs no choice at run time.
using DoublePair [[gnu::vector_size(16)]] = double;

/// A condition in each of two lanes.
class PairMask {
 public:
  /// From the result of comparing two DoublePairs.
  template <class Comparison>
  explicit PairMask(const Comparison& holds) : bits_(std::bit_cast<Bits>(holds)) {}

  friend PairMask operator&(PairMask a, PairMask b) { return PairMask(a.bits_ & b.bits_); }
  friend PairMask operator|(PairMask a, PairMask b) { return PairMask(a.bits_ | b.bits_); }
  friend PairMask operator~(PairMask a) { return PairMask(~a.bits_); }
  [[nodiscard]] PairMask swapped() const {
    return PairMask(Bits{bits_[2], bits_[3], bits_[0], bits_[1]});
  }

  [[nodiscard]] bool holds_in_both() const { return (*this & swapped()).bits_[0] != 0; }

  /// x where the condition holds, and zero elsewhere.
  [[nodiscard]] DoublePair keep(DoublePair x) const {
    return std::bit_cast<DoublePair>(bits_ & std::bit_cast<Bits>(x));
  }
  /// x where the condition holds, and NaN elsewhere.
  [[nodiscard]] DoublePair require(DoublePair x) const {
    return std::bit_cast<DoublePair>(~bits_ | std::bit_cast<Bits>(x));
  }
  [[nodiscard]] DoublePair choose(DoublePair if_true, DoublePair if_false) const {
    return std::bit_cast<DoublePair>((bits_ & std::bit_cast<Bits>(if_true)) |
                                     (~bits_ & std::bit_cast<Bits>(if_false)));
  }

 private:
  /// SSE2 cannot compare integers of 64 bits, so GCC would treat those one at a time.
  using Bits [[gnu::vector_size(16)]] = std::int32_t;

  Bits bits_;
};

namespace pairs {

inline DoublePair both(double x) {
  return DoublePair{x, x};
}
inline DoublePair swapped(DoublePair x) {
  return DoublePair{x[1], x[0]};
}
inline DoublePair abs(DoublePair x) {
  return (~PairMask(both(-0.0))).keep(x);
}
inline DoublePair sqrt(DoublePair x) {
  return DoublePair{std::sqrt(x[0]), std::sqrt(x[1])};
}
// Where either is NaN, these two give b.
inline DoublePair min(DoublePair a, DoublePair b) {
  return a < b ? a : b;
}
inline DoublePair max(DoublePair a, DoublePair b) {
  return a > b ? a : b;
}

/// The spacing of doubles at 1. Rounding to nearest, which EnvironmentScope ensures, errs by at
/// most half of that, relative to the result.
inline constexpr double epsilon = std::numeric_limits<double>::epsilon();
/// Sizes stay between these, clear of where rounding is no longer relative.
inline constexpr double smallest = 0x1p-1000;
inline constexpr double largest = 0x1p1000;

}  // namespace pairs

/// Two FloatIntervals that go through each operation together, without branches. As there, exact
/// zeros and signs are kept, and a lane that overflows or is undefined becomes unknown.
class IntervalPair {
 public:
  /// A sum of products that is yet to be rounded outwards, once for all its terms.
  class Sum {
   public:
    explicit Sum(const IntervalPair& x)
        : Sum(x.low_, x.high_, PairMask(x.low_ < 0), PairMask(x.high_ > 0)) {}

    friend Sum operator+(Sum a, const Sum& b) {
      a.low_ += b.low_;
      a.high_ += b.high_;
      a.low_size_ += b.low_size_;
      a.high_size_ += b.high_size_;
      a.may_be_negative_ = a.may_be_negative_ | b.may_be_negative_;
      a.may_be_positive_ = a.may_be_positive_ | b.may_be_positive_;
      a.terms_ += b.terms_;
      return a;
    }
    [[nodiscard]] Sum swapped() const {
      Sum result(pairs::swapped(low_), pairs::swapped(high_), may_be_negative_.swapped(),
                 may_be_positive_.swapped());
      result.low_size_ = pairs::swapped(low_size_);
      result.high_size_ = pairs::swapped(high_size_);
      result.terms_ = terms_;
      return result;
    }

   private:
    friend class IntervalPair;

    Sum(DoublePair low, DoublePair high, PairMask may_be_negative, PairMask may_be_positive)
        : low_(low),
          high_(high),
          low_size_(pairs::abs(low)),
          high_size_(pairs::abs(high)),
          may_be_negative_(may_be_negative),
          may_be_positive_(may_be_positive) {}

    DoublePair low_;
    DoublePair high_;
    DoublePair low_size_;  ///< the sum of the absolute values of the terms in `low_`
    DoublePair high_size_;
    PairMask may_be_negative_;  ///< whether a term may be, which an underflow would hide
    PairMask may_be_positive_;
    int terms_ = 1;
  };

  IntervalPair() = default;
  IntervalPair(int value) : low_(pairs::both(value)), high_(low_) {}
  IntervalPair(const FloatInterval& first, const FloatInterval& second)
      : low_{point(first.lower()), point(second.lower())},
        high_{point(first.upper()), point(second.upper())} {}
  explicit IntervalPair(const FloatInterval& both) : IntervalPair(both, both) {}
  /// With n terms there are n + 1 roundings (of the products, of n − 1 sums and of the widening),
  /// each by at most ε/2 of the size. So n ε of the size covers them. For n = 1 there is nothing to
  /// spare, but ε |x| is at least a whole unit in the last place of x.
  explicit IntervalPair(const Sum& sum) {
    const double step = sum.terms_ * pairs::epsilon;
    const auto past_underflow = [](DoublePair end, PairMask may_pass_zero, double bound) {
      return PairMask(pairs::abs(end) < pairs::smallest)
          .choose(may_pass_zero.keep(pairs::both(bound)), end);
    };
    *this = checked(
        past_underflow(sum.low_ - step * sum.low_size_, sum.may_be_negative_, -2 * pairs::smallest),
        past_underflow(sum.high_ + step * sum.high_size_, sum.may_be_positive_,
                       2 * pairs::smallest));
  }

  static IntervalPair at(DoublePair points) { return checked(points, points); }
  static IntervalPair unknown() { return IntervalPair(FloatInterval::unknown()); }

  [[nodiscard]] const IntervalPair& range() const { return *this; }
  // Both are NaN in a lane that is unknown.
  [[nodiscard]] DoublePair low() const { return low_; }
  [[nodiscard]] DoublePair high() const { return high_; }
  [[nodiscard]] IntervalPair lower() const { return {low_, low_}; }
  [[nodiscard]] IntervalPair upper() const { return {high_, high_}; }
  /// In both lanes.
  [[nodiscard]] bool is_zero() const { return (~may_be_nonzero()).holds_in_both(); }
  [[nodiscard]] FloatInterval operator[](std::size_t lane) const {
    return hull(FloatInterval::at(low_[lane]), FloatInterval::at(high_[lane]));
  }
  [[nodiscard]] IntervalPair swapped() const {
    return {pairs::swapped(low_), pairs::swapped(high_)};
  }
  /// Cut back to other bounds on the same quantity, each of which may be NaN.
  [[nodiscard]] IntervalPair within(DoublePair low, DoublePair high) const {
    return {pairs::max(low, low_), pairs::min(high, high_)};
  }
  /// max(x, 0).
  [[nodiscard]] IntervalPair positive_part() const {
    return {pairs::max(DoublePair{}, low_), pairs::max(DoublePair{}, high_)};
  }

  using Operand = const IntervalPair&;
  /// The first lane of each.
  static IntervalPair join(Operand a, Operand b) {
    return {DoublePair{a.low_[0], b.low_[0]}, DoublePair{a.high_[0], b.high_[0]}};
  }
  static Sum product(Operand a, Operand b) { return product_where(PairMask(~Flags{}), a, b); }
  /// A derivative that is exactly zero stays so, even against an unknown factor.
  static Sum times(Operand derivative, Operand factor) {
    return product_where(derivative.may_be_nonzero(), derivative, factor);
  }
  /// The same for a product of two derivatives.
  static Sum cross(Operand a, Operand b) {
    return product_where(a.may_be_nonzero() & b.may_be_nonzero(), a, b);
  }

  /// In both lanes.
  friend bool is_never_negative(Operand x) { return PairMask(x.low_ >= 0).holds_in_both(); }
  /// Zero in the lanes in which the condition is exactly zero, and x in the others.
  friend IntervalPair unless_zero(Operand condition, Operand x) {
    const PairMask lanes = condition.may_be_nonzero();
    return {lanes.keep(x.low_), lanes.keep(x.high_)};
  }

  friend IntervalPair operator-(Operand a) { return {-a.high_, -a.low_}; }
  /// A sum that underflows is exact, and so is one with zero.
  friend IntervalPair operator+(Operand a, Operand b) {
    const auto rounding = [](DoublePair first, DoublePair second) {
      return (PairMask(first != 0) & PairMask(second != 0))
          .keep(pairs::epsilon * pairs::abs(first + second));
    };
    return checked(a.low_ + b.low_ - rounding(a.low_, b.low_),
                   a.high_ + b.high_ + rounding(a.high_, b.high_));
  }
  friend IntervalPair operator-(Operand a, Operand b) { return a + -b; }
  friend IntervalPair operator*(Operand a, Operand b) { return IntervalPair(product(a, b)); }
  /// The square, which unlike a product is never negative.
  friend IntervalPair squared(Operand a) { return (a * a).positive_part(); }
  friend IntervalPair reciprocal(Operand a) {
    const PairMask has_sign = PairMask(a.low_ > 0) | PairMask(a.high_ < 0);
    return widened(has_sign.require(1 / a.high_), 1 / a.low_);
  }
  friend IntervalPair operator/(Operand a, Operand b) { return a * reciprocal(b); }
  friend IntervalPair sqrt(Operand a) { return widened(pairs::sqrt(a.low_), pairs::sqrt(a.high_)); }
  friend IntervalPair log(Operand a) {
    return a.lane_by_lane(a, [](const auto& x, const auto& /*same*/) { return log(x); });
  }
  friend IntervalPair exp(Operand a) {
    return a.lane_by_lane(a, [](const auto& x, const auto& /*same*/) { return exp(x); });
  }
  friend IntervalPair pow(Operand base, Operand exponent) {
    return base.lane_by_lane(exponent, [](const auto& x, const auto& p) { return pow(x, p); });
  }
  friend IntervalPair hull(Operand a, Operand b) {
    // A NaN in b comes through by itself.
    const PairMask is_known(a.low_ <= a.high_);
    return {is_known.require(pairs::min(a.low_, b.low_)),
            is_known.require(pairs::max(a.high_, b.high_))};
  }
  /// What two enclosures of the same quantity tell together. Either may be unknown.
  friend IntervalPair sharper(Operand a, Operand b) {
    const PairMask is_known(a.low_ <= a.high_);
    const IntervalPair common = a.within(b.low_, b.high_);
    return {is_known.choose(common.low_, b.low_), is_known.choose(common.high_, b.high_)};
  }

 private:
  using Flags = decltype(DoublePair{} < DoublePair{});

  IntervalPair(DoublePair low, DoublePair high) : low_(low), high_(high) {}

  static double point(const FloatInterval& x) { return x.centre_and_radius().first; }
  static IntervalPair checked(DoublePair low, DoublePair high) {
    const PairMask fits = PairMask(low > -pairs::largest) & PairMask(high < pairs::largest) &
                          PairMask(low < pairs::largest) & PairMask(high > -pairs::largest);
    return {fits.require(low), fits.require(high)};
  }
  static IntervalPair widened(DoublePair low, DoublePair high) {
    return checked(low - pairs::epsilon * pairs::abs(low),
                   high + pairs::epsilon * pairs::abs(high));
  }

  [[nodiscard]] PairMask may_be_nonzero() const {
    return PairMask(low_ != 0) | PairMask(high_ != 0);
  }

  /// Zero in the other lanes.
  static Sum product_where(PairMask lanes, Operand a, Operand b) {
    const DoublePair first = a.low_ * b.low_;
    const DoublePair second = a.low_ * b.high_;
    const DoublePair third = a.high_ * b.low_;
    const DoublePair fourth = a.high_ * b.high_;
    const PairMask a_negative(a.low_ < 0);
    const PairMask a_positive(a.high_ > 0);
    const PairMask b_negative(b.low_ < 0);
    const PairMask b_positive(b.high_ > 0);
    return {lanes.keep(pairs::min(pairs::min(first, second), pairs::min(third, fourth))),
            lanes.keep(pairs::max(pairs::max(first, second), pairs::max(third, fourth))),
            (a_negative & b_positive) | (a_positive & b_negative),
            (a_positive & b_positive) | (a_negative & b_negative)};
  }

  /// The two lanes often hold the same interval, and then one call of the C library serves both.
  template <class Function>
  [[nodiscard]] IntervalPair lane_by_lane(Operand other, const Function& f) const {
    const auto is_doubled = [](Operand x) {
      return x.low_[0] == x.low_[1] && x.high_[0] == x.high_[1];
    };
    const FloatInterval first = f((*this)[0], other[0]);
    return {first, is_doubled(*this) && is_doubled(other) ? first : f((*this)[1], other[1])};
  }

  DoublePair low_{};
  DoublePair high_{};
};

template <>
struct ScalarTraits<IntervalPair> {
  static constexpr long bits() { return ScalarTraits<double>::bits(); }
  static IntervalPair from_ball(const Ball& x) {
    return IntervalPair(detail::from_ball<FloatInterval>(x));
  }
};

}  // namespace hqshapes::detail
