#pragma once

#include "cli/command.hpp"
#include "evaluate/quantity.hpp"
#include "evaluate/recipe.hpp"
#include "tables/grid.hpp"

// The options that say which quantities a table holds, and at which points. Readers throw
// InputError.

namespace hqshapes::cli {

/// By default F and Σ¹, or with a kernel the folded distribution.
std::vector<detail::Quantity> read_quantities(const Arguments& arguments);

Option variable_option();
/// `option` is --grid or --edges.
detail::Grid read_grid(const Arguments& arguments, std::string_view option,
                       std::string_view otherwise, const std::vector<Shape>& shapes,
                       const detail::Recipe& recipe);

}  // namespace hqshapes::cli
