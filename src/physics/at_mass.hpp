#pragma once

#include "hqshapes/mass.hpp"
#include "hqshapes/shape.hpp"

namespace hqshapes::detail {

/// The shape as the engine takes it at one mass: recorded, if it has cases or is a user's. A
/// formula that is not finite, not infrared safe or not smallest without a gluon throws InputError.
/// A callable that cannot be recorded, or fails those checks, is left to be sampled. A weight alone
/// has the same checks, but need not be smallest anywhere. A weighted shape has none: its two parts
/// must have passed theirs.
Shape at_mass(const Shape& shape, const Mass& mass);

}  // namespace hqshapes::detail
