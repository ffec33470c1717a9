#pragma once

#include <vector>

#include "engine/calculator.hpp"
#include "tables/table.hpp"

namespace hqshapes::detail {

/// The range and the coefficients, one row for each mass. Those that do not exist at m = 0 are
/// written as nan.
Table coefficient_table(const Shape& shape, const std::vector<Mass>& masses,
                        const Accuracy& accuracy, const std::vector<Current>& currents);

}  // namespace hqshapes::detail
