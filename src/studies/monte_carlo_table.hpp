#pragma once

#include "hqshapes/monte_carlo.hpp"
#include "tables/builder.hpp"
#include "tables/grid.hpp"

namespace hqshapes::detail {

/// Runs the Monte Carlo at the one mass of `scope`. `with_pulls` adds the exact bins and the pulls.
/// If the recipe has a kernel, it samples the folded values, and the grid holds their x.
Table monte_carlo_table(const Scope& scope, const Grid& edges, const MonteCarloSettings& settings,
                        bool with_pulls);

}  // namespace hqshapes::detail
