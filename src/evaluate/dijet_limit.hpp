#pragma once

#include "evaluate/real_emission.hpp"

// Limits as e → e_min, for 0 < m < 1/2, to `bits` of relative accuracy. The radii are estimates.
namespace hqshapes::detail {

/// Of Σ¹ less its plus term, which is A_e.
PerCurrent<Ball> dijet_limit_of_sigma(const RealEmission& emission, long bits);

/// Of R₁ − Σ¹, for a shape that does not see soft gluons.
PerCurrent<Ball> dijet_limit_of_rate(const RealEmission& emission, long bits);

}  // namespace hqshapes::detail
