#pragma once

#include "evaluate/accuracy.hpp"
#include "hqshapes/current.hpp"
#include "hqshapes/mass.hpp"
#include "physics/weight.hpp"
#include "scalar/ball.hpp"

namespace hqshapes::detail {

/// The integral over all phase space of an oriented part less its Born share of the vector current,
/// for 0 < m < 1/2. It is what R₁ has beyond closed forms. With Arithmetic::automatic it comes at
/// the current precision. In a fixed type it is unknown if the type cannot have it.
PerCurrent<Ball> oriented_excess(Weight weight, const Mass& mass, Arithmetic arithmetic,
                                 bool is_certified);

}  // namespace hqshapes::detail
