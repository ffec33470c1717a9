#pragma once

#include <span>

#include "numerics/box.hpp"
#include "program/graph.hpp"

namespace hqshapes::detail::topology {

/// What is known of the part of the unit square in which some functions are all positive.
struct RegionFinding {
  enum class Kind {
    empty,      ///< proved; so is its closure
    inhabited,  ///< proved by `point`
    open        ///< the steps ran out
  };

  Kind kind;
  Box point = {};
};

struct RegionQuery {
  std::span<const program::NodeId> functions;
  long most_boxes;
  /// If 1 or 2, the last function is known to be O(x^order) at x = 0. Then it is enough for
  /// `empty` that it is positive nowhere.
  int order_at_zero = 0;
};

/// Branch and bound, highest first in the last function, so that a narrow peak is found early.
RegionFinding search_region(const program::Graph& graph, const RegionQuery& query);

}  // namespace hqshapes::detail::topology
