#pragma once

#include <optional>

#include "program/graph.hpp"

namespace hqshapes::detail::program {

/// The sign of a constant node, proved: −1, 0 or 1. A zero can be proved only of an algebraic
/// number. There is no result for any other constant that thousands of digits do not tell from
/// zero, nor for one that is not finite.
std::optional<int> sign_of_constant(const Graph& graph, NodeId id);

}  // namespace hqshapes::detail::program
