#pragma once

#include <chrono>
#include <cstddef>

#include "cli/command.hpp"

namespace hqshapes::cli {

/// A bar with the time left, as the text of the StatusLine if there is one.
class Progress {
 public:
  Progress(const Console& console, std::size_t total) : console_(console), total_(total) {}

  /// Rows from a checkpoint take no time, and say nothing of the rest.
  void advance(bool was_computed);

 private:
  using Clock = std::chrono::steady_clock;

  const Console& console_;
  std::size_t total_;
  std::size_t done_ = 0;
  std::size_t computed_ = 0;
  Clock::time_point start_ = Clock::now();
  Clock::time_point last_drawn_ = start_;
};

}  // namespace hqshapes::cli
