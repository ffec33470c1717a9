#include "reading/sheet.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "hqshapes/errors.hpp"
#include "reading/fields.hpp"
#include "reading/limits.hpp"
#include "reading/lines.hpp"
#include "tables/text.hpp"

namespace hqshapes::detail::reading {

void leave_out(std::vector<Omission>& omissions, std::size_t line, std::string_view reason) {
  if (omissions.empty() || omissions.back().reason != reason || omissions.back().last + 1 < line)
    omissions.push_back({line, line, reason});
  omissions.back().last = line;
}

std::string_view Sheet::fact(std::string_view name) const {
  const auto entry = facts.find(name);
  return entry == facts.end() ? std::string_view() : entry->second;
}

std::optional<std::size_t> Sheet::find(std::string_view name) const {
  const bool is_there = std::ranges::count(names, name) > 0;
  std::optional<std::size_t> found;
  for (std::size_t i = 0; i < names.size(); ++i) {
    if (is_there ? names[i] != name : lower_case(names[i]) != lower_case(name)) continue;
    if (found) {
      throw InputError(
          fmt::format("columns {} and {} are both named {}", *found + 1, i + 1, excerpt(name)));
    }
    found = i;
  }
  return found;
}

std::size_t Sheet::column(std::string_view name_or_number) const {
  const std::string_view word = trimmed(name_or_number);
  if (std::ranges::all_of(word, is_digit))
    return read_count(word, "a column of this file", 1, static_cast<long>(width())) - 1;
  if (const auto found = find(word)) return *found;
  std::vector<std::string> known;
  known.reserve(names.size());
  for (const std::string& name : names) {
    if (!name.empty()) known.push_back(excerpt(name));
  }
  throw InputError(fmt::format(
      "no column is named {}: {}", excerpt(word),
      known.empty() ? fmt::format("the file has no header, so give a number from 1 to {}", width())
                    : fmt::format("choose from {}", fmt::join(known, ", "))));
}

bool Sheet::starts_with_labels() const {
  return std::ranges::all_of(records, [](const Record& record) {
    const std::string& cell = record.cells.front();
    return !cell.empty() && (std::ranges::all_of(cell, is_digit) || !is_number_like(cell));
  });
}

std::string Sheet::label(std::size_t column) const {
  if (names.empty() || names[column].empty()) return fmt::format("column {}", column + 1);
  return printable(names[column]);
}

void Sheet::add(Record record) {
  const std::size_t length = record.cells.size();
  if (length > max_columns)
    refuse(record.line, fmt::format("past the limit of {} columns", max_columns));
  if (length * (records.size() + 1) > max_cells)
    refuse(record.line, fmt::format("past the limit of {} cells", max_cells));
  if (!records.empty() && length != width()) {
    refuse(record.line, fmt::format("this row has {}, but that on line {} has {}",
                                    counted(length, "cell"), records.front().line, width()));
  }
  records.push_back(std::move(record));
}

}  // namespace hqshapes::detail::reading
