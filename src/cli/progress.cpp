#include "cli/progress.hpp"

#include <fmt/format.h>

#include <cmath>

#include "cli/status_line.hpp"

namespace hqshapes::cli {

void Progress::advance(bool was_computed) {
  constexpr std::chrono::milliseconds pause(200);
  constexpr std::size_t width = 30;
  ++done_;
  if (was_computed) ++computed_;
  if (console_.status == nullptr || computed_ == 0) return;
  const Clock::time_point now = Clock::now();
  if (now - last_drawn_ < pause) return;
  last_drawn_ = now;
  const double each =
      std::chrono::duration<double>(now - start_).count() / static_cast<double>(computed_);
  const long left = std::lround(each * static_cast<double>(total_ - done_));
  console_.status->set_text(fmt::format("[{:{}}] {}/{}, {}:{:02}:{:02} left",
                                        std::string(width * done_ / total_, '#'), width, done_,
                                        total_, left / 3600, left / 60 % 60, left % 60));
}

}  // namespace hqshapes::cli
