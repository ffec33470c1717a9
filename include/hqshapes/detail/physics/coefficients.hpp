#pragma once

#include "hqshapes/detail/matrix_element.hpp"
#include "hqshapes/detail/physics/mass_constants.hpp"
#include "hqshapes/detail/physics/soft_integrals.hpp"

// Closed forms from Lepenik and Mateu, sections 3.1 and 3.3.3 and appendix C. They are
// rearranged so that no terms cancel at either end of the range of masses.
namespace hqshapes::detail {

/// R₀, eq. (3.2).
template <class T>
PerCurrent<T> born_cross_section(const MassConstants<T>& mass, Boson boson = Boson::photon_or_z) {
  const PerCurrent<T> weight = MatrixElement<T>(mass.m2, mass.v2, boson).soft_weight();
  return {mass.v * weight.vector, mass.v * weight.axial};
}

/// B_plus for an integral of 1 over the soft directions, and −∂A_e/∂I_e.
template <class T>
PerCurrent<T> soft_emission_weight(const MassConstants<T>& mass, Boson boson = Boson::photon_or_z) {
  const PerCurrent<T> weight = MatrixElement<T>(mass.m2, mass.v2, boson).soft_weight();
  return {2 * weight.vector, 2 * weight.axial};
}

/// B_plus for m > 0, eq. (3.30).
template <class T>
PerCurrent<T> plus_coefficient(const MassConstants<T>& mass, Boson boson = Boson::photon_or_z) {
  if (mass.is_threshold) return {T(0), T(0)};
  const T unit = SoftIntegrals<T>(mass).of_unit();
  const PerCurrent<T> weight = soft_emission_weight(mass, boson);
  return {weight.vector * unit, weight.axial * unit};
}

/// The limit of R₁ as m → 0.
template <class T>
PerCurrent<T> massless_total_correction() {
  return {T(3) / 4, T(3) / 4};
}

/// The limit of R₁, and of every A_e, as v → 0: the Coulomb singularity cancels the phase space.
template <class T>
PerCurrent<T> threshold_total_correction() {
  return {3 * pi_squared<T>() / 4, T(0)};
}

/// The terms of R₁ that every current has in proportion to its soft_emission_weight.
template <class T>
T common_total_correction(const MassConstants<T>& mass, const MassLogarithms<T>& logs) {
  const T scale = 3 * logs.log_z_plus - 2 * logs.log_v;
  const T dilogs = scale * logs.rapidity + 2 * logs.dilog_ratio() + dilog(T(-logs.ratio));
  return (1 + mass.v2) * dilogs + mass.v * scale;
}

/// The same for A_e, given I_e.
template <class T>
T common_delta(const MassConstants<T>& mass, const MassLogarithms<T>& logs,
               const T& soft_integral) {
  const T dilogs =
      pi_squared<T>() / 2 - 2 * (logs.dilog_complement() + logs.rapidity * logs.log_z_plus);
  return (1 - 2 * mass.m2) * dilogs + mass.v * (logs.log_m - 1) - soft_integral;
}

/// R₁, eq. (C.1). Whatever multiplies the rapidity vanishes term by term with the mass, and each
/// axial term has a factor v².
template <class T>
PerCurrent<T> total_correction(const MassConstants<T>& mass) {
  if (mass.is_zero) return massless_total_correction<T>();
  if (mass.is_threshold) return threshold_total_correction<T>();
  const T& m2 = mass.m2;
  const T& v = mass.v;
  const T& v2 = mass.v2;
  const T d = 2 * mass.z_minus;  // 1 − v
  const MassLogarithms<T> logs(mass);
  const T common = common_total_correction(mass, logs);
  const T vector_slope = 6 * d - m2 * (4 + 12 * v + 14 * m2);
  const T axial_slope = 6 * d * (1 + v + v2) - 2 * m2 * (11 - m2 * (5 + 6 * m2));
  const T axial_rest = v2 * (12 + d * (64 + d * (4 + d * (12 - 3 * d)))) / 16;
  const PerCurrent<T> weight = soft_emission_weight(mass);
  return {weight.vector * common + vector_slope * logs.rapidity + 3 * v * (1 + 6 * m2) / 4,
          weight.axial * common + v * (axial_slope * logs.rapidity_excess + axial_rest)};
}

/// A_e for m > 0, given I_e: eqs. (3.31) and (3.32).
template <class T>
PerCurrent<T> delta_coefficient(const MassConstants<T>& mass, const T& soft_integral) {
  if (mass.is_threshold) return threshold_total_correction<T>();
  const MassLogarithms<T> logs(mass);
  const T& rapidity = logs.rapidity;
  const T common = common_delta(mass, logs, soft_integral);
  const PerCurrent<T> weight = soft_emission_weight(mass);
  return {weight.vector * common + (4 + mass.v2 - 16 * square(mass.m2)) * rapidity,
          weight.axial * common + mass.v2 * (4 + mass.v2) * rapidity};
}

}  // namespace hqshapes::detail
