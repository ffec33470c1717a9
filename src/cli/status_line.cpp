#include "cli/status_line.hpp"

#include <fmt/format.h>

#include <utility>

namespace hqshapes::cli {

StatusLine::StatusLine(const Console& terminal)
    : terminal_(terminal.err),
      out_buffer_(*this, terminal.out),
      err_buffer_(*this, terminal.err),
      console_{terminal.in, out_, err_, true, this} {}

StatusLine::~StatusLine() {
  {
    const std::lock_guard lock(mutex_);
    is_stopped_ = true;
  }
  stop_.notify_one();
  drawer_.join();
  wipe();
}

void StatusLine::set_text(std::string text) {
  const std::lock_guard lock(mutex_);
  text_ = std::move(text);
}

void StatusLine::wipe() {
  if (std::exchange(is_shown_, false)) terminal_ << "\r\x1b[K" << std::flush;
}

void StatusLine::draw_until_stopped() {
  using namespace std::chrono_literals;
  const auto start = std::chrono::steady_clock::now();
  std::unique_lock lock(mutex_);
  for (auto pause = 500ms; !stop_.wait_for(lock, pause, [this] { return is_stopped_; });
       pause = 200ms) {
    if (is_within_line_) continue;
    const auto seconds = (std::chrono::steady_clock::now() - start) / 1s;
    terminal_ << '\r' << (text_.empty() ? fmt::format("working, {} s", seconds) : text_) << "\x1b[K"
              << std::flush;
    is_shown_ = true;
  }
}

std::streamsize StatusLine::Wiper::xsputn(const char* text, std::streamsize size) {
  if (size == 0) return 0;
  const std::lock_guard lock(line_.mutex_);
  line_.wipe();
  line_.is_within_line_ = text[size - 1] != '\n';
  return target_.write(text, size) ? size : 0;
}

auto StatusLine::Wiper::overflow(int_type letter) -> int_type {
  const char one = traits_type::to_char_type(letter);
  return xsputn(&one, 1) == 1 ? letter : traits_type::eof();
}

int StatusLine::Wiper::sync() {
  const std::lock_guard lock(line_.mutex_);
  return target_.flush() ? 0 : -1;
}

}  // namespace hqshapes::cli
