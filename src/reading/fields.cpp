#include "reading/fields.hpp"

#include <algorithm>

#include "reading/limits.hpp"
#include "reading/number.hpp"

namespace hqshapes::detail::reading {
namespace {

/// A spreadsheet's #NUM! is a value.
bool starts_comment(std::string_view text) {
  constexpr std::size_t longest_word = 8;
  if (text.starts_with('#')) {
    const std::string_view head = text.substr(0, longest_word);
    return !is_non_finite(head.substr(0, head.find_first_of(" \t,;|")));
  }
  return text.starts_with('%') || text.starts_with('!') || text.starts_with("//") ||
         text.starts_with("```");
}

/// Where the field at the start of the text ends.
std::size_t field_end(std::string_view text, char separator) {
  std::size_t end = 0;
  const bool is_blank = separator == ' ';
  if (is_one_of(text[0], is_blank ? "\"[" : "\"")) {
    const char closing = text[0] == '[' ? ']' : '"';
    end = text.find(closing, 1);
    while (closing == '"' && end < text.size() && text.substr(end).starts_with("\"\""))
      end = text.find(closing, end + 2);
    if (end == std::string_view::npos) end = 0;
  }
  // Fortran's stars fill their field, and so touch the number before them.
  if (is_blank && text.starts_with("**")) return std::min(text.find_first_not_of('*'), text.size());
  for (; end < text.size() && text[end] != separator; ++end) {
    const std::string_view rest = text.substr(end);
    if (is_blank && (rest[0] == '\t' || rest.starts_with("**"))) break;
    if (rest[0] == ' ' && starts_comment(rest.substr(1)) && is_digit(text[end - 1])) break;
  }
  return end;
}

/// Empty unless that makes it a number.
std::optional<std::string> with_decimal_point(std::string_view field) {
  const std::size_t comma = field.find(',');
  if (comma == std::string_view::npos || comma + 1 == field.size() || !is_digit(field[comma + 1]))
    return std::nullopt;
  std::string number(field);
  number[comma] = '.';
  return is_number(number) ? std::optional(number) : std::nullopt;
}

/// As in 1,234 or 1.234.
bool may_group_thousands(std::string_view number) {
  take(number, "-");
  const std::size_t sign = number.find_first_of(",.");
  return sign >= 1 && sign <= 3 && number[0] != '0' && number.size() == sign + 4 &&
         std::ranges::all_of(number.substr(sign + 1), is_digit);
}

}  // namespace

std::optional<std::string_view> comment_of(std::string_view line) {
  line = trimmed(line);
  if (line.starts_with("\"#")) line.remove_prefix(1);  // as a spreadsheet saves it
  if (!starts_comment(line)) return std::nullopt;
  return line.substr(std::min(line.find_first_not_of("#%!/"), line.size()));
}

std::vector<std::string> fields_of(std::string_view line, char separator) {
  std::vector<std::string> fields;
  while (fields.size() <= max_columns) {
    const std::size_t start = line.find_first_not_of(separator == '\t' ? " " : blanks);
    line.remove_prefix(std::min(start, line.size()));
    if (line.empty() || (separator == ' ' && starts_comment(line))) {
      if (separator != ' ') fields.emplace_back();
      break;
    }
    const std::size_t end = field_end(line, separator);
    fields.emplace_back(trimmed(unquoted(line.substr(0, end))));
    line.remove_prefix(end);
    if (separator != ' ' && !take(line, {&separator, 1})) break;
  }
  return fields;
}

bool is_numeric(std::string_view field) {
  return is_number(field) || with_decimal_point(field) || is_non_finite(field);
}

std::size_t count_numeric(const std::vector<std::string>& fields) {
  return std::ranges::count_if(fields, is_numeric);
}

char separator_of(std::span<const Line> lines) {
  char best = ' ';
  long best_score = 0;
  // The comma comes last, as it may also be a decimal sign.
  for (const char separator : {';', '\t', '|', ' ', ','}) {
    long score = 0;
    for (const Line& line : lines) {
      const std::vector<std::string> fields = fields_of(line.text, separator);
      const auto numbers = static_cast<long>(count_numeric(fields));
      const long words = std::ssize(fields) - numbers - std::ranges::count(fields, "");
      if (numbers >= 2) score += std::max(4 * numbers - words, 1L);
    }
    if (score > best_score) best = separator;
    best_score = std::max(score, best_score);
  }
  return best;
}

void resolve_commas(std::vector<Record>& records) {
  bool has_comma = false;
  bool has_point = false;
  bool has_sure_sign = false;
  std::optional<Record> doubtful;
  for (Record& record : records) {
    for (std::string& cell : record.cells) {
      auto number = with_decimal_point(cell);
      if (!number && !(is_one_of('.', cell) && is_number(cell))) continue;
      (number ? has_comma : has_point) = true;
      if (!may_group_thousands(cell)) {
        has_sure_sign = true;
      } else if (!doubtful) {
        doubtful = {record.line, {cell}};
      }
      if (number) cell = std::move(*number);
    }
  }
  // One sign throughout is settled by a single cell that leaves no doubt.
  if (!has_comma || !doubtful || (has_sure_sign && !has_point)) return;
  refuse(doubtful->line, "the sign in " + excerpt(doubtful->cells[0]) +
                             " may start the decimals or set off thousands: write all numbers "
                             "with a decimal point, and nothing between thousands");
}

}  // namespace hqshapes::detail::reading
