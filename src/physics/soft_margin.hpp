#pragma once

#include "physics/recording.hpp"

namespace hqshapes::detail {

/// Let T(ε) be the cross section of the events with y > ε whose height is not zero, and W that of
/// the directions in which soft gluons are seen, per unit of log y. Then T(ε) + W log ε has a limit
/// as ε → 0. At ε = `level` it is within `rest` of that.
struct SoftMargin {
  Exact level;
  Ball rest;
};

/// With a rest below `tolerance`, for the whole cross section of either current and 0 < m < 1/2.
/// Throws AccuracyError if the curves that bound the zero faces cannot be enclosed at the soft
/// edge.
SoftMargin soft_margin(const Recording& recording, const Mass& mass, const Ball& tolerance);

}  // namespace hqshapes::detail
