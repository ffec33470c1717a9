#pragma once

#include <vector>

#include "levelset/level_set.hpp"
#include "levelset/proof/boundary.hpp"

namespace hqshapes::detail::proof {

/// The integrals on the level line and on the superlevel set.
/// `bits` is as for enclose_integrals. Throws AccuracyError if the pieces do not close up.
LevelSums integrate_boundary(const std::vector<Piece>& pieces, long bits, Budget& budget);

}  // namespace hqshapes::detail::proof
