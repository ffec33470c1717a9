#pragma once

#include <span>

#include "reading/fields.hpp"
#include "reading/sections.hpp"

// The path from lines to tables, for every format that has one row to a line: split the lines
// into fields, tell the rows from the text, group the rows into blocks, make a sheet of a block.
namespace hqshapes::detail::reading {

struct SplitLine {
  enum class Kind {
    text,  ///< until `mark_rows` finds that it is a row or a rule
    row,
    rule,  ///< ----, or separators with nothing between them
    comment,
    markup  ///< a command of the format, which ends a table
  };

  std::size_t number = 0;
  std::string_view text;
  Fields fields = {};
  Kind kind = Kind::text;
  std::size_t blanks_above = 0;  ///< empty lines
  std::size_t more_lines = 0;    ///< over which it goes on

  [[nodiscard]] bool is_row() const { return kind == Kind::row; }
};

using SplitLines = std::vector<SplitLine>;

/// Throws InputError past the limit on cells.
SplitLines split_lines(std::span<const Line> lines, char separator);

/// Marks every line that looks like data, however damaged, so that it is checked or refused.
void mark_rows(SplitLines& lines);

/// One section for each table among the lines.
Sections blocks_of(SplitLines lines, char separator);

/// From the rows among `lines`. The header is sought in each of `leads` in turn.
Sheet sheet_of_block(std::span<const SplitLine> lines,
                     std::initializer_list<std::span<const SplitLine>> leads, char separator);

struct Header {
  std::size_t line = 0;
  Fields names;
};

/// The line that has a name for each of `width` columns, among those above a table.
std::optional<Header> header_of(std::span<const SplitLine> lead, std::size_t width, char separator);

/// Whether the line starts the head of a table of hqshapes.
inline bool is_own_head(std::string_view line) {
  return trimmed(line).starts_with("# hqshapes ") || trimmed(line).starts_with("% hqshapes ");
}

/// The comments "name: value" of the last such head above a line of the text.
Sheet::Facts own_head(std::string_view text, std::size_t line);

}  // namespace hqshapes::detail::reading
