#include "reading/lines.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "hqshapes/errors.hpp"
#include "numerics/interruption.hpp"
#include "reading/limits.hpp"
#include "tables/text.hpp"

namespace hqshapes::detail::reading {

std::vector<Line> lines_of(std::string_view text) {
  std::vector<Line> lines;
  std::size_t number = 0;
  for (const std::string_view line : split(text, '\n')) {
    ++number;
    if (line.size() > max_line_length)
      refuse(number, fmt::format("past the limit of {} bytes in a line", max_line_length));
    if (!trimmed(line).empty()) lines.push_back({number, line});
  }
  return lines;
}

std::string_view trimmed(std::string_view text) {
  text.remove_prefix(std::min(text.find_first_not_of(blanks), text.size()));
  return text.substr(0, text.find_last_not_of(blanks) + 1);
}

std::string_view unquoted(std::string_view text) {
  text = trimmed(text);
  const bool is_quoted = text.size() >= 2 && is_one_of(text[0], "\"'") && text.back() == text[0];
  return is_quoted ? text.substr(1, text.size() - 2) : text;
}

std::string lower_case(std::string_view text) {
  std::string lower(text);
  for (char& letter : lower) {
    if (letter >= 'A' && letter <= 'Z') letter = static_cast<char>(letter - 'A' + 'a');
  }
  return lower;
}

bool take(std::string_view& text, std::string_view prefix) {
  if (!text.starts_with(prefix)) return false;
  text.remove_prefix(prefix.size());
  return true;
}

std::string_view take_line(std::string_view& text) {
  InterruptionScope::poll();
  const std::string_view line = text.substr(0, text.find('\n'));
  text.remove_prefix(std::min(line.size() + 1, text.size()));
  return line;
}

bool has_line(std::string_view text, std::string_view start) {
  while (!text.empty()) {
    if (trimmed(take_line(text)).starts_with(start)) return true;
  }
  return false;
}

std::string printable(std::string_view text) {
  std::string shown;
  for (const char letter : text) {
    const auto byte = static_cast<unsigned char>(letter);
    if (shown.ends_with('\xC2') && byte < 0xA0) {
      shown.back() = '?';  // U+0080 to U+009F
    } else if (is_one_of(letter, blanks)) {
      shown += ' ';
    } else {
      shown += byte < ' ' || byte == 0x7F ? '?' : letter;
    }
  }
  return shown;
}

std::string excerpt(std::string_view text, std::size_t most) {
  text = trimmed(text);
  std::size_t end = std::min(text.size(), most);
  const auto continues = [](unsigned char byte) { return (byte & 0xC0U) == 0x80; };
  while (end > 0 && end < text.size() && continues(text[end])) --end;
  return "'" + printable(text.substr(0, end)) + (end < text.size() ? "...'" : "'");
}

std::string counted(std::size_t count, std::string_view noun) {
  return fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s");
}

std::string line_range(std::size_t first, std::size_t last) {
  return first == last ? fmt::format("line {}", first) : fmt::format("lines {} to {}", first, last);
}

void refuse(std::size_t line, std::string_view cause) {
  throw InputError(fmt::format("line {}: {}", line, cause));
}

void CellCounter::add(std::size_t cells, std::size_t line) {
  cells_ += cells;
  if (cells_ > max_cells) refuse(line, fmt::format("past the limit of {} cells", max_cells));
}

std::size_t LineCounter::line_at(std::size_t position) {
  for (; position_ < std::min(position, text_.size()); ++position_) {
    if (text_[position_] == '\n') ++line_;
  }
  return line_;
}

}  // namespace hqshapes::detail::reading
