#pragma once

#include "hqshapes/cross_section.hpp"
#include "scalar/ball.hpp"

namespace hqshapes::detail {

/// The pole mass over Q. Throws InputError if anything in the process is out of range.
Mass checked_mass(const Process& process);

/// σ₀ of each current in pb, for massless quarks (Lepenik and Mateu, section 3.1; see
/// docs/corrections.md).
PerCurrent<Ball> born_factors(const Process& process);

}  // namespace hqshapes::detail
