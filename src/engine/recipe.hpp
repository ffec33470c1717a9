#pragma once

#include "engine/accuracy.hpp"
#include "hqshapes/settings.hpp"

namespace hqshapes::detail {

/// How to compute: the public Settings, with the arithmetic that the caller's type implies.
struct Recipe {
  Accuracy accuracy;
  Method method = Method::automatic;
  Normalisation normalisation = Normalisation::cf_alpha_s_over_pi;
  bool certify = false;
};

/// What a coefficient of C_F α_s/π is multiplied by. C_F = 4/3.
inline Exact factor_for(Normalisation normalisation) {
  if (normalisation == Normalisation::cf_alpha_s_over_pi) return 1;
  return Exact(mpq_class(normalisation == Normalisation::alpha_s_over_pi ? 4 : 8, 3));
}

}  // namespace hqshapes::detail
