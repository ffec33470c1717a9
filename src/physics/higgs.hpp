#pragma once

#include "hqshapes/detail/physics/coefficients.hpp"
#include "physics/weight.hpp"
#include "scalar/scalar.hpp"

// R₁ and A_e of the scalar and the pseudoscalar current, in the members `vector` and `axial`.
// docs/higgs.md has the formulas as they are usually written. Here they are rearranged so that no
// terms cancel at either end of the range of masses.

namespace hqshapes::detail {

/// The only term of R₁/R₀ that depends on the scheme of the Yukawa coupling. The pole scheme needs
/// m > 0.
template <class T>
T yukawa_term(const Coupling& coupling, const T& mass) {
  if (coupling.yukawa == Yukawa::pole) return 3 * log(mass);
  return coupling.yukawa_scale == 1 ? T(2) : T(2 + 3 * log(from_exact<T>(coupling.yukawa_scale)));
}

/// R₁. What multiplies the rapidity has a factor 1 − v, and each scalar term a factor v².
template <class T>
PerCurrent<T> higgs_total_correction(const MassConstants<T>& mass, const Coupling& coupling) {
  if (mass.is_threshold) return {T(0), pi_squared<T>() / 2};
  const T yukawa = yukawa_term(coupling, mass.m);
  if (mass.is_zero) return {T(9) / 4 + yukawa, T(9) / 4 + yukawa};
  const T& v = mass.v;
  const T& v2 = mass.v2;
  const T d = 2 * mass.z_minus;  // 1 − v
  const MassLogarithms<T> logs(mass);
  const T common = 2 * common_total_correction(mass, logs) + v * (yukawa - 3 * logs.log_z_plus);
  const T scalar_slope = d * (3 + v * (3 + v * (37 + 13 * v)));
  const T pseudoscalar_slope = d * (19 - v * (5 + 3 * v * (1 + v)));
  return {
      v2 * common + v * (scalar_slope * logs.rapidity_excess + v2 * (55 - v * (24 + 13 * v))) / 8,
      common + (pseudoscalar_slope * logs.rapidity + 3 * v * (7 - v2)) / 8};
}

/// A_e for m > 0, given I_e. delta_routes.hpp derives it from the form factors.
template <class T>
PerCurrent<T> higgs_delta_coefficient(const MassConstants<T>& mass, const Coupling& coupling,
                                      const T& soft_integral) {
  if (mass.is_threshold) return higgs_total_correction(mass, coupling);
  const MassLogarithms<T> logs(mass);
  const T pseudoscalar = 2 * (common_delta(mass, logs, soft_integral) + logs.rapidity) +
                         mass.v * (1 + yukawa_term(coupling, mass.m) - 3 * logs.log_m);
  return {mass.v2 * (pseudoscalar + 8 * mass.m2 * logs.rapidity), pseudoscalar};
}

/// What A_e and the leading power of Σ¹ have beyond those of V, as m → 0.
template <class T>
T small_mass_higgs_excess(const Coupling& coupling, const T& mass) {
  return coupling.is_higgs() ? T(1 + yukawa_term(coupling, mass)) : T(0);
}

}  // namespace hqshapes::detail
