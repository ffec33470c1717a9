#include "scalar/interval.hpp"

namespace hqshapes::detail {
namespace {

constexpr arf_rnd_t down = ARF_RND_FLOOR;
constexpr arf_rnd_t up = ARF_RND_CEIL;

long bits() {
  return PrecisionScope::bits();
}

bool is_negative(arf_srcptr x) {
  return arf_sgn(x) < 0;
}

/// The ends of an interval, in either order.
struct Ends {
  arf_srcptr first;
  arf_srcptr second;
};

}  // namespace

Interval::Interval(arf_srcptr low, arf_srcptr high) : Interval() {
  if (is_small(*low) && is_small(*high)) {
    low_ = *low;
    high_ = *high;
    return;
  }
  arf_set(&low_, low);
  arf_set(&high_, high);
}

Interval::Interval(const Ball& ball) : Interval() {
  if (isfinite(ball)) {
    arb_get_interval_arf(&low_, &high_, ball.get(), bits());
  } else {
    *this = unknown();
  }
}

void Interval::release() {
  arf_clear(&low_);
  arf_clear(&high_);
}

Interval Interval::unknown() {
  Interval result;
  arf_nan(&result.low_);
  arf_nan(&result.high_);
  return result;
}

Interval Interval::between(double low, double high) {
  Interval result;
  arf_set_d(&result.low_, low);
  arf_set_d(&result.high_, high);
  return result;
}

std::pair<double, double> Interval::in_doubles() const {
  return {arf_get_d(&low_, down), arf_get_d(&high_, up)};
}

Ball Interval::ball() const {
  if (is_point()) {
    Ball point;
    arb_set_arf(point.get(), &low_);
    return point;
  }
  return isfinite(*this) ? Ball::from(arb_set_interval_arf, &low_, &high_) : Ball::unknown();
}

Interval Interval::midpoint() const {
  return clamp(ldexp(lower() + upper(), -1).lower(), *this);
}

Interval Interval::width() const {
  Interval result;
  arf_sub(&result.high_, &high_, &low_, bits(), up);
  arf_set(&result.low_, &result.high_);
  return result;
}

Interval Interval::magnitude() const {
  if (!isfinite(*this)) return unknown();
  return is_negative(&low_) && arf_cmpabs(&low_, &high_) >= 0 ? -lower() : upper();
}

Interval Interval::mignitude() const {
  if (!isfinite(*this)) return unknown();
  if (sign() == 0) return {};
  return sign() > 0 ? lower() : -upper();
}

long Interval::lower_exponent() const {
  return is_small_positive(low_) ? ARF_EXP(&low_) : lower().ball().exponent();
}

int Interval::sign() const {
  if (!isfinite(*this)) return 0;
  if (arf_sgn(&low_) > 0) return 1;
  return is_negative(&high_) ? -1 : 0;
}

Interval hull(const Interval& a, const Interval& b) {
  if (!isfinite(a) || !isfinite(b)) return Interval::unknown();
  return {arf_cmp(&a.low_, &b.low_) < 0 ? &a.low_ : &b.low_,
          arf_cmp(&a.high_, &b.high_) > 0 ? &a.high_ : &b.high_};
}

Interval clamp(const Interval& x, const Interval& range) {
  if (!isfinite(x) || !isfinite(range)) return Interval::unknown();
  const auto nearest = [&](arf_srcptr end) {
    if (arf_cmp(end, &range.low_) < 0) return &range.low_;
    return arf_cmp(end, &range.high_) > 0 ? &range.high_ : end;
  };
  return {nearest(&x.low_), nearest(&x.high_)};
}

Interval sharper(const Interval& a, const Interval& b) {
  if (!isfinite(a)) return b;
  return isfinite(b) ? clamp(a, b) : a;
}

Interval operator-(const Interval& a) {
  Interval result;
  arf_neg(&result.low_, &a.high_);
  arf_neg(&result.high_, &a.low_);
  return result;
}

Interval operator+(const Interval& a, const Interval& b) {
  Interval result;
  arf_add(&result.low_, &a.low_, &b.low_, bits(), down);
  arf_add(&result.high_, &a.high_, &b.high_, bits(), up);
  return result;
}

Interval operator-(const Interval& a, const Interval& b) {
  Interval result;
  arf_sub(&result.low_, &a.low_, &b.high_, bits(), down);
  arf_sub(&result.high_, &a.high_, &b.low_, bits(), up);
  return result;
}

Interval operator*(const Interval& a, const Interval& b) {
  if (!isfinite(a) || !isfinite(b)) return Interval::unknown();
  const auto straddles = [](const Interval& x) {
    return is_negative(&x.low_) && arf_sgn(&x.high_) > 0;
  };
  // With a factor of one sign, each end of the product comes from a known end of the other factor.
  const auto product = [](const Interval& one_signed, const Interval& other) {
    const Ends ends = is_negative(&one_signed.low_) ? Ends{&other.high_, &other.low_}
                                                    : Ends{&other.low_, &other.high_};
    Interval result;
    arf_mul(&result.low_, ends.first,
            is_negative(ends.first) ? &one_signed.high_ : &one_signed.low_, bits(), down);
    arf_mul(&result.high_, ends.second,
            is_negative(ends.second) ? &one_signed.low_ : &one_signed.high_, bits(), up);
    return result;
  };
  if (!straddles(a)) return product(a, b);
  // A square is not negative, which the radicand at the tip of a cone needs.
  if (&a == &b) return hull(0, product(a.magnitude(), a.magnitude()));
  if (!straddles(b)) return product(b, a);
  return hull(product(a.lower(), b), product(a.upper(), b));
}

Interval operator/(const Interval& a, const Interval& b) {
  if (!isfinite(a) || b.sign() == 0) return Interval::unknown();
  const Ends ends = b.sign() < 0 ? Ends{&a.high_, &a.low_} : Ends{&a.low_, &a.high_};
  Interval result;
  arf_div(&result.low_, ends.first, is_negative(ends.first) ? &b.low_ : &b.high_, bits(), down);
  arf_div(&result.high_, ends.second, is_negative(ends.second) ? &b.high_ : &b.low_, bits(), up);
  return result;
}

Interval sqrt(const Interval& x) {
  if (!isfinite(x) || is_negative(&x.low_)) return Interval::unknown();
  Interval result;
  arf_sqrt(&result.low_, &x.low_, bits(), down);
  arf_sqrt(&result.high_, &x.high_, bits(), up);
  return result;
}

Interval log(const Interval& x) {
  if (x.sign() <= 0) return Interval::unknown();
  return hull(Interval(log(x.lower().ball())), Interval(log(x.upper().ball())));
}

Interval exp(const Interval& x) {
  return hull(Interval(exp(x.lower().ball())), Interval(exp(x.upper().ball())));
}

Interval pow(const Interval& base, const Interval& exponent) {
  if (!isfinite(base) || base.lower().sign() < 0) return Interval::unknown();
  if (exponent.is_zero()) return 1;
  const auto at = [&](const Interval& end) {
    if (end.is_zero()) return exponent.sign() > 0 ? Interval() : Interval::unknown();
    return Interval(pow(end.ball(), exponent.ball()));
  };
  return hull(at(base.lower()), at(base.upper()));
}

Interval ldexp(const Interval& x, long exponent) {
  Interval result;
  arf_mul_2exp_si(&result.low_, &x.low_, exponent);
  arf_mul_2exp_si(&result.high_, &x.high_, exponent);
  return result;
}

}  // namespace hqshapes::detail
