#pragma once

#include <array>
#include <vector>

#include "hqshapes/mass.hpp"
#include "physics/shape_definition.hpp"

namespace hqshapes::detail {

/// Points (z, y).
using Polyline = std::vector<std::array<double, 2>>;

/// The pieces of a level line of e − e_min in the half z ≤ 1/2, for drawing. For m < 1/2.
std::vector<Polyline> level_line(const ShapeDefinition& shape, const Mass& mass, double level);

}  // namespace hqshapes::detail
