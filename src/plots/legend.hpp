#pragma once

#include "plots/plot.hpp"

namespace hqshapes::detail {

/// The plot with its one legend. If it has none, that lists the labels of the curves, each once and
/// with one colour in all panels. Of too many colours only a sample is named.
Plot with_legend(Plot plot);

}  // namespace hqshapes::detail
