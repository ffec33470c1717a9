#include "reading/fields.hpp"

#include <algorithm>
#include <charconv>

#include "reading/bin_ranges.hpp"
#include "reading/limits.hpp"
#include "reading/measurement.hpp"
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

/// The length of " %" at the start of the text if it is a unit, with no words of a comment after
/// it; else 0.
std::size_t percent_sign(std::string_view text, char separator) {
  if (!take(text, " %")) return 0;
  text = trimmed(text);
  return text.empty() || text[0] == separator || is_digit(text[0]) ? 2 : 0;
}

/// Where the field at the start of the text ends.
std::size_t field_end(std::string_view text, char separator) {
  std::size_t end = 0;
  const bool is_blank = separator == ' ';
  if (is_one_of(text[0], is_blank ? "\"[" : "\"") || text.starts_with("Around[")) {
    const char closing = text[0] == '"' ? '"' : ']';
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
  return end + percent_sign(text.substr(end), separator);
}

/// The length of the first of several numbers that Fortran wrote with no blank between them:
/// up to a sign that starts a decimal, or to the second digit of an exponent.
std::size_t first_touching(std::string_view field) {
  for (std::size_t end = 1; end < field.size(); ++end) {
    std::string_view rest = field.substr(end);
    if (!is_digit(field[end - 1]) && field[end - 1] != '.') continue;
    const bool ends_exponent =
        end > 4 && is_one_of(field[end - 4], "EeDd") && is_one_of(field[end - 3], "+-");
    if (!take(rest, "-") && !take(rest, "+") && !ends_exponent) continue;
    const std::size_t point = rest.find_first_not_of("0123456789");
    if (point < rest.size() && rest[point] == '.') return end;
  }
  return field.size();
}

/// Adds it as several fields if it is "5.0E-02-9.0E+00", or "2*0." for two zeros.
void add_field(Fields& fields, std::string_view field, char separator) {
  Fields parts;
  if (!is_numeric(field) || (separator == ' ' && edges_in(field))) {
    std::size_t count = 0;
    std::string_view rest = field;
    rest.remove_prefix(std::from_chars(field.data(), field.data() + field.size(), count).ptr -
                       field.data());
    constexpr std::size_t longest_repeated = 100;
    if (take(rest, "*") && rest.size() <= longest_repeated && !rest.starts_with('*')) {
      parts.assign(std::min(count, max_columns + 1), std::string(rest));
    } else if (separator == ' ') {
      for (rest = field; !rest.empty() && parts.size() <= max_columns;)
        rest.remove_prefix(parts.emplace_back(rest.substr(0, first_touching(rest))).size());
    }
  }
  if (parts.size() < 2 || !std::ranges::all_of(parts, is_numeric)) parts = {std::string(field)};
  std::ranges::move(parts, std::back_inserter(fields));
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

Fields fields_of(std::string_view line, char separator) {
  Fields fields;
  while (fields.size() <= max_columns) {
    const std::size_t start = line.find_first_not_of(separator == '\t' ? " " : blanks);
    line.remove_prefix(std::min(start, line.size()));
    if (line.empty() || (separator == ' ' && starts_comment(line))) {
      if (separator != ' ') fields.emplace_back();
      break;
    }
    const std::size_t end = field_end(line, separator);
    add_field(fields, trimmed(unquoted(line.substr(0, end))), separator);
    line.remove_prefix(end);
    if (separator != ' ' && !take(line, {&separator, 1})) break;
  }
  return fields;
}

bool is_numeric(std::string_view field) {
  return is_number(field) || with_decimal_point(field) || is_non_finite(field) ||
         measurement_of(field) || edges_in(field);
}

std::size_t count_numeric(const Fields& fields) {
  return std::ranges::count_if(fields, is_numeric);
}

bool has_decimals(std::string_view field) {
  constexpr std::string_view date = "00.00.0000";
  const auto as_zero = [](char letter) { return is_digit(letter) ? '0' : letter; };
  if (std::ranges::equal(field, date, {}, as_zero)) return false;
  const auto is_start = [](char sign, char next) { return sign == '.' && is_digit(next); };
  return std::ranges::adjacent_find(field, is_start) != field.end();
}

bool is_number_like(std::string_view field) {
  if (is_numeric(field)) return true;
  return has_decimals(field) && field.find_first_of(":=") == std::string_view::npos &&
         std::ranges::count_if(field, is_digit) >= std::ranges::count_if(field, is_letter);
}

char separator_of(std::span<const Line> lines) {
  constexpr std::size_t sample_size = 500;
  const std::size_t step = lines.size() / sample_size + 1;
  char best = ' ';
  long best_score = 0;
  for (const char separator : separators) {
    long score = 0;
    for (std::size_t i = 0; i < lines.size(); i += step) {
      if (comment_of(lines[i].text)) continue;
      const Fields fields = fields_of(lines[i].text, separator);
      const auto numbers = static_cast<long>(count_numeric(fields));
      const long words = std::ssize(fields) - numbers - std::ranges::count(fields, "");
      // The numbers in a banner count for little.
      if (numbers >= 2) score += numbers > words ? 100 * (4 * numbers - words) : numbers;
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
