#pragma once

#include <algorithm>
#include <array>
#include <cstdint>

#include "numerics/axes.hpp"
#include "scalar/affine_form.hpp"

namespace hqshapes::detail::topology {

/// A Jet in doubles, on which the searches spend most of their time. P is IntervalPair or
/// AffinePair. Its two lanes hold the derivatives by x and by w, and each rule of differentiation
/// is rounded once, as a whole.
template <class P>
struct PairedJet {
  /// The last of the members that is computed. Those after it are left at zero.
  enum class Depth : std::uint8_t { value, slope, pure, mixed };

  P value;  ///< in both lanes
  P slope;  ///< by x, and by w
  P pure;   ///< twice by x, and twice by w
  P mixed;  ///< by x and w, in both lanes
  Depth depth = Depth::value;

  PairedJet() = default;
  PairedJet(int constant) : value(constant) {}
  explicit PairedJet(const P& constant) : value(constant) {}

  static PairedJet variable(const P& range, std::size_t axis, Depth depth) {
    PairedJet result(range);
    result.slope = axis == x_axis ? P::join(1, 0) : P::join(0, 1);
    result.depth = depth;
    return result;
  }

  using Operand = const PairedJet&;
  friend PairedJet operator-(Operand a) { return {-a.value, -a.slope, -a.pure, -a.mixed, a.depth}; }
  [[gnu::flatten, gnu::noinline]] friend PairedJet operator+(Operand a, Operand b) {
    const bool has_constant = a.is_constant() || b.is_constant();
    PairedJet sum = a.is_constant() ? b : a;
    sum.value = a.value + b.value;
    if (has_constant) return sum;
    sum.slope = a.slope + b.slope;
    if (sum.depth >= Depth::pure) sum.pure = a.pure + b.pure;
    if (sum.depth >= Depth::mixed) sum.mixed = a.mixed + b.mixed;
    return sum;
  }
  friend PairedJet operator-(Operand a, Operand b) { return a + -b; }

  [[gnu::flatten, gnu::noinline]] friend PairedJet operator*(Operand a, Operand b) {
    if (&a == &b) return a.square();
    if (a.is_constant()) return b.scaled(a.value * b.value, a.value);
    if (b.is_constant()) return a.scaled(a.value * b.value, b.value);
    const auto outer = [&](const P& of_a, const P& of_b) {
      return P::times(of_a, b.value) + P::times(of_b, a.value);
    };
    PairedJet product(a.value * b.value, P(outer(a.slope, b.slope)), a.depth);
    if (a.depth >= Depth::pure)
      product.pure = P(outer(a.pure, b.pure) + twice(P::cross(a.slope, b.slope)));
    if (a.depth >= Depth::mixed) {
      product.mixed =
          P(across_lanes(P::times(P::join(a.mixed, b.mixed), P::join(b.value, a.value)) +
                         P::cross(a.slope, b.slope.swapped())));
    }
    return product;
  }

  /// Solves the product rule of a = q b for the parts of q, which is tighter than a · (1/b).
  [[gnu::flatten, gnu::noinline]] friend PairedJet operator/(Operand a, Operand b) {
    const P inverse = reciprocal(b.value);
    const P ratio = a.value * inverse;
    if (b.is_constant()) return a.scaled(ratio, inverse);
    const auto rest = [&](const P& of_a, const P& of_b) {
      return Sum(of_a) + P::times(of_b, -ratio);
    };
    const auto divided = [&](const Sum& sum) { return P(P::times(P(sum), inverse)); };
    PairedJet q(ratio, divided(rest(a.slope, b.slope)), b.depth);
    if (b.depth >= Depth::pure)
      q.pure = divided(rest(a.pure, b.pure) + twice(P::cross(-q.slope, b.slope)));
    if (b.depth >= Depth::mixed) {
      q.mixed =
          divided(rest(a.mixed, b.mixed) + across_lanes(P::cross(-q.slope, b.slope.swapped())));
    }
    return q;
  }

  /// A shape is real on its face, so a negative radicand is overestimation, or lies outside.
  [[gnu::flatten, gnu::noinline]] friend PairedJet sqrt(Operand a) {
    const P root = sqrt(a.value.positive_part());
    if (a.is_constant()) return PairedJet(root);
    const P first = reciprocal(root + root);
    return a.chain(root, first, [&] { return P(twice(P::product(squared(first), -first))); });
  }
  friend PairedJet log(Operand a) {
    const P first = reciprocal(a.value);
    return a.chain(log(a.value), first, [&] { return -squared(first); });
  }
  friend PairedJet exp(Operand a) {
    const P power = exp(a.value);
    return a.chain(power, power, [&] { return power; });
  }
  friend PairedJet pow(Operand a, Operand exponent) {
    if (!exponent.is_constant()) return exp(exponent * log(a));
    const P base = a.value.positive_part();
    const P& p = exponent.value;
    if (a.is_constant()) return PairedJet(pow(base, p));
    return a.chain(pow(base, p), p * pow(base, p - 1),
                   [&] { return P(P::times(p * (p - 1), pow(base, p - 2))); });
  }

 private:
  using Sum = typename P::Sum;

  PairedJet(const P& f, const P& its_slope, Depth its_depth)
      : value(f), slope(its_slope), depth(its_depth) {}
  PairedJet(const P& f, const P& its_slope, const P& its_pure, const P& its_mixed, Depth its_depth)
      : value(f), slope(its_slope), pure(its_pure), mixed(its_mixed), depth(its_depth) {}

  [[nodiscard]] bool is_constant() const { return depth == Depth::value; }
  static Sum twice(const Sum& sum) { return sum + sum; }
  static Sum across_lanes(const Sum& sum) { return sum + sum.swapped(); }

  /// The jet with value f whose derivatives are those of this one, times a constant.
  [[nodiscard]] PairedJet scaled(const P& f, const P& factor) const {
    if (is_constant()) return PairedJet(f);
    PairedJet result(f, P(P::times(slope, factor)), depth);
    if (depth >= Depth::pure) result.pure = P(P::times(pure, factor));
    if (depth >= Depth::mixed) result.mixed = P(P::times(mixed, factor));
    return result;
  }

  [[nodiscard]] PairedJet square() const {
    if (is_constant()) return PairedJet(squared(value));
    PairedJet result(squared(value), P(twice(P::times(slope, value))), depth);
    if (depth >= Depth::pure) result.pure = P(twice(P::times(pure, value) + Sum(squared(slope))));
    if (depth >= Depth::mixed)
      result.mixed = P(twice(P::times(mixed, value) + P::cross(slope, slope.swapped())));
    return result;
  }

  /// f(*this), given f and f′ on this value, and a function that gives f″.
  template <class Second>
  [[nodiscard]] PairedJet chain(const P& f, const P& first, const Second& second) const {
    if (is_constant()) return PairedJet(f);
    PairedJet result(f, P(P::times(slope, first)), depth);
    if (depth < Depth::pure) return result;
    const P bend(P::times(slope, second()));
    result.pure = P(P::times(pure, first) + P::cross(slope, bend));
    if (depth >= Depth::mixed)
      result.mixed = P(P::times(mixed, first) + P::cross(slope.swapped(), bend));
    return result;
  }
};

}  // namespace hqshapes::detail::topology

namespace hqshapes::detail {

template <class P>
struct ScalarTraits<topology::PairedJet<P>> {
  static constexpr long bits() { return ScalarTraits<double>::bits(); }
  static topology::PairedJet<P> from_ball(const Ball& x) {
    return topology::PairedJet<P>(P(detail::from_ball<IntervalPair>(x)));
  }
};

}  // namespace hqshapes::detail
