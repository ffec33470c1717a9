#pragma once

#include "levelset/explicit_lines.hpp"

// Balls that are proved to hold the integrals of ExplicitLines that have areas. A level lies
// between 0 and 1, and its ball has the bits for 1 − level too. Failures throw AccuracyError.
namespace hqshapes::detail {

Pair<Ball> prove_on_level(const ExplicitLines& lines, const Ball& level, long goal_bits);

/// ∫ F from 0 to the level.
Pair<Ball> prove_up_to_level(const ExplicitLines& lines, const Ball& level, long goal_bits);

Pair<Ball> prove_areas(const ExplicitLines& lines, long goal_bits);

}  // namespace hqshapes::detail
