#pragma once

#include <gmp.h>

#include <optional>
#include <span>
#include <string>

// Prints binary numbers of a few words exactly as MPFR does, in a tenth of its time. A table in
// double has nine numbers in a row, and computes that row in microseconds.
namespace hqshapes::detail {

/// ± significand · 2^exponent. The significand is an integer whose last limb is its highest, and is
/// not zero.
struct BinaryNumber {
  std::span<const mp_limb_t> significand;
  long exponent;
  bool is_negative = false;
};

/// As in "-1.25e-07", rounded to nearest with ties to even. Nothing if the digits are too many, the
/// number is too long or too small, or it has more digits than these before its point.
std::optional<std::string> short_scientific(const BinaryNumber& number, long digits);

/// Two digits, rounded up, of a number that is within a relative 2^−24 of the estimate. Nothing if
/// that leaves them open, or the estimate is not between 1e-290 and 1e290.
std::optional<std::string> two_digits_above(double estimate);

}  // namespace hqshapes::detail
