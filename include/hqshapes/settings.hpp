#pragma once

#include "hqshapes/angular.hpp"
#include "hqshapes/boson.hpp"

namespace hqshapes {

/// How F and Σ¹ are computed.
enum class Method {
  automatic,    ///< a closed form if there is one and digits are asked for, else `contour`
  contour,      ///< line integrals along the level lines; for every shape
  closed_form,  ///< only some shapes have one
  slices        ///< the paper's slices in z, as a slow check; it must agree with `contour`
};

/// First-order quantities are the coefficient of this.
enum class Normalisation { cf_alpha_s_over_pi, alpha_s_over_pi, alpha_s_over_2pi };

/// What the mass is. The pole mass is m + (C_F α_s/π) δm.
enum class MassScheme {
  pole,
  msbar,  ///< δm = m (1 + (3/2) log(μ/m))
  msr     ///< δm = R
};

struct Settings {
  /// The significant digits that must hold in Mpfr. double and Quad do the best they can.
  int digits = 50;
  Method method = Method::automatic;
  Normalisation normalisation = Normalisation::cf_alpha_s_over_pi;
  /// Errors are then proved bounds, not estimates. Only in Mpfr.
  bool certify = false;
  /// Where double or Quad cannot go on, a wider type takes over, as last_fallback() then says.
  /// If that is forbidden, the call throws AccuracyError.
  bool allow_fallback = true;
  Angular angular = Angular::total;
  EventAxis axis = EventAxis::thrust;
  MassScheme mass_scheme = MassScheme::pole;
  /// μ/Q for msbar, where the default is the mass; R/Q for msr, which needs it. As text that an
  /// Exact can read, such as "0.1", so that settings can be constexpr. Constructors keep a copy.
  const char* mass_scale = nullptr;
  /// For a Higgs boson, the member `vector` of a result is that of S, and `axial` that of P.
  Boson boson = Boson::photon_or_z;
  Yukawa yukawa = Yukawa::msbar;
  /// μ/Q of the msbar Yukawa coupling; by default 1.
  const char* yukawa_scale = nullptr;
  /// A formula with which each event counts, such as "E3". See docs/weights.md.
  const char* weight = nullptr;
  /// Only the events count that meet this condition, such as "shape(c-parameter) < 0.5".
  const char* cut = nullptr;
  /// The g(x, e) of the folded quantities, such as "exp(-x*e)". See docs/folding.md.
  const char* kernel = nullptr;
  /// "LOW:HIGH", the x that an interpolant of a folded quantity covers; by default the range of e.
  const char* x_range = nullptr;
};

}  // namespace hqshapes
