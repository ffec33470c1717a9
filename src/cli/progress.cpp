#include "cli/progress.hpp"

#include <fmt/format.h>

#include <cmath>
#include <utility>

namespace hqshapes::cli {

void Progress::advance(bool was_computed) {
  constexpr std::chrono::milliseconds pause(200);
  constexpr std::size_t width = 30;
  ++done_;
  if (was_computed) ++computed_;
  if (!console_.shows_progress || computed_ == 0) return;
  const Clock::time_point now = Clock::now();
  if (now - last_drawn_ < pause) return;
  last_drawn_ = now;
  const double each =
      std::chrono::duration<double>(now - start_).count() / static_cast<double>(computed_);
  const long left = std::lround(each * static_cast<double>(total_ - done_));
  console_.err << fmt::format("\r[{:{}}] {}/{}, {}:{:02}:{:02} left\x1b[K",
                              std::string(width * done_ / total_, '#'), width, done_, total_,
                              left / 3600, left / 60 % 60, left % 60)
               << std::flush;
  is_shown_ = true;
}

void Progress::wipe() {
  if (std::exchange(is_shown_, false)) console_.err << "\r\x1b[K" << std::flush;
}

}  // namespace hqshapes::cli
