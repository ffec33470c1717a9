#pragma once

#include <set>

#include "formula/recorder.hpp"

namespace hqshapes::detail::formula {

/// The nodes of those conditions across whose curves the value is not shown to be continuous.
/// `are_as_computed` is false if the values have been replaced since the runs.
std::set<NodeId> find_jumps(Recorder& recorder, std::span<const Branch> branches,
                            bool are_as_computed);

/// A function that is 1 on the curve of a condition, and larger where that holds.
NodeId ratio_of(Recorder& recorder, const Condition& condition);

}  // namespace hqshapes::detail::formula
