#pragma once

#include <optional>
#include <string_view>

#include "hqshapes/exact.hpp"

namespace hqshapes::detail::reading {

/// A number as a file prints it.
struct Number {
  Exact value;
  long digits = 0;       ///< significant, or what a precision mark says; 0 for zero
  long used_digits = 0;  ///< without the zeros at the end; 0 for zero and for a fraction
  long leading = 0;      ///< the power of ten of the first digit
  std::optional<Exact> radius = {};  ///< of a ball
  bool has_mark = false;             ///< Mathematica's, which holds for this number alone
};

/// What programs print where they have no finite number: NaN, Infinity, *****, #NUM!, …
bool is_non_finite(std::string_view cell);

/// Of a cell that is not finite; 0 unless it is an infinity with a direction.
int sign_of_infinity(std::string_view cell);

/// Whether it is spelled as a number, of whatever size.
bool is_number(std::string_view cell);

/// Reads the spellings of C, Fortran, Python and Mathematica, fractions and balls, exactly. Empty
/// for a cell that is blank or not finite. Else it throws an InputError that names the line.
std::optional<Number> read_number(std::string_view cell, std::size_t line);

}  // namespace hqshapes::detail::reading
