#pragma once

#include "validation/comparison.hpp"

namespace hqshapes::detail::validation {

/// The usual mistake that explains a sample of a column's wrong values, or else that no constant
/// factor does. Empty if there is nothing to tell.
std::string diagnose(const Dataset& dataset, std::size_t check,
                     const std::vector<Finding>& findings);

}  // namespace hqshapes::detail::validation
