#include "tables/table.hpp"

#include <algorithm>
#include <memory>

namespace hqshapes::detail {

Table table_of_rows(Layout layout, std::vector<Row> rows) {
  layout.size = rows.size();
  for (const Row& row : rows) {
    for (std::size_t i = 0; i < row.cells.size(); ++i) {
      layout.columns[i].width = std::max(layout.columns[i].width, row.cells[i].size());
    }
  }
  const auto shared = std::make_shared<const std::vector<Row>>(std::move(rows));
  return {std::move(layout), [shared](std::size_t index) { return shared->at(index); }};
}

Table with_fractions(Table table) {
  if (!table.restore_fractions) return table;
  table.row = [rounded = std::move(table.row),
               restore = table.restore_fractions](std::size_t index) {
    Row row = rounded(index);
    restore(index, row);
    return row;
  };
  return table;
}

std::vector<std::size_t> columns_with(const Layout& layout, Role role) {
  std::vector<std::size_t> found;
  for (std::size_t i = 0; i < layout.columns.size(); ++i) {
    if (layout.columns[i].role == role) found.push_back(i);
  }
  return found;
}

std::vector<std::size_t> naming_columns(const Layout& layout) {
  std::vector<std::size_t> found = columns_with(layout, Role::key);
  std::ranges::copy(columns_with(layout, Role::count), std::back_inserter(found));
  return found;
}

std::string series_name(const Layout& layout, const Row& row) {
  std::string name;
  for (const std::size_t i : naming_columns(layout)) {
    if (row.cells[i] == "-") continue;
    if (!name.empty()) name += ", ";
    if (row.cells[i].size() <= 2 || row.cells[i].front() <= '9')
      name += layout.columns[i].name + "=";
    name += row.cells[i];
  }
  return name;
}

}  // namespace hqshapes::detail
