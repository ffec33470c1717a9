#pragma once

#include "levelset/topology/topology.hpp"

namespace hqshapes::detail {

/// For an observable with a sampler, from its slopes on a grid at the current
/// precision. A feature narrower than the grid can be missed.
std::shared_ptr<const Topology> sampled_topology(std::shared_ptr<const Observable> observable);

}  // namespace hqshapes::detail
