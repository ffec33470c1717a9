#pragma once

#include "reading/sheet.hpp"

// Layouts that are not read, but that would make right numbers fail without a word of why.
namespace hqshapes::detail::reading {

/// Of the lines up to `last`, those that seem to give a scale for the numbers. Throws InputError
/// for MATLAB's "1.0e+03 *", which scales the abscissae too.
std::vector<std::string> doubts_of_scale(std::string_view text, std::size_t last);

/// If the first column is in order only in every second, third or fourth line.
std::optional<std::string> doubt_of_wrapping(const Sheet& sheet);

}  // namespace hqshapes::detail::reading
