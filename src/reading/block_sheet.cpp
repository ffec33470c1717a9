#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "reading/bin_ranges.hpp"
#include "reading/blocks.hpp"
#include "reading/number.hpp"

// Gives the rows of one table the same length, or refuses them.
namespace hqshapes::detail::reading {
namespace {

bool is_stars(const std::string& field) {
  return field.starts_with("**");
}

/// A line that is to go on may end in a comma.
std::span<const std::string> wrapped_fields(const SplitLine& line) {
  return std::span(line.fields).first(line.fields.size() - (line.fields.back().empty() ? 1 : 0));
}

/// Fortran's list output goes on in the next line where one is full. Gives the lines to a row if
/// full lines and one shorter line take turns throughout, and else 1.
std::size_t lines_to_a_row(const SplitLines& rows) {
  const auto length = [&](std::size_t i) { return rows[i].fields.size(); };
  std::size_t period = 1;
  while (period < rows.size() && length(period - 1) == length(0)) ++period;
  if (length(period - 1) >= length(0) || rows.size() < 2 * period || rows.size() % period != 0)
    return 1;
  for (std::size_t i = 0; i < rows.size(); ++i) {
    if (length(i) != length(i % period) ||
        !std::ranges::all_of(wrapped_fields(rows[i]), is_number_like) ||
        std::ranges::any_of(rows[i].fields, is_stars))
      return 1;
  }
  // Numbers that touch, as in 0.05123.4, also make a line shorter.
  return std::ranges::all_of(rows[period - 1].fields, is_numeric) ? period : 1;
}

/// The first of the rows with the commonest length. Fields may have run together, so rows with
/// stars or with other things than numbers have less say.
const SplitLine& model_of(const SplitLines& rows) {
  std::map<std::size_t, std::pair<std::size_t, const SplitLine*>> votes;
  for (const SplitLine& row : rows) {
    const Fields& fields = row.fields;
    const bool is_sound = count_numeric(fields) >= 2 && std::ranges::none_of(fields, is_stars);
    votes.try_emplace(fields.size(), 0, &row).first->second.first += is_sound ? rows.size() + 1 : 1;
  }
  const auto weight = [](const auto& vote) { return std::pair(vote.second.first, vote.first); };
  return *std::ranges::max_element(votes, {}, weight)->second.second;
}

/// Numbers that fill their fixed fields leave no blank. Cuts the line where the fields of `model`
/// end. Empty unless that gives numbers, with their points in the same places.
Fields cut_like(std::string_view line, std::string_view model) {
  if (line.size() != model.size()) return {};
  Fields fields;
  for (std::size_t start = 0; !trimmed(model.substr(start)).empty();) {
    const std::size_t end =
        std::min(model.find(' ', model.find_first_not_of(' ', start)), model.size());
    const std::string_view field = line.substr(start, end - start);
    const bool is_aligned = field.find('.') == model.substr(start, end - start).find('.');
    if (!(is_number(trimmed(field)) && is_aligned) && !is_non_finite(trimmed(field))) return {};
    fields.emplace_back(trimmed(field));
    start = end;
  }
  return fields;
}

/// Stars in neighbouring fields run together, and hide how many they are.
void fill_after_stars(Fields& fields, std::size_t width) {
  const auto stars = std::ranges::find_if(fields, is_stars);
  if (fields.size() >= width || stars == fields.end()) return;
  fields.erase(stars, fields.end());
  fields.resize(width, "**");
}

Fields cells_like(const SplitLine& row, const SplitLine& model) {
  const std::size_t width = model.fields.size();
  Fields fields = row.fields;
  fill_after_stars(fields, width);
  while (fields.size() > width && fields.back().empty()) fields.pop_back();
  if (fields.size() < width) fields = cut_like(row.text, model.text);
  if (fields.size() == width) return fields;
  refuse(row.number,
         fmt::format("{} has {} where other rows have {}; if it is no row, start it with #, and if "
                     "rows are wrapped, print each on one line",
                     excerpt(row.text), counted(row.fields.size(), "cell"), width));
}

void add_rows(Sheet& sheet, const SplitLines& rows) {
  const std::size_t period = lines_to_a_row(rows);
  if (period == 1) {
    const SplitLine& model = model_of(rows);
    for (const SplitLine& row : rows) sheet.add({row.number, cells_like(row, model)});
    return;
  }
  for (std::size_t first = 0; first < rows.size(); first += period) {
    Record record{rows[first].number, {}};
    for (const SplitLine& row : std::span(rows).subspan(first, period))
      std::ranges::copy(wrapped_fields(row), std::back_inserter(record.cells));
    sheet.add(std::move(record));
  }
  sheet.notes.push_back(fmt::format("each row runs over {} lines", period));
}

/// A header may be one name short: the rows end in a separator, or they start with labels, to
/// which pandas and R give no name.
std::optional<Header> header_for(const Sheet& sheet, std::span<const SplitLine> lead,
                                 char separator) {
  std::optional<Header> header = header_of(lead, sheet.width(), separator);
  const bool ends_empty = std::ranges::all_of(
      sheet.records, [](const Record& record) { return record.cells.back().empty(); });
  if (sheet.width() < 3 || (!ends_empty && !sheet.starts_with_labels())) return header;
  std::optional<Header> shorter = header_of(lead, sheet.width() - 1, separator);
  if (!shorter || comment_of(std::ranges::find(lead, shorter->line, &SplitLine::number)->text))
    return header;
  // A line of a banner may have the full count of words by chance.
  if (header && header->line >= shorter->line) return header;
  shorter->names.emplace(ends_empty ? shorter->names.end() : shorter->names.begin());
  return shorter;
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

Sheet sheet_of_block(std::span<const SplitLine> lines,
                     std::initializer_list<std::span<const SplitLine>> leads, char separator) {
  SplitLines rows;
  std::ranges::copy_if(lines, std::back_inserter(rows), &SplitLine::is_row);
  Sheet sheet;
  if (rows.empty()) return sheet;
  if (separator == ' ') join_bin_ranges(rows);
  add_rows(sheet, rows);
  for (const auto lead : leads) {
    if (auto header = header_for(sheet, lead, separator)) {
      sheet.names = std::move(header->names);
      sheet.header_line = header->line;
      break;
    }
  }
  drop_empty_columns(sheet, separator);
  resolve_commas(sheet.records);
  if (separator == ',') require_one_use_of_commas(sheet);
  return sheet;
}

}  // namespace hqshapes::detail::reading
