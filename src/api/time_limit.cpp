#include "hqshapes/time_limit.hpp"

#include <algorithm>

#include "numerics/interruption.hpp"

namespace hqshapes {

TimeLimit::TimeLimit(double seconds) : outer_(detail::Deadline::of_this_thread) {
  if (!(seconds > 0)) throw InputError("a time limit must be a positive number of seconds");
  // The clock holds a few centuries.
  constexpr double a_century = 3.2e9;
  using Clock = detail::Deadline::Clock;
  const Clock::time_point end =
      Clock::now() + std::chrono::duration_cast<Clock::duration>(
                         std::chrono::duration<double>(std::min(seconds, a_century)));
  detail::Deadline::of_this_thread = std::min(end, outer_.value_or(end));
}

TimeLimit::~TimeLimit() {
  detail::Deadline::of_this_thread = outer_;
}

}  // namespace hqshapes
