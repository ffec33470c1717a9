#pragma once

#include "validation/comparison.hpp"

namespace hqshapes::detail::validation {

/// Passes the cells that are right for an abscissa which prints as theirs does, unless the table
/// shows that its abscissae are exact, or more digits are required than that confirms. Returns a
/// note for the report, or nothing.
std::optional<std::string> allow_for_rounding(const Dataset& dataset, Findings& findings,
                                              int threads);

}  // namespace hqshapes::detail::validation
