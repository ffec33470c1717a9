#pragma once

#include "tables/table.hpp"

namespace hqshapes::detail {

/// One of several tables with the same columns and the same size.
struct StackedTable {
  std::vector<std::string> keys;  ///< what tells it from the others
  Table table;
};

/// The rows of all parts, one after another, with their keys in new first columns. It keeps the
/// facts on which all parts agree. If each part has one row, `replaces_abscissa` makes the last
/// key the abscissa, in place of the first column of the parts.
Table stacked(const std::vector<std::string>& key_names, std::vector<StackedTable> parts,
              bool replaces_abscissa = false);

}  // namespace hqshapes::detail
