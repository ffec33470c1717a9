#pragma once

#include <string>
#include <vector>

#include "hqshapes/shape.hpp"

namespace hqshapes::detail {

/// All 19 built-in shapes, with this parameter for the angularities.
std::vector<Shape> all_shapes(const Exact& a);

/// The options that select a built-in shape on the command line.
std::string shape_as_options(const Shape& shape);

}  // namespace hqshapes::detail
