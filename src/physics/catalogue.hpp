#pragma once

#include <string>
#include <vector>

#include "hqshapes/shape.hpp"
#include "physics/shape_definition.hpp"

namespace hqshapes::detail {

/// All 19 built-in shapes, with this parameter for the angularities.
std::vector<Shape> all_shapes(const Exact& a);

std::string family_name(Family family);
std::string scheme_name(Scheme scheme);

/// The options that select a built-in shape on the command line.
std::string shape_as_options(const Shape& shape);

}  // namespace hqshapes::detail
