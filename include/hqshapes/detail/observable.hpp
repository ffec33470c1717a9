#pragma once

#include <functional>

#include "hqshapes/detail/big_float.hpp"
#include "hqshapes/detail/dual.hpp"
#include "hqshapes/momenta.hpp"

namespace hqshapes::detail {

/// What a user's generic callable is run on: it carries the derivatives, at any precision.
using Tracked = Dual<BigFloat>;

using Observable = std::function<Tracked(const Momenta<Tracked>&)>;

}  // namespace hqshapes::detail
