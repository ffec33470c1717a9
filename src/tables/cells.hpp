#pragma once

#include <string>
#include <string_view>

#include "engine/calculator.hpp"

// How numbers become text.
namespace hqshapes::detail {

std::string_view current_letter(Current current);

/// The digits that the recipe stands for; if it certifies, a ball "[mid +/- rad]".
std::string value_text(const Ball& value, const Recipe& recipe);

/// For a fixed type: the error of the value as value_text prints it.
std::string printed_error_text(const Ball& value, const Recipe& recipe);

/// The number itself if it is a decimal, else `digits` of it.
std::string decimal_text(const Exact& number, long digits);

/// e itself if it is a decimal, else enough of its digits to fix e − e_min.
std::string abscissa_text(const Abscissa& e, const Calculator& calculator);

}  // namespace hqshapes::detail
