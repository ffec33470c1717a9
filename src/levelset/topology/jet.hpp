#pragma once

#include <array>
#include <utility>

#include "numerics/axes.hpp"
#include "scalar/interval.hpp"

namespace hqshapes::detail::topology {

/// The part of an interval that is not negative. A shape is real on its face, so the rest of what
/// goes under a root is overestimation, or lies outside the face.
template <class I>
I radicand(const I& x) {
  return isfinite(x) && x.lower().sign() < 0 ? hull(I(0), x.sign() < 0 ? I(0) : x.upper()) : x;
}

/// A function of (x, w) with its first and second derivatives (forward automatic differentiation),
/// each enclosed in an interval I. A derivative may be unknown while the value is not.
template <class I>
struct Jet {
  I value;
  Pair<I> slope{};
  std::array<I, 3> curvature{};  ///< for the axes i and j at i + j
  bool is_constant = true;
  bool has_curvature = true;  ///< if not, the second derivatives are not computed

  Jet() = default;
  Jet(int constant) : value(constant) {}
  explicit Jet(I constant) : value(std::move(constant)) {}

  static Jet variable(I range, std::size_t axis) {
    Jet result(std::move(range));
    result.slope[axis] = 1;
    result.is_constant = false;
    return result;
  }

  friend Jet operator-(const Jet& a) {
    return each_part(-a.value, a, a, [](const I& part, const I& /*same*/) { return -part; });
  }
  friend Jet operator+(const Jet& a, const Jet& b) {
    return each_part(a.value + b.value, a, b, [](const I& p, const I& q) {
      return q.is_zero() ? p : p.is_zero() ? q : p + q;
    });
  }
  friend Jet operator-(const Jet& a, const Jet& b) {
    return each_part(a.value - b.value, a, b,
                     [](const I& p, const I& q) { return q.is_zero() ? p : p - q; });
  }
  friend Jet operator*(const Jet& a, const Jet& b) {
    Jet product = each_part(a.value * b.value, a, b, [&](const I& p, const I& q) {
      return plus(times(p, b.value), times(q, a.value));
    });
    if (!a.is_constant && !b.is_constant && product.has_curvature)
      product.add_cross_terms(a.slope, b.slope);
    return product;
  }
  /// Solves the product rule of a = q b for the parts of q, which is tighter than a · (1/b).
  friend Jet operator/(const Jet& a, const Jet& b) {
    const I inverse = 1 / b.value;
    const I ratio = a.value * inverse;
    Jet q = each_part(ratio, a, b,
                      [&](const I& p, const I& r) { return times(p - times(r, ratio), inverse); });
    if (!b.is_constant && q.has_curvature)
      q.add_cross_terms(q.slope, {times(b.slope[0], -inverse), times(b.slope[1], -inverse)});
    return q;
  }

  friend Jet sqrt(const Jet& a) {
    const I root = sqrt(radicand(a.value));
    const I slope = 1 / (2 * root);
    return a.chain(root, slope, -slope / (2 * a.value));
  }
  friend Jet log(const Jet& a) {
    const I slope = 1 / a.value;
    return a.chain(log(a.value), slope, -(slope * slope));
  }
  friend Jet exp(const Jet& a) {
    const I power = exp(a.value);
    return a.chain(power, power, power);
  }
  friend Jet pow(const Jet& a, const Jet& exponent) {
    if (!exponent.is_constant) return exp(exponent * log(a));
    const I base = radicand(a.value);
    const I& p = exponent.value;
    if (a.is_constant) return Jet(pow(base, p));
    return a.chain(pow(base, p), p * pow(base, p - 1), times(p * (p - 1), pow(base, p - 2)));
  }

 private:
  /// A derivative that is exactly zero stays so, even against an unbounded factor.
  static I times(const I& derivative, const I& factor) {
    return derivative.is_zero() ? I() : derivative * factor;
  }

  /// Most derivatives are zero, since much of a shape depends on one coordinate alone.
  static I plus(I a, I b) {
    return b.is_zero() ? std::move(a) : a.is_zero() ? std::move(b) : a + b;
  }

  /// The jet with this value, and with `rule` applied to each derivative of a and the same of b.
  template <class Rule>
  static Jet each_part(I value, const Jet& a, const Jet& b, const Rule& rule) {
    Jet result(std::move(value));
    result.is_constant = a.is_constant && b.is_constant;
    if (result.is_constant) return result;
    for (std::size_t i = 0; i < 2; ++i) result.slope[i] = rule(a.slope[i], b.slope[i]);
    result.has_curvature = a.has_curvature && b.has_curvature;
    if (!result.has_curvature) return result;
    for (std::size_t i = 0; i < 3; ++i) result.curvature[i] = rule(a.curvature[i], b.curvature[i]);
    return result;
  }

  /// Adds pᵢ qⱼ + pⱼ qᵢ to each second derivative.
  void add_cross_terms(const Pair<I>& p, const Pair<I>& q) {
    const auto product = [](const I& a, const I& b) { return b.is_zero() ? b : times(a, b); };
    const I first = product(p[0], q[0]);
    const I last = product(p[1], q[1]);
    curvature[0] = plus(std::move(curvature[0]), plus(first, first));
    curvature[1] = plus(std::move(curvature[1]), plus(product(p[0], q[1]), product(p[1], q[0])));
    curvature[2] = plus(std::move(curvature[2]), plus(last, last));
  }

  /// f(*this), given f, f′ and f″ on this value.
  [[nodiscard]] Jet chain(I f, const I& first, const I& second) const {
    Jet result = each_part(std::move(f), *this, *this,
                           [&](const I& part, const I& /*same*/) { return times(part, first); });
    if (is_constant || !has_curvature) return result;
    const I half = second / 2;
    result.add_cross_terms(slope, {times(slope[0], half), times(slope[1], half)});
    return result;
  }
};

}  // namespace hqshapes::detail::topology

namespace hqshapes::detail {

template <class I>
struct ScalarTraits<topology::Jet<I>> {
  static long bits() { return precision_bits<I>(); }
  static topology::Jet<I> from_ball(const Ball& x) {
    return topology::Jet<I>(detail::from_ball<I>(x));
  }
};

}  // namespace hqshapes::detail
