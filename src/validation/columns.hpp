#pragma once

#include <array>

#include "reading/sheet.hpp"
#include "validation/request.hpp"

// What the names of columns say, in the habits of the usual programs.
namespace hqshapes::detail::validation {

using EdgeColumns = std::array<std::size_t, 2>;

std::optional<std::size_t> first_named(const reading::Sheet& sheet,
                                       std::initializer_list<std::string_view> names);

/// From the request, or from names such as `low` and `high`. Throws InputError.
std::optional<EdgeColumns> edge_columns(const reading::Sheet& sheet, const Request& request);

/// The column with the errors of `column`. Names that no format lays down, such as "err", count
/// only if `guesses`.
std::optional<std::size_t> error_column(const reading::Sheet& sheet, std::size_t column,
                                        bool guesses);

/// Whether it says nothing of its own: a sign ±, or what the reader has put into another column.
bool is_auxiliary(const reading::Sheet& sheet, std::size_t column);

/// The abscissa and the values, if the other columns are edges, errors, keys or labels.
std::optional<std::array<std::size_t, 2>> only_curve(const reading::Sheet& sheet,
                                                     const Request& request);

}  // namespace hqshapes::detail::validation
