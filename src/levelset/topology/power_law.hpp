#pragma once

#include <utility>

#include "levelset/topology/jet.hpp"
#include "scalar/interval_pair.hpp"

namespace hqshapes::detail::topology {

// What PowerLaw asks of an Interval. IntervalPair has the same, for its lanes.
inline Interval unless_zero(const Interval& condition, const Interval& x) {
  return condition.is_zero() ? Interval() : x;
}
inline bool is_never_negative(const Interval& x) {
  return isfinite(x) && x.lower().sign() >= 0;
}
inline IntervalPair radicand(const IntervalPair& x) {
  return x.positive_part();
}

/// A function f with its local exponent ∂ log f/∂ log t in one coordinate t, enclosed in intervals
/// I. Exponents add in a product and average in a sum of terms of one sign. So they stay sharp on a
/// box that touches zero or spans many octaves, where derivatives say nothing. An IntervalPair
/// serves both coordinates at once, and has the value in both lanes.
template <class I>
struct PowerLaw {
  I value;
  I exponent;
  I change;  ///< ∂f/∂ log t, which exists also where f changes its sign

  PowerLaw() = default;
  PowerLaw(int constant) : value(constant) {}
  explicit PowerLaw(I constant) : value(std::move(constant)) {}

  /// A coordinate. Its exponent is 1 if it is t, and 0 if it is the other.
  static PowerLaw variable(const I& range, const I& exponent) {
    PowerLaw result(range);
    result.exponent = exponent;
    result.change = unless_zero(exponent, range);
    return result;
  }

  using Operand = const PowerLaw&;
  friend PowerLaw operator-(PowerLaw a) {
    a.value = -a.value;
    a.change = -a.change;
    return a;
  }
  [[gnu::flatten, gnu::noinline]] friend PowerLaw operator+(Operand a, Operand b) {
    if (a.value.is_zero() || b.value.is_zero()) return a.value.is_zero() ? b : a;
    const I part = share(a.value, b.value);
    const auto mean = [&](const I& t) { return (1 - t) * a.exponent + t * b.exponent; };
    return {a.value + b.value, hull(mean(part.lower()), mean(part.upper())), a.change + b.change};
  }
  friend PowerLaw operator-(Operand a, Operand b) { return a + -b; }
  [[gnu::flatten, gnu::noinline]] friend PowerLaw operator*(Operand a, Operand b) {
    return {a.value * b.value, a.exponent + b.exponent, a.change * b.value + a.value * b.change};
  }
  [[gnu::flatten, gnu::noinline]] friend PowerLaw operator/(Operand a, Operand b) {
    const I ratio = a.value / b.value;
    return {ratio, a.exponent - b.exponent, (a.change - ratio * b.change) / b.value};
  }

  friend PowerLaw sqrt(Operand a) { return a.raised(sqrt(radicand(a.value)), I(1) / 2); }
  friend PowerLaw pow(Operand a, Operand p) {
    if (!p.change.is_zero()) return exp(p * log(a));
    return a.raised(pow(radicand(a.value), p.value), p.value);
  }
  friend PowerLaw log(Operand a) { return {log(a.value), I::unknown(), a.exponent}; }
  friend PowerLaw exp(Operand a) { return {exp(a.value), a.change, I::unknown()}; }

 private:
  /// The exponent and the change sharpen each other.
  PowerLaw(I f, const I& its_exponent, const I& its_change) : value(std::move(f)) {
    if (its_change.is_zero()) return;
    exponent = unless_zero(its_change, sharper(its_exponent, its_change / value));
    change = unless_zero(its_change, sharper(its_change, its_exponent * value));
  }

  [[nodiscard]] PowerLaw raised(I power, const I& p) const {
    return {std::move(power), p * exponent, unless_zero(change, I::unknown())};
  }

  /// b/(a + b), if the two have the same sign or vanish; else unknown.
  static I share(const I& a, const I& b) {
    if (is_never_negative(a) && is_never_negative(b)) return share_of_positive(a, b);
    if (is_never_negative(-a) && is_never_negative(-b)) return share_of_positive(-a, -b);
    return I::unknown();
  }
  static I share_of_positive(const I& a, const I& b) {
    const auto part = [](const I& other, const I& own) { return own / (other + own); };
    return sharper(hull(part(a.upper(), b.lower()), part(a.lower(), b.upper())), hull(I(0), I(1)));
  }
};

}  // namespace hqshapes::detail::topology

namespace hqshapes::detail {

template <class I>
struct ScalarTraits<topology::PowerLaw<I>> {
  static long bits() { return precision_bits<I>(); }
  static topology::PowerLaw<I> from_ball(const Ball& x) {
    return topology::PowerLaw<I>(detail::from_ball<I>(x));
  }
};

}  // namespace hqshapes::detail
