#pragma once

#include "hqshapes/detail/special_functions.hpp"
#include "physics/asymptotes.hpp"
#include "physics/mass_constants.hpp"

// The terms of F and Σ¹ that survive as m → 0 at fixed x = s/m², where s is e − e_min, or a sixth
// of it for C. V and A have the same, and S and P a further term in δ(e − e_min).
// docs/matching.md derives them.
namespace hqshapes::detail {

/// Whether the shape is the mass of a jet, when the gluon is collinear.
inline bool has_leading_power(const ShapeDefinition& shape) {
  const Family family = shape.family;
  return shape.is_plain() && !shape.is_groomed() && !shape.event_weight &&
         (family == Family::thrust || family == Family::c_parameter ||
          family == Family::heavy_jet_mass || family == Family::hemisphere_mass_sum);
}

/// (log(1 + c) − c + c²/2)/c³ for |c| ≤ 1/2.
template <Ordered T>
T cubic_rest_of_log(const T& c) {
  const int sign = c < T(0) ? 1 : -1;
  return power_series(abs(c), [sign](int k) -> T { return T(k % 2 == 0 ? 1 : sign) / T(k + 3); });
}

inline Ball cubic_rest_of_log(const Ball& c) {
  return Ball::from(arb_hypgeom_2f1, Ball(1).get(), Ball(3).get(), Ball(4).get(), (-c).get(), 0) /
         3;
}

/// For a shape that has_leading_power, and e > e_min.
template <class T>
class LeadingPower {
 public:
  LeadingPower(const ShapeDefinition& shape, const Mass& mass, const T& offset)
      : shape_(shape),
        mass_(mass),
        offset_(offset),
        s_(shape.family == Family::c_parameter && !shape.reduced ? T(offset / 6) : offset) {}

  [[nodiscard]] T differential() const {
    if (mass_.is_zero) return -(2 * log(s_) + T(3) / 2) / offset_;
    return (small_mass_plus(log(mass_.m)) + tail(s_ / mass_.m2)) / offset_;
  }

  [[nodiscard]] T cumulative() const {
    if (mass_.is_zero) {
      const T constant = square(pi<T>()) / (shape_.family == Family::c_parameter ? 3 : 6);
      return constant - T(1) / 2 - log(s_) * (log(s_) + T(3) / 2) +
             small_mass_higgs_excess(shape_.weight.coupling, mass_.m);
    }
    return delta(shape_, mass_) + small_mass_plus(T(log(mass_.m))) * log(offset_) +
           integral_of_tail(s_ / mass_.m2);
  }

  /// The coefficient of δ(e − e_min), for m > 0.
  static T delta(const ShapeDefinition& shape, const MassConstants<T>& mass) {
    return small_mass_delta(shape, T(log(mass.m))) +
           small_mass_higgs_excess(shape.weight.coupling, mass.m);
  }

 private:
  /// In the massless schemes the formulas are 0/0 at x = 1.
  static bool is_near_one(const T& x) { return (1 - 2 * abs(x - 1)).is_positive(); }

  /// N(x): the part of (e − e_min) F that vanishes at x = 0.
  [[nodiscard]] T tail(const T& x) const {
    if (shape_.scheme == Scheme::M) return square(x / (1 + x)) / 2 - 2 * log(1 + x);
    const T c = x - 1;
    if (is_near_one(x)) return x * (x - T(7) / 2 - x * (2 * x - 5) * cubic_rest_of_log(c));
    const T ratio = x / c;
    return ratio * ((x - 7) / (2 * c) - ratio * ((2 * x - 5) / c) * log(x));
  }

  /// ∫ N(x) dx/x from 0.
  [[nodiscard]] T integral_of_tail(const T& x) const {
    if (shape_.scheme == Scheme::M) return (log(1 + x) - x / (1 + x)) / 2 + 2 * dilog(-x);
    const T c = x - 1;
    const T elementary = is_near_one(x) ? x * ((5 - c) / 2 + c * (c - 3) * cubic_rest_of_log(c))
                                        : x / c * (3 + (x - 4) / c * log(x));
    return elementary / 2 + 2 * dilog(-c) - square(pi<T>()) / 3;
  }

  const ShapeDefinition& shape_;
  MassConstants<T> mass_;
  T offset_;
  T s_;
};

}  // namespace hqshapes::detail
