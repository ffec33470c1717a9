#pragma once

#include <vector>

#include "levelset/topology/topology.hpp"

namespace hqshapes::detail {

/// A critical level, and all the critical points that lie on it. Those point into the topology.
struct DistinctLevel {
  Ball level;
  std::vector<CriticalLevel> points;
};

/// In rising order. Levels that agree to about `bits` count as one.
std::vector<DistinctLevel> distinct_levels(const Topology& topology, long bits);

}  // namespace hqshapes::detail
