#pragma once

#include <span>
#include <vector>

#include "program/graph.hpp"

namespace hqshapes::detail::program {

/// Copies functions into the graph `to`, with fewer costly operations: divisions by the same number
/// share its inverse, and a power whose exponent is a small multiple of 1/4 becomes roots and
/// products. Enclosures would get wider by this, so it is for plain numbers only.
std::vector<NodeId> cheapen(const Graph& from, std::span<const NodeId> functions, Graph& to);

}  // namespace hqshapes::detail::program
