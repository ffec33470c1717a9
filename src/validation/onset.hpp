#pragma once

#include "validation/comparison.hpp"

namespace hqshapes::detail::validation {

/// If the rows turn from right to wrong, or back, only across critical levels: a cause that names
/// them. Else empty.
std::string onset_at_critical_levels(const Dataset& dataset, const std::vector<Finding>& findings);

}  // namespace hqshapes::detail::validation
