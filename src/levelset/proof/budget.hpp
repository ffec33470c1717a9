#pragma once

#include <string>
#include <utility>

#include "hqshapes/errors.hpp"
#include "numerics/interruption.hpp"

namespace hqshapes::detail::proof {

/// A failure that more precision may cure.
class Unresolved : public AccuracyError {
 public:
  using AccuracyError::AccuracyError;
};

/// Counts the steps of a search, so that it ends even where it cannot succeed.
class Budget {
 public:
  /// `task` completes "no proof: … takes more than N steps".
  Budget(long steps, std::string task) : steps_(steps), task_(std::move(task)) {}

  void spend(long steps = 1) {
    InterruptionScope::poll();
    spent_ += steps;
    if (spent_ <= steps_) return;
    throw AccuracyError("no proof: " + task_ + " takes more than " + std::to_string(steps_) +
                        " steps");
  }

 private:
  long steps_;
  long spent_ = 0;
  std::string task_;
};

}  // namespace hqshapes::detail::proof
