#pragma once

#include "hqshapes/mass.hpp"
#include "hqshapes/shape.hpp"
#include "plots/plot.hpp"
#include "tables/grid.hpp"

namespace hqshapes::detail {

/// The Dalitz region, the boundaries between its thrust regions, and the contours of a shape.
Plot dalitz_plot(const Shape& shape, const Mass& mass, const Grid& contours);

}  // namespace hqshapes::detail
