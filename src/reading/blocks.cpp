#include "reading/blocks.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>

#include "reading/formats.hpp"
#include "reading/number.hpp"

// Where one table ends and the next begins.
namespace hqshapes::detail::reading {
namespace {

using LineSpan = std::span<const SplitLine>;

/// Rows with nothing between them. A row that repeats the first abscissa starts a new run.
std::vector<LineSpan> runs_of(LineSpan lines) {
  std::vector<LineSpan> runs;
  for (const SplitLine& line : lines) {
    if (!line.is_row()) continue;
    const auto goes_on = [&](LineSpan run) {
      const std::string& start = run.front().fields.front();
      return &run.back() + 1 == &line && line.blanks_above == 0 &&
             (line.fields.front() != start || run.back().fields.front() == start);
    };
    if (runs.empty() || !goes_on(runs.back())) runs.emplace_back(&line, 0);
    runs.back() = {runs.back().data(), &line + 1};
  }
  return runs;
}

/// The least and the greatest number in the first column. The rest of a wrapped row is shorter.
std::pair<double, double> extent_of(LineSpan run) {
  std::pair extent{HUGE_VAL, -HUGE_VAL};
  for (const SplitLine& line : run) {
    if (line.fields.size() != run.front().fields.size() || !is_number(line.fields[0])) continue;
    const auto number = read_number(line.fields[0], line.number);
    const double x = number ? number->value.rational().get_d() : extent.first;
    extent = {std::min(extent.first, x), std::max(extent.second, x)};
  }
  return extent;
}

bool is_constant(LineSpan run, std::size_t column) {
  return std::ranges::all_of(run, [&](const SplitLine& line) {
    return column < line.fields.size() && line.fields[column] == run.front().fields[column];
  });
}

/// Whether the second run covers the abscissae of the first again, or has other columns. If a
/// column such as the mass tells them apart, they are series of one table.
bool starts_over(LineSpan before, LineSpan after) {
  if (before.size() < 2 || after.size() < 2) return false;
  const Fields& first = before.front().fields;
  const Fields& second = after.front().fields;
  if (first.size() != second.size())
    return before[1].fields.size() == first.size() && after[1].fields.size() == second.size();
  if (first[0] == before[1].fields[0]) return false;
  for (std::size_t column = 1; column < first.size(); ++column) {
    if (first[column] != second[column] && is_constant(before, column) &&
        is_constant(after, column))
      return false;
  }
  const auto [low, high] = extent_of(before);
  const auto [next_low, next_high] = extent_of(after);
  return low < next_high && next_low < high;
}

/// `lead` is what stands above the table. It may come again, as at the top of each page.
bool ends_table(LineSpan lead, LineSpan before, LineSpan after) {
  constexpr std::size_t page_head = 8;
  const LineSpan gap(&before.back() + 1, after.data());
  const auto is_news = [&](const SplitLine& line) {
    if (line.kind != SplitLine::Kind::text)
      return line.kind == SplitLine::Kind::markup || is_own_head(line.text);
    const LineSpan head = lead.last(std::min(lead.size(), page_head));
    return std::ranges::count(head, line.fields, &SplitLine::fields) == 0;
  };
  if (std::ranges::any_of(gap, is_news)) return true;
  // Two empty lines part gnuplot's blocks.
  const auto follows_two_blanks = [](const SplitLine& line) { return line.blanks_above >= 2; };
  if (before.size() + after.size() > 2 &&
      (follows_two_blanks(after.front()) || std::ranges::any_of(gap, follows_two_blanks)))
    return true;
  return starts_over(before, after);
}

/// The last lines of text above a table, up to an empty line, with its header last.
std::string name_above(LineSpan lead) {
  constexpr std::size_t most_lines = 4;
  std::vector<std::string_view> parts;
  for (auto line = lead.rbegin(); line != lead.rend() && parts.size() < most_lines; ++line) {
    const std::string_view text = trimmed(comment_of(line->text).value_or(line->text));
    if (std::ranges::any_of(text, is_letter)) parts.insert(parts.begin(), unquoted(text));
    if (line->blanks_above > (parts.size() > 1 ? 0 : 1) && !parts.empty()) break;
  }
  return fmt::format("{}", fmt::join(parts, " "));
}

}  // namespace

SplitLines split_lines(std::span<const Line> lines, char separator) {
  SplitLines split;
  CellCounter cells;
  for (const auto& [number, text] : lines) {
    const std::size_t above = split.empty() ? 0 : split.back().number;
    SplitLine& line = split.emplace_back(SplitLine{number, text});
    line.blanks_above = number > above ? number - above - 1 : 0;
    if (comment_of(text)) {
      line.kind = SplitLine::Kind::comment;
    } else {
      line.fields = fields_of(text, separator);
    }
    cells.add(line.fields.size(), number);
  }
  return split;
}

Sections blocks_of(SplitLines lines, char separator) {
  mark_rows(lines);
  const auto all = std::make_shared<const SplitLines>(std::move(lines));
  const std::vector<LineSpan> runs = runs_of(*all);
  Sections sections;
  const SplitLine* rest = all->data();
  for (std::size_t first = 0, last = 0; first < runs.size(); first = ++last) {
    const LineSpan top(all->data(), runs.front().data());
    const LineSpan lead(rest, runs[first].data());
    while (last + 1 < runs.size() && !ends_table(lead, runs[last], runs[last + 1])) ++last;
    rest = &runs[last].back() + 1;
    const LineSpan block(runs[first].data(), rest);
    sections.push_back({name_above(lead), block.front().number,
                        block.back().number + block.back().more_lines,
                        [all, block, lead, top, separator] {
                          return sheet_of_block(block, {lead, top}, separator);
                        }});
  }
  return sections;
}

Sections plain_sections(std::string_view text) {
  const std::vector<Line> lines = lines_of(text);
  const char separator = separator_of(lines);
  return blocks_of(split_lines(lines, separator), separator);
}

}  // namespace hqshapes::detail::reading
