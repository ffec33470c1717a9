#include "tables/formats/measured.hpp"

#include <fmt/format.h>

#include <limits>

#include "hqshapes/detail/big_float.hpp"
#include "hqshapes/exact.hpp"
#include "tables/text.hpp"

namespace hqshapes::detail {

Measured measured(const Layout& layout, const Row& row, std::size_t column) {
  const std::string_view cell = row.cells[column];
  if (cell.starts_with('[')) {
    const auto words = split(cell.substr(1, cell.size() - 2), ' ');
    return {std::string(words.front()), std::string(words.back()), true};
  }
  for (const std::size_t other : columns_with(layout, Role::error)) {
    if (layout.columns[other].name == layout.columns[column].name + "_error") {
      return {std::string(cell), row.cells[other]};
    }
  }
  return {std::string(cell), {}};
}

std::string without_fraction(const std::string& cell) {
  return cell.find('/') == std::string::npos ? cell : fmt::to_string(nearest_double(cell));
}

double nearest_double(std::string_view text) {
  if (text.find('/') != std::string_view::npos) return Exact(text).rational().get_d();
  // libc++ has no from_chars for double, and strtod follows the locale.
  const PrecisionScope scope(std::numeric_limits<double>::digits);
  BigFloat value = 0;
  if (mpfr_set_str(value.get(), std::string(text).c_str(), 10, MPFR_RNDN) != 0)
    return std::numeric_limits<double>::quiet_NaN();
  return static_cast<double>(value);
}

}  // namespace hqshapes::detail
