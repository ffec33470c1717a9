#pragma once

#include <array>
#include <span>
#include <string>
#include <vector>

#include "reading/lines.hpp"
#include "reading/sheet.hpp"

// One line of a text table.
namespace hqshapes::detail::reading {

using Fields = std::vector<std::string>;

/// The comma comes last, as it may also be a decimal sign.
inline constexpr std::array separators{';', '\t', '|', ' ', ','};

/// What follows the comment sign; empty if the line is not a comment.
std::optional<std::string_view> comment_of(std::string_view line);

/// Trimmed and without quotes, up to a comment. A blank as `separator` stands for any run of
/// blanks and tabs. Fortran's touching numbers and repeat counts become one field for each
/// number. It stops soon after the limit on columns.
Fields fields_of(std::string_view line, char separator);

/// A number, with a decimal point or comma and perhaps its error; a word for one that is not
/// finite; or a bin.
bool is_numeric(std::string_view field);
std::size_t count_numeric(const Fields& fields);

/// Whether a digit follows a point somewhere in it, and it is no date.
bool has_decimals(std::string_view field);
/// A number, or what may be left of one: "O.15", "0.05123.4".
bool is_number_like(std::string_view field);

/// The one that finds the most numbers in a sample of the lines.
char separator_of(std::span<const Line> lines);

/// Turns decimal commas into points. Throws InputError if they may set off thousands.
void resolve_commas(std::vector<Record>& records);

}  // namespace hqshapes::detail::reading
