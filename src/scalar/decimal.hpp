#pragma once

#include <string>

#include "hqshapes/exact.hpp"
#include "scalar/ball.hpp"

namespace hqshapes::detail {

/// The bits that carry as much as `digits` decimal digits.
long bits_for_digits(long digits);

/// How many leading digits of the midpoint are right to one unit in the last, after rounding.
long reliable_digits(const Ball& value);

/// The midpoint in scientific notation with `digits` significant digits; "0" for zero.
std::string scientific(const Ball& value, long digits);

/// The radius, rounded up to two digits.
std::string error_text(const Ball& value);

/// The same with the error of rounding the midpoint to `digits` digits.
std::string error_text_at_digits(const Ball& value, long digits);

/// "[mid +/- rad]", with a radius that covers the rounding of the midpoint. For a finite ball.
std::string ball_text(const Ball& value, long digits);

/// The midpoint, rounded to `digits` significant decimal digits.
Exact rounded_decimal(const Ball& value, long digits);

/// The midpoint, exactly.
Exact exact_midpoint(const Ball& value);

}  // namespace hqshapes::detail
