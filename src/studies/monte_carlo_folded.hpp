#pragma once

#include <string_view>

#include "hqshapes/monte_carlo.hpp"

namespace hqshapes::detail {

/// As monte_carlo, but it estimates Distribution::folded, with the edges of a Binning as the x.
std::vector<std::vector<Result<double>>> folded_monte_carlo(const std::vector<Binning>& points,
                                                            std::string_view kernel,
                                                            const Mass& mass,
                                                            const MonteCarloSettings& settings);

}  // namespace hqshapes::detail
