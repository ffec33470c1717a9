#pragma once

#include "validation/selection.hpp"

// What a verdict does not cover.
namespace hqshapes::detail::validation {

/// How a table of hqshapes falls short of its head; empty if it is whole.
std::string shortfall_of(const reading::Sheet& sheet);

/// The labels of the columns that play no part.
std::vector<std::string> unchecked_columns(const reading::Sheet& sheet, const Selection& selection,
                                           const Criteria& criteria);

}  // namespace hqshapes::detail::validation
