#include "reading/bin_ranges.hpp"

#include <algorithm>

#include "hqshapes/errors.hpp"
#include "reading/error_bars.hpp"
#include "reading/number.hpp"

namespace hqshapes::detail::reading {
namespace {

/// Fields of one row that may be a bin.
struct PossibleBin {
  SplitLine* row;
  std::string cell;
  std::size_t fields;
  Exact low;
  Exact high;
};

std::optional<Exact> edge_value(std::string_view text) {
  try {
    return is_number(text) ? std::optional(read_number(text, 0).value().value) : std::nullopt;
  } catch (const InputError&) {
    return std::nullopt;  // It is past a limit, which is reported if its column is used.
  }
}

std::optional<PossibleBin> possible_bin(SplitLine& row, std::size_t column) {
  const Fields& fields = row.fields;
  if (column + 1 >= fields.size() || !is_one_of(fields[column + 1][0], "-\xE2"))
    return std::nullopt;
  const bool has_blanks = !is_number(fields[column + 1]) && column + 2 < fields.size();
  std::string cell = has_blanks
                         ? fields[column] + " " + fields[column + 1] + " " + fields[column + 2]
                         : fields[column] + fields[column + 1];
  if (!has_blanks && !mentions(row.text, cell)) return std::nullopt;
  const auto edges = edges_in(cell);
  if (!edges) return std::nullopt;
  return PossibleBin{&row, cell, has_blanks ? 3U : 2U, edge_value(edges->front()).value(),
                     edge_value(edges->back()).value()};
}

void join_bins_at(SplitLines& rows, std::size_t column) {
  std::vector<PossibleBin> bins;
  for (SplitLine& row : rows) {
    if (auto bin = possible_bin(row, column)) bins.push_back(std::move(*bin));
  }
  const auto adjoin = [](const PossibleBin& a, const PossibleBin& b) {
    return a.high == b.low || a.low == b.high;
  };
  if (std::ranges::adjacent_find(bins, adjoin) != bins.end()) {
    for (PossibleBin& bin : bins) {
      const auto first = bin.row->fields.begin() + static_cast<long>(column);
      *first = std::move(bin.cell);
      bin.row->fields.erase(first + 1, first + static_cast<long>(bin.fields));
    }
    return;
  }
  // Read as a negative value, an upper edge would take the true value for its error, and pass.
  const auto is_likely = [column](const PossibleBin& bin) {
    constexpr long widest = 2;
    return bin.fields == 2 && bin.row->fields.size() > column + 2 &&
           bin.high.rational() - bin.low.rational() <= widest;
  };
  if (bins.size() == rows.size() && std::ranges::all_of(bins, is_likely)) {
    refuse(rows.front().number,
           excerpt(bins.front().cell) +
               " may be a bin or two numbers that touch: put a blank before a minus sign, or give "
               "the edges two columns");
  }
}

}  // namespace

std::optional<std::array<std::string_view, 2>> edges_in(std::string_view cell) {
  if (cell.starts_with('+')) return std::nullopt;  // +0.1 -0.2 is an error with two sides.
  for (const std::string_view dash : {"–", "—", "--", "-"}) {
    // In -3--2 the second sign is a minus.
    if (dash == "--" && cell.starts_with('-')) continue;
    // A minus may also belong to an exponent, which comes once in the lower edge.
    std::size_t at = cell.find(dash, 1);
    if (at < cell.size() && is_letter(cell[at - 1])) at = cell.find(dash, at + 1);
    if (at == std::string_view::npos) continue;
    const std::array edges{trimmed(cell.substr(0, at)), trimmed(cell.substr(at + dash.size()))};
    // 1.0-103 is Fortran's for 1.0e-103.
    if (is_number(cell) || !is_number(edges[0]) || !is_number(edges[1])) continue;
    const auto low = edge_value(edges[0]);
    const auto high = edge_value(edges[1]);
    if (low && high && *low < *high) return edges;
  }
  return std::nullopt;
}

void join_bin_ranges(SplitLines& rows) {
  for (std::size_t column = 0; column < rows.front().fields.size(); ++column)
    join_bins_at(rows, column);
}

void gather_bin_ranges(Sheet& sheet) {
  if (sheet.find("low")) return;
  for (std::size_t column = 0; column < sheet.width(); ++column) {
    const auto is_bin = [column](const Record& row) {
      return edges_in(row.cells[column]).has_value();
    };
    if (2 * std::ranges::count_if(sheet.records, is_bin) <= std::ssize(sheet.records)) continue;
    const auto odd = std::ranges::find_if_not(sheet.records, is_bin);
    if (odd != sheet.records.end())
      refuse(odd->line, excerpt(odd->cells[column]) + " is no rising bin, as the other rows have");
    sheet.notes.push_back(excerpt(sheet.records.front().cells[column]) + " is taken for a bin");
    for (const std::size_t side : {0U, 1U}) {
      sheet.add_column(side == 0 ? "low" : "high", [=](const Record& row) {
        return std::string(edges_in(row.cells[column]).value().at(side));
      });
    }
    for (auto& [line, cells] : sheet.records)
      cells[column] = centre_of(cells[cells.size() - 2], cells.back(), line);
    return;
  }
}

}  // namespace hqshapes::detail::reading
