#pragma once

#include <vector>

#include "levelset/topology/search.hpp"

namespace hqshapes::detail::topology {

/// Zones whose boxes form a connected set.
struct Cluster {
  std::vector<Zone> zones;
  /// A level line that stays clear of the cluster cannot go round it if it reaches a side.
  bool reaches_side = false;
};

std::vector<Cluster> clusters_of(const std::vector<Zone>& zones);

}  // namespace hqshapes::detail::topology
