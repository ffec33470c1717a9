#pragma once

#include "hqshapes/current.hpp"
#include "levelset/level_set.hpp"

namespace hqshapes::detail {

inline PerCurrent<Ball> per_current(Pair<Ball> values) {
  return {std::move(values[0]), std::move(values[1])};
}

/// The real-emission cross section at one level of e − e_min. Radii are error estimates.
struct LevelIntegrals {
  PerCurrent<Ball> on;     ///< F
  PerCurrent<Ball> above;  ///< R₁ − Σ¹
};

inline LevelIntegrals per_current(LevelSums sums) {
  return {per_current(std::move(sums.on)), per_current(std::move(sums.above))};
}

}  // namespace hqshapes::detail
