#pragma once

#include <string_view>
#include <vector>

namespace hqshapes::detail {

/// Keeps empty fields.
std::vector<std::string_view> split(std::string_view text, char separator);

/// A whole number from `least` to `most`. Throws an InputError that speaks of `what`.
long read_count(std::string_view text, std::string_view what, long least, long most);

}  // namespace hqshapes::detail
