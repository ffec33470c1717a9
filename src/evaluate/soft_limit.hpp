#pragma once

#include "evaluate/accuracy.hpp"
#include "hqshapes/detail/physics/event.hpp"
#include "hqshapes/mass.hpp"
#include "physics/shape_definition.hpp"
#include "scalar/ball.hpp"

// The soft limit of any shape, built in or not, at the current precision. A sampled shape that
// has no soft power throws UndefinedError.
namespace hqshapes::detail {

/// The direction z, or its mirror image if z > 1/2. Throws InputError unless z₋ < z < z₊.
SoftDirection<Ball> exact_direction(const Mass& mass, const Exact& z);

/// The mean of 1/p over the directions, for the soft power p: the factor of B_plus in the plus
/// term. It is exactly 0 for a shape that does not see soft gluons.
Ball inverse_soft_power(const ShapeDefinition& shape, const Mass& mass);

/// f_e(z), for such a z.
Ball soft_function(const ShapeDefinition& shape, const Mass& mass, const Exact& z);

/// I_e, for 0 < m < 1/2. The radius is an estimate, unless the shape is a user's and recorded.
Ball numerical_soft_integral(const ShapeDefinition& shape, const Mass& mass);

/// The same for a built-in shape in a fixed type; unknown if the mass is out of its range.
Ball numerical_soft_integral(const ShapeDefinition& shape, const Mass& mass, Arithmetic fixed);

}  // namespace hqshapes::detail
