#pragma once

#include <string>
#include <string_view>

#include "tables/table.hpp"

namespace hqshapes::detail {

/// A value cell taken apart, for formats that keep errors beside their values.
struct Measured {
  std::string value;
  std::string error;  ///< the radius of a ball or the cell of an error column; else empty
  bool is_ball = false;

  [[nodiscard]] bool is_finite() const { return value.find('n') == std::string::npos; }
};

Measured measured(const Layout& layout, const Row& row, std::size_t column);

/// For formats that have no fractions: a cell such as 4/3 as the nearest double.
std::string without_fraction(const std::string& cell);

/// The nearest double, whatever the locale; NaN if it is not a number that double can hold.
double nearest_double(std::string_view text);

}  // namespace hqshapes::detail
