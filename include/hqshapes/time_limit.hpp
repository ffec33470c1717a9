#pragma once

#include <chrono>
#include <optional>

namespace hqshapes {

/// While it lives, any call of the library on this thread throws TimeLimitError once that many
/// seconds have passed since it was made. The threads that such a call starts share the limit.
/// Objects stay usable afterwards. Of nested limits the earliest counts.
class TimeLimit {
 public:
  /// Throws InputError unless the number is positive.
  explicit TimeLimit(double seconds);
  TimeLimit(const TimeLimit&) = delete;
  TimeLimit& operator=(const TimeLimit&) = delete;
  ~TimeLimit();

 private:
  std::optional<std::chrono::steady_clock::time_point> outer_;
};

}  // namespace hqshapes
