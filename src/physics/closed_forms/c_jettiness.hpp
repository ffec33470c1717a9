#pragma once

#include "physics/closed_forms/terms.hpp"

namespace hqshapes::detail::closed {

/// F of C/6 in scheme M, for 0 ≤ m < 1/2.
Terms<Ball> c_jettiness(const MassConstants<Ball>& mass, const Ball& level);

}  // namespace hqshapes::detail::closed
