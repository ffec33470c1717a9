#pragma once

#include <chrono>
#include <condition_variable>
#include <mutex>
#include <streambuf>
#include <string>
#include <thread>

#include "cli/command.hpp"

namespace hqshapes::cli {

/// The last line of a terminal, which shows that a command is alive. A thread of its own draws it
/// once the command has run for half a second. Whatever is written to `console()` wipes it first.
class StatusLine {
 public:
  explicit StatusLine(const Console& terminal);
  StatusLine(const StatusLine&) = delete;
  StatusLine& operator=(const StatusLine&) = delete;
  ~StatusLine();

  [[nodiscard]] const Console& console() const { return console_; }
  /// Without a text it shows the time that has passed.
  void set_text(std::string text);

 private:
  class Wiper final : public std::streambuf {
   public:
    Wiper(StatusLine& line, std::ostream& target) : line_(line), target_(target) {}

   private:
    std::streamsize xsputn(const char* text, std::streamsize size) override;
    int_type overflow(int_type letter) override;
    int sync() override;

    StatusLine& line_;
    std::ostream& target_;
  };

  void draw_until_stopped();
  void wipe();

  std::ostream& terminal_;
  Wiper out_buffer_;
  Wiper err_buffer_;
  std::ostream out_{&out_buffer_};
  std::ostream err_{&err_buffer_};
  Console console_;
  std::mutex mutex_;
  std::condition_variable stop_;
  bool is_stopped_ = false;
  bool is_shown_ = false;
  bool is_within_line_ = false;
  std::string text_;
  std::thread drawer_{[this] { draw_until_stopped(); }};
};

}  // namespace hqshapes::cli
