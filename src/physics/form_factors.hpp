#pragma once

#include "hqshapes/current.hpp"
#include "hqshapes/detail/physics/soft_integrals.hpp"

namespace hqshapes::detail {

/// pole/ε + finite + O(ε), in 4 − 2ε dimensions.
template <class T>
struct Laurent {
  T pole{};
  T finite{};

  /// The product with constant + slope ε + O(ε²).
  [[nodiscard]] Laurent times(const T& constant, const T& slope) const {
    return {constant * pole, constant * finite + slope * pole};
  }

  friend Laurent operator+(const Laurent& a, const Laurent& b) {
    return {a.pole + b.pole, a.finite + b.finite};
  }
  friend Laurent operator+(const Laurent& a, const T& b) { return {a.pole, a.finite + b}; }
};

/// The real parts of the one-loop form factors, renormalised on shell, in units of C_F α_s/π.
/// The poles are infrared.
template <class T>
struct FormFactors {
  Laurent<T> vector;  ///< A, of γ^μ
  T magnetic;         ///< B, of (p₁ − p₂)^μ/2m
  Laurent<T> axial;   ///< C, of γ^μ γ₅
  T longitudinal;     ///< D, of γ₅ q^μ/2m; massless leptons do not see it
};

/// For 0 < m < 1/2 and `scale` = μ/Q (Lepenik and Mateu, eqs. (3.14) and (3.15)).
template <class T>
FormFactors<T> form_factors(const MassConstants<T>& mass, const T& scale) {
  const T& v = mass.v;
  const SoftIntegrals<T> integral(mass);
  const MassLogarithms<T>& logs = integral.logarithms();
  const T pole = integral.of_unit_over_v() / 2;
  const T dilogs = pi_squared<T>() / 2 - square(logs.rapidity) - logs.dilog_complement();
  const T regular = 3 * v * logs.rapidity / 2 - 1 + (1 + mass.v2) * dilogs / (2 * v);
  const Laurent<T> vector{pole, regular - 2 * pole * log(mass.m / scale)};
  const T magnetic = 2 * mass.m2 * (1 + logs.rapidity_excess);
  return {.vector = vector,
          .magnetic = magnetic,
          .axial = vector + T(2 * magnetic),
          .longitudinal = 2 * mass.m2 - (2 + mass.v2) * magnetic};
}

/// The form factors of the scalar and the pseudoscalar current, with the Yukawa coupling on shell.
/// The infrared triangle is that of A. The other terms reduce to two-point functions, as
/// docs/higgs.md shows.
template <class T>
PerCurrent<Laurent<T>> higgs_form_factors(const MassConstants<T>& mass, const T& scale) {
  const FormFactors<T> loop = form_factors(mass, scale);
  const Laurent<T> pseudoscalar =
      loop.vector + T((1 - 3 * mass.v * MassLogarithms<T>(mass).rapidity) / 2);
  return {pseudoscalar + T(2 * loop.magnetic), pseudoscalar};
}

}  // namespace hqshapes::detail
