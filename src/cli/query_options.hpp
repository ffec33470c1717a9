#pragma once

#include "cli/command.hpp"
#include "evaluate/query.hpp"

// The arguments of the commands that take one quantity. Readers throw InputError.
namespace hqshapes::cli {

/// The point, the order and the route. The command itself lists QUANTITY.
Options query_options();
/// It is not checked whether the quantity takes what was given.
detail::Query read_query(const Shape& shape, const Arguments& arguments);

/// The total cross section is the same for every shape, so it needs none.
Shape read_shape_of_query(const Arguments& arguments);

/// For the help.
std::string list_of_quantities();

}  // namespace hqshapes::cli
