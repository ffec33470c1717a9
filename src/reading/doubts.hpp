#pragma once

#include "reading/sections.hpp"

// Layouts that are not read, but that would make right numbers fail without a word of why.
namespace hqshapes::detail::reading {

/// If a line above the table seems to give a scale for its numbers. Throws InputError for MATLAB's
/// "1.0e+03 *", which scales the abscissae too.
std::optional<std::string> doubt_of_scale(std::string_view text, const Section& table);

/// If the first column is in order only in every second, third or fourth line.
std::optional<std::string> doubt_of_wrapping(const Sheet& sheet);

}  // namespace hqshapes::detail::reading
