#include "cli/command.hpp"

#include <fmt/format.h>

#include "hqshapes/errors.hpp"

namespace hqshapes::cli {

std::optional<std::string> Arguments::find(std::string_view name) const {
  return has(name) ? std::optional(get(name)) : std::nullopt;
}

const std::string& Arguments::get(std::string_view name) const {
  const auto entry = values_.find(name);
  if (entry == values_.end()) throw InputError(fmt::format("{} is missing; see --help", name));
  return entry->second;
}

std::string Arguments::get_or(std::string_view name, std::string_view fallback) const {
  return has(name) ? get(name) : std::string(fallback);
}

void Arguments::forbid_both(std::string_view first, std::string_view second) const {
  if (has(first) && has(second)) {
    throw InputError(fmt::format("give {} or {}, not both", first, second));
  }
}

}  // namespace hqshapes::cli
