#pragma once

#include <string>

#include "studies/sweep_cases.hpp"

namespace hqshapes::detail {

struct SweepOutcome {
  std::string fault;            ///< empty if there is none
  double seconds = 0;           ///< for all quantities at the digits asked for, set-up included
  int fixed_type_refusals = 0;  ///< double and quad may refuse, but not mislead
  bool is_confirmed = false;    ///< F has been held against a twin, a closed form or a proof
};

/// Computes every quantity at one point to `digits`, to twice as many, in double and in quad, and F
/// also by a route that shares no contour with these. It is a fault if digits are refused or
/// change, or if a value is outside its estimated error.
SweepOutcome examine(const SweepCase& point, long digits);

}  // namespace hqshapes::detail
