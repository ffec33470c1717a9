#pragma once

#include <functional>

#include "evaluate/accuracy.hpp"
#include "evaluate/level_integrals.hpp"
#include "evaluate/type_range.hpp"

// Error estimates cover rounding, but not a number that leaves the range of double or quad.
namespace hqshapes::detail {

/// Whether a moment is so large that terms lost to underflow cannot matter.
bool is_clear_of_underflow(const PerCurrent<Ball>& moment, Arithmetic fixed);

/// The result of `fixed`. If a step of it underflowed or overflowed, which is mostly harmless, it
/// stands only if it contains the result of `wide`, and else gives way to that. Either is a
/// fallback.
LevelIntegrals confirmed(const Accuracy& accuracy, const std::function<LevelIntegrals()>& fixed,
                         const std::function<LevelIntegrals()>& wide);

}  // namespace hqshapes::detail
