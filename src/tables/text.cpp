#include "tables/text.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <charconv>

#include "hqshapes/errors.hpp"

namespace hqshapes::detail {

std::vector<std::string_view> split(std::string_view text, char separator) {
  std::vector<std::string_view> fields;
  for (auto end = text.find(separator); end != std::string_view::npos; end = text.find(separator)) {
    fields.push_back(text.substr(0, end));
    text.remove_prefix(end + 1);
  }
  fields.push_back(text);
  return fields;
}

std::vector<std::string_view> split_outside_brackets(std::string_view text) {
  std::vector<std::string_view> fields;
  std::size_t start = 0;
  long depth = 0;
  for (std::size_t i = 0; i < text.size(); ++i) {
    depth += static_cast<long>(text[i] == '(') - static_cast<long>(text[i] == ')');
    if (text[i] != ',' || depth != 0) continue;
    fields.push_back(text.substr(start, i - start));
    start = i + 1;
  }
  fields.push_back(text.substr(start));
  return fields;
}

long read_count(std::string_view text, std::string_view what, long least, long most) {
  long count = 0;
  const char* last = text.data() + text.size();
  const auto [end, status] = std::from_chars(text.data(), last, count);
  if (status != std::errc() || end != last || count < least || count > most) {
    throw InputError(fmt::format("{} must be a whole number from {} to {}, not '{:.40}'", what,
                                 least, most, text));
  }
  return count;
}

std::size_t place_among(std::span<const std::string_view> names, std::string_view word,
                        std::string_view what) {
  const auto place = std::ranges::find(names, word);
  if (place == names.end()) {
    throw InputError(
        fmt::format("{} cannot be '{:.40}': choose from {}", what, word, fmt::join(names, ", ")));
  }
  return static_cast<std::size_t>(place - names.begin());
}

std::string Checksum::str() const {
  return fmt::format("{:016x}", state_);
}

std::string checksum(std::string_view text) {
  Checksum sum;
  sum.add(text);
  return sum.str();
}

}  // namespace hqshapes::detail
