#pragma once

#include <functional>

#include "evaluate/level_integrals.hpp"
#include "evaluate/needs.hpp"

namespace hqshapes::detail {

/// The limit at a critical level, from the integrals `beside(k)` at a relative distance 2^-k.
/// There is no other structure within 2^-clearance. F may tend to zero or to infinity.
/// `beside` must give F even if the caller does not need it; its limit is then left unknown.
LevelIntegrals one_sided_limit(const std::function<LevelIntegrals(long)>& beside, const Ball& level,
                               const Needs& needs, long clearance, long goal_bits);

}  // namespace hqshapes::detail
