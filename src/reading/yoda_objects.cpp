#include "reading/yoda_objects.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <set>

#include "reading/blocks.hpp"
#include "reading/error_bars.hpp"
#include "reading/number.hpp"

namespace hqshapes::detail::reading {
namespace {

constexpr std::string_view outside_bins = "totals, underflow and overflow";

/// The lines of numbers. Version 1 has no "---" to end the annotations, and writes them with "=".
std::vector<Record> yoda_rows(const YodaObject& object) {
  const auto rule = std::ranges::find(object.body, "---", &Line::text);
  std::vector<Record> rows;
  CellCounter cells;
  for (auto line = object.body.begin(); line != object.body.end(); ++line) {
    Fields fields = fields_of(line->text, ' ');
    cells.add(fields.size(), line->number);
    if (fields.empty()) continue;
    const bool is_setting =
        is_letter(fields[0][0]) && fields[0].find_first_of(":=") != std::string::npos;
    const bool is_above = rule != object.body.end() && line <= rule;
    if (is_above ? count_numeric(fields) == fields.size() && fields.size() > 1 : !is_setting)
      rows.push_back({line->number, std::move(fields)});
  }
  return rows;
}

void require_cells(const Record& row, std::size_t width, std::string_view type) {
  if (row.cells.size() == width) return;
  refuse(row.line,
         fmt::format("this {} has {} numbers to a row, not {}", type, width, row.cells.size()));
}

/// The items of an annotation such as "Edges(A1): [0, 1]"; none if it is missing.
Fields list_of(const YodaObject& object, std::string_view name) {
  std::string_view list = object.annotation(name);
  if (list.empty() || list == "[]") return {};
  if (!take(list, "[") || !list.ends_with(']'))
    refuse(object.line, fmt::format("the {} of this object are no list", name));
  list.remove_suffix(1);
  Fields items;
  for (list = trimmed(list); !list.empty(); list = trimmed(list)) {
    const std::size_t quote = list[0] == '"' ? list.find('"', 1) : 0;
    const std::size_t end = std::min(list.find(',', quote), list.size());
    items.emplace_back(unquoted(list.substr(0, end)));
    list.remove_prefix(std::min(end + 1, list.size()));
  }
  return items;
}

std::vector<YodaPoint> scatter_points(const YodaObject& object) {
  const auto edge = object.is_original ? exact_edge_of : edge_of;
  std::vector<YodaPoint> points;
  for (const Record& row : yoda_rows(object)) {
    require_cells(row, 6, "Scatter2D");
    const auto& [line, cells] = row;
    points.push_back({line, cells[0], edge(cells[0], -1, cells[1], line),
                      edge(cells[0], 1, cells[2], line), cells[3],
                      total_error({{"", cells[4], cells[5]}}, cells[3], line)});
  }
  return points;
}

/// A value, and a pair of shifts for each label. The label "" is the total.
std::string estimate_error(const Record& row, const Fields& labels) {
  if (!labels.empty()) require_cells(row, 1 + 2 * labels.size(), "Estimate1D");
  if (row.cells.size() % 2 == 0) refuse(row.line, "an error of this estimate has only one side");
  std::vector<ErrorSource> sources;
  for (std::size_t i = 1; i < row.cells.size(); i += 2) {
    const auto side = [&](std::size_t cell) {
      return row.cells[cell] == "---" ? std::string_view() : row.cells[cell];
    };
    std::string_view label;
    if (!labels.empty()) label = labels[i / 2].empty() ? std::string_view("total") : labels[i / 2];
    if (!side(i).empty() || !side(i + 1).empty())
      sources.push_back({label, side(i), side(i + 1), true});
  }
  return total_error(sources, row.cells[0], row.line);
}

/// From the sum of the squared weights.
std::string histogram_error(std::string_view squares, std::size_t line) {
  const auto sum = read_number(squares, line);
  if (!sum) return "nan";
  if (sum->value < 0) refuse(line, "the sum of squared weights is negative");
  return fmt::format("{:.6g}", std::sqrt(sum->value.rational().get_d()));
}

/// Version 3 lists the edges once. It has a row for each bin, between underflow and overflow; on a
/// discrete axis, a row for each label, after one for all other labels.
std::vector<YodaPoint> binned_points(const YodaObject& object, std::vector<Omission>& omissions) {
  const Fields edges = list_of(object, "Edges(A1)");
  if (edges.empty()) refuse(object.line, "this object has no edges");
  const std::vector<Record> rows = yoda_rows(object);
  if (rows.size() != edges.size() + 1) {
    refuse(object.line, fmt::format("an object with {} edges has {} rows, not {}", edges.size(),
                                    edges.size() + 1, rows.size()));
  }
  const Fields labels = list_of(object, "ErrorLabels");
  const Fields mask = list_of(object, "MaskedBins");
  const std::set<std::string> masked(mask.begin(), mask.end());
  std::vector<YodaPoint> points;
  for (std::size_t i = 0; i < rows.size(); ++i) {
    const Record& row = rows[i];
    const bool is_outside = i == 0 || (i == edges.size() && !object.is_discrete());
    if (is_outside || masked.contains(std::to_string(i))) {
      leave_out(omissions, row.line, is_outside ? outside_bins : "masked bins");
      continue;
    }
    if (object.is_histogram()) require_cells(row, 5, "Histo1D");
    const std::string& low = edges[i - 1];
    const std::string& high = object.is_discrete() ? low : edges[i];
    points.push_back({row.line, centre_of(low, high, object.line), low, high, row.cells[0],
                      object.is_histogram() ? histogram_error(row.cells[1], row.line)
                                            : estimate_error(row, labels)});
  }
  return points;
}

/// Versions 1 and 2: each row starts with its edges.
std::vector<YodaPoint> old_histogram_points(const YodaObject& object,
                                            std::vector<Omission>& omissions) {
  std::vector<YodaPoint> points;
  for (const Record& row : yoda_rows(object)) {
    const auto& [line, cells] = row;
    if (cells[0] == "Total" || cells[0] == "Underflow" || cells[0] == "Overflow") {
      leave_out(omissions, line, outside_bins);
      continue;
    }
    require_cells(row, 7, "Histo1D");
    points.push_back({line, centre_of(cells[0], cells[1], line), cells[0], cells[1], cells[2],
                      histogram_error(cells[3], line)});
  }
  return points;
}

}  // namespace

std::string_view YodaObject::annotation(std::string_view name) const {
  for (const Line& entry : body) {
    std::string_view text = entry.text;
    if (take(text, name) && (take(text, ":") || take(text, "="))) return unquoted(text);
  }
  return {};
}

Sheet::Facts YodaObject::own_facts() const {
  Sheet::Facts facts;
  for (const Line& entry : body) {
    const std::string_view key = entry.text.substr(0, entry.text.find_first_of(":="));
    std::string_view rest = key;
    if (!take(rest, "hqshapes_")) continue;
    // The writer has put "_" for the hyphen of mass-scheme, and for the blank of soft drop.
    std::string name(rest);
    std::ranges::replace(name, '_', name.starts_with("mass_") ? '-' : ' ');
    facts.emplace(std::move(name), printable(annotation(key)));
  }
  return facts;
}

std::vector<YodaPoint> YodaObject::points(std::vector<Omission>& omissions) const {
  if (!is_readable()) {
    refuse(line,
           "a YODA " + excerpt(type) +
               " is not read: only histograms and estimates with one axis, and Scatter2D, are");
  }
  if (type == "SCATTER2D") return scatter_points(*this);
  if (is_histogram() && annotation("Edges(A1)").empty())
    return old_histogram_points(*this, omissions);
  return binned_points(*this, omissions);
}

std::vector<YodaObject> yoda_objects(std::string_view text) {
  std::vector<YodaObject> objects;
  bool is_open = false;
  bool is_under_own_head = false;
  for (const Line& line : lines_of(text)) {
    std::string_view rest = trimmed(line.text);
    take(rest, "# ");
    is_under_own_head = is_under_own_head || is_own_head(line.text);
    // The flat format has no prefix. A comment may start with BEGIN too.
    if (rest.starts_with("BEGIN YODA_") || line.text.starts_with("BEGIN ")) {
      if (is_open) break;
      take(rest, "BEGIN ");
      take(rest, "YODA_");
      const std::size_t blank = std::min(rest.find_first_of(blanks), rest.size());
      objects.push_back({line.number,
                         0,
                         std::string(rest.substr(0, std::min(rest.find("_V"), blank))),
                         std::string(trimmed(rest.substr(blank))),
                         {}});
      is_open = true;
    } else if (is_open && (rest.starts_with("END YODA_") || line.text.starts_with("END "))) {
      objects.back().is_original = is_under_own_head && objects.back().is_by_hqshapes();
      objects.back().last_line = line.number;
      is_open = false;
    } else if (is_open) {
      objects.back().body.push_back({line.number, trimmed(line.text)});
    } else if (!comment_of(line.text)) {
      refuse(line.number, excerpt(line.text) + " stands outside every YODA object");
    }
  }
  if (is_open) refuse(objects.back().line, "this YODA object has no END");
  return objects;
}

}  // namespace hqshapes::detail::reading
