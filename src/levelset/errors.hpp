#pragma once

#include <string>

#include "hqshapes/errors.hpp"

namespace hqshapes::detail {

/// A failure that a wider type may not have: terms cancel, or rounding hides a level line.
class RoundingError : public AccuracyError {
 public:
  using AccuracyError::AccuracyError;
};

/// One for which it is known how much wider that type must be.
class CancellationError : public RoundingError {
 public:
  CancellationError(const std::string& reason, long missing_bits)
      : RoundingError(reason), missing_bits_(missing_bits) {}

  [[nodiscard]] long missing_bits() const { return missing_bits_; }

 private:
  long missing_bits_;
};

/// With this loss to cancellation a fixed type still keeps the digits that it promises in the bulk:
/// its goal is 8 bits short of its width, so double has 41 bits left, or 12 digits, and quad 30.
inline constexpr long bearable_bits = 4;

}  // namespace hqshapes::detail
