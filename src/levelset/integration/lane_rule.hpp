#pragma once

#include <array>
#include <span>

#include "numerics/trapezoid.hpp"
#include "scalar/lanes.hpp"

namespace hqshapes::detail {

/// A rule on [0, 1] in lanes, at the precision of its making.
struct LaneRule {
  /// Fejér's rule, of an order that is a multiple of eight. It is made once for each format.
  static const LaneRule& fejer(int order, LaneRange range);

  /// Any rule, without null rules. It is filled up with nodes of no weight.
  template <class T>
  LaneRule(std::span<const WeightedNode<T>> rule, LaneRange its_range)
      : range(its_range), groups(static_cast<int>((rule.size() + lane_count - 1) / lane_count)) {
    const LaneScope scope(store, range, groups);
    node = Lanes::generate([&](std::size_t i) { return rule[std::min(i, rule.size() - 1)].node; });
    weights.fill(
        Lanes::generate([&](std::size_t i) { return i < rule.size() ? rule[i].weight : T(0); }));
  }

  LaneRule(int order, LaneRange its_range);

  LaneStore store;
  LaneRange range;
  int groups;
  /// If so, the second half of each group counts its nodes from 1, so that they are negative, and
  /// there are null rules.
  bool is_fejer = false;
  Lanes node;
  std::array<Lanes, 3> weights;  ///< of the rule, and of its two null rules
};

}  // namespace hqshapes::detail
