#pragma once

#include "validation/columns.hpp"

namespace hqshapes::detail::validation {

/// One column of values.
struct Check {
  std::string label;
  std::size_t column = 0;
  Target target;
  std::optional<std::size_t> sigma = {};  ///< the column of its statistical errors
  std::optional<std::size_t> bound = {};  ///< or that of the errors which it claims to keep within
};

/// The part that each column of a sheet plays.
struct Selection {
  std::size_t abscissa = 0;
  std::vector<Check> checks;
  std::optional<std::size_t> mass;  ///< the abscissa itself, in a table of coefficients
  bool is_velocity = false;
  std::optional<EdgeColumns> edges;

  /// The same for all checks.
  std::optional<Boson> boson;  ///< if the names of the columns tell it

  [[nodiscard]] Argument argument() const { return info(checks.front().target.quantity).argument; }
  [[nodiscard]] bool is_binned() const;
};

/// Throws an InputError that says which option is missing or does not fit.
Selection select_columns(const reading::Sheet& sheet, const Request& request);

}  // namespace hqshapes::detail::validation
