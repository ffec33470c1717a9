#pragma once

#include "hqshapes/errors.hpp"

namespace hqshapes::detail {

/// A failure that a wider type may not have: terms cancel, or rounding hides a level line.
class RoundingError : public AccuracyError {
 public:
  using AccuracyError::AccuracyError;
};

}  // namespace hqshapes::detail
