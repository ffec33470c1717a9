#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "reading/blocks.hpp"
#include "reading/formats.hpp"
#include "reading/number.hpp"
#include "tables/text.hpp"

// MadGraph's "histograms with uncertainties". A line "##& xmin & xmax & central value & dy & ..."
// names the columns, and each histogram stands between <histogram> N "title" and <\histogram>.
namespace hqshapes::detail::reading {
namespace {

constexpr std::string_view hwu_opening = "<histogram>";
/// These come first, whatever a file calls them.
constexpr std::array hwu_columns{"xmin", "xmax", "central value", "dy"};

Header hwu_header(const Line& line) {
  Header header{line.number, {}};
  for (const std::string_view name : split(trimmed(line.text), '&'))
    header.names.emplace_back(trimmed(name));
  header.names.erase(header.names.begin());
  if (!header.names.empty() && header.names.back().empty()) header.names.pop_back();
  return header;
}

/// From the line that opens it to the last bin.
Sheet read_histogram(std::span<const Line> lines, const Header& header) {
  SplitLines rows = split_lines(lines.subspan(1), ' ');
  for (SplitLine& row : rows) {
    if (row.kind == SplitLine::Kind::text) row.kind = SplitLine::Kind::row;
  }
  Sheet sheet = sheet_of_block(rows, {}, ' ');
  const Fields opening = fields_of(trimmed(lines[0].text).substr(hwu_opening.size()), ' ');
  const auto count = opening.empty() ? std::nullopt : read_number(opening[0], lines[0].number);
  if (!count || count->value != std::ssize(sheet.records)) {
    refuse(lines[0].number, fmt::format("this histogram has {}, which is not what it announces",
                                        counted(sheet.records.size(), "bin")));
  }
  if (sheet.records.empty()) return sheet;
  if (header.line != 0 && header.names.size() != sheet.width()) {
    refuse(header.line, fmt::format("{} names for {} columns", header.names.size(), sheet.width()));
  }
  sheet.names = header.names;
  sheet.names.resize(sheet.width());
  std::copy_n(hwu_columns.begin(), std::min(hwu_columns.size(), sheet.width()),
              sheet.names.begin());
  sheet.header_line = header.line;
  sheet.bin_content = BinContent::usually_integrals;
  return sheet;
}

/// What stands in quotes, without the settings of the axes.
std::string hwu_title(std::string_view line) {
  line.remove_prefix(std::min(line.find('"'), line.size()));
  std::string title;
  for (const std::string_view part : split(unquoted(line), '|')) {
    if (!mentions(part, "_AXIS@")) title.append(title.empty() ? "" : " ").append(trimmed(part));
  }
  return title;
}

}  // namespace

bool is_hwu(std::string_view text) {
  return has_line(text, hwu_opening);
}

Sections hwu_sections(std::string_view text) {
  const auto lines = std::make_shared<const std::vector<Line>>(lines_of(text));
  auto header = std::make_shared<const Header>();
  Sections sections;
  for (auto line = lines->begin(); line != lines->end(); ++line) {
    const std::string_view start = trimmed(line->text);
    if (start.starts_with("##&")) header = std::make_shared<const Header>(hwu_header(*line));
    if (!start.starts_with(hwu_opening)) {
      if (count_numeric(fields_of(start, ' ')) > 0 && !is_letter(start[0]) && start[0] != '<')
        refuse(line->number, excerpt(start) + " stands outside every histogram");
      continue;
    }
    const auto end = std::find_if(line + 1, lines->end(), [](const Line& each) {
      return trimmed(each.text).starts_with('<');
    });
    if (end == lines->end() ||
        (!mentions(end->text, "\\histogram>") && !mentions(end->text, "/histogram>")))
      refuse(line->number, "this histogram has no end");
    sections.push_back(
        {hwu_title(start), line->number, end->number,
         [lines, header, own = std::span(line, end)] { return read_histogram(own, *header); }});
    line = end;
  }
  return sections;
}

}  // namespace hqshapes::detail::reading
