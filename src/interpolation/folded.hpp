#pragma once

#include "interpolation/request.hpp"
#include "interpolation/surface.hpp"

// Interpolants of a folded quantity. They cover one range of x, and are NaN outside it. The kernel
// decides where they are not analytic, so their cells come from halving alone, and their error is
// relative to the largest value in the range.

namespace hqshapes::detail::interpolation {

Curve folded_curve(const InterpolantRequest& request, const Mass& mass);

Surface folded_surface(const InterpolantRequest& request, double low_mass, double high_mass);

}  // namespace hqshapes::detail::interpolation
