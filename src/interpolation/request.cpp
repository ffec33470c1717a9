#include "interpolation/request.hpp"

#include <fmt/format.h>

#include "hqshapes/limits.hpp"

namespace hqshapes::detail::interpolation {

void InterpolantRequest::check(double least) const {
  if (!(tolerance >= least && tolerance <= limits::max_tolerance)) {
    throw InputError(fmt::format("the tolerance of this interpolant must lie between {:g} and {:g}",
                                 least, limits::max_tolerance));
  }
  if (!x_range.empty() && !is_folded(quantity))
    throw InputError("only the interpolant of a folded quantity takes a range of x");
  require_wider_types(recipe.accuracy);
}

}  // namespace hqshapes::detail::interpolation
