#pragma once

#include <array>
#include <string>
#include <string_view>
#include <vector>

namespace hqshapes::detail::reading {

/// The two sides of one source of error, as cells.
using ErrorBar = std::array<std::string_view, 2>;

/// One cell for all of them: the sides are averaged, and the sources added in quadrature.
/// Throws an InputError that names the line if one is not a number.
std::string total_error(const std::vector<ErrorBar>& bars, std::size_t line);

/// The cell of an edge of a bin: `centre` + `sign` · `distance`.
std::string edge_of(std::string_view centre, int sign, std::string_view distance, std::size_t line);

std::string centre_of(std::string_view low, std::string_view high, std::size_t line);

}  // namespace hqshapes::detail::reading
