#include "tables/stack.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <memory>

#include "hqshapes/errors.hpp"
#include "hqshapes/limits.hpp"

namespace hqshapes::detail {
namespace {

Layout stacked_layout(const std::vector<std::string>& key_names,
                      const std::vector<StackedTable>& parts, bool replaces_abscissa) {
  Layout layout = parts.front().table.layout;
  layout.size *= parts.size();
  if (layout.size > limits::max_grid_points)
    throw InputError(fmt::format("a table has at most {} rows", limits::max_grid_points));
  std::vector<Column> keys(key_names.size());
  for (const auto& [cells, table] : parts) {
    std::erase_if(layout.facts, [&facts = table.layout.facts](const auto& fact) {
      return std::ranges::count(facts, fact) == 0;
    });
    for (std::size_t i = 0; i < keys.size(); ++i)
      keys[i] = {key_names[i], Role::key, std::max(keys[i].width, cells[i].size())};
    for (std::size_t i = 0; i < layout.columns.size(); ++i)
      layout.columns[i].width = std::max(layout.columns[i].width, table.layout.columns[i].width);
  }
  if (replaces_abscissa) {
    keys.back().role = Role::abscissa;
    layout.columns.erase(layout.columns.begin());
  }
  layout.columns.insert(layout.columns.begin(), keys.begin(), keys.end());
  return layout;
}

}  // namespace

Table stacked(const std::vector<std::string>& key_names, std::vector<StackedTable> parts,
              bool replaces_abscissa) {
  if (key_names.empty()) return std::move(parts.front().table);
  Table whole{stacked_layout(key_names, parts, replaces_abscissa), {}};
  const Table first = parts.front().table;
  const std::size_t size = first.layout.size;
  const auto shared = std::make_shared<const std::vector<StackedTable>>(std::move(parts));
  whole.row = [=](std::size_t index) {
    const auto& [keys, table] = shared->at(index / size);
    Row row = table.row(index % size);
    if (replaces_abscissa) row.cells.erase(row.cells.begin());
    row.cells.insert(row.cells.begin(), keys.begin(), keys.end());
    if (!row.failure.empty())
      row.failure = fmt::format("at {}, {}", fmt::join(keys, " "), row.failure);
    return row;
  };
  if (replaces_abscissa) return whole;
  if (first.axis.position) {
    whole.axis = {first.axis.label, [=, position = first.axis.position](std::size_t index) {
                    return position(index % size);
                  }};
  }
  if (!first.restore_fractions) return whole;
  whole.restore_fractions = [=](std::size_t index, Row& row) {
    const auto& [keys, table] = shared->at(index / size);
    row.cells.erase(row.cells.begin(), row.cells.begin() + std::ssize(keys));
    table.restore_fractions(index % size, row);
    row.cells.insert(row.cells.begin(), keys.begin(), keys.end());
  };
  return whole;
}

}  // namespace hqshapes::detail
