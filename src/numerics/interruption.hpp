#pragma once

#include <chrono>
#include <functional>
#include <optional>
#include <utility>

#include "hqshapes/errors.hpp"

namespace hqshapes::detail {

/// What a TimeLimit sets.
struct Deadline {
  using Clock = std::chrono::steady_clock;

  /// Code that gets past any Error calls this too, so that it does not get past that one.
  static void check() {
    if (of_this_thread && Clock::now() > *of_this_thread)
      throw TimeLimitError("the time limit was reached");
  }

  static constinit inline thread_local std::optional<Clock::time_point> of_this_thread;
};

/// While it lives, long computations on this thread call `poll` often. That may throw to end them.
class InterruptionScope {
 public:
  explicit InterruptionScope(std::function<void()> poll)
      : poll_(std::move(poll)), outer_(std::exchange(current, this)) {}
  InterruptionScope(const InterruptionScope&) = delete;
  InterruptionScope& operator=(const InterruptionScope&) = delete;
  ~InterruptionScope() { current = outer_; }

  static void poll() {
    Deadline::check();
    if (current != nullptr) current->poll_();
  }

 private:
  static constinit inline thread_local const InterruptionScope* current = nullptr;
  std::function<void()> poll_;
  const InterruptionScope* outer_;
};

}  // namespace hqshapes::detail
