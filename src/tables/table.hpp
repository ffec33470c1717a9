#pragma once

#include <cstddef>
#include <functional>
#include <string>
#include <utility>
#include <vector>

namespace hqshapes::detail {

struct Column {
  std::string name;
  std::size_t width = 0;  ///< of a usual cell
};

struct Row {
  std::vector<std::string> cells;
  std::string failure;  ///< why the values are missing; empty if they are there
};

/// A table whose rows are computed when they are asked for, from any thread.
struct Table {
  std::vector<std::pair<std::string, std::string>> facts;  ///< how it was made
  std::vector<Column> columns;
  std::size_t size = 0;
  std::function<Row(std::size_t)> row;
};

}  // namespace hqshapes::detail
