#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "hqshapes/abscissa.hpp"
#include "tables/angle_variable.hpp"

namespace hqshapes::detail {

/// Twenty equal steps up to e_max.
inline constexpr std::string_view whole_range = "range:1/20:1:20";

/// The grid of a table that names none. F has no proof at e_max itself.
constexpr std::string_view default_grid(bool is_certified) {
  return is_certified ? "range:1/20:19/20:19" : whole_range;
}

/// The points of a table. They are made on demand, so a long grid takes no memory.
///     lin:FROM:TO:POINTS     even in e
///     log:FROM:TO:POINTS     even in the logarithm of e − e_min; FROM and TO are such offsets
///     range:FROM:TO:POINTS   even in e; FROM and TO are fractions of the range
///     list:E,E,…
///     fractions:F,F,…        of the range
class Grid {
 public:
  /// The points of a logarithmic grid are rounded to somewhat more than `digits`.
  /// Throws InputError.
  /// With a `variable` the numbers are values of that, and fractions are refused.
  Grid(std::string_view text, long digits, std::optional<AngleVariable> variable = std::nullopt);

  [[nodiscard]] std::size_t size() const { return size_; }
  [[nodiscard]] Abscissa operator[](std::size_t index) const;
  [[nodiscard]] bool is_rising() const;
  [[nodiscard]] std::optional<AngleVariable> variable() const { return variable_; }
  /// The point before a variable turns it into e.
  [[nodiscard]] Abscissa as_written(std::size_t index) const;
  /// The grid for the x of a kernel, in which a logarithmic grid is of x itself.
  [[nodiscard]] Grid without_offsets() const {
    Grid plain = *this;
    plain.takes_offsets_ = false;
    return plain;
  }

 private:
  enum class Kind { linear, logarithmic, range, list, fractions };

  [[nodiscard]] Exact evenly(std::size_t index) const;
  [[nodiscard]] Exact geometrically(std::size_t index) const;

  long digits_;
  std::optional<AngleVariable> variable_;
  Kind kind_ = Kind::list;
  bool takes_offsets_ = true;
  std::vector<Exact> numbers_;  ///< the list, or the two ends
  std::size_t size_ = 0;
  // An even grid is (start + index · step)/denominator, so that a point takes one reduction.
  mpz_class start_;
  mpz_class step_;
  mpz_class denominator_;
};

}  // namespace hqshapes::detail
