#pragma once

#include "reading/error_bars.hpp"
#include "validation/reference.hpp"
#include "validation/resolution.hpp"
#include "validation/selection.hpp"

namespace hqshapes::detail::validation {

/// One cell of values.
struct Datum {
  std::string text;
  std::optional<Number> number;  ///< empty if it, or its error, is not finite
  Exact unit = {};               ///< of its last digit
  reading::ErrorBar sigma = {};  ///< its statistical error
  reading::ErrorBar bound = {};  ///< the error that it claims to keep within
  bool is_finite = true;         ///< the value itself, whatever its error is
};

/// A coordinate of a row that may have been rounded.
struct Blur {
  Exact Place::*coordinate;
  Slack slack;
};

struct Entry {
  std::size_t line = 0;
  std::string series;          ///< the shape and mass, where columns give them
  std::string abscissa;        ///< as the file prints it
  std::optional<Place> place;  ///< empty if a coordinate is not finite
  std::vector<Blur> blurs = {};
  std::vector<Datum> data = {};  ///< one for each check
};

/// What is known of the abscissae before any value is looked at.
enum class Abscissae { printed, rounded, doubles, exact };

/// The numbers of a sheet, with all that is needed to check them.
struct Dataset {
  std::string subject;  ///< the shape and mass that all rows share
  std::string abscissa_name;
  Convention convention;
  Criteria criteria;
  Abscissae abscissae = Abscissae::printed;
  std::vector<Check> checks;
  std::vector<long> printed_digits;  ///< the most in each column of values
  std::vector<Entry> entries;
  std::size_t file_lines = 0;
  std::vector<reading::Omission> omissions;
  std::vector<std::string> notes;
  std::vector<std::string> doubts;  ///< these become notes if the table fails
  std::string shortfall;            ///< what its head promises and it lacks, which fails it

  /// Whether the abscissa stands for e.
  [[nodiscard]] bool is_against_e() const;
  [[nodiscard]] std::vector<Target> targets() const;
  /// Those required, or else the most that are printed.
  [[nodiscard]] long wanted_digits() const;
  /// For people: "m = 0.2, e = 0.1".
  [[nodiscard]] std::string position(std::size_t row) const;
};

/// Throws InputError, with the line if a cell is at fault.
Dataset interpret(const reading::Sheet& sheet, const Request& request);

}  // namespace hqshapes::detail::validation
