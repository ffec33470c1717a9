#pragma once

#include <algorithm>
#include <span>
#include <vector>

#include "reading/number.hpp"

namespace hqshapes::detail::validation {

using reading::Number;

/// Digits beyond these cannot come from a double.
inline constexpr long most_digits_of_double = 17;

Exact nearest_double(const Exact& number);

/// How finely a column is printed. A cell alone does not say: "0.5" may have lost its zeros.
class Resolution {
 public:
  Resolution() = default;
  /// With `counts_zeros`, 0.500 is taken to show three digits, and without it one.
  Resolution(std::span<const std::optional<Number>> column, bool counts_zeros);

  /// The most that a cell shows.
  [[nodiscard]] long digits() const { return std::max(digits_, marked_digits_); }
  /// One in the last place to which this cell is known; 0 for a fraction.
  [[nodiscard]] Exact unit(const Number& number) const;
  /// Whether it shows as many digits, or as many decimals, as any cell.
  [[nodiscard]] bool is_full(const Number& number) const;

  friend bool operator==(const Resolution&, const Resolution&) = default;

 private:
  [[nodiscard]] long shown(const Number& number) const {
    return counts_zeros_ ? number.digits : number.used_digits;
  }

  bool counts_zeros_ = true;
  long marked_digits_ = 0;  ///< the other members are of the cells without a precision mark
  long digits_ = 0;
  std::optional<long> finest_place_;
  bool is_fixed_point_ = true;
};

/// How far the number that a code held may lie from what it printed.
Exact print_rounding(const Number& number, const Resolution& resolution);

/// That of a column of values. Zeros that pad several of them, as in 1.396100E+02, are no digits.
Resolution resolution_of_values(std::span<const std::optional<Number>> column);

/// Whether the column is printed so finely that each cell names one double.
bool names_doubles(std::span<const std::optional<Number>> column);

/// How far a code's own abscissa may lie from what it printed.
struct Slack {
  Exact width;           ///< on either side
  bool is_full = false;  ///< the cell has no room for another digit
  long digits = 0;       ///< of its column
};

/// One for each cell. They have no width if the column looks typed, unless it `is_rounded`.
/// `digits` is what the values are held to.
std::vector<Slack> slack_of(std::span<const std::optional<Number>> column, long digits,
                            bool is_rounded);

}  // namespace hqshapes::detail::validation
