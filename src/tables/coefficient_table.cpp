#include "tables/coefficient_table.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "hqshapes/errors.hpp"
#include "tables/cells.hpp"

namespace hqshapes::detail {
namespace {

constexpr std::array ends{Quantity::e_min, Quantity::e_max};
constexpr std::array coefficients{Quantity::r0, Quantity::r1, Quantity::plus, Quantity::delta};

std::vector<Ball> values_of(const Calculator& calculator, const std::vector<Current>& currents) {
  std::vector<Ball> values;
  values.reserve(ends.size() + coefficients.size() * currents.size());
  for (const Quantity end : ends) values.push_back(calculator.constant(end).vector);
  for (const Quantity quantity : coefficients) {
    PerCurrent<Ball> value{Ball::unknown(), Ball::unknown()};
    if (!calculator.mass().is_zero() || quantity == Quantity::r0 || quantity == Quantity::r1) {
      value = calculator.constant(quantity);
    }
    for (const Current current : currents) values.push_back(value[current]);
  }
  return values;
}

}  // namespace

Table coefficient_table(const Shape& shape, const std::vector<Mass>& masses,
                        const Accuracy& accuracy, const std::vector<Current>& currents) {
  Table table;
  table.facts = {{"shape", shape.str()}};
  add_common_facts(table, accuracy);
  if (std::ranges::any_of(masses, &Mass::is_zero)) {
    table.facts.emplace_back("nan", "plus and delta do not exist at m = 0, where they diverge");
  }

  std::vector<std::string> names;
  names.reserve(ends.size());
  for (const Quantity end : ends) names.emplace_back(info(end).name);
  for (const Quantity quantity : coefficients) {
    for (const Current current : currents) {
      names.push_back(fmt::format("{}_{}", info(quantity).name, current_letter(current)));
    }
  }
  table.size = masses.size();
  Column& first = table.columns.emplace_back();
  for (const Mass& mass : masses) {
    first.name = mass.is_velocity() ? "velocity" : "mass";
    first.width = std::max(first.width, mass.given().str().size());
  }
  add_value_columns(table, names, accuracy);

  table.row = [=, column_count = table.columns.size()](std::size_t index) {
    const Mass& mass = masses[index];
    Row row{{mass.given().str()}, {}};
    try {
      add_value_cells(row, values_of(Calculator(shape, mass, accuracy), currents), accuracy);
    } catch (const AccuracyError& error) {
      mark_failed(row, column_count, fmt::format("at {}: {}", mass.str(), error.what()));
    }
    return row;
  };
  return table;
}

}  // namespace hqshapes::detail
