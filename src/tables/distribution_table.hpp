#pragma once

#include <memory>
#include <vector>

#include "engine/calculator.hpp"
#include "tables/grid.hpp"
#include "tables/table.hpp"

namespace hqshapes::detail {

/// Quantities against e. Throws InputError if one of them does not exist.
Table distribution_table(const std::shared_ptr<const Calculator>& calculator, const Grid& grid,
                         const std::vector<Quantity>& quantities,
                         const std::vector<Current>& currents);

}  // namespace hqshapes::detail
