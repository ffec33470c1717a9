#pragma once

#include <cstddef>
#include <functional>
#include <string>
#include <utility>
#include <vector>

#include "hqshapes/version.hpp"

namespace hqshapes::detail {

enum class Role {
  key,       ///< text that names a series
  abscissa,  ///< a number that says where in the series; two of them are the edges of a bin
  value,
  error,  ///< of the value whose name it extends by "_error"
  count,  ///< a whole number that names a series
  form    ///< the exact form of the row's value, which may hold commas or be empty
};

struct Column {
  std::string name;
  Role role = Role::value;
  std::size_t width = 0;   ///< of a usual cell
  std::string panel = {};  ///< values with the same panel are drawn together; none, if empty
};

/// Cells hold no tab or line break, and only a form holds commas.
struct Row {
  std::vector<std::string> cells;
  std::string failure = {};   ///< why the values are missing; empty if they are there
  std::string fallback = {};  ///< why a wider type took over; empty if none did
  std::string version{hqshapes::version()};  ///< of the program that computed it
};

using Facts = std::vector<std::pair<std::string, std::string>>;

/// All of a table but its rows.
struct Layout {
  Facts facts;  ///< how it was made
  std::vector<Column> columns;
  std::size_t size = 0;
  /// Named exact forms that the rows add up to, for the formats that have expressions.
  Facts sums = {};
};

/// A table whose rows are computed when they are asked for, from any thread.
struct Table {
  Layout layout;
  std::function<Row(std::size_t)> row;

  /// What to draw a row against, if not its abscissa.
  struct Axis {
    std::string label;
    std::function<double(std::size_t)> position;
  } axis = {};

  /// Puts fractions such as 1/3 for the cells of a row that round them. It may be empty.
  std::function<void(std::size_t, Row&)> restore_fractions = {};
};

/// A table of rows that are already there. It sets the size and the widths.
Table table_of_rows(Layout layout, std::vector<Row> rows);

/// For formats that can write fractions.
Table with_fractions(Table table);

/// The positions of the columns with that role.
std::vector<std::size_t> columns_with(const Layout& layout, Role role);

/// The positions of the keys and the counts.
std::vector<std::size_t> naming_columns(const Layout& layout);

/// The keys of a row, for people: "thrust, scheme=E, mass=0.2".
std::string series_name(const Layout& layout, const Row& row);

}  // namespace hqshapes::detail
