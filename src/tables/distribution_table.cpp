#include "tables/distribution_table.hpp"

#include <fmt/format.h>

#include "hqshapes/errors.hpp"
#include "tables/cells.hpp"

namespace hqshapes::detail {

Table distribution_table(const std::shared_ptr<const Calculator>& calculator, const Grid& grid,
                         const std::vector<Quantity>& quantities,
                         const std::vector<Current>& currents) {
  calculator->check(quantities);
  const Accuracy& accuracy = calculator->accuracy();
  Table table;
  table.facts = {{"shape", calculator->shape().str()},
                 {"mass", calculator->mass().str()},
                 {"grid", grid.str()}};
  add_common_facts(table, accuracy);

  std::vector<std::string> names;
  for (const Quantity quantity : quantities) {
    for (const Current current : currents) {
      names.push_back(fmt::format("{}_{}", info(quantity).name, current_letter(current)));
    }
  }
  table.size = grid.size();
  table.columns.push_back({"e", abscissa_width(grid, *calculator)});
  add_value_columns(table, names, accuracy);

  table.row = [=, column_count = table.columns.size()](std::size_t index) {
    const Abscissa e = grid[index];
    Row row{{abscissa_text(e, *calculator)}, {}};
    try {
      std::vector<Ball> values;
      for (PerCurrent<Ball>& value : calculator->at(e, quantities)) {
        for (const Current current : currents) values.push_back(std::move(value[current]));
      }
      add_value_cells(row, values, calculator->accuracy());
    } catch (const AccuracyError& error) {
      mark_failed(row, column_count, fmt::format("at e = {}: {}", row.cells[0], error.what()));
    }
    return row;
  };
  return table;
}

}  // namespace hqshapes::detail
