#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "reading/fields.hpp"
#include "reading/formats.hpp"

// Text and CSV. Titles may stand above the table; from its first row on, no line is passed over
// unless it is empty, a comment or the header again.
namespace hqshapes::detail::reading {
namespace {

using Fields = std::vector<std::string>;

/// What the rows look like.
struct Dialect {
  char separator = ' ';
  std::size_t width = 0;
  std::size_t numbers = 0;
};

bool is_stars(const std::string& field) {
  return field.starts_with("**");
}

/// The last lines are the least likely to be titles.
Dialect dialect_of(const std::vector<Line>& lines) {
  constexpr std::size_t sample_size = 200;
  std::vector<Line> sample;
  for (std::size_t i = lines.size(); i > 0 && sample.size() < sample_size; --i) {
    const std::string_view text = lines[i - 1].text;
    if (!comment_of(text) && text.find_first_not_of(" \t,;") != std::string_view::npos)
      sample.push_back(lines[i - 1]);
  }
  Dialect dialect{separator_of(sample)};
  std::map<std::size_t, std::size_t> votes;
  for (const Line& line : sample) {
    const Fields fields = fields_of(line.text, dialect.separator);
    const std::size_t numbers = count_numeric(fields);
    if (numbers < 2) continue;
    // Stars may have run together, so their rows count only if there are no others.
    votes[fields.size()] += std::ranges::any_of(fields, is_stars) ? 1 : sample_size + 1;
    if (votes[fields.size()] > votes[dialect.width])
      dialect = {dialect.separator, fields.size(), numbers};
  }
  return dialect;
}

/// A damaged first row must count as a row, and not be lost as a title.
bool starts_table(const Fields& fields, const Dialect& dialect) {
  const std::string& first = *std::ranges::find_if_not(fields, &std::string::empty);
  const std::size_t numbers = count_numeric(fields);
  const bool fits = fields.size() == dialect.width;
  if (is_numeric(first)) {
    const bool is_rule = fields.size() == 1 && first.starts_with('*');
    return !is_rule && (fits || 2 * numbers >= fields.size());
  }
  const bool has_digit = std::ranges::any_of(first, is_digit);
  if (numbers == 1) return has_digit && (fits || is_one_of(first[0], "+-.0123456789"));
  return 2 * numbers > fields.size() || (fits && numbers > 0 && numbers + 1 >= dialect.numbers);
}

bool is_units(const Fields& fields) {
  return std::ranges::all_of(
      fields, [](const std::string& field) { return field.empty() || is_one_of(field[0], "[(-"); });
}

/// The nearest line above the table with a name for each column, or else the last comment.
Fields header_of(std::span<const Line> above, const Dialect& dialect) {
  std::optional<std::string_view> last_comment;
  for (std::size_t i = above.size(); i > 0; --i) {
    if (const auto comment = comment_of(above[i - 1].text)) {
      if (!last_comment && !trimmed(*comment).empty()) last_comment = comment;
      continue;
    }
    Fields fields = fields_of(above[i - 1].text, dialect.separator);
    if (fields.size() + 1 == dialect.width && dialect.separator != ' ' && fields.size() > 1 &&
        !trimmed(above[i - 1].text).ends_with(dialect.separator)) {
      fields.emplace_back();  // the rows may end in a separator
    }
    if (fields.size() == dialect.width && !is_units(fields)) return fields;
  }
  for (const char separator : {dialect.separator, ' '}) {
    Fields fields = fields_of(trimmed(last_comment.value_or("")), separator);
    if (fields.size() == dialect.width && count_numeric(fields) == 0) return fields;
  }
  return {};
}

/// Stars in neighbouring fields run together, and hide how many they are.
void fill_after_stars(Fields& fields, std::size_t width) {
  const auto stars = std::ranges::find_if(fields, is_stars);
  if (fields.size() >= width || stars == fields.end()) return;
  fields.erase(stars, fields.end());
  fields.resize(width, "**");
}

void add_row(Sheet& sheet, const Line& line, Fields fields, const Dialect& dialect) {
  fill_after_stars(fields, dialect.width);
  while (fields.size() > dialect.width && fields.back().empty()) fields.pop_back();
  if (fields.size() != dialect.width) {
    refuse(line.number,
           fmt::format("{} has {} where other rows have {}; if it is no row, start it with #",
                       excerpt(line.text), counted(fields.size(), "cell"), dialect.width));
  }
  sheet.add({line.number, std::move(fields)});
}

/// Those that margins and alignment leave. Between commas an empty column keeps its number.
void drop_empty_columns(Sheet& sheet, char separator) {
  const auto is_empty = [&](std::size_t column) {
    return (sheet.names.empty() || sheet.names[column].empty()) &&
           std::ranges::all_of(sheet.records,
                               [&](const Record& record) { return record.cells[column].empty(); });
  };
  std::vector<std::size_t> kept;
  for (std::size_t column = 0; column < sheet.width(); ++column) {
    if (!is_empty(column) || (separator != '\t' && !kept.empty())) kept.push_back(column);
  }
  while (!kept.empty() && is_empty(kept.back())) kept.pop_back();
  if (kept.size() == sheet.width()) return;
  const auto keep = [&kept](Fields& all) {
    Fields rest;
    for (const std::size_t column : kept) rest.push_back(std::move(all[column]));
    all = std::move(rest);
  };
  if (!sheet.names.empty()) keep(sheet.names);
  for (Record& record : sheet.records) keep(record.cells);
}

/// Commas both between the cells and inside the numbers leave nothing but whole numbers.
void require_one_use_of_commas(const Sheet& sheet) {
  const auto has_point = [](const Record& record) {
    return std::ranges::any_of(record.cells, [](const std::string& cell) {
      return cell.find_first_of("./") != std::string::npos;
    });
  };
  if (sheet.width() < 3 || !sheet.names.empty() || std::ranges::any_of(sheet.records, has_point))
    return;
  refuse(sheet.records.front().line,
         "the commas may separate cells or be decimal signs: separate cells with semicolons");
}

}  // namespace

Sheet read_delimited(std::string_view text) {
  const std::vector<Line> lines = lines_of(text);
  const Dialect dialect = dialect_of(lines);
  Sheet sheet;
  for (std::size_t i = 0; i < lines.size() && dialect.width > 0; ++i) {
    if (comment_of(lines[i].text)) continue;
    Fields fields = fields_of(lines[i].text, dialect.separator);
    if (std::ranges::all_of(fields, &std::string::empty)) continue;
    if (sheet.records.empty()) {
      if (!starts_table(fields, dialect)) continue;
      sheet.names = header_of(std::span(lines).first(i), dialect);
    }
    if (fields != sheet.names) add_row(sheet, lines[i], std::move(fields), dialect);
  }
  if (sheet.records.empty()) return sheet;
  drop_empty_columns(sheet, dialect.separator);
  resolve_commas(sheet.records);
  if (dialect.separator == ',') require_one_use_of_commas(sheet);
  return sheet;
}

}  // namespace hqshapes::detail::reading
