#pragma once

#include "hqshapes/current.hpp"
#include "physics/mass_constants.hpp"
#include "physics/soft_integrals.hpp"

// Closed forms from Lepenik and Mateu, sections 3.1 and 3.3.3 and appendix C. All but R₀ need
// 0 < m < 1/2. Terms cancel near both ends of that range, so the engine evaluates them on balls.
namespace hqshapes::detail {

/// R₀.
template <class T>
PerCurrent<T> born_cross_section(const MassConstants<T>& mass) {
  return {mass.v * (1 + 2 * mass.m2), mass.v * mass.v2};
}

/// B_plus for an integral of 1 over the soft directions, and −∂A_e/∂I_e.
template <class T>
PerCurrent<T> soft_emission_weight(const MassConstants<T>& mass) {
  return {2 + 4 * mass.m2, 2 * mass.v2};
}

/// B_plus.
template <class T>
PerCurrent<T> plus_coefficient(const MassConstants<T>& mass) {
  const T unit = SoftIntegrals<T>(mass).of_unit();
  const PerCurrent<T> weight = soft_emission_weight(mass);
  return {weight.vector * unit, weight.axial * unit};
}

/// R₁.
template <class T>
PerCurrent<T> total_correction(const MassConstants<T>& mass) {
  const T& m2 = mass.m2;
  const T& v = mass.v;
  const T& v2 = mass.v2;
  const T rapidity = SoftIntegrals<T>(mass).rapidity();
  const T ratio = mass.z_minus / mass.z_plus;
  const T scale = log(v2 / (mass.m * m2));
  const T dilogs = (3 * rapidity - scale) * rapidity + 2 * dilog(ratio) + dilog(T(-ratio));
  const T common = (1 + v2) * dilogs - v * scale;
  const PerCurrent<T> weight = soft_emission_weight(mass);
  return {
      weight.vector * common + 2 * (3 - m2 * (2 + 7 * m2)) * rapidity + 3 * v * (1 + 6 * m2) / 4,
      weight.axial * common + 2 * (3 - m2 * (11 - m2 * (5 + 6 * m2))) * rapidity +
          v * (v2 * (30 + 3 * v2) - 21) / 16};
}

/// The limit of R₁ as m → 0.
template <class T>
PerCurrent<T> massless_total_correction() {
  return {T(3) / 4, T(3) / 4};
}

/// The limit of R₁, and of every A_e, as v → 0: the Coulomb singularity cancels the phase space.
template <class T>
PerCurrent<T> threshold_total_correction() {
  return {3 * square(pi<T>()) / 4, T(0)};
}

/// A_e, given I_e.
template <class T>
PerCurrent<T> delta_coefficient(const MassConstants<T>& mass, const T& soft_integral) {
  const T& v = mass.v;
  const T rapidity = SoftIntegrals<T>(mass).rapidity();
  const T log_mass = log(mass.m);
  const T dilogs = dilog(T(-v / mass.z_minus)) - 3 * dilog(T(v / mass.z_plus)) +
                   2 * (square(log_mass) - square(log(mass.z_plus))) + square(pi<T>());
  const T common = (1 - 2 * mass.m2) * dilogs / 2 + v * (log_mass - 1) - soft_integral;
  const PerCurrent<T> weight = soft_emission_weight(mass);
  return {weight.vector * common + (4 + mass.v2 - 16 * square(mass.m2)) * rapidity,
          weight.axial * common + mass.v2 * (4 + mass.v2) * rapidity};
}

}  // namespace hqshapes::detail
