#pragma once

#include <string_view>
#include <vector>

#include "evaluate/calculator.hpp"

namespace hqshapes::detail {

enum class Singularity {
  none,  ///< F and its first three derivatives are continuous
  weak,  ///< the second or third derivative is not
  kink,  ///< F is continuous, and its slope jumps or diverges
  jump,
  peak,  ///< F diverges
  delta  ///< Σ¹ jumps
};

std::string_view name_of(Singularity singularity);

struct CriticalPoint {
  Ball level;  ///< e − e_min
  Singularity singularity;
  /// F departs from a smooth function as this power of the distance. It is NaN at a delta function
  /// and for a power above 3. A logarithm lowers it by a few hundredths.
  double power;
};

/// For people: a simple fraction if the measured power is one, and else two decimals.
std::string power_text(const CriticalPoint& point);

/// Every place where F is not smooth, from e_min up to e_max, with `bits` of accuracy.
std::vector<CriticalPoint> critical_points(const Calculator& calculator, long bits, int threads);

}  // namespace hqshapes::detail
