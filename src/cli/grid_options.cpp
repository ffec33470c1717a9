#include "cli/grid_options.hpp"

#include <algorithm>

#include "cli/subject_options.hpp"
#include "hqshapes/errors.hpp"
#include "tables/text.hpp"

namespace hqshapes::cli {

std::vector<detail::Quantity> read_quantities(const Arguments& arguments) {
  const std::string names = arguments.get_or(
      "--quantities", arguments.has("--kernel") ? "folded" : "differential,cumulative");
  std::vector<detail::Quantity> quantities;
  for (const std::string_view name : detail::split(names, ',')) {
    quantities.push_back(detail::quantity_named(name));
    require_use_of_kernel(arguments, quantities.back());
    if (std::ranges::count(quantities, quantities.back()) > 1)
      throw InputError("--quantities names " + std::string(name) + " twice");
  }
  return quantities;
}

Option variable_option() {
  return {"--variable", "NAME", "Of eec: the grid holds below-max (1 - e), cos-chi or chi-degrees"};
}

detail::Grid read_grid(const Arguments& arguments, std::string_view option,
                       std::string_view otherwise, const std::vector<Shape>& shapes,
                       const detail::Recipe& recipe) {
  arguments.forbid_both("--variable", "--kernel");
  std::optional<detail::AngleVariable> variable;
  if (arguments.has("--variable")) {
    for (const Shape& shape : shapes)
      variable = detail::angle_variable_for(shape, arguments.get("--variable"));
  }
  const detail::Grid grid(arguments.get_or(option, otherwise), recipe.accuracy.digits(), variable);
  return arguments.has("--kernel") ? grid.without_offsets() : grid;
}

}  // namespace hqshapes::cli
