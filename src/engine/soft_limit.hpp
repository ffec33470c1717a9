#pragma once

#include "hqshapes/mass.hpp"
#include "physics/shape_definition.hpp"
#include "scalar/ball.hpp"

// The soft limit of any shape, built in or not, at the current precision. A user's shape that is
// not linear in soft momentum throws UndefinedError.
namespace hqshapes::detail {

/// f_e(z), for m < 1/2. Throws InputError unless z₋ < z < z₊.
Ball soft_function(const ShapeDefinition& shape, const Mass& mass, const Exact& z);

/// I_e, for 0 < m < 1/2. The radius is an estimate.
Ball numerical_soft_integral(const ShapeDefinition& shape, const Mass& mass);

}  // namespace hqshapes::detail
