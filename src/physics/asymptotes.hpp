#pragma once

#include "hqshapes/current.hpp"
#include "physics/higgs.hpp"
#include "physics/shape_definition.hpp"
#include "scalar/scalar.hpp"

// Expansions of the closed forms in coefficients.hpp and soft_integrals.hpp at the two ends of the
// range of masses.
namespace hqshapes::detail {

/// B_plus as m → 0, for both currents.
template <class T>
T small_mass_plus(const T& log_mass) {
  return -2 * (1 + 2 * log_mass);
}

/// A_e as m → 0, for both currents: its logarithms and its constant. For a built-in shape without
/// soft drop.
template <class T>
T small_mass_delta(const ShapeDefinition& shape, const T& log_mass) {
  const T zeta = square(pi<T>()) / 12;
  const T logarithms = -2 * log_mass * (1 + log_mass);
  const T of_unit = small_mass_plus(log_mass) / 2;
  const T of_near_distance = logarithms - 3 * zeta;
  const T of_both_distances = logarithms - 4 * zeta;
  const bool is_massive = shape.scheme == Scheme::M;

  T integral = is_massive ? T(logarithms - zeta - 1) : of_near_distance;
  if (shape.family == Family::c_parameter) {
    integral = (is_massive ? T(logarithms - 2 * zeta - 1) : of_both_distances) +
               of_unit * log(T(shape.reduced ? 1 : 6));
  } else if (shape.family == Family::durham || shape.family == Family::cambridge) {
    integral = of_near_distance / 2;
  } else if (shape.family == Family::sphericity) {
    integral = of_both_distances / 2 + of_unit * log(T(9) / 2) / 2;
  } else if (shape.family == Family::broadening || shape.soft_power() < 1) {
    integral = of_both_distances / 2;
  } else if (shape.family == Family::angularity) {
    const T a = from_exact<T>(shape.a);
    integral = (1 - a) * of_near_distance + a / 2 * of_both_distances +
               of_unit * log(T(shape.a == 1 ? 2 : 1));
  }
  return 4 * zeta - 2 - 3 * log_mass - 2 * integral;
}

/// The two leading terms of B_plus as v → 0.
template <class T>
PerCurrent<T> threshold_plus(const T& v, const Weight& weight = {}) {
  const Angular angular = weight.angular;
  const T v2 = square(v);
  if (weight.coupling.is_higgs()) {
    const T pseudoscalar = v * v2 * (40 + 16 * v2) / 15;
    return {v2 * pseudoscalar, pseudoscalar};
  }
  if (angular == Angular::longitudinal) return {v * v2 * (20 - 12 * v2) / 15, T(0)};
  if (angular == Angular::forward_backward) {
    const T both = square(v2) * (40 + 16 * v2) / 15;
    return {both, both};
  }
  return {v * v2 * (4 + 4 * v2 / 15), v * square(v2) * (40 + 16 * v2) / 15};
}

/// The terms of A_e as v → 0 that are the same for all shapes. R₁ has them too.
template <class T>
PerCurrent<T> threshold_delta(const T& v, const Weight& weight = {}) {
  const Angular angular = weight.angular;
  const T v2 = square(v);
  const T coulomb = square(pi<T>()) / 2;
  if (weight.coupling.is_higgs()) {
    const T half = T(1) / 2;
    const T common = coulomb * (1 + v2) + v * (yukawa_term(weight.coupling, half) - 3 * log(half));
    return {v2 * (common - v), common - 3 * v};
  }
  if (angular == Angular::longitudinal) return {coulomb / 2 - 2 * v, T(0)};
  if (angular == Angular::forward_backward) {
    const T both = v * (coulomb * (1 + v2) - 3 * v);
    return {both, both};
  }
  return {coulomb * (T(3) / 2 + v2) - 6 * v, v2 * (coulomb * (1 + v2) - 2 * v)};
}

}  // namespace hqshapes::detail
