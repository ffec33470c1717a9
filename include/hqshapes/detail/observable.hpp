#pragma once

#include <functional>

#include "hqshapes/detail/big_float.hpp"
#include "hqshapes/detail/dual.hpp"
#include "hqshapes/detail/term.hpp"
#include "hqshapes/momenta.hpp"

namespace hqshapes::detail {

/// What a user's generic callable is run on: it carries the derivatives, at any precision.
using Tracked = Dual<BigFloat>;

using Callable = std::function<Tracked(const Momenta<Tracked>&)>;
/// The same callable, as it is recorded.
using Recordable = std::function<Term(const Momenta<Term>&)>;

}  // namespace hqshapes::detail
