#pragma once

#include <functional>
#include <utility>

namespace hqshapes::detail {

/// While it lives, long computations on this thread call `poll` often. That may throw to end them.
class InterruptionScope {
 public:
  explicit InterruptionScope(std::function<void()> poll)
      : poll_(std::move(poll)), outer_(std::exchange(current, this)) {}
  InterruptionScope(const InterruptionScope&) = delete;
  InterruptionScope& operator=(const InterruptionScope&) = delete;
  ~InterruptionScope() { current = outer_; }

  static void poll() {
    if (current != nullptr) current->poll_();
  }

 private:
  static constinit inline thread_local const InterruptionScope* current = nullptr;
  std::function<void()> poll_;
  const InterruptionScope* outer_;
};

}  // namespace hqshapes::detail
