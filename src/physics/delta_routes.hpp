#pragma once

#include "hqshapes/detail/physics/coefficients.hpp"
#include "physics/form_factors.hpp"
#include "physics/higgs.hpp"

// Two derivations of A_e that check delta_coefficient, for 0 < m < 1/2. `scale` is μ/Q and
// `soft_integral` is I_e. The virtual and real parts both leave out the factor P(Q, ε) = 1 + O(ε)
// of Lepenik and Mateu, which drops out of their sum with the pole.
namespace hqshapes::detail {

/// The interference of the form factors with the Born amplitude in eq. (3.17), expanded from the
/// lines that are exact in ε; see docs/corrections.md.
template <class T>
PerCurrent<Laurent<T>> virtual_cross_section(const MassConstants<T>& mass, const T& scale) {
  const FormFactors<T> loop = form_factors(mass, scale);
  const auto with_phase_space = [&](const Laurent<T>& trace) {
    return trace.times(mass.v, -2 * mass.v * log(mass.v));  // v^(1 − 2ε)
  };
  return {with_phase_space(loop.vector.times(2 + 4 * mass.m2, -2) + T(-mass.v2 * loop.magnetic)),
          with_phase_space(loop.axial.times(2 * mass.v2, -2 * mass.v2))};
}

/// The integral of the eikonal factor over the soft gluons that go with δ(e − e_min).
template <class T>
Laurent<T> soft_eikonal(const MassConstants<T>& mass, const T& scale, const T& soft_integral) {
  const SoftIntegrals<T> integral(mass);
  return {-integral.of_unit(), integral.of_both_distances() +
                                   2 * (integral.of_constant(mass.v / scale) - soft_integral)};
}

/// What real radiation adds to the coefficient of δ(e − e_min), eq. (3.29).
template <class T>
PerCurrent<Laurent<T>> soft_real_cross_section(const MassConstants<T>& mass, const T& scale,
                                               const T& soft_integral) {
  const Laurent<T> eikonal = soft_eikonal(mass, scale, soft_integral);
  return {eikonal.times(1 + 2 * mass.m2, -1), eikonal.times(mass.v2, -mass.v2)};
}

/// Virtual plus real. The pole cancels, and the finite part is A_e at any scale.
template <class T>
PerCurrent<Laurent<T>> delta_from_diagrams(const MassConstants<T>& mass, const T& scale,
                                           const T& soft_integral) {
  const PerCurrent<Laurent<T>> loop = virtual_cross_section(mass, scale);
  const PerCurrent<Laurent<T>> real = soft_real_cross_section(mass, scale, soft_integral);
  return {loop.vector + real.vector, loop.axial + real.axial};
}

/// A_e as what is left of R₁ after the radiative tail, which needs no regulator: eq. (A.9).
/// Its vector line has a wrong factor; see docs/corrections.md.
template <class T>
PerCurrent<T> delta_from_unitarity(const MassConstants<T>& mass, const T& soft_integral) {
  const T& m2 = mass.m2;
  const T& v = mass.v;
  const MassLogarithms<T> logs(mass);
  const T& rapidity = logs.rapidity;
  const T dilogs = 2 * (logs.dilog_complement() + dilog(mass.z_minus)) - pi_squared<T>() / 6 +
                   square(logs.log_z_plus) - 4 * rapidity * logs.log_v;
  const T common = (1 - 2 * m2) * dilogs + 2 * v * (logs.log_v - logs.log_m) - soft_integral;
  const T axial_rest = (1 + m2 * (2 - m2 * (6 - 12 * m2))) * logs.rapidity_excess +
                       mass.v2 * (15 - 12 * square(m2)) / 4;
  const PerCurrent<T> weight = soft_emission_weight(mass);
  const PerCurrent<T> total = total_correction(mass);
  return {total.vector + weight.vector * common - (1 + 2 * square(m2)) * rapidity -
              v * (11 + 34 * m2) / 4,
          total.axial + weight.axial * common - v * axial_rest};
}

/// Virtual plus real for S and P, whose Born traces are v² and 1 in any dimension.
template <class T>
PerCurrent<T> higgs_delta_from_diagrams(const MassConstants<T>& mass, const Coupling& coupling,
                                        const T& scale, const T& soft_integral) {
  const auto [scalar, pseudoscalar] = higgs_form_factors(mass, scale);
  const Laurent<T> real = soft_eikonal(mass, scale, soft_integral);
  const T yukawa = mass.v * (yukawa_term(coupling, mass.m) - 3 * log(mass.m));
  const auto sum = [&](const Laurent<T>& loop) {
    return (loop.times(2 * mass.v, -4 * mass.v * log(mass.v)) + real).finite + yukawa;
  };
  return {mass.v2 * sum(scalar), sum(pseudoscalar)};
}

/// R₁ less the radiative tail, for S and P. The tail of V has the three terms of the
/// MatrixElement, and the integrals of the two hard ones over phase space are elementary.
template <class T>
PerCurrent<T> higgs_delta_from_unitarity(const MassConstants<T>& mass, const Coupling& coupling,
                                         const T& soft_integral) {
  const T& m2 = mass.m2;
  const T rapidity = MassLogarithms<T>(mass).rapidity;
  const T hard = rapidity * (1 - m2 * (4 - 6 * m2)) - 3 * mass.v * (1 - 2 * m2) / 4;
  const T rest = mass.v * (1 + 2 * m2) / 2 - 4 * m2 * (1 - m2) * rapidity;
  const T vector_tail =
      total_correction(mass).vector - delta_from_unitarity(mass, soft_integral).vector;
  const PerCurrent<T> tail =
      MatrixElement<T>(m2, mass.v2, Boson::higgs)
          .combine(T((vector_tail + rest - hard) / (1 + 2 * m2)), hard, rest);
  const PerCurrent<T> total = higgs_total_correction(mass, coupling);
  return {total.vector - tail.vector, total.axial - tail.axial};
}

}  // namespace hqshapes::detail
