#pragma once

#include "evaluate/physical_calculator.hpp"
#include "tables/builder.hpp"
#include "tables/grid.hpp"

// The kinds of table. Each throws InputError if what it is asked for does not exist.
namespace hqshapes::detail {

/// Twenty equal bins from e_min to e_max. A bin does not hold its upper edge, so they reach a
/// little further if a shape has a plateau, which may lie at e_max.
std::string_view default_edges(const Scope& scope);

Table distribution_table(const Scope& scope, const Grid& grid,
                         const std::vector<Quantity>& quantities, bool is_interpolated = false);

/// The range and the coefficients. Those that do not exist at m = 0 are nan.
Table coefficient_table(const Scope& scope);

Table moment_table(const Scope& scope, Quantity kind, const std::vector<long>& orders);

Table bin_table(const Scope& scope, const Grid& edges, Powers powers = Powers::all);

/// The same for each bin of a second shape: a histogram in two dimensions.
Table double_bin_table(const Scope& scope, const Grid& edges, const Shape& second,
                       const std::vector<Exact>& second_edges);

/// The quantities of a cross section on a grid. If that is in an angle, the angle is the abscissa.
Table physical_table(const std::shared_ptr<const PhysicalCalculator>& physical, const Grid& grid,
                     const std::vector<Quantity>& quantities);

Table physical_bin_table(const std::shared_ptr<const PhysicalCalculator>& physical,
                         const Grid& edges);

Table form_factor_table(const Scope& scope, const Exact& scale);

}  // namespace hqshapes::detail
