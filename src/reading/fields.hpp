#pragma once

#include <span>
#include <string>
#include <vector>

#include "reading/lines.hpp"
#include "reading/sheet.hpp"

// One line of a text table.
namespace hqshapes::detail::reading {

/// What follows the comment sign; empty if the line is not a comment.
std::optional<std::string_view> comment_of(std::string_view line);

/// Trimmed and without quotes, up to a comment. A blank as `separator` stands for any run of
/// blanks and tabs. It stops one past the limit on columns.
std::vector<std::string> fields_of(std::string_view line, char separator);

/// A number, with a decimal point or comma, or a word for one that is not finite.
bool is_numeric(std::string_view field);
std::size_t count_numeric(const std::vector<std::string>& fields);

/// The one that finds the most numbers in the lines.
char separator_of(std::span<const Line> lines);

/// Turns decimal commas into points. Throws InputError if they may set off thousands.
void resolve_commas(std::vector<Record>& records);

}  // namespace hqshapes::detail::reading
