#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "engine/calculator.hpp"
#include "tables/grid.hpp"
#include "tables/table.hpp"

// How values become columns and cells.
namespace hqshapes::detail {

std::string_view current_letter(Current current);

/// The digits that `accuracy` stands for.
std::string value_text(const Ball& value, const Accuracy& accuracy);

/// e itself if it is a short decimal, else enough of its digits to fix e − e_min.
std::string abscissa_text(const Abscissa& e, const Calculator& calculator);

/// The longest such text at the ends of a grid, or on all of a short one.
std::size_t abscissa_width(const Grid& grid, const Calculator& calculator);

/// One column for each name, and in a fixed type one more for each error, after them all.
void add_value_columns(Table& table, std::span<const std::string> names, const Accuracy& accuracy);
void add_value_cells(Row& row, std::span<const Ball> values, const Accuracy& accuracy);

/// Fills the rest of a row whose values could not be computed.
void mark_failed(Row& row, std::size_t column_count, std::string reason);

/// The facts that every table of computed values states.
void add_common_facts(Table& table, const Accuracy& accuracy);

}  // namespace hqshapes::detail
