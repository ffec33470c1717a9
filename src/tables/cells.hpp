#pragma once

#include <string>
#include <string_view>

#include "evaluate/calculator.hpp"
#include "tables/prescription.hpp"

// How numbers become text.
namespace hqshapes::detail {

/// A point or a mass that has to be rounded gets this many digits more than the values.
inline constexpr long spare_digits = 3;

/// The digits that the recipe stands for; if it certifies, a ball "[mid +/- rad]".
std::string value_text(const Ball& value, const Recipe& recipe);

/// For a fixed type: the error of the value as value_text prints it.
std::string printed_error_text(const Ball& value, const Recipe& recipe);

bool is_decimal(const Exact& number);

/// The number itself if it is a decimal, else `digits` of it.
std::string decimal_text(const Exact& number, long digits);

/// Whether the number in the abscissa is e.
bool is_given_itself(const Abscissa& e, const Calculator& calculator);

/// Whether the grid gives e itself as a decimal.
bool is_printed_exactly(const Abscissa& e, const Calculator& calculator);

/// Enough digits of e to fix e − e_min.
long abscissa_digits(const Abscissa& e, const Calculator& calculator);

/// e itself if it is a decimal, else that many of its digits.
std::string abscissa_text(const Abscissa& e, const Calculator& calculator);

}  // namespace hqshapes::detail
