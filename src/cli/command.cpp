#include "cli/command.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cctype>

#include "hqshapes/errors.hpp"

namespace hqshapes::cli {
namespace {

std::string shell_word(const std::string& text) {
  const auto is_plain = [](unsigned char letter) {
    return std::isalnum(letter) != 0 ||
           std::string_view("+,-./:_").find(static_cast<char>(letter)) != std::string_view::npos;
  };
  if (!text.empty() && std::ranges::all_of(text, is_plain)) return text;
  std::string quoted = "'";
  for (const char letter : text) {
    quoted += letter == '\''
                  ? std::string(R"('\'')")
                  : std::string(1, static_cast<unsigned char>(letter) < ' ' ? ' ' : letter);
  }
  return quoted + "'";
}

}  // namespace

std::optional<std::string> Arguments::find(std::string_view name) const {
  return has(name) ? std::optional(get(name)) : std::nullopt;
}

const std::vector<std::string>& Arguments::all(std::string_view name) const {
  const auto entry = values_.find(name);
  if (entry == values_.end()) throw InputError(fmt::format("{} is missing; see --help", name));
  return entry->second;
}

std::string Arguments::get_or(std::string_view name, std::string_view fallback) const {
  return has(name) ? get(name) : std::string(fallback);
}

std::string Arguments::remaking_command() const {
  std::string line = "hqshapes " + command_->name;
  for (const Option& option : command_->options) {
    if (!option.affects_result || !has(option.name)) continue;
    const bool is_named = option.name.starts_with("--");
    if (is_named) line += " " + option.name;
    if (is_named && option.value.empty()) continue;
    line +=
        (is_named && get(option.name).starts_with('-') ? "=" : " ") + shell_word(get(option.name));
  }
  return line;
}

void Arguments::forbid_both(std::string_view first, std::string_view second) const {
  if (has(first) && has(second)) {
    throw InputError(fmt::format("give {} or {}, not both", first, second));
  }
}

}  // namespace hqshapes::cli
