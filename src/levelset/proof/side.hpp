#pragma once

#include "levelset/proof/section.hpp"

namespace hqshapes::detail::proof {

/// The sign of the height along a side of a patch, given all its faces.
std::vector<SignRun> runs_on_side(const std::vector<const Region*>& faces, std::size_t axis,
                                  const Interval& position, Budget& budget);

}  // namespace hqshapes::detail::proof
