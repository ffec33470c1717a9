#include <algorithm>

#include "cli/common_options.hpp"
#include "cli/table_output.hpp"
#include "hqshapes/errors.hpp"
#include "tables/distribution_table.hpp"
#include "tables/text.hpp"

namespace hqshapes::cli {
namespace {

constexpr std::string_view whole_range = "range:1/20:1:20";

std::vector<detail::Quantity> read_quantities(const Arguments& arguments) {
  const std::string names = arguments.get_or("--quantities", "differential,cumulative");
  std::vector<detail::Quantity> quantities;
  for (const std::string_view name : detail::split(names, ',')) {
    quantities.push_back(detail::quantity_named(name));
    if (std::ranges::count(quantities, quantities.back()) > 1) {
      throw InputError("--quantities names " + std::string(name) + " twice");
    }
  }
  return quantities;
}

ExitStatus run(const Arguments& arguments, const Console& console) {
  const Shape shape = read_shape(arguments);
  const Mass mass = read_mass(arguments);
  const detail::Accuracy accuracy = read_accuracy(arguments);
  const detail::Grid grid(arguments.get_or("--grid", whole_range), accuracy.digits());
  const auto calculator = std::make_shared<const detail::Calculator>(shape, mass, accuracy);
  return emit(distribution_table(calculator, grid, read_quantities(arguments), read_currents(arguments)),
              arguments, console);
}

constexpr std::string_view epilogue = R"(Grids:
  lin:FROM:TO:POINTS     even in e, both ends included
  log:FROM:TO:POINTS     even in log(e - e_min); FROM and TO are offsets from e_min
  range:FROM:TO:POINTS   even in e; FROM and TO are fractions of the range
  list:E,E,...

Examples:
  hqshapes table --shape thrust --mass 0.2 --digits 50
  hqshapes table --shape c-parameter --mass 0.1 --grid lin:0.01:0.75:75 --format csv --output c.csv
  hqshapes table --shape heavy-jet-mass --mass 0.3 --grid log:1e-30:1e-2:29 --quantities differential-ns)";

}  // namespace

Command table_command() {
  return {"table", "Tabulate distributions against e", std::string(epilogue),
          shape_options() + mass_options() +
              Options{{"--grid", "GRID", "See below (default: the whole range in 20 steps)"},
                      {"--quantities", "Q,Q", "Of differential, cumulative (the defaults), differential-ns, cumulative-ns"},
                      {"--current", "V|A", "Only this current (default: both)"}} +
              accuracy_options() + output_options(),
          run};
}

}  // namespace hqshapes::cli
