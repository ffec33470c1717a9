#pragma once

#include <vector>

#include "proof/budget.hpp"
#include "proof/terrain.hpp"

namespace hqshapes::detail::proof {

/// Encloses the greatest height in all the regions, which must be positive, to `bits` bits.
Interval enclose_summit(const std::vector<Region>& regions, long bits, Budget& budget);

}  // namespace hqshapes::detail::proof
