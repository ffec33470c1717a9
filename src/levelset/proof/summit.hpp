#pragma once

#include <vector>

#include "levelset/proof/budget.hpp"
#include "levelset/proof/region.hpp"

namespace hqshapes::detail::proof {

/// Encloses the greatest height in all the regions, which must be positive, to `bits` bits.
Interval enclose_maximum(const std::vector<Region>& regions, long bits, Budget& budget);

}  // namespace hqshapes::detail::proof
